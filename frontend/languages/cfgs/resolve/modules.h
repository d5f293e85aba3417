// Loading the files of a program.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

// Parses and surveys the entry file and all that it imports, into `translator->modules`. The `meaning` of an
// import becomes its Module, or stays null for the standard library.
void cfgs_load_program(Translator *translator, const Source *entry);
