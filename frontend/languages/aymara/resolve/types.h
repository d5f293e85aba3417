// AymaraLang's static types.
#pragma once

#include "frontend/base/arena.h"

typedef struct ClassInfo ClassInfo;

typedef enum {
    KIND_ERROR, // Of whatever has been reported already: it fits everything, so that errors do not cascade.
    KIND_NUMBER,
    KIND_BOOLEAN,
    KIND_TEXT,
    KIND_LIST,
    KIND_MAP,
    KIND_OBJECT,
    KIND_EXCEPTION,
    KIND_MIXED, // Only as the element type of a map.
} Kind;

typedef struct Type {
    Kind kind;
    // Of a list or map. It is null, and the type *open*, for an empty literal, which fits any element type.
    const struct Type *element;
    const struct Type *base; // Of an object: the type of its base class, if any.
    const char *name;        // Of an object's class.
    ClassInfo *class;
} Type;

// The type of a kind other than an object. Lists and maps are of numbers, as declarations make them.
const Type *aymara_type(Kind kind);

const Type *aymara_container_type(Arena *arena, Kind kind, const Type *element);

// Whether the type is of this kind, or may be taken to be.
static inline bool aymara_is(const Type *type, Kind kind) {
    return type->kind == kind || type->kind == KIND_ERROR;
}

static inline bool aymara_is_container(const Type *type) {
    return type->kind == KIND_LIST || type->kind == KIND_MAP;
}

static inline bool aymara_is_mixed(const Type *type) {
    return type->element && type->element->kind == KIND_MIXED;
}

// The static type of what is read from a list or map.
const Type *aymara_element_type(const Type *container);

// The type with numbers wherever it is open.
const Type *aymara_settle(Arena *arena, const Type *type);

// The one type that both are, once each has filled what is open in the other; or null.
const Type *aymara_same_type(Arena *arena, const Type *left, const Type *right);

// The nearest type that both fit, or null.
const Type *aymara_common_type(Arena *arena, const Type *left, const Type *right);

// Whether a value of type `from` may be stored where `to` is declared.
bool aymara_fits(Arena *arena, const Type *from, const Type *to);

Tags aymara_tags(const Type *type);

// For messages.
const char *aymara_describe(Arena *arena, const Type *type);
