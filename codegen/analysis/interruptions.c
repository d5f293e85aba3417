// The checks by which Ctrl-C reaches the code of an open program: wherever it could go on without end, and
// in handlers, which would else take an interruption for an error. Each is a load and a branch, and is in the
// tree so that every tier and analysis sees that it may throw.
#include "codegen/analysis/plan.h"

#include "frontend/tree/build.h"
#include "runtime/host/interruption.h"

static void check_before(Tree *tree, Node **code) {
    Node *is_interrupted = node_primitive(tree, PRIM_IS_INTERRUPTED, 0, 0, NO_NODES);
    Node *raise = node_routine(tree, ROUTINE_OF(RAISES | RARE, void, interruption_raise, void), NO_NODES);
    Position position = (*code)->position;
    *code = node_then(tree, node_if(tree, is_interrupted, raise, NULL), *code);
    (*code)->position = position;
}

// Returns whether there is a call among the nodes.
static bool check_within(Tree *tree, Node *node) {
    bool calls = node->kind == NODE_CALL || node->kind == NODE_APPLY;
    for (size_t i = 0; i < node->children.count; i++) {
        calls |= check_within(tree, node_child(node, i));
    }
    if (node->kind == NODE_LOOP || node->kind == NODE_CATCH) {
        check_before(tree, &node->children.items[node->children.count - 1]);
    }
    return calls;
}

// A top level must get to make its classes, and the runtime may call a hidden procedure where nothing can
// throw.
void add_interruption_checks(Tree *tree, Procedure *procedure) {
    tree_at(tree, (Position){0});
    if (check_within(tree, procedure->body) && !procedure->top_level && !procedure->hidden) {
        check_before(tree, &procedure->body);
    }
}
