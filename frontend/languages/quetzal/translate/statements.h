// Translating statements.
#pragma once

#include "frontend/languages/quetzal/translate/translator.h"

// Adds a statement, or all those of a block, to `steps`, in the current scope.
void quetzal_translate_statement(Translator *translator, Syntax *statement, Nodes *steps);
void quetzal_translate_statements(Translator *translator, const Syntax *block, Nodes *steps);

// The value that a variable or attribute of this type gets from its declaration.
Node *quetzal_initial_value(Translator *translator, const Syntax *declaration, const Type *type);
