// Destructuring, and `match`.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

typedef enum { PATTERN_ASSIGNS, PATTERN_DECLARES, PATTERN_DECLARES_CONSTANTS } PatternUse;

// Reports bindings and keys that are repeated.
void cfgs_check_pattern(Translator *translator, Syntax *pattern);

// Adds the steps that take `value` apart. A lone name is a pattern too.
void cfgs_destructure(Translator *translator, Syntax *pattern, Node *value, PatternUse use, Nodes *steps);

// The statement or the expression.
Node *cfgs_match(Translator *translator, const Syntax *match);
