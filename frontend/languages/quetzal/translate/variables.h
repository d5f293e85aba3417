// Declaring and finding names, and moving between scopes and functions.
#pragma once

#include "frontend/languages/quetzal/translate/translator.h"

// Puts `symbol` in the current scope under the name of `declaration`, which must be new there.
void quetzal_bind(Translator *translator, const Syntax *declaration, Symbol *symbol);

Symbol *quetzal_new_symbol(Translator *translator, SymbolKind kind, const char *name);

// A variable of the current function, not yet bound, and with no core variable.
Symbol *quetzal_new_variable(Translator *translator, const Syntax *declaration, const Type *type);

// Null if the scope lacks it. Built-in names are found with any accents.
Symbol *quetzal_find_symbol(const Scope *scope, const Token *name);

// What a name means here, or null.
Symbol *quetzal_lookup(Translator *translator, const Syntax *name);

// The same, but an unknown name is reported, and gives a SYMBOL_UNKNOWN.
Symbol *quetzal_resolve_name(Translator *translator, const Syntax *name);

// Whether this is `ambiente`, or an `esto` that no variable hides; and the same for `padre`.
bool quetzal_names_receiver(Translator *translator, const Syntax *syntax);
bool quetzal_names_parent(Translator *translator, const Syntax *syntax);

// The object, prototype or library that an expression merely names, or null.
const Symbol *quetzal_named_owner(Translator *translator, const Syntax *syntax);

void quetzal_open_scope(Translator *translator);
void quetzal_close_scope(Translator *translator);

// Moves into a function, with a scope of its own. Pass the result to quetzal_leave.
Context quetzal_enter(Translator *translator, Callable *function);
void quetzal_leave(Translator *translator, Context outer);

// A global that holds its type's default until its declaration runs.
Variable *quetzal_new_global(Translator *translator, const char *name, const Type *type);
