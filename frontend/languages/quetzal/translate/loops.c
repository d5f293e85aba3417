// Loops, and the jumps out of them.
#include "frontend/languages/quetzal/library/library.h"
#include "frontend/tree/maps.h"
#include "runtime/values/list.h"

#include <string.h>

// Opens the scope of the loop's header too. Restoring the context ends both.
static LoopParts enter_loop(Translator *translator) {
    quetzal_open_scope(translator);
    translator->at.loop_depth++;
    translator->at.loop_done = tree_label(translator->tree, "done");
    translator->at.loop_next = tree_label(translator->tree, "next");
    translator->at.after_loop = quetzal_new_point(translator);
    translator->at.next_round = quetzal_new_point(translator);
    return (LoopParts){translator->at.loop_done, translator->at.loop_next};
}

static void leave_loop(Translator *translator, Context outer) {
    Point *end = translator->at.after_loop;
    quetzal_note_jump(translator, translator->at.next_round);
    translator->at = outer;
    quetzal_note_point(translator, end);
}

Node *quetzal_translate_loop(Translator *translator, const Syntax *statement) {
    Context outer = translator->at;
    Nodes steps = NO_NODES;
    quetzal_open_scope(translator);
    if (syntax_child(statement, 0)) {
        quetzal_statement(translator, syntax_child(statement, 0), &steps);
    }
    LoopParts loop = enter_loop(translator);
    const Syntax *condition = syntax_child(statement, 1);
    const Syntax *step = syntax_child(statement, 2);
    Point *test = quetzal_new_point(translator);
    Point *body = quetzal_new_point(translator);
    loop.tests_last = statement->token.kind == TOKEN_HACER;
    quetzal_note_jump(translator, loop.tests_last ? body : test);

    quetzal_note_point(translator, test);
    loop.condition = condition ? quetzal_condition(translator, condition) : NULL;
    quetzal_note_branch(translator, translator->at.after_loop);
    quetzal_note_jump(translator, body);

    quetzal_note_point(translator, translator->at.next_round);
    translator->at.discarded = step;
    loop.step = step ? quetzal_expression(translator, step).node : NULL;
    quetzal_note_jump(translator, test);

    quetzal_note_point(translator, body);
    loop.body = quetzal_block(translator, syntax_child(statement, 3));
    leave_loop(translator, outer);
    return node_after(translator->tree, &steps, node_while(translator->tree, loop));
}

// What a `para ... en` does: it counts from `position` up to `end`, and makes an element of each count.
typedef struct {
    Variable *position;
    Variable *end;
    Expression element;
    Node *ending; // Follows the loop, or is null.
} Walk;

static bool is_call_of_range(Translator *translator, const Syntax *syntax) {
    if (syntax->kind != SYNTAX_CALL || syntax_child(syntax, 0)->kind != SYNTAX_NAME) {
        return false;
    }
    const Symbol *callee = quetzal_lookup(translator, syntax_child(syntax, 0));
    size_t count = syntax_child(syntax, 1)->children.count;
    return callee && callee->kind == SYMBOL_BUILTIN && strcmp(callee->name, "rango") == 0 && count >= 1 &&
           count <= 2;
}

// `rango(...)` is counted through, and its list never made.
static Walk walk_range(Translator *translator, const Syntax *call, Nodes *steps) {
    Tree *tree = translator->tree;
    const Syntax *arguments = syntax_child(call, 1);
    Variable *bounds[2] = {nodes_add_temporary(tree, steps, node_int(tree, 0))};
    for (size_t i = 0; i < arguments->children.count; i++) {
        Node *given = quetzal_expression(translator, arguments->children.items[i]).node;
        bounds[i + 2 - arguments->children.count] = nodes_add_temporary(tree, steps, given);
    }
    tree_at(tree, call->token.position);
    const Builtin *range = tree_builtin(tree, &quetzal_globals, "rango");
    Walk walk = {0};
    Variable *start =
        nodes_add_temporary(tree, steps, node_builtin_argument(tree, range, 0, node_read(tree, bounds[0])));
    Variable *end =
        nodes_add_temporary(tree, steps, node_builtin_argument(tree, range, 0, node_read(tree, bounds[1])));
    Nodes limits = NODES(node_read(tree, start), node_read(tree, end));
    Node *element = node_read(tree, start);
    if (translator->edition->range_includes_end && arguments->children.count == 2) {
        // The end may be the greatest integer, with none after it to stop at.
        walk.position = nodes_add_temporary(tree, steps, node_int(tree, 0));
        walk.end = nodes_add_temporary(
            tree, steps,
            node_routine(tree, ROUTINE_OF(READS, int64_t, quetzal_range_length, int64_t, int64_t), limits));
        element =
            node_primitive(tree, PRIM_ADD, T_INT, T_INT, NODES(element, node_read(tree, walk.position)));
    } else {
        walk = (Walk){start, end};
        nodes_add_routine(tree, steps, ROUTINE_OF(MAY_THROW, void, quetzal_check_range, int64_t, int64_t),
                          limits);
    }
    walk.element = quetzal_typed(element, quetzal_type(QUETZAL_DYNAMIC));
    walk.element.known = quetzal_type(QUETZAL_ENTERO);
    return walk;
}

static const Operation item_count = {"length",
                                     .cases = CASES({{T_LIST}, PRIM_LIST_LENGTH}, {{T_MAP}, PRIM_MAP_COUNT})};

