// Loops, the jumps out of them, ranges and generators.
#include "frontend/languages/quail/translate/translator.h"

#include "frontend/tree/maps.h"
#include "runtime/languages/quail/containers.h"
#include "runtime/languages/quail/dict_walks.h"
#include "runtime/languages/quail/printing.h"

static Node *on_numbers(Tree *tree, Primitive primitive, Node *left, Node *right) {
    return node_primitive(tree, primitive, T_FLOAT, T_FLOAT, NODES(left, right));
}

static Node *compare(Tree *tree, Primitive primitive, Variable *left, Variable *right) {
    return on_numbers(tree, primitive, node_read(tree, left), node_read(tree, right));
}

static Node *moved(Tree *tree, Variable *counter, Primitive primitive, Node *distance) {
    return node_assign(tree, counter, on_numbers(tree, primitive, node_read(tree, counter), distance));
}

// Translates a loop's body, and fills in the targets of the jumps in it.
static void add_body(Translator *translator, LoopParts *parts, Node *prologue, const Syntax *body) {
    Tree *tree = translator->tree;
    parts->done = parts->done ? parts->done : tree_label(tree, "done");
    parts->next = tree_label(tree, "next");
    Loop loop = {translator->activation.loop, parts->done, parts->next};
    translator->activation.loop = &loop;
    parts->step = node_then(tree, parts->step, node_count_round(tree, translator->round_counter));
    parts->body = node_then(tree, prologue, quail_expression(translator, body));
    translator->activation.loop = loop.outer;
}

static Node *range_part(Translator *translator, const Syntax *range, size_t index, const char *expected) {
    static const Routine unbox = ROUTINE(RARE, double, quail_range_part, Value, Text *);
    Tree *tree = translator->tree;
    Node *value = quail_translate_child(translator, range, index);
    if (value->kind == NODE_CONSTANT && value->constant.tag == TAG_FLOAT) {
        return value;
    }
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    return node_after(
        translator->tree, &steps,
        node_if(tree, node_holds(tree, held, T_FLOAT), node_read(tree, held),
                node_routine(tree, &unbox, NODES(node_read(tree, held), node_string(tree, expected)))));
}

// `rising` or `falling`, by the direction of a range. `rises` is a constant, or the read of a variable.
static Node *by_direction(Tree *tree, const Node *rises, Node *rising, Node *falling) {
    if (rises->kind == NODE_CONSTANT) {
        return rises->constant.as.integer ? rising : falling;
    }
    return node_if(tree, node_read(tree, rises->variable), rising, falling);
}

// Whether `low` is at most `high`, in the form that by_direction takes. The values are those of the
// variables.
static Node *direction(Tree *tree, Nodes *steps, Variable *low, const Node *low_value, Variable *high,
                       const Node *high_value) {
    if (low_value->kind == NODE_CONSTANT && high_value->kind == NODE_CONSTANT) {
        return node_bool(tree, low_value->constant.as.real <= high_value->constant.as.real);
    }
    return node_read(tree, nodes_add_temporary(tree, steps, compare(tree, PRIM_LESS_EQUAL, low, high)));
}

// Sets the step of the loop, and gives the direction.
static Node *walk_with_step(Translator *translator, const Syntax *range, Variable *counter, Nodes *steps,
                            LoopParts *parts) {
    static const Routine refuse = ROUTINE(RAISES | RARE, void, quail_raise_zero_step, void);
    Tree *tree = translator->tree;
    Node *value = range_part(translator, range, 2, "Number step");
    if (value->kind == NODE_CONSTANT && value->constant.as.real != 0) {
        parts->step = moved(tree, counter, PRIM_ADD, value);
        return node_bool(tree, value->constant.as.real > 0);
    }
    Variable *step = nodes_add_temporary(tree, steps, value);
    Node *is_zero = on_numbers(tree, PRIM_EQUAL, node_read(tree, step), node_float(tree, 0));
    nodes_add(tree, steps, node_if(tree, is_zero, node_routine(tree, &refuse, NO_NODES), NULL));
    parts->step = moved(tree, counter, PRIM_ADD, node_read(tree, step));
    return node_read(
        tree, nodes_add_temporary(
                  tree, steps, on_numbers(tree, PRIM_GREATER, node_read(tree, step), node_float(tree, 0))));
}

