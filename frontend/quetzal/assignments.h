// Translating `=`, the compound assignments, `++` and `--`.
#pragma once

#include "frontend/quetzal/translator.h"

Expression quetzal_translate_assignment(Translator *translator, const Syntax *syntax);
Expression quetzal_translate_increment(Translator *translator, const Syntax *syntax);
