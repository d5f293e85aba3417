// Calls of built-in functions and methods, which need no lookup while the program leaves them alone.
#include "frontend/languages/quail/translate/translator.h"

#include "runtime/languages/quail/dicts.h"
#include "runtime/languages/quail/members.h"

// An omitted argument counts as null.
static Node *call_builtin(Tree *tree, const Builtin *builtin, Nodes arguments) {
    arguments = nodes_joined(tree, arguments, NO_NODES);
    while (arguments.count < builtin->count) {
        nodes_add(tree, &arguments, node_nil(tree));
    }
    return node_builtin(tree, builtin, arguments);
}

Node *quail_append(Tree *tree, Node *list, Node *element) {
    return node_builtin_unchecked(tree, tree_builtin(tree, &quail_list_methods, "add"), NODES(list, element));
}

// `max([a, b])` and `min([a, b])` are how a program chooses between two numbers, so they make no list.
static Node *extreme_of_two(Tree *tree, const Builtin *builtin, Nodes elements) {
    Nodes steps = NO_NODES;
    elements = nodes_hold(tree, &steps, elements);
    Variable *first = elements.items[0]->variable;
    Variable *second = elements.items[1]->variable;
    Node *are_numbers = node_and(tree, node_holds(tree, first, T_FLOAT), node_holds(tree, second, T_FLOAT));
    Node *second_wins = node_primitive(tree, builtin->row->variant ? PRIM_LESS : PRIM_GREATER, T_FLOAT,
                                       T_FLOAT, nodes_again(tree, elements));
    Node *of_numbers = node_if(tree, second_wins, node_read(tree, second), node_read(tree, first));
    Node *of_others = call_builtin(tree, builtin, NODES(node_list(tree, elements)));
    return node_after(tree, &steps, node_if(tree, are_numbers, of_numbers, of_others));
}

Node *quail_call_global(Tree *tree, const char *name, Nodes arguments) {
    const Builtin *builtin = tree_builtin(tree, &quail_globals, name);
    const Node *only = arguments.count == 1 ? arguments.items[0] : NULL;
    bool is_pair = only && only->kind == NODE_LIST && only->children.count == 2;
    return is_pair && (builtin->row->traits & QUAIL_IS_EXTREME)
               ? extreme_of_two(tree, builtin, only->children)
               : call_builtin(tree, builtin, arguments);
}

static const BuiltinTable *const receivers[] = {&quail_dict_methods, &quail_string_methods,
                                                &quail_list_methods};

enum { RECEIVER_COUNT = sizeof receivers / sizeof *receivers };

// That of the receiver if `receivers[kind]` has such a method, or else zero.
static Tags tag_with_method(Tree *tree, size_t kind, const char *name) {
    const Builtin *builtin = tree_builtin(tree, receivers[kind], name);
    return builtin && builtin->is_method ? builtin->parameters[0].accepts : 0;
}

Tags quail_tags_with_method(Tree *tree, const char *name) {
    Tags tags = 0;
    for (size_t i = 0; i < RECEIVER_COUNT; i++) {
        tags |= tag_with_method(tree, i, name);
    }
    return tags;
}

// Each method has the bit of its row.
static Node *dict_shows_method(Tree *tree, Variable *dict, const char *name) {
    static const Routine search = ROUTINE(READS, bool, quail_dict_shows_method, Map *, Text *, int32_t);
    int64_t bit =
        INT64_C(1) << (tree_builtin(tree, &quail_dict_methods, name)->row - quail_dict_methods.rows);
    Node *lacks = node_primitive(tree, PRIM_MAP_LACKS, T_MAP, 0, NODES(node_read_as(tree, dict, T_MAP)));
    Node *known = node_primitive(tree, PRIM_BIT_AND, T_INT, T_INT, NODES(lacks, node_int(tree, bit)));
    return node_or(tree, node_primitive(tree, PRIM_NONZERO, T_INT, 0, NODES(known)),
                   node_routine(tree, &search,
                                NODES(node_read(tree, dict), node_string(tree, name), node_int(tree, bit))));
}

