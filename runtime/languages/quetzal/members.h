// Members and calls that only the value can decide.
#pragma once

#include "runtime/languages/quetzal/classes.h"

// The miss routines for names that some object declares. A selector's detail is the searcher.
Value quetzal_load_member(const Selector *selector, Value receiver);
void quetzal_store_member(const Selector *selector, Value receiver, Value value);
Value quetzal_find_method(const Selector *selector, Value receiver);

// That of the lookup of an accessor (frontend/tree/accessors.h), which binds a method.
Value quetzal_find_getter(const Selector *selector, Value receiver);

// The miss routine of a virtual call.
Value quetzal_find_override(const Selector *selector, Value receiver);

// What `receiver.name(...)` calls if that is an attribute which the searcher may see; otherwise absent.
Value quetzal_callee_attribute(Value receiver, Text *name, int32_t searcher);

// For names that no object declares: keys, and the members of an exception.
Value quetzal_plain_member(Value receiver, Text *name);
void quetzal_set_plain_member(Value receiver, Text *name, Value value);

// The member, whose container is about to be changed; raises if that is a constant's.
Value quetzal_changeable_attribute(Value receiver, Text *name, int32_t searcher);

// Puts back what opening that container gave.
void quetzal_replace_attribute(Value receiver, Text *name, Value opened);

// Converts what is going `depth` lists deep into the attribute. Under a key, anything goes as it is.
Value quetzal_admit_element(Value value, Value receiver, Text *name, int32_t depth);

// The binders. A method's first argument is its receiver.
Value quetzal_call(Value callee, Arguments arguments);
Value quetzal_call_method(Value method, Arguments arguments);

Value quetzal_call_with_list(Value callee, const List *arguments);
