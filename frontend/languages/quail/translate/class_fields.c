// The fields of classes, reached in their cells with no lookup.
#include "frontend/languages/quail/translate/translator.h"

#include "runtime/languages/quail/members.h"

Node *quail_read_class_field(Translator *translator, Definition *class, const char *name) {
    return node_slot(translator->tree, quail_cell_of(translator, class, name), 0, QUAIL_VARIABLE_TAGS);
}

Node *quail_find_class_field(Translator *translator, Definition *class, const char *name) {
    enum { MOST_ANCESTORS = 3 };
    Node *field = quail_read_class_field(translator, class, name);
    for (int i = 0; i < MOST_ANCESTORS && !table_get(&class->frame->bindings, name); i++) {
        class = quail_parent_of(translator, class);
        if (!class) {
            break;
        }
        field = node_require(translator->tree, field, T_ANY, quail_read_class_field(translator, class, name));
    }
    return field;
}

// The values that pass whichever clarifiers the field has.
static Tags surely_accepted(const Definition *class, const char *name) {
    const Binding *binding = table_get(&class->frame->bindings, name);
    Tags tags = quail_is_plain_name(slice_of(name)) ? QUAIL_VALUE : 0;
    for (size_t i = 0; binding && i < binding->guards.count; i++) {
        tags &= binding->guards.items[i].finality == QUAIL_VARIABLE ? binding->guards.items[i].accepts : 0;
    }
    return tags;
}

Node *quail_write_class_field(Translator *translator, Definition *class, const char *name, Variable *value,
                              Node *otherwise) {
    Tree *tree = translator->tree;
    Tags accepted = surely_accepted(class, name);
    if (!accepted || !class->runs_once) {
        return otherwise;
    }
    Node *holds_data =
        node_is(tree, quail_read_class_field(translator, class, name), QUAIL_VALUE & ~T_FUNCTION);
    Node *store = node_store_slot(tree, quail_cell_of(translator, class, name), 0, node_read(tree, value));
    return node_if(tree, node_and(tree, node_holds(tree, value, accepted), holds_data), store, otherwise);
}

Node *quail_enable_class_fields(Tree *tree) {
    Procedure *maker = tree_hidden_procedure(tree, "make_getter");
    Procedure *getter = tree_hidden_procedure(tree, "get_class_field");
    Variable *cell = tree_parameter(tree, maker, "cell", T_OBJECT);
    tree_parameter(tree, getter, "owner", T_OBJECT);
    getter->body = node_slot(tree, node_read(tree, cell), 0, QUAIL_VALUE);
    maker->body = node_closure(tree, getter);
    return node_routine(tree, ROUTINE_OF(NO_THROW, void, quail_enable_class_getters, Function *),
                        NODES(node_function(tree, maker)));
}