// Whether the receiver, which has that tag, still has the built-in method.
static Node *keeps_builtin(Translator *translator, const char *name, Variable *receiver, Tags tag) {
    static const Routine shows = ROUTINE(NO_THROW | RARE, bool, quail_shows_builtin, Value, Text *);
    Tree *tree = translator->tree;
    Node *keeps = quail_builtins_are_unchanged(translator, name);
    if (keeps->kind != NODE_CONSTANT) {
        keeps =
            node_or(tree, keeps,
                    node_routine(tree, &shows, NODES(node_read(tree, receiver), node_string(tree, name))));
    }
    return tag == T_MAP ? node_and(tree, dict_shows_method(tree, receiver, name), keeps) : keeps;
}

// Absent for the built-in method. What hides it is a function, or else cannot be called: inference tells the
// two apart, so a field called `size` does not cost `items.size()` its type.
static Node *find_method(Translator *translator, const char *name, Variable *receiver, Node *lookup) {
    static const Routine get = ROUTINE(NO_THROW | RARE, Value, quail_get_field, Value, Text *);
    Tree *tree = translator->tree;
    Node *is_builtin = node_bool(tree, false);
    for (size_t i = 0; i < RECEIVER_COUNT; i++) {
        Tags tag = tag_with_method(tree, i, name);
        if (tag) {
            is_builtin = node_if(tree, node_holds(tree, receiver, tag),
                                 keeps_builtin(translator, name, receiver, tag), is_builtin);
        }
    }
    Node *is_data = quail_builtins_hide_no_callable(translator, name);
    if (is_data->kind != NODE_CONSTANT) {
        Node *data = node_routine(tree, &get, NODES(node_read(tree, receiver), node_string(tree, name)));
        Node *has_builtin = node_holds(tree, receiver, quail_tags_with_method(tree, name) & ~T_MAP);
        lookup = node_if(tree, node_and(tree, has_builtin, is_data),
                         node_assume(tree, data, QUAIL_VALUE & ~T_FUNCTION), lookup);
    }
    return node_if(tree, is_builtin, node_absent(tree), lookup);
}

// The receiver is the first of the held arguments, and has the built-in method.
static Node *call_by_tag(Tree *tree, const char *name, Nodes held) {
    Node *result = NULL;
    for (size_t i = 0; i < RECEIVER_COUNT; i++) {
        Tags tag = tag_with_method(tree, i, name);
        if (tag) {
            Nodes arguments = nodes_again(tree, held);
            arguments.items[0] = node_assume(tree, arguments.items[0], tag);
            Node *call = call_builtin(tree, tree_builtin(tree, receivers[i], name), arguments);
            result = result ? node_if(tree, node_is(tree, node_again(tree, held.items[0]), tag), call, result)
                            : call;
        }
    }
    return result;
}

// `text.format([a, b])` is how a program fills in a text, so the built-in method gets no list.
static bool formats_few(const char *name, Nodes arguments) {
    return strcmp(name, "format") == 0 && arguments.count == 1 && arguments.items[0]->kind == NODE_LIST &&
           arguments.items[0]->children.count <= QUAIL_FEW_MARKS;
}

