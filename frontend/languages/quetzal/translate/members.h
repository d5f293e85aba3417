// Reading members and elements.
#pragma once

#include "frontend/languages/quetzal/resolve/layout.h"

// What a dynamic search may see: every member, when the static type has already allowed the access.
typedef enum { ACCESS_CHECKED, ACCESS_GRANTED } Access;

// `receiver.name`.
Expression quetzal_translate_member(Translator *translator, const Syntax *syntax);
Expression quetzal_member_of(Translator *translator, Expression receiver, const Token *token);

Expression quetzal_element(Translator *translator, Expression container, Node *index);

// For a fixed attribute, of a `receiver` that is an instance or `nulo`.
Node *quetzal_read_attribute(Translator *translator, Node *receiver, const Feature *attribute);
Node *quetzal_write_attribute(Translator *translator, Node *receiver, const Feature *attribute, Node *value);

// Dynamic for a name that exceptions lack.
const Type *quetzal_exception_member_type(Translator *translator, const Token *name);

// The member that a static type has under this name, or null. Reports a private one.
Feature *quetzal_visible_feature(Translator *translator, const ObjectType *object, const Token *name);

// The static member that `receiver.name` stands for when `receiver` names its object, or null.
Feature *quetzal_static_feature(Translator *translator, const Syntax *receiver, const Token *name);

// Whether it is an attribute whose place the compiler knows, in every instance of its object.
bool quetzal_is_fixed_attribute(const Feature *feature);

// Raises the fault for a receiver that lacks the member.
Node *quetzal_refusal(Translator *translator, MemberUse use, Node *receiver, const char *name);

// `receiver`, which is an instance or `nulo`; the second raises the fault for this use of the member.
Node *quetzal_require_instance(Translator *translator, Node *receiver, const char *name, MemberUse use);

// A search by name at run time, for a name that some object declares.
Member *quetzal_dynamic_member(Translator *translator, MemberUse use, const char *name, Access access);

// Who is searching, for the runtime's privacy check.
int32_t quetzal_searcher(const Translator *translator, Access access);
