// Translating expressions.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

Node *cfgs_expression(Translator *translator, Syntax *syntax);

// The expression's truth, as a T_BOOL.
Node *cfgs_condition(Translator *translator, Syntax *syntax);

Node *cfgs_await_node(Translator *translator, Node *value);
