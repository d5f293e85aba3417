// Translating calls. Arguments are evaluated from right to left, and bound at compile time where the callee
// is certain.
#include "frontend/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/containers.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/members.h"

const Routine cfgs_binder = ROUTINE(MAY_THROW, Value, cfgs_call, Value, Arguments);

static bool is_marked(const Syntax *argument) {
    return argument->kind == SYNTAX_SPREAD || argument->kind == SYNTAX_NAMED;
}

static bool has_marks(const Syntax *list) {
    for (size_t i = 0; i < list->children.count; i++) {
        if (is_marked(list->children.items[i])) {
            return true;
        }
    }
    return false;
}

static Node *mark_of(Tree *tree, const Syntax *argument) {
    if (argument->kind == SYNTAX_NAMED) {
        return node_string(tree, syntax_name(argument));
    }
    return argument->kind == SYNTAX_SPREAD ? node_bool(tree, true) : node_nil(tree);
}

CallArguments cfgs_arguments(Translator *translator, const Syntax *list, Nodes *steps) {
    CallArguments arguments = {0};
    bool needs_marks = list && has_marks(list);
    size_t computed = 0;
    for (size_t i = 0; list && i < list->children.count; i++) {
        Syntax *argument = list->children.items[i];
        Node *value = cfgs_expression(translator, is_marked(argument) ? syntax_child(argument, 0) : argument);
        add_step(translator, &arguments.values, value);
        computed += value->kind != NODE_CONSTANT && value->kind != NODE_TEXT;
        if (needs_marks) {
            add_step(translator, &arguments.marks, mark_of(translator->tree, argument));
        }
    }
    if (computed > 1) {
        cfgs_hold_arguments(translator, arguments, steps);
    }
    return arguments;
}

Node *cfgs_call_value(Translator *translator, Node *callee, Nodes hidden, CallArguments arguments) {
    Tree *tree = translator->tree;
    Nodes values = nodes_joined(tree, hidden, arguments.values);
    if (arguments.marks.count == 0) {
        return node_apply(tree, &cfgs_binder, callee, values);
    }
    Nodes unmarked = NO_NODES;
    for (size_t i = 0; i < hidden.count; i++) {
        add_step(translator, &unmarked, node_nil(tree));
    }
    Nodes operands = nodes_joined(tree, values, nodes_joined(tree, unmarked, arguments.marks));
    return node_routine(tree, ROUTINE_OF(MAY_THROW, Value, cfgs_call_marked, Value, Arguments),
                        nodes_prepend(tree, callee, operands));
}

static Node *call_builtin(Translator *translator, const Builtin *builtin, CallArguments arguments) {
    if (arguments.marks.count == 0 && builtin_takes(builtin, arguments.values.count)) {
        return node_builtin(translator->tree, builtin, arguments.values);
    }
    Node *call =
        cfgs_call_value(translator, cfgs_builtin_value(translator->tree, builtin), NO_NODES, arguments);
    return arguments.marks.count > 0 || !builtin->is_callable
               ? call
               : NODE_HAZARD(translator->tree, call,
                             cfgs_builtin_count_fault(translator->arena, builtin, arguments.values.count));
}

// Whether the receiver has one of these tags, and is no namespace, whose entries win over its methods.
static Node *is_plain_receiver(Translator *translator, Variable *self, Tags tags) {
    Tree *tree = translator->tree;
    if (!translator->survey.has_namespaces || !(tags & T_MAP)) {
        return node_holds(tree, self, tags);
    }
    Node *is_namespace = node_routine(tree, ROUTINE_OF(READS, bool, cfgs_is_namespace, const Map *),
                                      NODES(node_read(tree, self)));
    return node_if(tree, node_holds(tree, self, T_MAP), node_not(tree, is_namespace),
                   node_holds(tree, self, tags));
}

static bool may_relay(const Translator *translator, const Syntax *list) {
    return !has_marks(list) && !translator->tree->hazards;
}

static Node *find_method(Translator *translator, Receiver receiver, const char *name, const Syntax *list) {
    Node *lookup = cfgs_find_method_node(translator, receiver, name);
    return may_relay(translator, list)
               ? cfgs_entry_or_method(translator, receiver, name, list->children.count, lookup)
               : lookup;
}

// A receiver of these tags has the library's method, and needs no lookup. For any other the lookup must come
// before the arguments, unless evaluating those does nothing.
static Node *call_by_tag(Translator *translator, Receiver receiver, Tags tags, const char *name,
                         const Syntax *list, Nodes *steps) {
    Tree *tree = translator->tree;
    Nodes evaluation = NO_NODES;
    CallArguments arguments = cfgs_arguments(translator, list, &evaluation);
    Node *method = find_method(translator, receiver, name, list);
    cfgs_hold_arguments(translator, arguments, &evaluation);
    if (evaluation.count > 0) {
        Node *lookup =
            node_if(tree, is_plain_receiver(translator, receiver.self, tags), node_nil(tree), method);
        method = node_hold(tree, steps, lookup);
        nodes_add_all(tree, steps, evaluation);
    }
    Node *direct = cfgs_call_library_method(tree, receiver.self, name, list, arguments.values);
    return node_if(tree, is_plain_receiver(translator, receiver.self, tags), direct,
                   cfgs_call_found(translator, method, name, cfgs_receivers(tree, receiver), arguments));
}

