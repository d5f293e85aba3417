// Reshapes the top level, which runs once and may be of any length.
//
// LLVM's time grows faster than the size of a function, so a long top level becomes a row of parts. Then
// each global that only one part mentions becomes a local there, to live in a register.
#include "codegen/analysis/plan.h"

#include "frontend/tree/build.h"

#include <assert.h>

enum { PART_SIZE = 1200 }; // In nodes.

static size_t count_nodes(const Node *node, size_t limit) {
    size_t count = 1;
    for (size_t i = 0; i < node->children.count && count <= limit; i++) {
        count += count_nodes(node_child(node, i), limit - count);
    }
    return count;
}

static bool is_long(const Node *node) {
    return count_nodes(node, PART_SIZE) > PART_SIZE;
}

static void flatten(Tree *tree, Node *node, Nodes *statements) {
    if (node->kind != NODE_BLOCK || !is_long(node)) {
        nodes_add(tree, statements, node);
        return;
    }
    for (size_t i = 0; i < node->children.count; i++) {
        flatten(tree, node_child(node, i), statements);
    }
}

// Hands a statement's locals to `part`, except those that outlast the statement: they become globals.
// Returns whether the statement may return.
static bool move_statement(Tree *tree, Node *node, Procedure *part, bool is_enclosed) {
    if (node->kind == NODE_DECLARE && (!is_enclosed || !node->variable->owner)) {
        node->kind = NODE_ASSIGN;
        node->variable->owner = NULL;
        node->variable->initial = node_absent(tree);
    } else if (node->kind == NODE_DECLARE || node->kind == NODE_CATCH) {
        node->variable->owner = part;
    }
    bool may_return = node->kind == NODE_RETURN;
    for (size_t i = 0; i < node->children.count; i++) {
        may_return |=
            move_statement(tree, node_child(node, i), part, is_enclosed || node->kind == NODE_BLOCK);
    }
    return may_return;
}

// A part gives absent when it runs to its end, and otherwise what the top level returned.
static Node *call_part(Tree *tree, Procedure *part, bool may_return) {
    Node *call = node_call(tree, part, NO_NODES);
    if (!may_return) {
        return call;
    }
    Nodes steps = NO_NODES;
    Variable *result = nodes_add_temporary(tree, &steps, call);
    Node *returned = node_is(tree, node_read(tree, result), T_ANY);
    nodes_add(tree, &steps, node_if(tree, returned, node_return(tree, node_read(tree, result)), NULL));
    return node_block(tree, steps);
}

static void split_entry(Tree *tree, Procedures *parts) {
    Nodes statements = NO_NODES;
    flatten(tree, tree->entry->body, &statements);
    assert(statements.count > 0);
    Node **last = &statements.items[statements.count - 1];
    *last = node_return(tree, *last);

    Nodes calls = NO_NODES;
    for (size_t next = 0; next < statements.count;) {
        Procedure *part = tree_procedure(tree, tree->entry->name);
        part->top_level = true;
        part->position = tree->entry->position;
        Nodes steps = NO_NODES;
        bool may_return = false;
        for (size_t size = 0; size < PART_SIZE && next < statements.count; next++) {
            size += count_nodes(statements.items[next], PART_SIZE);
            may_return |= move_statement(tree, statements.items[next], part, false);
            nodes_add(tree, &steps, statements.items[next]);
        }
        nodes_add(tree, &steps, node_absent(tree));
        part->body = node_block(tree, steps);
        VECTOR_PUSH(tree->arena, parts, part);
        nodes_add(tree, &calls, call_part(tree, part, may_return));
    }
    tree->entry->body = node_block(tree, calls);
}

typedef struct {
    Tree *tree;
    Procedure **sole_user; // By variable.
    bool *has_many_users;
    bool *is_found; // By procedure.
    Procedures found;
} Usage;

static void find_procedure(Usage *usage, Procedure *procedure) {
    if (!usage->is_found[procedure->index]) {
        usage->is_found[procedure->index] = true;
        VECTOR_PUSH(usage->tree->arena, &usage->found, procedure);
    }
}

static void note_usage(Usage *usage, Procedure *user, const Node *node) {
    node_fetch_ahead(node);
    if (node_names_variable(node)) {
        uint32_t index = node->variable->index;
        usage->has_many_users[index] |= usage->sole_user[index] && usage->sole_user[index] != user;
        usage->sole_user[index] = user;
    } else if (node->kind == NODE_CALL || node_makes_function(node)) {
        find_procedure(usage, node->procedure);
    }
    for (size_t i = 0; i < node->children.count; i++) {
        note_usage(usage, user, node_child(node, i));
    }
}

static Usage find_usage(Tree *tree) {
    Usage usage = {tree, ARENA_ARRAY(tree->arena, Procedure *, tree->variables.count),
                   ARENA_ARRAY(tree->arena, bool, tree->variables.count),
                   ARENA_ARRAY(tree->arena, bool, tree->procedures.count)};
    find_procedure(&usage, tree->entry);
    for (size_t i = 0; i < tree->exports.count; i++) {
        find_procedure(&usage, tree->exports.items[i]);
    }
    for (size_t i = 0; i < usage.found.count; i++) {
        if (usage.found.items[i]->body) {
            note_usage(&usage, usage.found.items[i], usage.found.items[i]->body);
        }
    }
    return usage;
}

static void localise_globals(Tree *tree, Procedures parts) {
    Usage usage = find_usage(tree);
    Nodes *openings = ARENA_ARRAY(tree->arena, Nodes, tree->procedures.count);
    bool *is_part = ARENA_ARRAY(tree->arena, bool, tree->procedures.count);
    for (size_t i = 0; i < parts.count; i++) {
        is_part[parts.items[i]->index] = true;
    }
    for (size_t i = 0; i < tree->variables.count; i++) {
        Variable *variable = tree->variables.items[i];
        Procedure *user = usage.sole_user[i];
        if (!variable->owner && user && is_part[user->index] && !usage.has_many_users[i]) {
            variable->owner = user;
            variable->tags |=
                variable->initial->kind == NODE_TEXT ? T_TEXT : 1U << variable->initial->constant.tag;
            nodes_add(tree, &openings[user->index],
                      node_declare(tree, variable, node_again(tree, variable->initial)));
        }
    }
    for (size_t i = 0; i < parts.count; i++) {
        Procedure *part = parts.items[i];
        nodes_add(tree, &openings[part->index], part->body);
        part->body = node_block(tree, openings[part->index]);
    }
}

void arrange_top_level(Tree *tree, bool keeps_globals) {
    // What is added here stands nowhere in the source, and so in no trace.
    tree_at(tree, (Position){0});
    tree_enter(tree, tree->entry);
    Procedures parts = {0};
    if (is_long(tree->entry->body)) {
        split_entry(tree, &parts);
    } else {
        VECTOR_PUSH(tree->arena, &parts, tree->entry);
    }
    if (!keeps_globals) {
        localise_globals(tree, parts);
    }
}
