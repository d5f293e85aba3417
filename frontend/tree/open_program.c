#include "frontend/tree/open_program.h"

#include <string.h>

static size_t confirmed_count; // Of the former meanings. A process has one open program.

bool tree_is_new(const Tree *tree, const Variable *global) {
    return !tree->open || global->index >= tree->open->first_variable;
}

void tree_offer_name(Tree *tree, const char *name) {
    if (tree->open) {
        table_add(tree->arena, &tree->open->names, name);
    }
}

void tree_offer_member(Tree *tree, const char *name) {
    if (tree->open) {
        table_add(tree->arena, &tree->open->member_names, name);
    }
}

void tree_make_replaceable(Tree *tree, Procedure *procedure, const Procedure *earlier) {
    procedure->holder =
        earlier ? earlier->holder : tree_global(tree, procedure->name, T_FUNCTION, node_nil(tree));
    Procedure *outer = tree_enter(tree, tree->entry);
    nodes_add(tree, &tree->open->opening,
              node_assign(tree, procedure->holder, node_function(tree, procedure)));
    tree_enter(tree, outer);
}

void warn_of_other_type(Compilation *compilation, const Variable *earlier, Position position) {
    if (earlier->is_shared) {
        report_warning(compilation, position,
                       "'%s' is declared differently now, so earlier functions keep the earlier one",
                       earlier->name);
    }
}

void hint_at_redefined_class(Compilation *compilation, const Tree *tree, const char *wanted,
                             const char *found) {
    if (tree->open && strcmp(wanted, found) == 0) {
        report_hint(compilation, "a class that is defined again is a new type; enter again what was declared "
                                 "with the earlier one");
    }
}

// Called by the running entry.
static void confirm_names(int64_t count) {
    confirmed_count = (size_t)count;
}

Node *node_confirm_name(Tree *tree, Table *names, const char *name) {
    OpenProgram *open = tree->open;
    VECTOR_PUSH(tree->arena, &open->former_meanings, ((FormerMeaning){names, name, table_get(names, name)}));
    confirmed_count = 0; // The entry has yet to run.
    return node_routine(tree, ROUTINE_OF(NO_THROW, void, confirm_names, int64_t),
                        NODES(node_int(tree, (int64_t)open->former_meanings.count)));
}

void tree_withdraw_names(Tree *tree) {
    OpenProgram *open = tree->open;
    while (open->former_meanings.count > confirmed_count) {
        FormerMeaning former = open->former_meanings.items[--open->former_meanings.count];
        table_set(tree->arena, former.names, former.name, former.meaning);
    }
}

OpenName *tree_open_name(Tree *tree, const char *name, Tags tags) {
    OpenName *made = ARENA_NEW(tree->arena, OpenName);
    made->value = tree_global(tree, name, tags | T_ABSENT, node_absent(tree));
    made->keeper = tree_global(tree, name, T_FUNCTION | T_NIL, node_nil(tree));
    return made;
}

Procedure *tree_keeper(Tree *tree, const OpenName *name) {
    Procedure *keeper = tree_hidden_procedure(tree, arena_format(tree->arena, "set %s", name->value->name));
    tree_parameter(tree, keeper, "value", name->value->tags & ~T_ABSENT);
    return keeper;
}

Node *node_declare_open(Tree *tree, const OpenName *name, Node *value, Procedure *keeper) {
    tree_offer_name(tree, name->value->name);
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    nodes_add(tree, &steps,
              node_assign(tree, name->keeper, keeper ? node_function(tree, keeper) : node_nil(tree)));
    return node_after(tree, &steps, node_assign(tree, name->value, node_read(tree, held)));
}

Node *node_assign_open(Tree *tree, const OpenName *name, Node *value) {
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    Node *kept =
        node_apply_exactly(tree, node_read_as(tree, name->keeper, T_FUNCTION), NODES(node_read(tree, held)));
    return node_after(tree, &steps,
                      node_if(tree, node_holds(tree, name->keeper, T_NIL),
                              node_assign(tree, name->value, node_read(tree, held)),
                              node_assume(tree, kept, name->value->tags & ~T_ABSENT)));
}

void nodes_show_last(Tree *tree, Nodes *steps, const Routine *print, Nodes more) {
    Node *last = steps->items[--steps->count];
    Position outer = tree_at(tree, last->position);
    Variable *value = nodes_add_temporary(tree, steps, last);
    Node *printing = node_routine(tree, print, nodes_prepend(tree, node_read(tree, value), more));
    nodes_add(tree, steps, node_if(tree, node_holds(tree, value, T_NIL), node_nil(tree), printing));
    tree_at(tree, outer);
}