// Evaluates a range, sets the condition and the step of a loop over it, and gives the counter.
static Variable *walk_range(Translator *translator, const Syntax *range, Nodes *steps, LoopParts *parts) {
    Tree *tree = translator->tree;
    Node *first = range_part(translator, range, 0, "Number start");
    Node *last = range_part(translator, range, 1, "Number end");
    Variable *counter = nodes_add_temporary(tree, steps, first);
    Variable *end = nodes_add_temporary(tree, steps, last);
    const Node *rises;
    if (syntax_child(range, 2)) {
        rises = walk_with_step(translator, range, counter, steps, parts);
    } else {
        rises = direction(tree, steps, counter, first, end, last);
        parts->step = by_direction(tree, rises, moved(tree, counter, PRIM_ADD, node_float(tree, 1)),
                                   moved(tree, counter, PRIM_SUBTRACT, node_float(tree, 1)));
    }
    bool includes_end = range->token.kind == TOKEN_COLON_PLUS;
    parts->condition =
        by_direction(tree, rises, compare(tree, includes_end ? PRIM_LESS_EQUAL : PRIM_LESS, counter, end),
                     compare(tree, includes_end ? PRIM_GREATER_EQUAL : PRIM_GREATER, counter, end));
    return counter;
}

Node *quail_range(Translator *translator, const Syntax *range) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    LoopParts parts = {0};
    Variable *counter = walk_range(translator, range, &steps, &parts);
    Variable *list = nodes_add_temporary(tree, &steps, node_list(tree, NO_NODES));
    parts.body = quail_append(tree, node_read(tree, list), node_read(tree, counter));
    nodes_add(tree, &steps, node_while(tree, parts));
    return node_after(tree, &steps, node_read(tree, list));
}

static Node *through_loop(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    LoopParts parts = {0};
    Variable *counter = walk_range(translator, syntax_child(syntax, 1), &steps, &parts);
    const Reference *name = syntax_child(syntax, 0)->meaning;
    parts.condition = node_block(
        tree, NODES(quail_assign_name(translator, name, node_read(tree, counter)), parts.condition));
    add_body(translator, &parts, NULL, syntax_child(syntax, 2));
    return node_after(tree, &steps, node_while(tree, parts));
}

static Node *element_at(Tree *tree, Node *list, Node *index) {
    return node_assume(tree, node_primitive(tree, PRIM_LIST_GET, T_LIST, T_INT, NODES(list, index)),
                       QUAIL_VALUE);
}

// The item as a list of `count` elements.
static Node *unpacked(Tree *tree, Node *item, int64_t count) {
    static const Routine unpack = ROUTINE(RARE, List *, quail_unpack, Value, int32_t);
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, item);
    Node *length = node_primitive(tree, PRIM_LIST_LENGTH, T_LIST, 0, NODES(node_read_as(tree, held, T_LIST)));
    Node *fits =
        node_and(tree, node_holds(tree, held, T_LIST),
                 node_primitive(tree, PRIM_EQUAL, T_INT, T_INT, NODES(length, node_int(tree, count))));
    Node *checked = node_routine(tree, &unpack, NODES(node_read(tree, held), node_int(tree, count)));
    return node_after(tree, &steps, node_if(tree, fits, node_read_as(tree, held, T_LIST), checked));
}

static Node *bind_item(Translator *translator, const Syntax *names, Node *item) {
    Tree *tree = translator->tree;
    if (names->children.count == 1) {
        return quail_assign_name(translator, syntax_child(names, 0)->meaning, item);
    }
    Nodes steps = NO_NODES;
    Variable *list = nodes_add_temporary(tree, &steps, unpacked(tree, item, (int64_t)names->children.count));
    for (size_t i = 0; i < names->children.count; i++) {
        Node *element = element_at(tree, node_read(tree, list), node_int(tree, (int64_t)i));
        nodes_add(tree, &steps, quail_assign_name(translator, syntax_child(names, i)->meaning, element));
    }
    return node_block(tree, steps);
}

// The hidden state of a loop over anything but a range.
typedef struct {
    Variable *items; // A list, a string, or an object with hooks.
    Variable *position;
    Variable *keys;  // With two names: a dict's keys, when the items are its values; otherwise null.
    Variable *begun; // If it is a QUAIL_WALK, those two lists may not be whole yet.
} Walk;

// The next item of a list or a string, or an exit to `done`.
static Node *next_element(Tree *tree, Tags kind, Walk walk, Label *done) {
    static const Routine further = ROUTINE(NO_THROW, bool, quail_walk_further, Value);
    Variable *items = walk.items;
    Variable *position = walk.position;
    Node *length = node_primitive(tree, kind == T_LIST ? PRIM_LIST_LENGTH : PRIM_TEXT_CHARACTERS, kind, 0,
                                  NODES(node_read(tree, items)));
    Node *following =
        node_primitive(tree, PRIM_ADD, T_INT, T_INT, NODES(node_read(tree, position), node_int(tree, 1)));
    Node *has_more =
        node_primitive(tree, PRIM_LESS, T_INT, T_INT, NODES(node_assign(tree, position, following), length));
    if (kind == T_LIST) {
        Node *grows = node_routine(tree, &further, NODES(node_read(tree, walk.begun)));
        has_more = node_or(tree, has_more, node_and(tree, node_holds(tree, walk.begun, QUAIL_WALK), grows));
    }
    Node *sequence = node_read(tree, items);
    Node *index = node_read(tree, position);
    Node *item = kind == T_LIST ? element_at(tree, sequence, index)
                                : node_primitive(tree, PRIM_TEXT_AT, T_TEXT, T_INT, NODES(sequence, index));
    return node_if(tree, has_more, item, node_exit(tree, done, NULL));
}

