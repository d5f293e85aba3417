#include "frontend/tree/builtin_calls.h"
#include "frontend/tree/hazards.h"
#include "runtime/interface/builtin_names.h"

#include <assert.h>
#include <string.h>

static const Builtin *search(Tree *tree, const BuiltinTable *table, const char *name) {
    Builtin found;
    if (!builtin_find(table, slice_of(name), &found)) {
        return NULL;
    }
    Slice key = {(const char *)&found, offsetof(Builtin, is_callable)}; // The table, the row and the name.
    Builtin *builtin = table_get_slice(&tree->builtins, key);
    if (!builtin) {
        builtin = arena_copy(tree->arena, &found, sizeof found);
        table_set_slice(tree->arena, &tree->builtins, (Slice){(const char *)builtin, key.length}, builtin);
    }
    return builtin;
}

// What one table has given for a name. Those for the same name form a chain.
typedef struct Search {
    const struct Search *earlier;
    const BuiltinTable *table;
    const Builtin *found;
} Search;

// A search reads every row, and each call of a method asks several tables.
const Builtin *tree_builtin(Tree *tree, const BuiltinTable *table, const char *name) {
    const Search *latest = table_get(&tree->builtin_searches, name);
    for (const Search *made = latest; made; made = made->earlier) {
        if (made->table == table) {
            return made->found;
        }
    }
    Search *made = arena_copy(tree->arena, &(Search){latest, table, search(tree, table, name)}, sizeof *made);
    table_set(tree->arena, &tree->builtin_searches, arena_string(tree->arena, slice_of(name)), made);
    return made->found;
}

bool tree_takes_paths(const Tree *tree) {
    for (size_t i = 0; i < tree->builtins.entries.count; i++) {
        const Builtin *builtin = tree->builtins.entries.items[i].value;
        const char *signature = builtin->row->signature;
        if (builtin->is_callable && (strstr(signature, "(path") || strstr(signature, ", path"))) {
            return true;
        }
    }
    return false;
}

// Whether some value of the language, or a missing one, would not do.
static bool needs_check(const Builtin *builtin, size_t index, const Node *argument) {
    Tags possible =
        argument->kind == NODE_CONSTANT ? 1U << argument->constant.tag : builtin->table->rules->any;
    if (argument->kind == NODE_ASSUME) {
        possible &= argument->tags;
    }
    return (possible & ~builtin->parameters[index].accepts) != 0;
}

static const char *argument_wording(Arena *arena, const Builtin *builtin, size_t index) {
    const BuiltinParameter *parameter = &builtin->parameters[index];
    Slice words = parameter->type;
    const char *type = arena_string(arena, builtin_next_choice(&words));
    while (words.length > 0) {
        type = arena_format(arena, "%s or %s", type, arena_string(arena, builtin_next_choice(&words)));
    }
    return arena_format(arena, "'%s' takes %s as its '%s', not {type 0}", arena_string(arena, builtin->name),
                        type, arena_string(arena, parameter->name));
}

Node *node_builtin_argument(Tree *tree, const Builtin *builtin, size_t index, Node *argument) {
    if (!needs_check(builtin, index, argument)) {
        return argument;
    }
    const BuiltinRules *rules = builtin->table->rules;
    const BuiltinParameter *parameter = &builtin->parameters[index];
    VECTOR(Case) cases = {0};
    VECTOR_PUSH(tree->arena, &cases, ((Case){{parameter->accepts}, PRIM_FIRST}));
    for (Slice words = parameter->type; words.length > 0;) {
        const Case *rule = builtin_type(rules, builtin_next_choice(&words))->conversions;
        for (; rule && rule->operands[0]; rule++) {
            // Where the general routine converts, the result may be of any of the parameter's words.
            Case conversion = *rule;
            conversion.result = rule->primitive || rule->routine ? rule->result : parameter->accepts & T_ANY;
            VECTOR_PUSH(tree->arena, &cases, conversion);
        }
    }
    if (argument->kind == NODE_CONSTANT && argument->constant.tag == TAG_ABSENT) {
        VECTOR_PUSH(tree->arena, &cases, ((Case){{T_ABSENT}, .result = parameter->accepts}));
    }
    VECTOR_PUSH(tree->arena, &cases, ((Case){{0}}));
    Operation check = {"check", rules->adapt, T_NEVER, cases.items};
    char place[BUILTIN_PLACE_ROOM];
    rules->name_parameter(place, builtin, index);
    Node *checked =
        node_operation(tree, arena_copy(tree->arena, &check, sizeof check),
                       NODES(argument, node_constant(tree, value_int32((int32_t)parameter->accepts)),
                             node_string(tree, arena_format(tree->arena, "%s", place))));
    return NODE_HAZARD(tree, checked, argument_wording(tree->arena, builtin, index));
}

