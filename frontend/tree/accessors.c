#include "frontend/tree/accessors.h"

#include "frontend/tree/open_program.h"
#include "runtime/values/function.h"

static Node *is_accessor(Tree *tree, Variable *found) {
    if (!tree->no_accessor) {
        tree->no_accessor = tree_global(tree, "no_accessor", T_NIL | T_FUNCTION, node_nil(tree));
    }
    Node *is_none =
        node_primitive(tree, PRIM_SAME, 0, 0,
                       NODES(node_read(tree, found), node_read_as(tree, tree->no_accessor, T_FUNCTION)));
    return node_and(tree, node_holds(tree, found, T_FUNCTION), node_not(tree, is_none));
}

Node *node_accessor_with(Tree *tree, Member *lookup, const Routine *binder, Nodes arguments,
                         Node *otherwise) {
    Nodes steps = NO_NODES;
    Node *is_no_object = node_is(tree, node_again(tree, arguments.items[0]), T_ALL & ~T_OBJECT);
    Node *member = node_member(tree, lookup, node_again(tree, arguments.items[0]));
    Variable *found = nodes_add_temporary(tree, &steps, node_if(tree, is_no_object, node_nil(tree), member));
    Node *call = node_apply(tree, binder, node_read(tree, found), arguments);
    return node_after(tree, &steps, node_if(tree, is_accessor(tree, found), call, otherwise));
}

Node *node_accessor_or(Tree *tree, Member *lookup, const Routine *binder, Nodes operands, Node *otherwise) {
    return node_accessor_with(tree, lookup, binder, nodes_again(tree, operands), otherwise);
}

Node *node_is_function(Tree *tree, Variable *value, Procedure *procedure) {
    return node_primitive(tree, PRIM_SAME, 0, 0,
                          NODES(node_read(tree, value), node_function(tree, procedure)));
}

Procedure *tree_method_getter(Tree *tree, Procedure *method, size_t receivers, int64_t detail) {
    Position outer = tree_at(tree, method->position);
    Procedure *getter = tree_hidden_procedure(tree, method->name);
    Procedure *bound = tree_hidden_procedure(tree, method->name);
    Nodes arguments = NO_NODES;
    for (size_t i = 0; i < method->parameters.count; i++) {
        const Variable *model = method->parameters.items[i];
        Variable *parameter = tree_parameter(tree, i < receivers ? getter : bound, model->name, model->tags);
        nodes_add(tree, &arguments, node_read(tree, parameter));
    }
    bound->body = node_call(tree, method, arguments);
    bound->result = method->result;
    bound->binds = method->binds;
    bound->detail = detail;
    if (method->adaptation.is_plain) {
        bound->adaptation = method->adaptation;
        bound->adaptation.required -= (uint32_t)receivers;
    }
    getter->body = node_closure(tree, bound);
    getter->result = T_FUNCTION;
    tree_at(tree, outer);
    return getter;
}

Nodes tree_add_parameters(Tree *tree, Procedure *procedure, size_t count) {
    Nodes reads = NO_NODES;
    for (size_t i = 0; i < count; i++) {
        nodes_add(tree, &reads, node_read(tree, tree_parameter(tree, procedure, "", T_ANY)));
    }
    return reads;
}

Node *node_relay_or(Tree *tree, const Routine *binder, Node *callee, size_t receivers, size_t arguments,
                    Node *lookup) {
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, callee);
    Procedure *relay = tree_hidden_procedure(tree, "relay");
    tree_add_parameters(tree, relay, receivers);
    relay->body =
        node_apply(tree, binder, node_read(tree, held), tree_add_parameters(tree, relay, arguments));
    return node_after(tree, &steps,
                      node_if(tree, node_holds(tree, held, T_FUNCTION), node_closure(tree, relay), lookup));
}

void tree_prepare_accessors(Tree *tree) {
    Node *body = tree->entry->body;
    if (!tree->no_accessor || !tree_is_new(tree, tree->no_accessor) || !body) {
        return;
    }
    Position outer = tree_at(tree, (Position){0});
    Node *none = node_routine(tree, ROUTINE_OF(READS, Function *, function_none, void), NO_NODES);
    Nodes steps = body->kind == NODE_BLOCK ? body->children : NODES(body);
    tree->entry->body =
        node_block(tree, nodes_prepend(tree, node_assign(tree, tree->no_accessor, none), steps));
    tree_at(tree, outer);
}
