#include "frontend/tree/host_calls.h"

Procedure *tree_add_host_caller(Tree *tree, const Routine *call) {
    Position outer = tree_at(tree, (Position){0});
    Procedure *caller = tree->host.caller = tree_hidden_procedure(tree, "quipu_call");
    Variable *function = tree_parameter(tree, caller, "function", T_FUNCTION);
    Variable *arguments = tree_parameter(tree, caller, "arguments", T_LIST);
    caller->result = T_ANY;
    caller->body = node_routine(tree, call, NODES(node_read(tree, function), node_read(tree, arguments)));
    VECTOR_PUSH(tree->arena, &tree->exports, caller);
    tree_at(tree, outer);
    return caller;
}
