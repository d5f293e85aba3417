// Calls of built-in functions and methods, which need no lookup while the program leaves them alone.
#include "frontend/languages/quail/translate/translator.h"

#include "runtime/languages/quail/library/builtins.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/values/list.h"

#include <string.h>

const Operation quail_list_length = {"size", .cases = CASES({{T_LIST}, PRIM_LIST_LENGTH, .result = T_FLOAT})};

const Operation quail_list_append = {"add", ROUTINE(NO_THROW, void, list_push, List *, Value), 0,
                                     CASES({{T_LIST}, PRIM_LIST_PUSH})};

static const Operation text_length = {"size",
                                      .cases = CASES({{T_TEXT}, PRIM_TEXT_CHARACTERS, .result = T_FLOAT})};
static const Operation dict_size = {"size", .cases = CASES({{T_MAP}, PRIM_MAP_COUNT, .result = T_FLOAT})};

// Null if the built-in has no inline form for this many arguments. A method's receiver has the right tag.
static Node *inline_builtin(Translator *translator, QuailTable table, const char *name, Nodes arguments) {
    static const struct {
        QuailTable table;
        const char *name;
        size_t argument_count;
        const Operation *operation;
    } forms[] = {
        {QUAIL_LIST_METHODS, "size", 1, &quail_list_length},
        {QUAIL_LIST_METHODS, "add", 2, &quail_list_append},
        {QUAIL_STRING_METHODS, "size", 1, &text_length},
        {QUAIL_DICT_METHODS, "size", 1, &dict_size},
    };
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        if (forms[i].table == table && forms[i].argument_count == arguments.count &&
            strcmp(forms[i].name, name) == 0) {
            return node_operation(translator->tree, forms[i].operation, arguments);
        }
    }
    return NULL;
}

// Null if the table has no such entry.
static Node *call_builtin(Translator *translator, QuailTable table, const char *name, Nodes arguments) {
    static const Routine call = ROUTINE(MAY_THROW, Value, quail_call_builtin, int32_t, int32_t, Arguments);
    Tree *tree = translator->tree;
    int32_t index;
    const QuailBuiltin *builtin = quail_find_builtin(table, name, &index);
    if (!builtin || builtin->is_static) {
        return NULL;
    }
    Node *inlined = inline_builtin(translator, table, name, arguments);
    if (inlined) {
        return inlined;
    }
    Nodes operands = nodes_joined(tree, NODES(node_int(tree, table), node_int(tree, index)), arguments);
    return node_assume(tree, node_routine(tree, &call, operands), builtin->result);
}

static Node *magnitude(Translator *translator, Node *argument) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, argument);
    Node *of_number = node_primitive(tree, PRIM_ABSOLUTE, T_FLOAT, 0, NODES(node_read(tree, held)));
    Node *of_other = call_builtin(translator, QUAIL_GLOBALS, "abs", NODES(node_read(tree, held)));
    return node_after(translator->tree, &steps,
                      node_if(tree, node_is(tree, node_read(tree, held), T_FLOAT), of_number, of_other));
}

// `max([a, b])` and `min([a, b])` are how a program chooses between two numbers, so they make no list.
static Node *extreme_of_two(Translator *translator, const char *name, Nodes elements) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    elements = nodes_hold(tree, &steps, elements);
    Variable *first = elements.items[0]->variable;
    Variable *second = elements.items[1]->variable;
    Node *are_numbers = node_and(tree, node_is(tree, node_read(tree, first), T_FLOAT),
                                 node_is(tree, node_read(tree, second), T_FLOAT));
    Node *second_wins = node_primitive(tree, strcmp(name, "max") == 0 ? PRIM_LESS : PRIM_GREATER, T_FLOAT,
                                       T_FLOAT, quail_read_again(tree, elements));
    Node *of_numbers = node_if(tree, second_wins, node_read(tree, second), node_read(tree, first));
    Node *of_others = call_builtin(translator, QUAIL_GLOBALS, name, NODES(node_list(tree, elements)));
    return node_after(translator->tree, &steps, node_if(tree, are_numbers, of_numbers, of_others));
}

Node *quail_call_global(Translator *translator, const char *name, Nodes arguments) {
    static const Routine print = ROUTINE(MAY_THROW, void, quail_print, Arguments);
    static const Routine put = ROUTINE(MAY_THROW, void, quail_put, Arguments);
    if (strcmp(name, "print") == 0 || strcmp(name, "put") == 0) {
        return node_routine(translator->tree, strcmp(name, "put") == 0 ? &put : &print, arguments);
    }
    Node *only = arguments.count == 1 ? arguments.items[0] : NULL;
    if (only && strcmp(name, "abs") == 0) {
        return magnitude(translator, only);
    }
    bool is_pair = only && only->kind == NODE_LIST && only->children.count == 2;
    if (is_pair && (strcmp(name, "max") == 0 || strcmp(name, "min") == 0)) {
        return extreme_of_two(translator, name, only->children);
    }
    return call_builtin(translator, QUAIL_GLOBALS, name, arguments);
}

