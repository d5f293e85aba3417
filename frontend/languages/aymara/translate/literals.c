// List and map literals, and the type of their elements.
#include "frontend/languages/aymara/translate/translator.h"
#include "frontend/tree/maps.h"

struct Literal {
    Kind kind;
    Operands values; // Each of its own type.
    Nodes keys;
    Node *node;
};

// Every value must fit `element`.
static Node *build(Translator *translator, const Literal *literal, const Type *element) {
    Tree *tree = translator->tree;
    Nodes parts = NO_NODES;
    for (size_t i = 0; i < literal->values.count; i++) {
        if (literal->kind == KIND_MAP) {
            nodes_add(tree, &parts, literal->keys.items[i]);
        }
        nodes_add(tree, &parts, aymara_convert(translator, literal->values.items[i], element, EXACTLY));
    }
    return literal->kind == KIND_MAP ? node_map(tree, parts) : node_list(tree, parts);
}

static Typed finish(Translator *translator, Literal *literal, const Type *element) {
    literal->node = build(translator, literal, element);
    Typed value = aymara_typed(translator, literal->node,
                               aymara_container_type(translator->arena, literal->kind, element));
    value.literal = literal;
    return value;
}

// Whether the value is of this type already, or will be once its numbers are decimals.
static bool can_widen(Arena *arena, Typed value, const Type *type) {
    if (aymara_same_type(arena, value.type, type) ||
        (value.type->kind == KIND_NUMBER && type->kind == KIND_DECIMAL)) {
        return true;
    }
    const Literal *literal = value.literal;
    bool can = literal && literal->kind == type->kind && type->element;
    for (size_t i = 0; can && i < literal->values.count; i++) {
        can = can_widen(arena, literal->values.items[i], type->element);
    }
    return can;
}

// The node is changed in place, since it may have been put into a temporary already.
bool aymara_widen_literal(Translator *translator, Typed value, const Type *type) {
    if (!value.literal || !can_widen(translator->arena, value, type)) {
        return false;
    }
    *value.literal->node = *build(translator, value.literal, type->element);
    return true;
}

// The first of the values that the others cannot be made to agree with, or null.
static const Typed *agree_on_elements(const Translator *translator, Operands values, const Type **agreed) {
    Arena *arena = translator->arena;
    for (size_t i = 0; i < values.count; i++) {
        *agreed = i == 0 ? values.items[i].type : aymara_wider_type(arena, *agreed, values.items[i].type);
        if (!*agreed) {
            return &values.items[i];
        }
    }
    for (size_t i = 0; i < values.count; i++) {
        if (!aymara_fits(arena, values.items[i].type, *agreed) &&
            !can_widen(arena, values.items[i], *agreed) &&
            !aymara_fits_on_trust(translator, values.items[i], *agreed)) {
            return &values.items[i];
        }
    }
    return NULL;
}

Typed aymara_list_literal(Translator *translator, const Syntax *syntax) {
    Arena *arena = translator->arena;
    Literal *literal = arena_copy(arena, &(Literal){KIND_LIST}, sizeof *literal);
    for (size_t i = 0; i < syntax->children.count; i++) {
        VECTOR_PUSH(arena, &literal->values, aymara_expression(translator, syntax_child(syntax, i)));
    }
    const Type *element = NULL;
    const Typed *dissenter = agree_on_elements(translator, literal->values, &element);
    if (dissenter) {
        REPORT(translator, dissenter->position, CODE_SEMANTIC,
               "this element is %s, which %s in the list are not", aymara_describe(arena, dissenter->type),
               element ? "others" : "those before it");
        return aymara_invalid(translator);
    }
    return finish(translator, literal, element);
}

// The type that all the values fit: null if there are none, mixed if they disagree.
static const Type *type_of_entries(Arena *arena, Operands values) {
    const Type *agreed = NULL;
    for (size_t i = 0; i < values.count; i++) {
        agreed = i == 0 ? values.items[i].type : aymara_common_type(arena, agreed, values.items[i].type);
        if (!agreed) {
            return aymara_type(KIND_MIXED);
        }
    }
    return agreed;
}

Typed aymara_map_literal(Translator *translator, const Syntax *syntax) {
    Arena *arena = translator->arena;
    Literal *literal = arena_copy(arena, &(Literal){KIND_MAP}, sizeof *literal);
    for (size_t i = 0; i < syntax->children.count; i++) {
        const Syntax *entry = syntax_child(syntax, i);
        Typed key = aymara_expression(translator, syntax_child(entry, 0));
        nodes_add(translator->tree, &literal->keys,
                  aymara_fit(translator, key, aymara_type(KIND_TEXT), EXACTLY, CODE_SEMANTIC, "a key"));
        VECTOR_PUSH(arena, &literal->values, aymara_expression(translator, syntax_child(entry, 1)));
    }
    return finish(translator, literal, type_of_entries(arena, literal->values));
}
