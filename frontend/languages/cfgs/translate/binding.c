// Binding arguments to parameters at compile time. A call that is at fault is left to the runtime, which
// raises the error.
#include "frontend/languages/cfgs/translate/translator.h"

#include "runtime/languages/cfgs/calls.h"

#include <string.h>

// A call whose arguments need binding tests for so many of the functions that its callee may be. Each call
// considers them all, so that is not done where there are too many.
enum { MOST_GUESSES = 3, MOST_CANDIDATES = 100 };

// A call of any value passes so many spread elements as ordinary arguments.
enum { MOST_SPREAD = 3 };

static bool are_inert(Nodes values) {
    for (size_t i = 0; i < values.count; i++) {
        NodeKind kind = values.items[i]->kind;
        if (kind != NODE_CONSTANT && kind != NODE_TEXT && kind != NODE_READ) {
            return false;
        }
    }
    return true;
}

void cfgs_hold_arguments(Translator *translator, CallArguments arguments, Nodes *steps) {
    for (size_t i = are_inert(arguments.values) ? 0 : arguments.values.count; i-- > 0;) {
        arguments.values.items[i] = node_hold(translator->tree, steps, arguments.values.items[i]);
    }
}

static size_t fixed_count(const Procedure *procedure) {
    return procedure->parameters.count - (procedure->detail & CFGS_REST ? 1 : 0);
}

static size_t required_count(const Procedure *procedure) {
    return cfgs_hidden_count(procedure->detail) + (size_t)(procedure->detail >> CFGS_REQUIRED_SHIFT);
}

// Those before the first that is spread or named.
static size_t plain_count(CallArguments arguments) {
    for (size_t i = 0; i < arguments.marks.count; i++) {
        const Node *mark = arguments.marks.items[i];
        if (mark->kind == NODE_TEXT || mark->constant.tag != TAG_NIL) {
            return i;
        }
    }
    return arguments.values.count;
}

// False unless `mark` names a parameter that has no operand yet.
static bool bind_name(const Procedure *procedure, Node **operands, const Node *mark, Node *value) {
    for (size_t i = cfgs_hidden_count(procedure->detail);
         mark->kind == NODE_TEXT && i < fixed_count(procedure); i++) {
        if (strcmp(procedure->parameters.items[i]->name, mark->text.bytes) == 0) {
            bool is_free = !operands[i];
            operands[i] = value;
            return is_free;
        }
    }
    return false;
}

// Sets an operand for each parameter, unless an argument is spread or the call is at fault. At most one of
// the values does anything when it is evaluated, so their order is free.
static bool bind(Tree *tree, const Procedure *procedure, Nodes hidden, CallArguments arguments,
                 Nodes *bound) {
    size_t fixed = fixed_count(procedure);
    size_t plain = plain_count(arguments);
    Nodes positional = nodes_joined(tree, hidden, (Nodes){arguments.values.items, plain});
    Node **operands = ARENA_ARRAY(tree->arena, Node *, fixed + 1);
    Nodes surplus = NO_NODES;
    for (size_t i = 0; i < positional.count; i++) {
        if (i < fixed) {
            operands[i] = positional.items[i];
        } else {
            nodes_add(tree, &surplus, positional.items[i]);
        }
    }
    bool fits = surplus.count == 0 || (procedure->detail & CFGS_REST);
    for (size_t i = plain; i < arguments.marks.count; i++) {
        fits &= bind_name(procedure, operands, arguments.marks.items[i], arguments.values.items[i]);
    }
    for (size_t i = 0; i < fixed; i++) {
        fits &= operands[i] || i >= required_count(procedure);
        operands[i] = operands[i] ? operands[i] : node_nil(tree);
    }
    operands[fixed] = procedure->detail & CFGS_REST ? node_list(tree, surplus) : NULL;
    *bound = (Nodes){operands, procedure->parameters.count};
    return fits;
}

static bool spreads_last(CallArguments arguments) {
    size_t plain = plain_count(arguments);
    return plain + 1 == arguments.marks.count && arguments.marks.items[plain]->kind != NODE_TEXT;
}

static Node *call_by_runtime(Translator *translator, Procedure *procedure, Nodes hidden,
                             CallArguments arguments) {
    return cfgs_call_value(translator, node_function(translator->tree, procedure), hidden, arguments);
}

