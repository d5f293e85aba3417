// Calls and members whose target only the running program knows.
#pragma once

#include "runtime/values/object.h"

// Signature.detail of an instance method: its callers do not count `self`.
enum { KORELIN_TAKES_SELF = 1 };

Value korelin_call(Value callee, Arguments arguments);
Value korelin_call_with_list(Value callee, const List *arguments);
Function *korelin_bind(Function *method, Value receiver);

// The index of a selector that is made up for one store, and has no cache entry.
#define KORELIN_UNCACHED UINT32_MAX

// The miss routines of frontend/tree/tree.h. A selector's detail is the number of the class that asks.
Value korelin_load_member(const Selector *selector, Value receiver);
Value korelin_find_method(const Selector *selector, Value receiver);

// That of the lookup of an accessor (frontend/tree/accessors.h), which binds a method.
Value korelin_find_getter(const Selector *selector, Value receiver);
void korelin_store_member(const Selector *selector, Value receiver, Value value);

_Noreturn void korelin_refuse_nil_receiver(Text *member);

// `receiver` is an instance or nil.
Object *korelin_require_receiver(Value receiver, Text *member);

// A module as a value. Its members are variables of compiled code, so it reaches each through a pair of
// functions: one gives the member, and the other stores its argument there.
Value korelin_define_module(Text *name);
void korelin_define_accessors(Value module, Text *name, Function *getter, Function *setter);