// `operands` has one for each parameter, and then the rest in the form that the routine takes.
static Node *call_row(Tree *tree, const Builtin *builtin, Nodes operands) {
    const BuiltinRow *row = builtin->row;
    if (!row->routine.name && !row->cases) {
        return node_after(tree, &operands, node_float(tree, row->constant));
    }
    if (builtin_takes_variant(builtin)) {
        nodes_add(tree, &operands, node_constant(tree, value_int32(row->variant)));
    }
    Operation operation = {arena_string(tree->arena, builtin->name), row->routine, builtin->result.accepts,
                           row->cases};
    return node_operation(tree, arena_copy(tree->arena, &operation, sizeof operation), operands);
}

static bool lends_rest(const Builtin *builtin) {
    return builtin->has_rest && builtin->row->routine.parameters[builtin->count] == PASS_ARGUMENTS;
}

Node *node_builtin_unchecked(Tree *tree, const Builtin *builtin, Nodes arguments) {
    Nodes operands = NO_NODES;
    Nodes rest = NO_NODES;
    for (size_t i = 0; i < arguments.count || i < builtin->count; i++) {
        nodes_add(tree, i < builtin->count || lends_rest(builtin) ? &operands : &rest,
                  i < arguments.count ? arguments.items[i] : node_absent(tree));
    }
    if (builtin->has_rest && !lends_rest(builtin)) {
        nodes_add(tree, &operands, node_list(tree, rest));
    }
    return call_row(tree, builtin, operands);
}

Node *node_builtin(Tree *tree, const Builtin *builtin, Nodes arguments) {
    Nodes operands = nodes_joined(tree, arguments, NO_NODES);
    while (operands.count < builtin->count) {
        nodes_add(tree, &operands, node_absent(tree));
    }
    // An argument that is checked before the last is evaluated would raise too early.
    bool must_hold = !builtin->has_rest && operands.count > builtin->count;
    for (size_t i = 0; i < builtin->count && i + 1 < arguments.count; i++) {
        must_hold |= needs_check(builtin, i, operands.items[i]);
    }
    Nodes steps = NO_NODES;
    for (size_t i = 0; must_hold && i < operands.count; i++) {
        operands.items[i] = node_hold(tree, &steps, operands.items[i]);
    }
    for (size_t i = 0; i < builtin->count; i++) {
        operands.items[i] = node_builtin_argument(tree, builtin, i, operands.items[i]);
    }
    return node_after(tree, &steps, node_builtin_unchecked(tree, builtin, operands));
}

Procedure *tree_builtin_procedure(Tree *tree, const Builtin *builtin, const char *name) {
    Procedure *procedure = table_get(&tree->builtin_procedures, name);
    if (procedure) {
        return procedure;
    }
    procedure = tree_hidden_procedure(tree, name);
    table_set(tree->arena, &tree->builtin_procedures, name, procedure);
    Nodes operands = NO_NODES;
    for (size_t i = 0; i < builtin->count + builtin->has_rest; i++) {
        const BuiltinParameter *declared = &builtin->parameters[i];
        Tags tags = i == builtin->count ? T_LIST : T_ANY | declared->accepts;
        Node *argument =
            node_read(tree, tree_parameter(tree, procedure, arena_string(tree->arena, declared->name), tags));
        nodes_add(tree, &operands,
                  i == builtin->count ? argument : node_builtin_argument(tree, builtin, i, argument));
    }
    assert(!lends_rest(builtin));
    procedure->body = call_row(tree, builtin, operands);
    return procedure;
}

void suggestion_consider_builtins(Arena *arena, Suggestion *suggestion, const BuiltinTable *table) {
    for (BuiltinNames names = {table->rows}; builtin_names_next(&names);) {
        suggestion_consider(suggestion, arena_string(arena, names.name));
    }
}