// All that is spread goes to the rest parameter. A literal that is all of that need not be copied.
static Node *spread_into_rest(Tree *tree, Procedure *procedure, Nodes operands, Node *spread) {
    Node **rest = &operands.items[operands.count - 1];
    *rest = spread->kind == NODE_LIST && (*rest)->children.count == 0
                ? spread
                : node_routine(tree, ROUTINE_OF(MAY_THROW, List *, cfgs_spread, List *, Value),
                               NODES(*rest, spread));
    return node_call(tree, procedure, operands);
}

static Node *is_list_of(Tree *tree, Variable *value, size_t count) {
    Node *length = node_primitive(tree, PRIM_LIST_LENGTH, T_LIST, 0, NODES(node_read(tree, value)));
    return node_and(
        tree, node_holds(tree, value, T_LIST),
        node_primitive(tree, PRIM_EQUAL, T_INT, T_INT, NODES(length, node_int(tree, (int64_t)count))));
}

// Copies of held values, with so many elements of the last in its place.
static Nodes with_elements(Tree *tree, Nodes held, size_t count) {
    Nodes operands = nodes_again(tree, held);
    Variable *list = operands.items[--operands.count]->variable;
    for (size_t i = 0; i < count; i++) {
        nodes_add(tree, &operands,
                  node_primitive(tree, PRIM_LIST_GET, T_LIST, T_INT,
                                 NODES(node_read(tree, list), node_int(tree, (int64_t)i))));
    }
    return operands;
}

// Expects what is spread to have an element for each parameter that is left.
static Node *spread_into_fixed(Translator *translator, Procedure *procedure, Nodes hidden,
                               CallArguments arguments) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    hidden = nodes_hold(tree, &steps, hidden);
    arguments.values = nodes_hold(tree, &steps, arguments.values);
    Nodes held = nodes_joined(tree, hidden, arguments.values);
    size_t wanted = fixed_count(procedure) - (held.count - 1);
    Nodes operands = with_elements(tree, held, wanted);
    if (procedure->detail & CFGS_REST) {
        add_step(translator, &operands, node_list(tree, NO_NODES));
    }
    return node_after(tree, &steps,
                      node_if(tree, is_list_of(tree, held.items[held.count - 1]->variable, wanted),
                              node_call(tree, procedure, operands),
                              call_by_runtime(translator, procedure, hidden, arguments)));
}

// This is how a function that wraps another passes its arguments on.
static Node *spread_into_unknown(Translator *translator, Node *value, CallArguments arguments) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *callee = hold(translator, &steps, value);
    Nodes held = arguments.values = nodes_hold(tree, &steps, arguments.values);
    Node *call = cfgs_call_value(translator, node_read(tree, callee), NO_NODES, arguments);
    for (size_t count = 0; count <= MOST_SPREAD; count++) {
        call = node_if(
            tree, is_list_of(tree, held.items[held.count - 1]->variable, count),
            node_apply(tree, &cfgs_binder, node_read(tree, callee), with_elements(tree, held, count)), call);
    }
    return node_after(tree, &steps, call);
}

static Node *call_spreading(Translator *translator, Procedure *procedure, Nodes hidden,
                            CallArguments arguments) {
    CallArguments plain = {{arguments.values.items, arguments.values.count - 1}};
    Nodes operands;
    if (hidden.count + plain.values.count < fixed_count(procedure)) {
        return spread_into_fixed(translator, procedure, hidden, arguments);
    }
    return (procedure->detail & CFGS_REST) && bind(translator->tree, procedure, hidden, plain, &operands)
               ? spread_into_rest(translator->tree, procedure, operands,
                                  arguments.values.items[plain.values.count])
               : call_by_runtime(translator, procedure, hidden, arguments);
}

static bool spreads(CallArguments arguments) {
    for (size_t i = 0; i < arguments.marks.count; i++) {
        const Node *mark = arguments.marks.items[i];
        if (mark->kind != NODE_TEXT && mark->constant.tag != TAG_NIL) {
            return true;
        }
    }
    return false;
}

// For a call whose arguments could not be bound.
static Node *at_fault(Translator *translator, Node *call, const Procedure *procedure,
                      CallArguments arguments) {
    return spreads(arguments)
               ? call
               : NODE_HAZARD(translator->tree, call, cfgs_binding_fault(translator, procedure, arguments));
}