// `name` is null if it is computed.
static Node *call_found(Translator *translator, Receiver receiver, const char *name, Node *lookup,
                        const Syntax *list, Nodes *steps) {
    Tree *tree = translator->tree;
    if (tree->hazards && name && !has_marks(list)) {
        cfgs_doubt_method_call(translator, lookup, name, list->children.count);
    }
    Variable *method = hold(translator, steps, lookup);
    return cfgs_call_found(translator, node_read(tree, method), name, cfgs_receivers(tree, receiver),
                           cfgs_arguments(translator, list, steps));
}

static Node *call_data(Translator *translator, Node *callee, const Syntax *list, Nodes *steps) {
    Variable *held = hold(translator, steps, callee);
    return cfgs_call_unknown(translator, read_variable(translator, held),
                             cfgs_arguments(translator, list, steps));
}

// Calls `procedure`, unless a store by key may have replaced it.
static Node *call_unless_replaced(Translator *translator, Receiver receiver, const char *name,
                                  Procedure *procedure, const Syntax *list, Nodes *steps) {
    Tree *tree = translator->tree;
    Variable *replacement = hold(translator, steps, cfgs_replacement_node(translator, receiver, name));
    CallArguments arguments = cfgs_arguments(translator, list, steps);
    cfgs_hold_arguments(translator, arguments, steps);
    CallArguments copies = {nodes_again(tree, arguments.values), nodes_again(tree, arguments.marks)};
    Node *call = cfgs_call_value(translator, node_read(tree, replacement), NO_NODES, copies);
    return node_if(tree, node_holds(tree, replacement, T_ABSENT),
                   cfgs_call_procedure(translator, procedure, cfgs_receivers(tree, receiver), arguments),
                   cfgs_call_replacement(translator, call));
}

static Node *call_method(Translator *translator, Receiver receiver, const char *name, const Syntax *list,
                         Nodes *steps) {
    Procedure *procedure = cfgs_certain_method(translator, receiver, name, steps);
    if (procedure && translator->survey.stores_by_key) {
        return call_unless_replaced(translator, receiver, name, procedure, list, steps);
    }
    if (procedure) {
        return cfgs_call_procedure(translator, procedure, cfgs_receivers(translator->tree, receiver),
                                   cfgs_arguments(translator, list, steps));
    }
    if (cfgs_calls_data(translator, receiver, name)) {
        return call_data(translator, cfgs_load_member(translator, receiver, name), list, steps);
    }
    Tags tags = receiver.class || has_marks(list)
                    ? 0
                    : cfgs_library_receivers(translator->tree, name, list->children.count);
    return tags ? call_by_tag(translator, receiver, tags, name, list, steps)
                : call_found(translator, receiver, name, find_method(translator, receiver, name, list), list,
                             steps);
}

// For `e.message()` and the like on a catch variable, the record of the throw; otherwise null.
static Variable *record_asked(Translator *translator, const Syntax *member, const Syntax *list) {
    const Syntax *target = syntax_child(member, 0);
    const Binding *binding = target->kind == SYNTAX_NAME ? cfgs_resolve(translator, target).binding : NULL;
    bool asks = list->children.count == 0 &&
                tree_builtin(translator->tree, &cfgs_exception_type.methods, syntax_name(member));
    return binding && asks ? binding->record : NULL;
}

static Node *call_member(Translator *translator, const Syntax *member, const Syntax *list, Nodes *steps) {
    Tree *tree = translator->tree;
    Variable *record = record_asked(translator, member, list);
    if (record) {
        return node_routine(tree, ROUTINE_OF(MAY_THROW, Value, cfgs_ask_record, Thrown *, Text *),
                            NODES(node_read(tree, record), node_string(tree, syntax_name(member))));
    }
    Receiver receiver = cfgs_receiver(translator, syntax_child(member, 0), steps);
    if (tree->hazards) {
        cfgs_doubt_method(translator, member, receiver.self, steps);
    }
    return call_method(translator, receiver, syntax_name(member), list, steps);
}

static Node *call_element(Translator *translator, const Syntax *index, const Syntax *list, Nodes *steps) {
    Receiver receiver = cfgs_receiver(translator, syntax_child(index, 0), steps);
    Variable *key = hold(translator, steps, cfgs_expression(translator, syntax_child(index, 1)));
    Node *lookup = cfgs_find_keyed_method_node(translator, receiver, key);
    if (may_relay(translator, list)) {
        lookup = cfgs_keyed_entry_or_method(translator, receiver, key, list->children.count, lookup);
    }
    return call_found(translator, receiver, NULL, lookup, list, steps);
}