static const struct {
    QuailTable table;
    Tags tag;
} receivers[] = {{QUAIL_DICT_METHODS, T_MAP}, {QUAIL_STRING_METHODS, T_TEXT}, {QUAIL_LIST_METHODS, T_LIST}};

enum { RECEIVER_COUNT = sizeof receivers / sizeof *receivers };

static bool has_method(QuailTable table, const char *name, int32_t *index) {
    const QuailBuiltin *builtin = quail_find_builtin(table, name, index);
    return builtin && !builtin->is_static;
}

static Tags tags_with_method(const char *name) {
    Tags tags = 0;
    for (size_t i = 0; i < RECEIVER_COUNT; i++) {
        int32_t index;
        tags |= has_method(receivers[i].table, name, &index) ? receivers[i].tag : 0;
    }
    return tags;
}

bool quail_names_builtin_method(const char *name) {
    return tags_with_method(name) != 0;
}

// Whether the receiver, which has the tag of `receivers[kind]`, still has that built-in method.
static Node *keeps_builtin(Translator *translator, const char *name, Variable *receiver, size_t kind,
                           int32_t index) {
    static const Routine dict_shows = ROUTINE(READS, bool, quail_dict_shows_method, const Map *, Text *);
    static const Routine shows =
        ROUTINE(NO_THROW | RARE, bool, quail_shows_builtin, Value, Text *, int32_t, int32_t);
    Tree *tree = translator->tree;
    Node *keeps = quail_builtins_are_unchanged(translator, name);
    if (keeps->kind != NODE_CONSTANT) {
        keeps = node_or(tree, keeps,
                        node_routine(tree, &shows,
                                     NODES(node_read(tree, receiver), node_string(tree, name),
                                           node_int(tree, receivers[kind].table), node_int(tree, index))));
    }
    if (receivers[kind].tag != T_MAP) {
        return keeps;
    }
    return node_and(
        tree, node_routine(tree, &dict_shows, NODES(node_read(tree, receiver), node_string(tree, name))),
        keeps);
}

// Absent for the built-in method. What hides it is a function, or else cannot be called: inference tells the
// two apart, so a field called `size` does not cost `items.size()` its type.
static Node *find_method(Translator *translator, const char *name, Variable *receiver, Node *lookup) {
    static const Routine get = ROUTINE(NO_THROW | RARE, Value, quail_get_field, Value, Text *);
    Tree *tree = translator->tree;
    Node *is_builtin = node_bool(tree, false);
    for (size_t i = 0; i < RECEIVER_COUNT; i++) {
        int32_t index;
        if (has_method(receivers[i].table, name, &index)) {
            is_builtin = node_if(tree, node_is(tree, node_read(tree, receiver), receivers[i].tag),
                                 keeps_builtin(translator, name, receiver, i, index), is_builtin);
        }
    }
    Node *is_data = quail_builtins_hide_no_callable(translator, name);
    if (is_data->kind != NODE_CONSTANT) {
        Node *data = node_routine(tree, &get, NODES(node_read(tree, receiver), node_string(tree, name)));
        Node *has_builtin = node_is(tree, node_read(tree, receiver), tags_with_method(name) & ~T_MAP);
        lookup = node_if(tree, node_and(tree, has_builtin, is_data),
                         node_assume(tree, data, QUAIL_VALUE & ~T_FUNCTION), lookup);
    }
    return node_if(tree, is_builtin, node_absent(tree), lookup);
}

// The receiver is the first of the held arguments, and has the built-in method.
static Node *call_by_tag(Translator *translator, const char *name, Nodes held) {
    Tree *tree = translator->tree;
    Variable *receiver = held.items[0]->variable;
    Node *result = NULL;
    for (size_t i = 0; i < RECEIVER_COUNT; i++) {
        Nodes arguments = quail_read_again(tree, held);
        arguments.items[0] = node_assume(tree, arguments.items[0], receivers[i].tag);
        Node *builtin = call_builtin(translator, receivers[i].table, name, arguments);
        if (builtin) {
            result = result ? node_if(tree, node_is(tree, node_read(tree, receiver), receivers[i].tag),
                                      builtin, result)
                            : builtin;
        }
    }
    return result;
}

Node *quail_call_maybe_builtin(Translator *translator, const char *name, Variable *receiver, Node *lookup,
                               Nodes arguments) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *method = nodes_add_temporary(tree, &steps, find_method(translator, name, receiver, lookup));
    Nodes held = nodes_prepend(tree, node_read(tree, receiver), nodes_hold(tree, &steps, arguments));
    Node *other = node_if(tree, node_is(tree, node_read(tree, method), T_FUNCTION),
                          quail_apply(translator, node_read(tree, method), held),
                          quail_refuse_call(translator, node_read(tree, method)));
    return node_after(tree, &steps,
                      node_if(tree, node_is(tree, node_read(tree, method), T_ABSENT),
                              call_by_tag(translator, name, held), other));
}
