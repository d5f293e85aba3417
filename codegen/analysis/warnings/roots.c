// Finds the functions that can be inferred on their own, whether or not anything calls them.
#include "codegen/analysis/warnings/inquiry.h"

#include "frontend/tree/build.h"

typedef struct Enclosure {
    const Procedure *procedure;
    const struct Enclosure *outer;
} Enclosure;

static bool encloses(const Enclosure *enclosure, const Procedure *procedure) {
    while (enclosure && enclosure->procedure != procedure) {
        enclosure = enclosure->outer;
    }
    return enclosure != NULL;
}

static bool uses_outer_local(const Node *node, const Enclosure *enclosure) {
    bool uses =
        node_names_variable(node) && node->variable->owner && !encloses(enclosure, node->variable->owner);
    if (node->kind == NODE_CLOSURE && !encloses(enclosure, node->procedure)) {
        uses = uses_outer_local(node->procedure->body, &(Enclosure){node->procedure, enclosure});
    }
    for (size_t i = 0; i < node->children.count && !uses; i++) {
        uses = uses_outer_local(node_child(node, i), enclosure);
    }
    return uses;
}

static void mark_closures(const Node *node, bool *is_covered) {
    if (node->kind == NODE_CLOSURE) {
        is_covered[node->procedure->index] = true;
    }
    for (size_t i = 0; i < node->children.count; i++) {
        mark_closures(node_child(node, i), is_covered);
    }
}

void export_all_functions(Tree *tree) {
    bool *is_covered = ARENA_ARRAY(tree->arena, bool, tree->procedures.count);
    for (size_t i = 0; i < tree->exports.count; i++) {
        is_covered[tree->exports.items[i]->index] = true;
    }
    for (size_t i = 0; i < tree->procedures.count; i++) {
        Procedure *procedure = tree->procedures.items[i];
        // One that the program cannot reach may lack a body, and yet be named by another such.
        procedure->body = procedure->body ? procedure->body : node_loop(tree, node_nil(tree));
        mark_closures(procedure->body, is_covered);
    }
    for (size_t i = 0; i < tree->procedures.count; i++) {
        Procedure *procedure = tree->procedures.items[i];
        if (!is_covered[i] && !procedure->hidden && !procedure->top_level &&
            !uses_outer_local(procedure->body, &(Enclosure){procedure})) {
            VECTOR_PUSH(tree->arena, &tree->exports, procedure);
        }
    }
}
