// Translating `=`, the compound assignments, `++` and `--`.
#pragma once

#include "frontend/languages/quetzal/translate/translator.h"

Expression quetzal_translate_assignment(Translator *translator, const Syntax *syntax);
Expression quetzal_translate_increment(Translator *translator, const Syntax *syntax);
