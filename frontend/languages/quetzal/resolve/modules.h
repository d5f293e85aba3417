// Loading files, and declaring the names at their top level.
#pragma once

#include "frontend/languages/quetzal/translate/translator.h"

// Adds the file to the translator's modules, after all that it imports. The meaning of each top-level
// declaration, and of each imported name, is then its Symbol.
void quetzal_load_program(Translator *translator, const Source *entry);
