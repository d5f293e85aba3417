// Making instances: `nuevo`.
#include "frontend/languages/quetzal/library/library.h"

// Ancestors first, parents from left to right, each once.
static void initialise(Translator *translator, const ObjectType *object, Variable *instance, Table *done,
                       Nodes *steps) {
    Slice key = {(const char *)&object->number, sizeof object->number};
    if (table_get_slice(done, key)) {
        return;
    }
    table_set_slice(translator->arena, done, key, instance);
    for (size_t i = 0; i < object->parents.count; i++) {
        initialise(translator, object->parents.items[i], instance, done, steps);
    }
    if (object->initialiser) {
        nodes_add(translator->tree, steps,
                  quetzal_call_directly(translator, object->initialiser,
                                        NODES(node_read(translator->tree, instance))));
    }
}

static Variable *new_instance(Translator *translator, const ObjectType *object, Nodes *steps) {
    Node *blank = node_new(translator->tree, quetzal_class_of(translator, object), object->slot_count);
    Variable *instance = nodes_add_temporary(translator->tree, steps, blank);
    initialise(translator, object, instance, &(Table){0}, steps);
    return instance;
}

Callable *quetzal_choose_constructor(Translator *translator, const ObjectType *object,
                                     const Syntax *arguments, bool *is_valid) {
    size_t count = arguments->children.count;
    Callable *constructor = quetzal_find_constructor(object, count);
    *is_valid = constructor || (count == 0 && object->constructors.count == 0);
    if (!*is_valid) {
        report_error(translator->compilation, arguments->token.position, "E0210",
                     "'%s' has no constructor that takes %zu argument%s", object->name, count,
                     count == 1 ? "" : "s");
    } else if (constructor) {
        Feature member = {constructor->procedure->name, .owner = constructor->owner,
                          .flags = constructor->syntax->flags};
        quetzal_check_access(translator, &member, arguments->token.position);
    }
    return constructor;
}

static Node *construct(Translator *translator, const ObjectType *object, const Syntax *arguments) {
    Tree *tree = translator->tree;
    bool is_valid;
    Callable *constructor = quetzal_choose_constructor(translator, object, arguments, &is_valid);
    if (!is_valid) {
        return quetzal_abandon_call(translator, arguments).node;
    }
    Nodes steps = NO_NODES;
    Nodes nodes = NO_NODES;
    nodes_add(tree, &nodes, node_nil(tree)); // Makes room for the instance.
    if (constructor) {
        quetzal_add_arguments(translator, arguments, constructor, quetzal_only(translator, constructor),
                              &nodes);
    }
    quetzal_evaluate_first(translator, nodes, &steps);
    Variable *instance = new_instance(translator, object, &steps);
    if (constructor) {
        nodes.items[0] = node_read(tree, instance);
        nodes_add(tree, &steps, quetzal_call_directly(translator, constructor, nodes));
    }
    return node_after(tree, &steps, node_read(tree, instance));
}

Expression quetzal_translate_new(Translator *translator, const Syntax *syntax) {
    const Syntax *arguments = syntax_child(syntax, 0);
    const ObjectType *object = quetzal_resolve_object(translator, syntax);
    size_t loans = quetzal_begin_loans(translator);
    Expression result;
    if (object && object->is_prototype) {
        report_error(translator->compilation, syntax->token.position, "E0204",
                     "'%s' is a prototype, and has no instances of its own", object->name);
    }
    if (!object || object->is_prototype) {
        result = quetzal_abandon_call(translator, arguments);
    } else if (object->library) {
        result = quetzal_typed(quetzal_call_library_constructor(translator, object->library, arguments),
                               &object->type);
    } else {
        result = quetzal_typed(construct(translator, object, arguments), &object->type);
    }
    result.node = quetzal_end_loans(translator, loans, result.node);
    return result;
}
