// Translating loops, `break` and `continue`.
#include "frontend/languages/cfgs/translate/translator.h"

#include "frontend/tree/maps.h"

// The hidden state of a foreach.
typedef struct {
    Variable *collection;
    Variable *walk; // Of a Dictionary; otherwise null.
    Variable *index;
} Cursor;

typedef struct {
    Translator *translator;
    Nodes *steps;
} Declarations;

static LoopParts loop_around(Translator *translator, Syntax *body) {
    Context *at = &translator->at;
    LoopParts outer = {at->done, at->next};
    LoopParts parts = {tree_label(translator->tree, "done"), tree_label(translator->tree, "next")};
    at->done = parts.done;
    at->next = parts.next;
    parts.body = cfgs_inner_statement(translator, body);
    at->done = outer.done;
    at->next = outer.next;
    return parts;
}

Node *cfgs_loop(Translator *translator, const Syntax *loop) {
    Syntax *start = syntax_child(loop, 0);
    Nodes steps = NO_NODES;
    cfgs_open_scope(translator, &start, start ? 1 : 0);
    if (start) {
        cfgs_statement(translator, start, &steps);
    }
    Node *condition = syntax_child(loop, 1) ? cfgs_condition(translator, syntax_child(loop, 1)) : NULL;
    Node *step = syntax_child(loop, 2) ? cfgs_inner_statement(translator, syntax_child(loop, 2)) : NULL;
    LoopParts parts = loop_around(translator, syntax_child(loop, 3));
    parts.condition = condition;
    parts.step = step;
    parts.tests_last = loop->flags & FLAG_TESTS_LAST;
    add_step(translator, &steps, node_while(translator->tree, parts));
    return cfgs_close_scope(translator, steps);
}

static Node *element_at(Translator *translator, Variable *sequence, Cursor cursor) {
    return node_operation(
        translator->tree, &cfgs_indexing,
        NODES(read_variable(translator, sequence), read_variable(translator, cursor.index)));
}

static Node *by_collection(Translator *translator, Cursor cursor, Node *for_dictionary, Node *otherwise) {
    return node_if(translator->tree, node_holds(translator->tree, cursor.collection, T_MAP), for_dictionary,
                   otherwise);
}

// Whether the pattern is `[key, value]`, for which no pair need be made.
static bool names_both_halves(const Syntax *pattern) {
    return pattern->kind == SYNTAX_ARRAY_PATTERN && pattern->children.count == 2 &&
           syntax_child(pattern, 0)->kind == SYNTAX_BINDING &&
           syntax_child(pattern, 1)->kind == SYNTAX_BINDING;
}

static Node *assign_pattern(Translator *translator, Syntax *pattern, Node *value) {
    Nodes steps = NO_NODES;
    cfgs_destructure(translator, pattern, value, PATTERN_ASSIGNS, &steps);
    return node_block(translator->tree, steps);
}

// Gives the loop's variables their values for one round.
static Nodes start_round(Translator *translator, const Syntax *loop, Cursor cursor) {
    Tree *tree = translator->tree;
    Syntax *first = syntax_child(loop, 0);
    Syntax *second = syntax_child(loop, 1);
    Nodes steps = NO_NODES;
    Variable *item = hold(translator, &steps,
                          by_collection(translator, cursor, node_map_walk_advance(tree, cursor.walk),
                                        element_at(translator, cursor.collection, cursor)));
    Node *key = node_map_walk_key(tree, cursor.walk);
    if (second) {
        Node *position = by_collection(translator, cursor, key, node_read(tree, cursor.index));
        cfgs_destructure(translator, first, position, PATTERN_ASSIGNS, &steps);
        cfgs_destructure(translator, second, node_read(tree, item), PATTERN_ASSIGNS, &steps);
    } else if (names_both_halves(first)) {
        Node *halves = node_then(tree, assign_pattern(translator, syntax_child(first, 0), key),
                                 assign_pattern(translator, syntax_child(first, 1), node_read(tree, item)));
        add_step(translator, &steps,
                 by_collection(translator, cursor, halves,
                               assign_pattern(translator, first, node_read(tree, item))));
    } else {
        Node *pair = node_list(tree, NODES(key, node_read(tree, item)));
        cfgs_destructure(translator, first, by_collection(translator, cursor, pair, node_read(tree, item)),
                         PATTERN_ASSIGNS, &steps);
    }
    return steps;
}

static void declare_loop_variable(Syntax *name, void *context) {
    const Declarations *declarations = context;
    Translator *translator = declarations->translator;
    add_step(translator, declarations->steps,
             cfgs_declare(translator, name, node_nil(translator->tree), false));
}

static void declare_loop_variables(Translator *translator, const Syntax *loop, Nodes *steps) {
    Syntax *first = syntax_child(loop, 0);
    Syntax *second = syntax_child(loop, 1);
    cfgs_check_pattern(translator, first);
    if (second && is_named(second, syntax_name(first)) && !is_named(second, "_")) {
        REFUSE(translator, second, "the two names of a 'foreach' must differ");
    }
    if ((loop->flags & FLAG_DECLARES) || (first->kind == SYNTAX_BINDING && !second)) {
        cfgs_each_binding(first, declare_loop_variable, &(Declarations){translator, steps});
    }
    if ((loop->flags & FLAG_DECLARES) && second) {
        declare_loop_variable(second, &(Declarations){translator, steps});
    }
}

Node *cfgs_foreach(Translator *translator, const Syntax *loop) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Cursor cursor = {hold(translator, &steps, cfgs_expression(translator, syntax_child(loop, 2)))};
    Variable *count =
        hold(translator, &steps,
             node_operation(tree, &cfgs_walk_length, NODES(node_read(tree, cursor.collection))));
    Node *walk = node_map_walk(tree, node_read(tree, cursor.collection));
    cursor.walk = hold(translator, &steps, by_collection(translator, cursor, walk, node_nil(tree)));
    cursor.index = hold(translator, &steps, int_constant(translator, 0));

    cfgs_open_scope(translator, NULL, 0);
    declare_loop_variables(translator, loop, &steps);
    Nodes round = start_round(translator, loop, cursor);
    LoopParts parts = loop_around(translator, syntax_child(loop, 3));
    parts.body = node_after(tree, &round, parts.body);
    parts.condition = node_primitive(tree, PRIM_LESS, T_INT32, T_INT32,
                                     NODES(node_read(tree, cursor.index), node_read(tree, count)));
    parts.step =
        node_assign(tree, cursor.index,
                    node_primitive(tree, PRIM_ADD, T_INT32, T_INT32,
                                   NODES(node_read(tree, cursor.index), int_constant(translator, 1))));
    add_step(translator, &steps, node_while(tree, parts));
    return cfgs_close_scope(translator, steps);
}

Node *cfgs_jump(Translator *translator, const Syntax *jump) {
    Label *target = jump->token.kind == TOKEN_BREAK ? translator->at.done : translator->at.next;
    if (!target) {
        REFUSE(translator, jump, "'%s' needs a loop in the same function", syntax_name(jump));
        return node_nil(translator->tree);
    }
    return node_exit(translator->tree, target, NULL);
}
