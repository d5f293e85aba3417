// Quetzal's static types, and the rule for storing a value in a typed place.
#pragma once

#include "frontend/languages/quetzal/translate/translator.h"

// For any kind but an object; a list is a plain one.
const Type *quetzal_type(QuetzalKind kind);
const Type *quetzal_list_type(Translator *translator, const Type *element);

// The type that a SYNTAX_TYPE names; dynamic after an error.
const Type *quetzal_resolve_type(Translator *translator, const Syntax *syntax);

// The same, for a variable, parameter or attribute, which cannot be `vacio`.
const Type *quetzal_resolve_value_type(Translator *translator, const Syntax *syntax);

// The object or prototype that a name stands for, or null after an error.
ObjectType *quetzal_resolve_object(Translator *translator, const Syntax *name);

const char *quetzal_type_spelling(Translator *translator, const Type *type);
bool quetzal_types_equal(const Type *left, const Type *right);
bool quetzal_is_number(const Type *type);
bool quetzal_is_container(const Type *type);

// What indexing a value of this type gives.
const Type *quetzal_element_type(const Type *type);

// The tags of its values, nil among them.
Tags quetzal_tags(const Type *type);

// The type as the runtime takes it: a code, and the class that it mentions, or nil.
int32_t quetzal_type_code(const Type *type);
Node *quetzal_type_class(Translator *translator, const Type *type);

Node *quetzal_default_value(Translator *translator, const Type *type);

// Reports `code` unless the static types allow storing a `source` as a `target`.
void quetzal_check_store(Translator *translator, const Type *source, const Type *target, Position position,
                         const char *code);

// Converts `value`, which is known to be a `source`, at run time; nothing if that cannot change it.
Node *quetzal_conversion(Translator *translator, Node *value, const Type *source, const Type *target);
