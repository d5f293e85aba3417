// Function references, and the three built-ins that call them.
//
// `map`, `filter` and `reduce` become loops. A callback written `&name`, or in place, is called directly; any
// other goes through a dispatcher, which compares the number with every reference that the program takes.
#include "frontend/languages/aymara/library/library.h"
#include "runtime/languages/aymara/handles.h"

// The function that an expression names or spells out, if any.
static Callable *function_written(Translator *translator, const Syntax *syntax) {
    if (syntax->kind == SYNTAX_ANONYMOUS) {
        return aymara_anonymous_function(translator, syntax);
    }
    return syntax->kind == SYNTAX_REFERENCE ? table_get(&translator->functions, syntax_name(syntax)) : NULL;
}

Typed aymara_reference(Translator *translator, const Syntax *syntax) {
    Callable *function = function_written(translator, syntax);
    if (!function) {
        aymara_unknown_function(translator, syntax);
        return aymara_invalid(translator);
    }
    if (!function->reference) {
        function->reference =
            aymara_function_handle(translator->referenced.count, function->parameters.count);
        VECTOR_PUSH(translator->arena, &translator->referenced, function);
    }
    return aymara_plain(translator, node_int(translator->tree, function->reference), KIND_NUMBER);
}

// At the prompt there is a new one for each entry that takes references, which hands on the earlier ones.
static Procedure *new_dispatcher(Translator *translator, size_t arity) {
    Tree *tree = translator->tree;
    Procedure *dispatcher = tree_hidden_procedure(tree, "callback");
    dispatcher->result = T_ANY;
    tree_parameter(tree, dispatcher, "function", T_INT);
    for (size_t i = 0; i < arity; i++) {
        tree_parameter(tree, dispatcher, "argument", T_ANY);
    }
    if (tree->open) {
        tree_make_replaceable(tree, dispatcher, translator->dispatchers[arity]);
    }
    return translator->dispatchers[arity] = dispatcher;
}

static Procedure *dispatcher_for(Translator *translator, size_t arity) {
    return translator->dispatchers[arity] ? translator->dispatchers[arity]
                                          : new_dispatcher(translator, arity);
}

Node *aymara_checked_call(Translator *translator, const Callable *function, Variable *const *arguments) {
    Tree *tree = translator->tree;
    Nodes checked = NO_NODES;
    for (size_t i = 0; i < function->parameters.count; i++) {
        const Type *type = function->parameters.items[i];
        Node *argument =
            aymara_confirm(translator, aymara_element(translator, node_read(tree, arguments[i]), type)).node;
        if (type->kind == KIND_BOOLEAN || type->kind == KIND_DECIMAL) {
            Typed number = aymara_plain(translator, node_read_as(tree, arguments[i], T_INT), KIND_NUMBER);
            argument = node_if(tree, node_holds(tree, arguments[i], T_INT),
                               aymara_convert(translator, number, type, FLAGS_CONVERT), argument);
        }
        nodes_add(tree, &checked, argument);
    }
    return node_call(tree, function->procedure, checked);
}

static Node *hand_on(Tree *tree, const Procedure *dispatcher, Procedure *earlier) {
    static const Routine invalid = ROUTINE(RAISES | RARE, void, aymara_raise_invalid_function, void);
    if (!earlier) {
        return node_routine(tree, &invalid, NO_NODES);
    }
    Nodes arguments = NO_NODES;
    for (size_t i = 0; i < dispatcher->parameters.count; i++) {
        nodes_add(tree, &arguments, node_read(tree, dispatcher->parameters.items[i]));
    }
    return node_apply_exactly(tree, node_function(tree, earlier), arguments);
}

// `earlier` may be null.
static void define_dispatcher(Translator *translator, Procedure *dispatcher, Procedure *earlier) {
    Tree *tree = translator->tree;
    aymara_enter(translator, dispatcher, (Context){0});
    Variable *const *parameters = dispatcher->parameters.items;
    Nodes steps = NO_NODES;
    for (size_t i = earlier ? translator->dispatched : 0; i < translator->referenced.count; i++) {
        const Callable *function = translator->referenced.items[i];
        if (function->parameters.count + 1 == dispatcher->parameters.count) {
            Node *is_meant = aymara_operate(translator, TOKEN_EQUAL, node_read(tree, parameters[0]),
                                            node_int(tree, function->reference));
            Node *call = aymara_checked_call(translator, function, parameters + 1);
            nodes_add(tree, &steps, node_if(tree, is_meant, node_return(tree, call), NULL));
        }
    }
    dispatcher->body = node_after(tree, &steps, hand_on(tree, dispatcher, earlier));
}

void aymara_define_dispatchers(Translator *translator) {
    for (size_t arity = 1; arity <= MOST_CALLBACK_ARGUMENTS; arity++) {
        Procedure *dispatcher = translator->dispatchers[arity];
        if (dispatcher && !dispatcher->body) {
            define_dispatcher(translator, dispatcher, NULL);
        } else if (dispatcher && translator->dispatched < translator->referenced.count) {
            define_dispatcher(translator, new_dispatcher(translator, arity), dispatcher);
        }
    }
    translator->dispatched = translator->referenced.count;
}

