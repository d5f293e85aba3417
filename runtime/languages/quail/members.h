// Reading and writing the fields of any Quail value, finding its methods, and copying it.
#pragma once

#include "runtime/languages/quail/classes.h"

// The name of a field that only the runtime sees.
#define QUAIL_HIDDEN_MARK "\001"
#define QUAIL_HIDDEN(literal) TEXT(QUAIL_HIDDEN_MARK literal)

static inline Value quail_or_null(Value value) {
    return value.tag == TAG_ABSENT ? value_nil() : value;
}

// Hooks and read-only members begin with an underscore.
static inline bool quail_is_special_name(const Text *name) {
    return name->length > 0 && text_bytes(name)[0] == '_';
}

// A store to such a member is ignored.
bool quail_is_read_only(Slice name);

// Neither that nor a hook.
bool quail_is_plain_name(Slice name);

// Gives a list, dict, function, bool or null the object that holds its fields.
void quail_attach(Value value, Object *fields);

// Both bypass hooks and the entries of a dict. The first gives null for a missing field. The second gives the
// value that now has the field, which for a plain number or string is a new one.
Value quail_get_field(Value owner, Text *name);
Value quail_set_field(Value owner, Text *name, Value value);

// `owner.name = value`, with hooks and entries. Gives the same as quail_set_field.
Value quail_store(Value owner, Text *name, Value value);

// Puts a new number or string in the place that `owner.name` names, without hooks. Gives the same.
Value quail_replace_member(Value owner, Text *name, Value value);

// The miss routines of member nodes.
Value quail_load_member(const Selector *selector, Value owner);
void quail_store_member(const Selector *selector, Value owner, Value value);
Value quail_find_method(const Selector *selector, Value receiver);
Value quail_find_static(const Selector *selector, Value receiver); // For an object. Null if there is none.

// The method of a built-in class, for an object that stands in for its values. Null if there is none.
Value quail_find_added(const Selector *selector, Value stand_in);

// Whether it has no fields, and is of no derived class.
bool quail_is_bare_list(const List *list);

// Those of three loads for calls. The first gives what to call without the library, which is nearly always a
// dict. The second gives a dict's entry, or null. The third gives an object's own field, without hooks, or
// null.
Value quail_load_export(const Selector *selector, Value library);
Value quail_load_entry(const Selector *selector, Value owner);
Value quail_load_own_field(const Selector *selector, Value owner);

// The object that holds the fields of a dict or a function. Null if it has none, or if an entry or a hook may
// hide the one so named.
Value quail_attached_fields(Value owner, Text *name);

// That of `object["name"] = value`, for a plain name.
void quail_store_own_field(const Selector *selector, Value owner, Value value);

// Gives the method.
Value quail_cache_method(Shape *shape, const Selector *selector, Function *method);

// Whether objects of the shape have such a field, have room for it, or inherit it. `name` may be null.
bool quail_may_have_field(const Shape *shape, Text *name);

// Whether a store in this value could hide or replace a built-in method of a list, a string or a dict.
bool quail_holds_builtin_methods(Value owner);

// A new map of the value's own fields.
Map *quail_table(Value owner);

// A copy that no other value has, even if it is a single byte.
Text *quail_private_text(Slice bytes);

Value quail_copy(Value value);
Value quail_clone(Value value);
