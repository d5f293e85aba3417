// Out-of-line twins of the call and member sequences that optimised code has inline. Code that seldom runs
// calls these instead, since it is quicker to compile.
#pragma once

#include "runtime/values/object.h"

typedef Value Binder(Value callee, Arguments arguments);
typedef Value LoadMiss(const Selector *selector, Value receiver);
typedef void StoreMiss(const Selector *selector, Value receiver, Value value);

// The binder for a callee that is sure to be a function of that arity.
Value dispatch_enter(Value callee, Arguments arguments);

Value dispatch_apply(Binder *binder, Value callee, Arguments arguments);
Value dispatch_load(const Selector *selector, Value receiver, LoadMiss *miss);
Value dispatch_method(const Selector *selector, Value receiver, LoadMiss *miss);
void dispatch_store(const Selector *selector, Value receiver, Value value, StoreMiss *miss);

// The next stretch of a long list literal.
void dispatch_append(List *list, Arguments elements);

// A literal of constants in nested lists and records. An absent value opens a list, and its payload is the
// length. A T_NATIVE opens a record, and is its layout.
List *dispatch_table(Arguments items);
