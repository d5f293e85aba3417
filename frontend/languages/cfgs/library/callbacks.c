// The methods of Arrays that call back, as loops of the caller's own, into which the callback can be inlined.
#include "frontend/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/values/list.h"

typedef struct {
    Tree *tree;
    const Syntax *callback;
    Nodes steps;        // Before the loop.
    Nodes arguments;    // The method's, held.
    Variable *elements; // A view of the Array.
    Variable *index;
    Variable *element;
    Variable *result;
    Label *done;
} Walk;

static Node *int32_node(Tree *tree, int32_t number) {
    return node_constant(tree, value_int32(number));
}

// Whether the callback has a parameter for the index, after so many others.
static Node *takes_index(Walk *walk, size_t operands) {
    static const Routine ask = ROUTINE(READS, bool, cfgs_takes_index, Value, int32_t);
    Tree *tree = walk->tree;
    if (walk->callback->kind == SYNTAX_LAMBDA) {
        const Syntax *parameters = syntax_child(walk->callback, 0);
        return node_bool(tree, parameters->children.count > operands &&
                                   !(syntax_child(parameters, operands)->flags & FLAG_REST));
    }
    Node *test = node_routine(
        tree, &ask, NODES(node_again(tree, walk->arguments.items[0]), int32_node(tree, (int32_t)operands)));
    return node_read(tree, nodes_add_temporary(tree, &walk->steps, test));
}

// `earlier` comes before the element, and may be null.
static Node *call_back(Walk *walk, Node *earlier) {
    Tree *tree = walk->tree;
    const Node *callback = walk->arguments.items[0];
    Nodes operands = nodes_prepend(tree, earlier, NODES(node_read(tree, walk->element)));
    Nodes indexed = nodes_joined(tree, nodes_again(tree, operands), NODES(node_read(tree, walk->index)));
    return node_if(tree, takes_index(walk, operands.count),
                   node_apply(tree, &cfgs_binder, node_again(tree, callback), indexed),
                   node_apply(tree, &cfgs_binder, node_again(tree, callback), operands));
}

static Node *passes(Walk *walk) {
    return node_operation(walk->tree, &cfgs_truth, NODES(call_back(walk, NULL)));
}

static void start_with(Walk *walk, Node *result) {
    walk->result = nodes_add_temporary(walk->tree, &walk->steps, result);
}

static Node *collect(const Walk *walk, Node *value) {
    return node_operation(walk->tree, &cfgs_array_append, NODES(node_read(walk->tree, walk->result), value));
}

static Node *search(Walk *walk, Node *test, Node *if_found, Node *otherwise) {
    Tree *tree = walk->tree;
    start_with(walk, otherwise);
    Node *found =
        node_then(tree, node_assign(tree, walk->result, if_found), node_exit(tree, walk->done, NULL));
    return node_if(tree, test, found, NULL);
}

// Each of these starts the result, and gives one round of the loop.

static Node *map_round(Walk *walk) {
    start_with(walk, node_list(walk->tree, NO_NODES));
    return collect(walk, call_back(walk, NULL));
}

static Node *filter_round(Walk *walk) {
    start_with(walk, node_list(walk->tree, NO_NODES));
    return node_if(walk->tree, passes(walk), collect(walk, node_read(walk->tree, walk->element)), NULL);
}

static Node *find_round(Walk *walk) {
    return search(walk, passes(walk), node_read(walk->tree, walk->element), node_nil(walk->tree));
}

static Node *find_index_round(Walk *walk) {
    return search(walk, passes(walk), node_read(walk->tree, walk->index), int32_node(walk->tree, -1));
}

static Node *some_round(Walk *walk) {
    return search(walk, passes(walk), node_bool(walk->tree, true), node_bool(walk->tree, false));
}

static Node *every_round(Walk *walk) {
    Tree *tree = walk->tree;
    return search(walk, node_not(tree, passes(walk)), node_bool(tree, false), node_bool(tree, true));
}

static Node *reduce_round(Walk *walk) {
    start_with(walk, node_again(walk->tree, walk->arguments.items[1]));
    return node_assign(walk->tree, walk->result, call_back(walk, node_read(walk->tree, walk->result)));
}

typedef Node *Round(Walk *walk);

static Round *round_of(Slice method) {
    static const struct {
        const char *name;
        Round *round;
    } rounds[] = {
        {"map", map_round},       {"filter", filter_round},
        {"find", find_round},     {"findIndex", find_index_round},
        {"some", some_round},     {"every", every_round},
        {"reduce", reduce_round},
    };
    for (size_t i = 0; i < sizeof rounds / sizeof *rounds; i++) {
        if (slice_equal(method, slice_of(rounds[i].name))) {
            return rounds[i].round;
        }
    }
    return NULL;
}

static Node *loop_around(const Walk *walk, Node *round) {
    Tree *tree = walk->tree;
    Node *length = node_primitive(tree, PRIM_LIST_LENGTH, T_LIST, 0, NODES(node_read(tree, walk->elements)));
    Node *element = node_primitive(tree, PRIM_LIST_GET, T_LIST, T_INT32,
                                   NODES(node_read(tree, walk->elements), node_read(tree, walk->index)));
    Node *following = node_primitive(tree, PRIM_ADD, T_INT32, T_INT32,
                                     NODES(node_read(tree, walk->index), int32_node(tree, 1)));
    return node_while(
        tree, (LoopParts){walk->done,
                          .condition = node_primitive(tree, PRIM_LESS, T_INT32, T_INT,
                                                      NODES(node_read(tree, walk->index), length)),
                          .body = node_block(tree, NODES(node_declare(tree, walk->element, element), round)),
                          .step = node_assign(tree, walk->index, following)});
}

Node *cfgs_callback_loop(Tree *tree, const Builtin *method, Variable *array, const Syntax *list,
                         Nodes arguments) {
    static const Routine view = ROUTINE(NO_THROW, List *, list_view, List *);
    static const Routine release = ROUTINE(NO_THROW, void, list_release_view, List *, List *);
    Round *make_round = method->table == &cfgs_array_type.methods ? round_of(method->name) : NULL;
    if (!make_round) {
        return NULL;
    }
    Walk walk = {tree, syntax_child(list, 0), .element = tree_local(tree, "", T_ANY),
                 .done = tree_label(tree, "done")};
    walk.arguments = nodes_hold(tree, &walk.steps, nodes_again(tree, arguments));
    walk.elements =
        nodes_add_temporary(tree, &walk.steps, node_routine(tree, &view, NODES(node_read(tree, array))));
    walk.index = nodes_add_temporary(tree, &walk.steps, int32_node(tree, 0));
    Node *round = make_round(&walk);
    nodes_add(tree, &walk.steps, loop_around(&walk, round));
    nodes_add_routine(tree, &walk.steps, &release,
                      NODES(node_read(tree, array), node_read(tree, walk.elements)));
    return node_after(tree, &walk.steps, node_read(tree, walk.result));
}