Node *cfgs_call_procedure(Translator *translator, Procedure *procedure, Nodes hidden,
                          CallArguments arguments) {
    Nodes operands;
    if (spreads_last(arguments)) {
        return call_spreading(translator, procedure, hidden, arguments);
    }
    return bind(translator->tree, procedure, hidden, arguments, &operands)
               ? node_call(translator->tree, procedure, operands)
               : at_fault(translator, call_by_runtime(translator, procedure, hidden, arguments), procedure,
                          arguments);
}

Node *cfgs_call_closure(Translator *translator, Node *closure, const Procedure *procedure,
                        CallArguments arguments) {
    Nodes operands;
    bool fits = bind(translator->tree, procedure, NO_NODES, arguments, &operands);
    Node *call = cfgs_call_value(translator, closure, NO_NODES,
                                 fits && !procedure->binds ? (CallArguments){operands} : arguments);
    return fits ? call : at_fault(translator, call, procedure, arguments);
}

static bool has_parameter(const Procedure *procedure, const char *name) {
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        if (strcmp(procedure->parameters.items[i]->name, name) == 0) {
            return true;
        }
    }
    return false;
}

// Whether the arguments seem to suit it, but cannot be passed as they stand.
static bool needs_binding(const Procedure *procedure, CallArguments arguments) {
    if (arguments.marks.count > 0) {
        const Node *last = arguments.marks.items[arguments.marks.count - 1];
        return spreads_last(arguments) ||
               (last->kind == NODE_TEXT && has_parameter(procedure, last->text.bytes));
    }
    size_t count = cfgs_hidden_count(procedure->detail) + arguments.values.count;
    return count >= required_count(procedure) && (procedure->binds || count < procedure->parameters.count);
}

// Calls directly whichever of the guesses the value turns out to be, if they are few.
static Node *call_probable(Translator *translator, Procedures guesses, Node *value, Nodes hidden,
                           CallArguments arguments) {
    Tree *tree = translator->tree;
    if (guesses.count == 0 || guesses.count > MOST_GUESSES) {
        return cfgs_call_value(translator, value, hidden, arguments);
    }
    Nodes steps = NO_NODES;
    Variable *callee = hold(translator, &steps, value);
    cfgs_hold_arguments(translator, arguments, &steps);
    Node *call = cfgs_call_value(translator, node_read(tree, callee), hidden, arguments);
    for (size_t i = 0; i < guesses.count; i++) {
        CallArguments copies = {nodes_again(tree, arguments.values), nodes_again(tree, arguments.marks)};
        Node *direct = cfgs_call_procedure(translator, guesses.items[i], nodes_again(tree, hidden), copies);
        call = node_if(tree, node_is_function(tree, callee, guesses.items[i]), direct, call);
    }
    return node_after(tree, &steps, call);
}

Node *cfgs_call_found(Translator *translator, Node *method, const char *name, Nodes receivers,
                      CallArguments arguments) {
    const MemberInfos *namesakes = name ? table_get(&translator->hoisted_members, name) : NULL;
    Procedures guesses = {0};
    for (size_t i = 0; namesakes && namesakes->count <= MOST_CANDIDATES && i < namesakes->count; i++) {
        const MemberInfo *member = namesakes->items[i];
        if (member->kind == CFGS_FUNCTION && needs_binding(member->procedure, arguments)) {
            VECTOR_PUSH(translator->arena, &guesses, member->procedure);
        }
    }
    return call_probable(translator, guesses, method, receivers, arguments);
}

Node *cfgs_call_unknown(Translator *translator, Node *callee, CallArguments arguments) {
    if (spreads_last(arguments)) {
        return spread_into_unknown(translator, callee, arguments);
    }
    Procedures functions = translator->function_values;
    Procedures guesses = {0};
    for (size_t i = 0; i < functions.count && functions.count <= MOST_CANDIDATES; i++) {
        if (needs_binding(functions.items[i], arguments)) {
            VECTOR_PUSH(translator->arena, &guesses, functions.items[i]);
        }
    }
    return call_probable(translator, guesses, callee, NO_NODES, arguments);
}
