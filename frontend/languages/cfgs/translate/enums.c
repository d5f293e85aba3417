// Translating enums.
#include "frontend/languages/cfgs/translate/translator.h"

#include "runtime/values/map.h"

Node *cfgs_enum_value(Translator *translator, Syntax *enumeration) {
    Tree *tree = translator->tree;
    const Syntax *members = syntax_child(enumeration, 0);
    Table *numbers = ARENA_NEW(translator->arena, Table);
    Table names_by_number = {0};
    Nodes parts = NO_NODES;
    int64_t next = 0;
    for (size_t i = 0; i < members->children.count; i++) {
        const Syntax *member = members->children.items[i];
        int64_t value = syntax_child(member, 0) ? syntax_child(member, 0)->token.integer : next;
        int32_t *number = arena_copy(translator->arena, &(int32_t){(int32_t)value}, sizeof(int32_t));
        Slice key = {(const char *)number, sizeof *number};
        const Syntax *twin = table_get_slice(&names_by_number, key);
        if (table_get(numbers, syntax_name(member))) {
            REFUSE(translator, member, "this enum already has a member '%s'", syntax_name(member));
        } else if (*number != value) {
            REFUSE(translator, member, "the value of '%s' does not fit an Int", syntax_name(member));
        } else if (twin) {
            REFUSE(translator, member, "'%s' has the same value as '%s': %d", syntax_name(member),
                   syntax_name(twin), *number);
        }
        table_set(translator->arena, numbers, syntax_name(member), number);
        table_set_slice(translator->arena, &names_by_number, key, members->children.items[i]);
        add_step(translator, &parts, node_string(tree, syntax_name(member)));
        add_step(translator, &parts, int_constant(translator, *number));
        next = (int64_t)*number + 1;
    }
    enumeration->meaning = numbers;
    Node *map = node_routine(tree, ROUTINE_OF(NO_THROW, Map *, map_of, Arguments), parts);
    Node *value = node_routine(tree, ROUTINE_OF(NO_THROW, Value, cfgs_enum_new, Text *, Map *),
                               NODES(node_string(tree, syntax_name(enumeration)), map));
    return node_assume(tree, value, T_NATIVE);
}