// A walk over a list, under construction.
typedef struct {
    Nodes steps;
    const Type *list_type;
    Variable *list;
    Variable *reference;
    const Callable *function; // Null unless the callback is written `&name`, or in place.
    Variable *index;
} Walk;

static Walk begin_walk(Translator *translator, BuiltinCall call) {
    Walk walk = {.list_type = call.operands[0].type};
    walk.list = nodes_add_temporary(translator->tree, &walk.steps, call.operands[0].node);
    walk.reference = nodes_add_temporary(translator->tree, &walk.steps, call.operands[1].node);
    walk.function = function_written(translator, syntax_child(syntax_child(call.syntax, 0), 1));
    walk.index = aymara_new_counter(translator, &walk.steps);
    return walk;
}

static Typed current_element(Translator *translator, const Walk *walk) {
    Typed list = aymara_typed(translator, node_read(translator->tree, walk->list), walk->list_type);
    return aymara_list_element(translator, list, node_read(translator->tree, walk->index));
}

// The last operand is the element. What an unknown function returns is supposedly of type `supposed`.
static Typed call_back(Translator *translator, const Walk *walk, Typed *operands, size_t count,
                       const Type *supposed) {
    Tree *tree = translator->tree;
    Nodes arguments = NO_NODES;
    if (walk->function) {
        if (!walk->list_type->element && walk->function->parameters.count == count) {
            operands[count - 1].type = walk->function->parameters.items[count - 1]; // `[]` is of any type.
        }
        aymara_pass(translator, walk->function, (Operands){operands, count}, &arguments);
        return aymara_typed(translator, node_call(tree, walk->function->procedure, arguments),
                            walk->function->result);
    }
    nodes_add(tree, &arguments, node_read(tree, walk->reference));
    for (size_t i = 0; i < count; i++) {
        nodes_add(tree, &arguments, operands[i].node);
    }
    aymara_note_cast(translator, supposed);
    return aymara_element(translator, node_call(tree, dispatcher_for(translator, count), arguments),
                          supposed);
}

// Runs `body` for each index that the list has now, and gives `result`.
static Node *finish_walk(Translator *translator, Walk *walk, size_t arity, Node *body, Variable *result) {
    static const Routine is_callable = ROUTINE(MAY_THROW, bool, aymara_function_takes, int64_t, int64_t);
    Tree *tree = translator->tree;
    Variable *length =
        nodes_add_temporary(tree, &walk->steps, aymara_list_length(translator, node_read(tree, walk->list)));
    Node *loop = aymara_count_up(translator, walk->index, node_read(tree, length), (LoopParts){.body = body});
    if (!walk->function) {
        Nodes operands = NODES(node_read(tree, walk->reference), node_int(tree, (int64_t)arity));
        loop = node_if(tree, node_routine(tree, &is_callable, operands), loop, NULL);
    }
    return node_after(tree, &walk->steps, node_then(tree, loop, node_read(tree, result)));
}

Typed aymara_map(Translator *translator, BuiltinCall call) {
    Tree *tree = translator->tree;
    Walk walk = begin_walk(translator, call);
    Variable *results = nodes_add_temporary(tree, &walk.steps, node_list(tree, NO_NODES));
    Typed element = current_element(translator, &walk);
    Typed mapped = call_back(translator, &walk, &element, 1, element.type);
    Node *body = aymara_list_push(translator, node_read(tree, results), mapped.node);
    return aymara_list_of(translator, finish_walk(translator, &walk, 1, body, results),
                          aymara_settle(tree->arena, mapped.type));
}

Typed aymara_filter(Translator *translator, BuiltinCall call) {
    Tree *tree = translator->tree;
    Walk walk = begin_walk(translator, call);
    Variable *results = nodes_add_temporary(tree, &walk.steps, node_list(tree, NO_NODES));
    Nodes round = NO_NODES;
    Typed element = current_element(translator, &walk);
    Variable *candidate = nodes_add_temporary(tree, &round, element.node);
    element.node = node_read(tree, candidate);
    Node *is_kept =
        aymara_truth(translator, call_back(translator, &walk, &element, 1, aymara_type(KIND_BOOLEAN)).node);
    Node *keep = aymara_list_push(translator, node_read(tree, results), node_read(tree, candidate));
    Node *body = node_after(tree, &round, node_if(tree, is_kept, keep, NULL));
    return aymara_typed(translator, finish_walk(translator, &walk, 1, body, results), walk.list_type);
}

Typed aymara_reduce(Translator *translator, BuiltinCall call) {
    Tree *tree = translator->tree;
    Walk walk = begin_walk(translator, call);
    Typed start = call.operands[2];
    if (walk.function) {
        start = aymara_as_decimal_for(translator, start, walk.function->result);
    }
    const Type *type = aymara_settle(tree->arena, start.type);
    Variable *total = nodes_add_temporary(tree, &walk.steps, start.node);
    Typed operands[] = {aymara_typed(translator, node_read(tree, total), type),
                        current_element(translator, &walk)};
    Typed folded = call_back(translator, &walk, operands, 2, type);
    aymara_note_cast(translator, type);
    Node *next =
        aymara_fit(translator, folded, type, AS_ARGUMENT, CODE_MISMATCH, "the result of the callback");
    return aymara_typed(translator, finish_walk(translator, &walk, 2, node_assign(tree, total, next), total),
                        type);
}
