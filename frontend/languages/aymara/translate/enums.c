// Enums are maps, so `Colour.RED` is a look-up by name. Where a variable starts as a literal of numbers and
// is only ever used that way, which the end of the translation shows, the look-ups become constants.
#include "frontend/languages/aymara/translate/translator.h"

// One `name.key`.
typedef struct {
    Node *look_up;
    Node *constant; // What may take its place.
} Use;

struct ConstantMap {
    Table values; // A SYNTAX_NUMBER for each key.
    VECTOR(Use) uses;
    bool may_change;
};

ConstantMap *aymara_constant_map(Translator *translator, const Syntax *value) {
    if (value->kind != SYNTAX_MAP_LITERAL) {
        return NULL;
    }
    ConstantMap *map = ARENA_NEW(translator->arena, ConstantMap);
    for (size_t i = 0; i < value->children.count; i++) {
        const Syntax *key = syntax_child(syntax_child(value, i), 0);
        Syntax *number = syntax_child(syntax_child(value, i), 1);
        if (key->kind != SYNTAX_TEXT || number->kind != SYNTAX_NUMBER) {
            return NULL;
        }
        table_set(translator->arena, &map->values, syntax_name(key), number);
    }
    VECTOR_PUSH(translator->arena, &translator->constant_maps, map);
    return map;
}

void aymara_note_use(const Binding *binding) {
    if (binding->constants) {
        binding->constants->may_change = true;
    }
}

Node *aymara_constant_member(Translator *translator, const Syntax *member) {
    Tree *tree = translator->tree;
    const char *key = syntax_name(member);
    const Syntax *name = syntax_child(member, 0);
    const Binding *binding =
        name->kind == SYNTAX_NAME ? aymara_find_variable(translator, syntax_name(name)) : NULL;
    const Syntax *number = binding && binding->constants ? table_get(&binding->constants->values, key) : NULL;
    if (!number) {
        return NULL;
    }
    Typed map = aymara_typed(translator, aymara_read_variable(translator, binding->variable, binding->type),
                             binding->type);
    Node *look_up = aymara_map_element(translator, map, node_string(tree, key)).node;
    // A function may run before the declaration of a global does.
    Node *is_declared = node_holds(tree, binding->variable, T_MAP);
    Node *constant =
        node_if(tree, is_declared, node_int(tree, number->token.integer), aymara_missing(translator, key));
    VECTOR_PUSH(tree->arena, &binding->constants->uses, ((Use){look_up, constant}));
    return look_up;
}

void aymara_fold_constant_maps(Translator *translator) {
    for (size_t i = 0; i < translator->constant_maps.count; i++) {
        const ConstantMap *map = translator->constant_maps.items[i];
        for (size_t j = 0; j < map->uses.count && !map->may_change; j++) {
            *map->uses.items[j].look_up = *map->uses.items[j].constant;
        }
    }
}
