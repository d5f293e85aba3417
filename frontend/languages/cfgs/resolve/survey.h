// A first walk over every file, for what the translation must know of the whole program.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

// Adds what a file shows to `translator->survey`.
void cfgs_survey(Translator *translator, Syntax *file);

// Whether an assignment may name this member: after a dot, or bare in a method.
bool cfgs_is_stored_by_name(const Translator *translator, const char *name);

// Whether `code` assigns to the variable that is called `name` outside it.
bool cfgs_assigns_variable(const Syntax *code, const char *name);

// The set of the members that are assigned through `this` within `syntax`.
Table cfgs_members_stored_in_this(Translator *translator, Syntax *syntax);

// Calls `visit` for each SYNTAX_BINDING of a pattern.
void cfgs_each_binding(Syntax *pattern, void (*visit)(Syntax *binding, void *context), void *context);