// The same for an object, whose `_next` ends the loop by throwing.
static Node *next_from_hook(Translator *translator, Variable *iterator, Label *done) {
    static const Routine next = ROUTINE(MAY_THROW, Value, quail_next, Value);
    static const Routine is_stop = ROUTINE(NO_THROW, bool, quail_is_iteration_stop, Value);
    Tree *tree = translator->tree;
    Nodes operands = NODES(node_read(tree, iterator));
    Node *item = quail_hook_or(translator, QUAIL_NEXT, operands, node_routine(tree, &next, operands));
    Variable *thrown = tree_local(tree, "thrown", T_THROWN);
    Clause stop = {node_routine(tree, &is_stop, NODES(node_thrown_value(tree, node_read(tree, thrown)))),
                   node_exit(tree, done, NULL), "end_of_iteration"};
    return node_catch_clauses(tree, item, thrown, &stop, 1);
}

static Walk begin_walk(Translator *translator, const Syntax *syntax, Nodes *steps) {
    static const Routine begin = ROUTINE(MAY_THROW, Value, quail_begin_walk, Value, bool);
    static const Routine items_of = ROUTINE(NO_THROW, List *, quail_walked_items, Value);
    static const Routine keys_of = ROUTINE(NO_THROW, List *, quail_walked_keys, Value);
    Tree *tree = translator->tree;
    size_t name_count = syntax_child(syntax, 0)->children.count;
    Variable *source = nodes_add_temporary(tree, steps, quail_translate_child(translator, syntax, 1));
    Node *begun = node_routine(tree, &begin, NODES(node_read(tree, source), node_bool(tree, name_count > 2)));
    begun = node_assume(tree, begun, T_LIST | QUAIL_WALK | translator->hooked[QUAIL_NEXT]);
    Walk walk = {.begun = nodes_add_temporary(
                     tree, steps, node_require(tree, node_read(tree, source), T_LIST | T_TEXT, begun))};
    Node *items = node_routine(tree, &items_of, NODES(node_read(tree, walk.begun)));
    walk.items = nodes_add_temporary(
        tree, steps,
        node_if(tree, node_holds(tree, walk.begun, QUAIL_WALK), items, node_read(tree, walk.begun)));
    walk.position = nodes_add_temporary(tree, steps, node_int(tree, -1));
    if (name_count == 2) {
        Node *keys = node_routine(tree, &keys_of, NODES(node_read(tree, walk.begun)));
        walk.keys =
            nodes_add_temporary(tree, steps, node_if(tree, node_holds(tree, source, T_MAP), keys, NULL));
    }
    return walk;
}

static Node *next_item(Translator *translator, Walk walk, Label *done) {
    Tree *tree = translator->tree;
    Node *item = node_if(tree, node_holds(tree, walk.items, T_LIST), next_element(tree, T_LIST, walk, done),
                         next_element(tree, T_TEXT, walk, done));
    return translator->hooked[QUAIL_NEXT] ? node_if(tree, node_holds(tree, walk.items, T_LIST | T_TEXT), item,
                                                    next_from_hook(translator, walk.items, done))
                                          : item;
}

// The two names of a loop over a dict take a key and its value, for which no pair is made.
static Node *bind_two(Translator *translator, const Syntax *names, Walk walk, Node *next) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *item = nodes_add_temporary(tree, &steps, next);
    Node *key = element_at(tree, node_read(tree, walk.keys), node_read(tree, walk.position));
    Node *first =
        quail_assign_name(translator, syntax_child(names, 0)->meaning, node_assume(tree, key, T_TEXT));
    Node *second = quail_assign_name(translator, syntax_child(names, 1)->meaning, node_read(tree, item));
    return node_after(tree, &steps,
                      node_if(tree, node_holds(tree, walk.keys, T_LIST), node_then(tree, first, second),
                              bind_item(translator, names, node_read(tree, item))));
}