Node *quail_call_maybe_builtin(Translator *translator, const char *name, Variable *receiver, Node *lookup,
                               Nodes arguments) {
    static const Routine format = ROUTINE(MAY_THROW, Text *, quail_text_format_few, Text *, Arguments);
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *method = nodes_add_temporary(tree, &steps, find_method(translator, name, receiver, lookup));
    Nodes held;
    Node *builtin;
    if (formats_few(name, arguments)) {
        Nodes values = nodes_hold(tree, &steps, arguments.items[0]->children);
        held =
            nodes_prepend(tree, node_read(tree, receiver), NODES(node_list(tree, nodes_again(tree, values))));
        builtin =
            node_routine(tree, &format, nodes_prepend(tree, node_read_as(tree, receiver, T_TEXT), values));
    } else {
        held = nodes_prepend(tree, node_read(tree, receiver), nodes_hold(tree, &steps, arguments));
        builtin = call_by_tag(tree, name, held);
    }
    Node *other = node_if(tree, node_holds(tree, method, T_FUNCTION),
                          quail_apply_method(translator, name, node_read(tree, method), held),
                          quail_refuse_call(translator, node_read(tree, method)));
    return node_after(tree, &steps, node_if(tree, node_holds(tree, method, T_ABSENT), builtin, other));
}

// The runtime passes null for an omitted argument of compiled code, where an optional one would be absent.
static bool is_compilable(const Builtin *builtin) {
    return builtin->is_callable && !builtin->has_rest && builtin->required == builtin->count;
}

static bool is_worth_compiling(const Translator *translator, const Builtin *builtin, const char *name) {
    bool is_membership = strcmp(name, quail_hook_spellings[QUAIL_IN].names[0]) == 0 ||
                         strcmp(name, quail_hook_spellings[QUAIL_NOT_IN].names[0]) == 0;
    return is_compilable(builtin) && (is_membership || table_get(&translator->program.facts.mentioned, name));
}

// With `drops_receiver` it is called like a method, though it is none.
static Procedure *compile_builtin(Tree *tree, const Builtin *builtin, const char *name, bool drops_receiver) {
    Procedure *procedure = tree_hidden_procedure(tree, name);
    Procedure *outer = tree_enter(tree, procedure);
    if (drops_receiver) {
        tree_parameter(tree, procedure, "", QUAIL_VALUE);
    }
    Nodes arguments = NO_NODES;
    for (size_t i = 0; i < builtin->count; i++) {
        const char *parameter = arena_string(tree->arena, builtin->parameters[i].name);
        nodes_add(tree, &arguments, node_read(tree, tree_parameter(tree, procedure, parameter, QUAIL_VALUE)));
    }
    procedure->body = quail_call_library_row(tree, builtin, arguments);
    tree_enter(tree, outer);
    return procedure;
}

// Each file has its own binding of the name, and they must all hold one function.
Node *quail_global_value(Translator *translator, const char *name) {
    static const Routine find = ROUTINE(NO_THROW, Function *, quail_global_function, Text *);
    Tree *tree = translator->tree;
    const Facts *facts = &translator->program.facts;
    const Builtin *builtin = tree_builtin(tree, &quail_globals, name);
    if (!is_compilable(builtin) || facts->is_open || facts->redirects_functions || tree->hazards) {
        return node_routine(tree, &find, NODES(node_string(tree, name)));
    }
    Procedure *procedure = table_get(&translator->compiled_globals, name);
    if (!procedure) {
        procedure = compile_builtin(tree, builtin, name, false);
        procedure->detail = QUAIL_BUILTIN;
        table_set(translator->arena, &translator->compiled_globals, name, procedure);
    }
    return node_function(tree, procedure);
}

void quail_compile_library(Translator *translator, const Library *library, Nodes *steps) {
    static const Routine offer =
        ROUTINE(NO_THROW, void, quail_offer_compiled, const Text *, const Text *, Function *);
    Tree *tree = translator->tree;
    for (const BuiltinTable *const *table = library->quick_tables; *table; table++) {
        for (Builtin builtin = {*table}; builtin_next(&builtin, (Slice){0});) {
            const char *name = arena_string(translator->arena, builtin.name);
            if (is_worth_compiling(translator, &builtin, name)) {
                nodes_add_routine(
                    tree, steps, &offer,
                    NODES(node_string(tree, (*table)->name), node_string(tree, name),
                          node_function(tree, compile_builtin(tree, &builtin, name, !builtin.is_method))));
            }
        }
    }
}
