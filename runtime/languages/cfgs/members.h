// Reaching members by name, on any value: what compiled code calls when its caches have nothing.
#pragma once

#include "runtime/values/object.h"

// The misses of `x.name`, `x.name = v`, `{ name: v }` after a constructor, and `x.name(...)`. The selector's
// detail is the number of the class from which the access is made.
Value cfgs_miss_load(const Selector *selector, Value receiver);
void cfgs_miss_store(const Selector *selector, Value receiver, Value value);
void cfgs_miss_initialise(const Selector *selector, Value receiver, Value value);
Value cfgs_miss_method(const Selector *selector, Value receiver);

// Those of the lookups of accessors (frontend/tree/accessors.h), which are called as methods.
Value cfgs_miss_getter(const Selector *selector, Value receiver);
Value cfgs_miss_setter(const Selector *selector, Value receiver);
Value cfgs_miss_init_accessor(const Selector *selector, Value receiver);

Value cfgs_load(Value receiver, Text *name, int32_t from);
void cfgs_store(Value receiver, Text *name, int32_t from, Value value);

// Like cfgs_miss_method, for `x[key](...)`.
Value cfgs_find_indexed_method(Value receiver, Value key, int32_t from);

// What `collection[key](...)` calls, if that is plainly an element or an entry; else null.
Value cfgs_callable_element(Value collection, Value key);

// `this.name` under any view.
Value cfgs_load_through(Object *self, Object *view, Text *name, int32_t from);
void cfgs_store_through(Object *self, Object *view, Text *name, int32_t from, Value value);
Value cfgs_find_method_through(Object *self, Object *view, Text *name, int32_t from);

// False if a method may have been replaced in this instance.
bool cfgs_keeps_its_methods(const Object *object);

// In any instance or class.
bool cfgs_has_replaced_methods(void);

// For the name of a method: what has been assigned in its place, or absent.
Value cfgs_replacement(Value self, Value view, Text *name, int32_t from);

// The entry of a dictionary, or the public member of an instance; absent if there is none.
Value cfgs_own_member(Value value, Text *name);