static Node *call_anything(Translator *translator, Syntax *callee, const Syntax *list, Nodes *steps) {
    Node *value = cfgs_expression(translator, callee);
    if (translator->at.class && table_get(&translator->survey.restricted, "init")) {
        value = node_routine(translator->tree, ROUTINE_OF(READS, Value, cfgs_with_rights, Value, int32_t),
                             NODES(value, cfgs_rights(translator)));
    }
    return call_data(translator, value, list, steps);
}

// At the prompt, a later entry may take the name of a built-in.
static Node *call_unless_declared(Translator *translator, const Syntax *name, const Builtin *builtin,
                                  const Syntax *list, Nodes *steps) {
    Tree *tree = translator->tree;
    Variable *declared =
        hold(translator, steps, node_read(tree, cfgs_open_name(translator, syntax_name(name))->value));
    CallArguments arguments = cfgs_arguments(translator, list, steps);
    cfgs_hold_arguments(translator, arguments, steps);
    CallArguments copies = {nodes_again(tree, arguments.values), nodes_again(tree, arguments.marks)};
    return node_if(tree, node_holds(tree, declared, T_ABSENT), call_builtin(translator, builtin, arguments),
                   cfgs_call_value(translator, node_read_as(tree, declared, T_ANY), NO_NODES, copies));
}

static Node *call_name(Translator *translator, Syntax *name, const Syntax *list, Nodes *steps) {
    Meaning meaning = cfgs_resolve(translator, name);
    if (meaning.member && !meaning.is_storage) {
        return call_method(translator, cfgs_implicit_receiver(translator, meaning.member, steps),
                           syntax_name(name), list, steps);
    }
    if (meaning.binding && meaning.binding->closure && !meaning.namespace) {
        Variable *closure = hold(translator, steps, cfgs_expression(translator, name));
        return cfgs_call_closure(translator, read_variable(translator, closure), meaning.binding->closure,
                                 cfgs_arguments(translator, list, steps));
    }
    const Builtin *builtin =
        meaning.binding || meaning.member ? NULL : cfgs_find_builtin(translator, syntax_name(name));
    if (!builtin) {
        return call_anything(translator, name, list, steps);
    }
    return translator->tree->open
               ? call_unless_declared(translator, name, builtin, list, steps)
               : call_builtin(translator, builtin, cfgs_arguments(translator, list, steps));
}

// Whether `this` is the outer instance of the nested class that a call constructs.
static bool supplies_outer(const Translator *translator, const Syntax *call, const ClassInfo *class) {
    const Context *at = &translator->at;
    return class->outer && at->self && !at->is_static && cfgs_descends_from(at->class, class->outer) &&
           (call->token.kind == TOKEN_NEW || syntax_child(call, 0)->kind == SYNTAX_NAME);
}

static Node *call_callee(Translator *translator, const Syntax *call, Nodes *steps) {
    Syntax *callee = syntax_child(call, 0);
    const Syntax *list = syntax_child(call, 1);
    const Binding *binding = cfgs_fixed_binding(translator, callee);
    if (binding && binding->procedure) {
        return cfgs_call_procedure(translator, binding->procedure, NO_NODES,
                                   cfgs_arguments(translator, list, steps));
    }
    const ClassInfo *class =
        binding && binding->class && !binding->class->is_interface ? binding->class : NULL;
    if (class && (!class->outer || supplies_outer(translator, call, class))) {
        return cfgs_construction(translator, class, list, steps);
    }
    switch (callee->kind) {
    case SYNTAX_NAME:
        return call_name(translator, callee, list, steps);
    case SYNTAX_MEMBER:
        return call_member(translator, callee, list, steps);
    case SYNTAX_INDEX:
        return call_element(translator, callee, list, steps);
    default:
        return call_anything(translator, callee, list, steps);
    }
}

Node *cfgs_call_expression(Translator *translator, const Syntax *call) {
    Nodes steps = NO_NODES;
    Node *result = call_callee(translator, call, &steps);
    const Syntax *initialisers = syntax_child(call, 2);
    if (!initialisers) {
        return node_after(translator->tree, &steps, result);
    }
    Variable *object = hold(translator, &steps, result);
    for (size_t i = 0; i < initialisers->children.count; i++) {
        const Syntax *initialiser = initialisers->children.items[i];
        if (starts_reserved(syntax_name(initialiser))) {
            REFUSE(translator, initialiser, "names that start with '__' are reserved");
        }
        Node *value = cfgs_expression(translator, syntax_child(initialiser, 0));
        add_step(translator, &steps,
                 cfgs_initialise_member(translator, object, syntax_name(initialiser), value));
    }
    return node_after(translator->tree, &steps, read_variable(translator, object));
}
