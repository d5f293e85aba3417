// Lists and jsn are values. This decides when a second holder must mark one as shared.
//
// A marked container is copied by whoever changes it next, and the mark never comes off; so a needless
// mark in a loop that also appends would make the loop quadratic. Three cases need none: a fresh value; the
// last use of a variable, which moves; and a loan, during which nothing changes the original. A callee, a
// loop, a local constant and a function's caller can all borrow. Moves and loans depend on code not yet seen,
// so each is a claim that is settled at the very end.
#pragma once

#include "frontend/languages/quetzal/translate/translator.h"

// Adds to the ways of reaching a container: a variable, or any attribute of one name.
const Root *quetzal_variable_root(Translator *translator, Symbol *variable);
const Root *quetzal_attribute_root(Translator *translator, const char *name, const Root *others);

// Of what a call of one of `callees` gives. They may only lend it.
Origin quetzal_result_origin(Translator *translator, Callables callees);

// Records a use of the variable here, and gives the origin of its value.
Origin quetzal_mention(Translator *translator, Symbol *variable);

// Records a use that only overwrites it.
void quetzal_note_access(Translator *translator, Symbol *variable);

void quetzal_note_change(Translator *translator, const Root *roots);
void quetzal_note_call(Translator *translator, Callable *callee);

// The value, for a place that keeps it.
Node *quetzal_own(Translator *translator, Expression value);

// The value, lent until the matching quetzal_end_loans. If one of `callees` changes or captures its
// parameter number `index`, it is given instead.
Node *quetzal_lend(Translator *translator, Expression value, Callables callees, size_t index);

// The first value of a local. A constant may borrow it, to the end of the last statement that uses it.
Node *quetzal_hand_to_local(Translator *translator, Expression value, Symbol *local);

// The operand of `retornar`. An attribute or an outer variable may be lent: the caller then decides.
Node *quetzal_hand_to_caller(Translator *translator, Expression value);

#define NO_CALLEES ((Callables){NULL, 0, 0})

size_t quetzal_begin_loans(const Translator *translator);
void quetzal_end_loans(Translator *translator, size_t beginning);

// Follows each statement of a block.
void quetzal_extend_loans(Translator *translator);

void quetzal_settle_claims(Translator *translator);
