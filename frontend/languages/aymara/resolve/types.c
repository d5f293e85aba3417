// AymaraLang's static types.
#include "frontend/languages/aymara/resolve/resolver.h"

static const Type plain_types[] = {
    [KIND_ERROR] = {KIND_ERROR, .name = "?"},
    [KIND_NUMBER] = {KIND_NUMBER, .name = "jakhüwi"},
    [KIND_DECIMAL] = {KIND_DECIMAL, .name = "chikata"},
    [KIND_BOOLEAN] = {KIND_BOOLEAN, .name = "chiqa"},
    [KIND_TEXT] = {KIND_TEXT, .name = "aru"},
    [KIND_LIST] = {KIND_LIST, &plain_types[KIND_NUMBER], .name = "t'aqa", .is_bare = true},
    [KIND_MAP] = {KIND_MAP, &plain_types[KIND_NUMBER], .name = "mapa", .is_bare = true},
    [KIND_EXCEPTION] = {KIND_EXCEPTION, .name = "an exception"},
    [KIND_MIXED] = {KIND_MIXED, .name = "mixed values"},
};

const Type *aymara_type(Kind kind) {
    return &plain_types[kind];
}

const Type *aymara_container_type(Arena *arena, Kind kind, const Type *element) {
    Type type = {kind, element, .name = plain_types[kind].name};
    return arena_copy(arena, &type, sizeof type);
}

const Type *aymara_element_type(const Type *container) {
    if (container->kind == KIND_ERROR) {
        return container;
    }
    return container->element && !aymara_is_mixed(container) ? container->element : aymara_type(KIND_NUMBER);
}

const Type *aymara_list_type(Arena *arena, const Type *container) {
    return container->is_bare ? aymara_type(KIND_LIST)
                              : aymara_container_type(arena, KIND_LIST, aymara_element_type(container));
}

const Type *aymara_settle(Arena *arena, const Type *type) {
    if (!aymara_is_container(type)) {
        return type;
    }
    if (!type->element) {
        return aymara_type(type->kind);
    }
    const Type *element = aymara_settle(arena, type->element);
    return element == type->element ? type : aymara_container_type(arena, type->kind, element);
}

const Type *aymara_same_type(Arena *arena, const Type *left, const Type *right) {
    if (left == right || left->kind == KIND_ERROR) {
        return left;
    }
    if (right->kind == KIND_ERROR) {
        return right;
    }
    if (left->kind != right->kind || !aymara_is_container(left)) {
        return NULL;
    }
    if (!left->element || !right->element) {
        return left->element ? left : right;
    }
    const Type *element = aymara_same_type(arena, left->element, right->element);
    if (element == left->element) {
        return left;
    }
    return element ? aymara_container_type(arena, left->kind, element) : NULL;
}

static bool descends_from(const Type *type, const Type *ancestor) {
    while (type && type != ancestor) {
        type = type->base;
    }
    return type != NULL;
}

const Type *aymara_common_type(Arena *arena, const Type *left, const Type *right) {
    if (left->kind == KIND_OBJECT && right->kind == KIND_OBJECT) {
        while (left && !descends_from(right, left)) {
            left = left->base;
        }
        return left;
    }
    if (left->kind == KIND_MAP && right->kind == KIND_MAP &&
        (aymara_is_mixed(left) || aymara_is_mixed(right))) {
        return aymara_is_mixed(left) ? left : right;
    }
    return aymara_same_type(arena, left, right);
}

bool aymara_fits(Arena *arena, const Type *from, const Type *to) {
    if (to->kind == KIND_MIXED || (from->kind == KIND_MAP && aymara_is_mixed(to))) {
        return true;
    }
    return descends_from(from, to) || aymara_same_type(arena, from, to);
}

bool aymara_differ_by_bareness(const Type *left, const Type *right) {
    for (; left->kind == right->kind && left->element && right->element;
         left = left->element, right = right->element) {
        if (left->is_bare || right->is_bare) {
            return true;
        }
    }
    return false;
}

const Type *aymara_wider_type(Arena *arena, const Type *left, const Type *right) {
    const Type *common = aymara_common_type(arena, left, right);
    if (common) {
        return common;
    }
    const Type *inner_left = left;
    const Type *inner_right = right;
    while (inner_left->kind == inner_right->kind && inner_left->element && inner_right->element) {
        if (inner_left->is_bare || inner_right->is_bare) {
            return inner_left->is_bare ? right : left;
        }
        inner_left = inner_left->element;
        inner_right = inner_right->element;
    }
    if (!aymara_is_numeric(inner_left) || !aymara_is_numeric(inner_right)) {
        return NULL;
    }
    return inner_left->kind == KIND_DECIMAL ? left : right;
}

Tags aymara_tags(const Type *type) {
    static const Tags tags[] = {
        [KIND_ERROR] = T_ANY,        [KIND_NUMBER] = T_INT,
        [KIND_DECIMAL] = T_FLOAT,    [KIND_BOOLEAN] = T_BOOL,
        [KIND_TEXT] = T_TEXT,        [KIND_LIST] = T_LIST,
        [KIND_MAP] = T_MAP,          [KIND_OBJECT] = T_OBJECT | T_NIL,
        [KIND_EXCEPTION] = T_NATIVE, [KIND_MIXED] = T_ANY,
    };
    return tags[type->kind];
}

const char *aymara_describe(Arena *arena, const Type *type) {
    enum { LEVELS_SHOWN = 6 };
    const char *description = type->name;
    for (int level = 0; type->element && level < LEVELS_SHOWN; level++) {
        type = type->element;
        description = arena_format(arena, "%s of %s", description, type->name);
    }
    return description;
}