// The next element of a list, or key of a jsn.
static Node *next_item(Translator *translator, Variable *collection, Variable *position, Nodes *steps) {
    Tree *tree = translator->tree;
    Variable *keys = nodes_add_temporary(tree, steps,
                                         node_if(tree, node_holds(tree, collection, T_MAP),
                                                 node_map_walk(tree, node_read(tree, collection)), NULL));
    return node_if(
        tree, node_holds(tree, collection, T_MAP),
        node_then(tree, node_map_walk_advance(tree, keys), node_map_walk_key(tree, keys)),
        node_primitive(tree, PRIM_LIST_GET, T_LIST, T_INT,
                       NODES(quetzal_read_restored(translator, collection), node_read(tree, position))));
}

// A shared list may change during the walk, which therefore goes through a view of it.
static Variable *take_view(Tree *tree, Variable *collection, Walk *walk, Nodes *steps) {
    static const Routine take = ROUTINE(NO_THROW, List *, list_view, List *);
    static const Routine release = ROUTINE(NO_THROW, void, list_release_view, List *, List *);
    Node *taken = node_routine(tree, &take, NODES(node_read_as(tree, collection, T_LIST)));
    Variable *view = nodes_add_temporary(
        tree, steps, node_if(tree, node_holds(tree, collection, T_LIST), taken, node_read(tree, collection)));
    Node *released = node_routine(
        tree, &release, NODES(node_read_as(tree, collection, T_LIST), node_read_as(tree, view, T_LIST)));
    walk->ending = node_if(tree, node_holds(tree, collection, T_LIST), released, NULL);
    return view;
}

static Walk walk_collection(Translator *translator, const Syntax *syntax, Nodes *steps) {
    Tree *tree = translator->tree;
    Expression collection = quetzal_expression(translator, syntax);
    // The walk of a jsn sees no change, so it needs no loan.
    Node *lent = collection.known->kind == QUETZAL_JSN ? collection.node
                                                       : quetzal_lend(translator, collection, NO_CALLEES, 0);
    tree_at(tree, syntax->token.position);
    Variable *walked =
        nodes_add_temporary(tree, steps, node_operation(tree, &quetzal_iteration, NODES(lent)));
    Walk walk = {0};
    if (translator->edition->shares_containers) {
        walked = take_view(tree, walked, &walk, steps);
    }
    walk.position = nodes_add_temporary(tree, steps, node_int(tree, 0));
    walk.end = nodes_add_temporary(
        tree, steps, node_operation(tree, &item_count, NODES(quetzal_read_restored(translator, walked))));
    const Type *dynamic = quetzal_type(QUETZAL_DYNAMIC);
    const Type *known = collection.known->element ? collection.known->element : dynamic;
    Node *element = next_item(translator, walked, walk.position, steps);
    walk.element = (Expression){quetzal_as_element(translator, element, known),
                                collection.type->element ? collection.type->element : dynamic,
                                known,
                                {true, collection.origin.roots}};
    return walk;
}

Node *quetzal_translate_for_each(Translator *translator, const Syntax *statement) {
    Tree *tree = translator->tree;
    Context outer = translator->at;
    size_t loans = quetzal_begin_loans(translator);
    Nodes steps = NO_NODES;
    const Syntax *variable = syntax_child(statement, 0);
    const Syntax *collection = syntax_child(statement, 1);
    const Type *type = quetzal_resolve_value_type(translator, syntax_child(variable, 0));
    Walk walk = is_call_of_range(translator, collection) ? walk_range(translator, collection, &steps)
                                                         : walk_collection(translator, collection, &steps);
    quetzal_note_fault(translator);

    LoopParts loop = enter_loop(translator);
    quetzal_note_point(translator, translator->at.next_round);
    quetzal_use_loans(translator, loans);
    quetzal_note_branch(translator, translator->at.after_loop);
    quetzal_check_store(translator, walk.element.type, type, variable->token.position, "E0204");
    Symbol *local = quetzal_new_variable(translator, variable, type);
    Node *element = quetzal_hand_to_variable(translator, walk.element, local, true);
    Node *declaration = quetzal_declare_local(
        translator, variable, local, quetzal_conversion(translator, element, walk.element.known, type));
    loop.condition = node_primitive(tree, PRIM_LESS, T_INT, T_INT,
                                    NODES(node_read(tree, walk.position), node_read(tree, walk.end)));
    loop.step = node_assign(tree, walk.position,
                            node_primitive(tree, PRIM_ADD, T_INT, T_INT,
                                           NODES(node_read(tree, walk.position), node_int(tree, 1))));
    Node *body = quetzal_block(translator, syntax_child(statement, 2));
    loop.body =
        node_block(tree, NODES(declaration, node_then(tree, body, quetzal_end_of_loan(translator, local))));
    leave_loop(translator, outer);
    return quetzal_close_loans(
        translator, loans, node_after(tree, &steps, node_then(tree, node_while(tree, loop), walk.ending)));
}

Node *quetzal_translate_jump(Translator *translator, const Syntax *statement) {
    Label *target =
        statement->token.kind == TOKEN_ROMPER ? translator->at.loop_done : translator->at.loop_next;
    if (!target) {
        report_error(translator->compilation, statement->token.position, "E0211", "'%s' is outside any loop",
                     syntax_name(statement));
        return node_nil(translator->tree);
    }
    quetzal_note_leaving(translator, statement->token.kind == TOKEN_ROMPER ? translator->at.after_loop
                                                                           : translator->at.next_round);
    return node_exit(translator->tree, target, NULL);
}
