#include "frontend/tree/turns.h"

#include "runtime/host/threads.h"

Variable *tree_round_counter(Tree *tree) {
    return tree_global(tree, "rounds left", T_INT, node_int(tree, ROUNDS_PER_TICK));
}

Node *node_count_round(Tree *tree, Variable *counter) {
    static const Routine tick = ROUTINE(MAY_THROW | RARE, void, thread_tick, void);
    if (!counter) {
        return NULL;
    }
    Node *less =
        node_primitive(tree, PRIM_SUBTRACT, T_INT, T_INT, NODES(node_read(tree, counter), node_int(tree, 1)));
    Node *has_run_out = node_primitive(tree, PRIM_EQUAL, T_INT, T_INT,
                                       NODES(node_assign(tree, counter, less), node_int(tree, 0)));
    Node *refill = node_assign(tree, counter, node_int(tree, ROUNDS_PER_TICK));
    return node_if(tree, has_run_out, node_then(tree, refill, node_routine(tree, &tick, NO_NODES)), NULL);
}
