// Translating enums.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

// Checks an enum, and makes it. From then on its `meaning` is a Table of each member's int32_t.
Node *cfgs_enum_value(Translator *translator, Syntax *enumeration);
