// Translating calls of functions, methods and constructors.
#pragma once

#include "frontend/languages/quetzal/translate/translator.h"

Expression quetzal_translate_call(Translator *translator, const Syntax *call);
Expression quetzal_translate_new(Translator *translator, const Syntax *syntax);

// Arguments that only the callee will check.
Nodes quetzal_lent_arguments(Translator *translator, const Syntax *arguments);
