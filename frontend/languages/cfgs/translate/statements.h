// Translating statements.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

// Adds a statement to the steps of the innermost scope.
void cfgs_statement(Translator *translator, Syntax *statement, Nodes *steps);

// A statement in a scope of its own.
Node *cfgs_inner_statement(Translator *translator, Syntax *statement);

// A block that gives the value of its last expression statement.
Node *cfgs_out_block(Translator *translator, const Syntax *block);