// A range is walked without making its list, which nothing could see.
static Node *for_loop(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    const Syntax *names = syntax_child(syntax, 0);
    const Syntax *source = syntax_child(syntax, 1);
    Nodes steps = NO_NODES;
    LoopParts parts = {.done = tree_label(tree, "done")};
    Walk walk = source->kind == SYNTAX_RANGE ? (Walk){0} : begin_walk(translator, syntax, &steps);
    Node *item = walk.items ? next_item(translator, walk, parts.done)
                            : node_read(tree, walk_range(translator, source, &steps, &parts));
    quail_open_frame(translator, syntax->meaning, &steps);
    add_body(translator, &parts,
             walk.keys ? bind_two(translator, names, walk, item) : bind_item(translator, names, item),
             syntax_child(syntax, 2));
    return node_after(tree, &steps, node_while(tree, parts));
}

Node *quail_loop(Translator *translator, const Syntax *syntax) {
    if (syntax->kind == SYNTAX_THROUGH || syntax->kind == SYNTAX_FOR) {
        return syntax->kind == SYNTAX_FOR ? for_loop(translator, syntax) : through_loop(translator, syntax);
    }
    LoopParts parts = {.tests_last = syntax->kind == SYNTAX_LOOP};
    Node *test = quail_condition(translator, syntax_child(syntax, parts.tests_last));
    parts.condition = parts.tests_last ? node_not(translator->tree, test) : test;
    add_body(translator, &parts, NULL, syntax_child(syntax, !parts.tests_last));
    return node_while(translator->tree, parts);
}

// Leaves `count` loops, of which `loop` is number `depth` from the inside.
static Node *leave_loops(Translator *translator, Variable *count, const Loop *loop, int64_t depth) {
    Tree *tree = translator->tree;
    if (!loop) {
        return quail_leave(translator, NULL);
    }
    Node *is_last =
        node_primitive(tree, PRIM_EQUAL, T_INT, T_INT, NODES(node_read(tree, count), node_int(tree, depth)));
    return node_if(tree, is_last, node_exit(tree, loop->done, NULL),
                   leave_loops(translator, count, loop->outer, depth + 1));
}

static Node *strike(Translator *translator, const Syntax *syntax) {
    static const Routine loop_count = ROUTINE(MAY_THROW, int64_t, quail_strike_count, Value);
    Tree *tree = translator->tree;
    const Loop *loop = translator->activation.loop;
    Node *operand = quail_translate_child(translator, syntax, 0);
    if (operand->kind == NODE_CONSTANT && operand->constant.tag == TAG_FLOAT &&
        operand->constant.as.real >= 1) {
        for (size_t depth = 2; loop && (double)depth <= operand->constant.as.real; depth++) {
            loop = loop->outer;
        }
        return loop ? node_exit(tree, loop->done, NULL) : quail_leave(translator, NULL);
    }
    Nodes steps = NO_NODES;
    Variable *count = nodes_add_temporary(tree, &steps, node_routine(tree, &loop_count, NODES(operand)));
    return node_after(tree, &steps, leave_loops(translator, count, loop, 1));
}

Node *quail_jump(Translator *translator, const Syntax *syntax) {
    const Loop *loop = translator->activation.loop;
    if (syntax->kind == SYNTAX_STRIKE) {
        return strike(translator, syntax);
    }
    return loop ? node_exit(translator->tree, syntax->kind == SYNTAX_BREAK ? loop->done : loop->next, NULL)
                : quail_leave(translator, NULL);
}

Node *quail_generator(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    Frame *frame = syntax->meaning;
    Nodes steps = NO_NODES;
    Node *empty =
        syntax->token.kind == TOKEN_OPEN_BRACE ? node_map(tree, NO_NODES) : node_list(tree, NO_NODES);
    Variable *collection = nodes_add_temporary(tree, &steps, empty);
    quail_open_frame(translator, frame, &steps);
    const Binding *own_name = table_get(&frame->bindings, "_this");
    nodes_add(tree, &steps, node_assign(tree, own_name->variable, node_read(tree, collection)));
    Variable *outer = translator->activation.collection;
    translator->activation.collection = collection;
    nodes_add(tree, &steps, quail_translate_child(translator, syntax, 0));
    translator->activation.collection = outer;
    return node_after(tree, &steps, node_read(tree, collection));
}

Node *quail_collect(Translator *translator, const Syntax *syntax) {
    static const Routine display = ROUTINE(MAY_THROW, Text *, quail_display, Value);
    static const Routine set = ROUTINE(NO_THROW, void, map_set_text, Map *, Text *, Value);
    Tree *tree = translator->tree;
    Node *collection = node_read(tree, translator->activation.collection);
    Node *first = quail_translate_child(translator, syntax, 0);
    if (syntax->children.count == 1) {
        return quail_append(tree, collection, first);
    }
    return node_routine(tree, &set,
                        NODES(collection, node_routine(tree, &display, NODES(first)),
                              quail_translate_child(translator, syntax, 1)));
}
