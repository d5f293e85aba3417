// Calls of the library. Every name is resolved while compiling, to a typed routine.
#include "frontend/languages/quetzal/library/library.h"
#include "runtime/languages/quetzal/classes.h"
#include "runtime/languages/quetzal/errors.h"

#include <math.h>

// The first row of that name that is neither a method nor a constructor.
static bool find_in_table(const BuiltinTable *library, const Token *name, Builtin *found) {
    for (*found = (Builtin){library}; builtin_next(found, slice_of(quetzal_folded(name)));) {
        if (!found->is_method && !(found->row->traits & QUETZAL_CONSTRUCTS)) {
            return true;
        }
    }
    return false;
}

static bool find_function(const Translator *translator, const BuiltinTable *library, const Token *name,
                          Builtin *found) {
    bool has_decimal_rows = library == &quetzal_math && translator->edition->has_decimals;
    return (has_decimal_rows && find_in_table(&quetzal_decimal_math, name, found)) ||
           find_in_table(library, name, found);
}

static bool next_method(Builtin *method, const Token *name) {
    while (builtin_next(method, slice_of(quetzal_folded(name)))) {
        if (method->is_method) {
            return true;
        }
    }
    return false;
}

// The first that takes the call's operands, or else the first of its name.
static bool find_method(const MethodCall *call, Builtin *method) {
    for (Builtin other = *method; next_method(&other, call->name);) {
        if (!method->row || builtin_takes(&other, call->operands.count)) {
            *method = other;
        }
        if (builtin_takes(method, call->operands.count)) {
            break;
        }
    }
    return method->row != NULL;
}

static Tags receiver_tags(const Builtin *method) {
    return method->parameters[0].accepts;
}

static Node *refuse_count(Tree *tree, const Builtin *builtin, size_t count) {
    return node_routine(tree, ROUTINE_OF(RAISES, void, quetzal_refuse_argument_count, Text *, int64_t),
                        NODES(node_text(tree, builtin->name), node_int(tree, (int64_t)count)));
}

static Node *require_finite(Tree *tree, const Builtin *function, Node *value) {
    Nodes steps = NO_NODES;
    Variable *result = nodes_add_temporary(tree, &steps, value);
    Node *size = node_primitive(tree, PRIM_ABSOLUTE, T_INT | T_FLOAT, 0, NODES(node_read(tree, result)));
    Node *is_finite =
        node_primitive(tree, PRIM_LESS, T_FLOAT, T_FLOAT, NODES(size, node_float(tree, INFINITY)));
    Node *refusal = node_routine(tree, ROUTINE_OF(RAISES, void, quetzal_refuse_infinite, Text *),
                                 NODES(node_text(tree, function->name)));
    return node_after(tree, &steps, node_if(tree, is_finite, node_read(tree, result), refusal));
}

// What a row that works in doubles is given, and what it gives.
static Node *row_argument(Translator *translator, const Builtin *builtin, size_t index, Node *argument) {
    bool wants_double =
        index < builtin->count && (builtin->parameters[index].accepts & (T_FLOAT | T_DECIMAL)) == T_FLOAT;
    return wants_double ? quetzal_to_double(translator, argument) : argument;
}

static Node *read_operand(Translator *translator, const Builtin *builtin, size_t index, Variable *operand) {
    return quetzal_wants_container(builtin, index) ? quetzal_read_restored(translator, operand)
                                                   : node_read(translator->tree, operand);
}

static Node *row_result(Translator *translator, const Builtin *builtin, Node *result) {
    return builtin->result.accepts & T_FLOAT ? quetzal_from_double(translator, result) : result;
}

typedef VECTOR(Builtin) Methods;

// Those of values that are no instances. A search reads every signature, so each name is sought only once.
static const Methods *methods_named(Translator *translator, const Token *name) {
    Methods *methods = table_get(&translator->builtin_methods, quetzal_folded(name));
    if (methods) {
        return methods;
    }
    methods = ARENA_NEW(translator->arena, Methods);
    for (const BuiltinTable *const *table = quetzal_method_tables(translator->edition); *table; table++) {
        for (Builtin method = {*table}; next_method(&method, name);) {
            VECTOR_PUSH(translator->arena, methods, method);
        }
    }
    table_set(translator->arena, &translator->builtin_methods, quetzal_folded(name), methods);
    return methods;
}

static unsigned method_traits(Translator *translator, const Token *name, Tags receiver) {
    const Methods *methods = methods_named(translator, name);
    unsigned traits = 0;
    for (size_t i = 0; i < methods->count; i++) {
        traits |= receiver_tags(&methods->items[i]) & receiver ? methods->items[i].row->traits : 0;
    }
    return traits;
}

bool quetzal_changes_place(Translator *translator, const Token *name) {
    return !translator->edition->shares_containers &&
           (method_traits(translator, name, T_ALL) & QUETZAL_CHANGES);
}

bool quetzal_library_has_method(const Translator *translator, const Token *name) {
    for (size_t i = 0; i < translator->libraries.entries.count; i++) {
        const Symbol *symbol = translator->libraries.entries.items[i].value;
        if (next_method(&(Builtin){symbol->library}, name)) {
            return true;
        }
    }
    return false;
}

static Expression translate_argument(Translator *translator, const Syntax *argument, const Type *receiver,
                                     unsigned traits) {
    if ((traits & QUETZAL_TAKES_ELEMENT) && receiver->element) {
        return quetzal_expression_for(translator, argument, receiver->element, "E0204");
    }
    return quetzal_expression(translator, argument);
}

// `j.establecer(k, v)` replaces `j[k]`.
static void note_key_replacement(Translator *translator, const Place *place, const Syntax *call) {
    Syntax *element = ARENA_NEW(translator->arena, Syntax);
    *element = (Syntax){SYNTAX_INDEX};
    VECTOR_PUSH(translator->arena, &element->children, syntax_child(syntax_child(call, 0), 0));
    VECTOR_PUSH(translator->arena, &element->children, syntax_child(syntax_child(call, 1), 0));
    quetzal_note_replacement(translator, element, place, quetzal_step_roots(translator, place, element));
}

MethodCall quetzal_prepare_method(Translator *translator, Expression receiver, const Place *place,
                                  const Syntax *syntax, Nodes *steps) {
    Tree *tree = translator->tree;
    const Syntax *arguments = syntax_child(syntax, 1);
    MethodCall call = {&syntax_child(syntax, 0)->token, receiver.known, receiver.origin.roots, place};
    unsigned traits = method_traits(translator, call.name, quetzal_tags(receiver.known));
    Variable *held = tree_local(tree, "receiver", T_ALL);
    VECTOR_PUSH(translator->arena, &call.operands, held);
    // A method that changes its place acts on what that holds after the arguments are evaluated.
    bool changes = place && (traits & QUETZAL_CHANGES);
    bool has_text_key = false;
    if (changes) {
        quetzal_check_changeable(translator, place, call.name->position);
    } else {
        nodes_add(tree, steps, node_declare(tree, held, receiver.node));
    }
    for (size_t i = 0; i < arguments->children.count; i++) {
        unsigned role = i + 1 == arguments->children.count ? traits : 0;
        Expression value = translate_argument(translator, arguments->children.items[i], receiver.type, role);
        Node *given = role & QUETZAL_KEEPS ? quetzal_own(translator, value)
                                           : quetzal_lend(translator, value, NO_CALLEES, 0);
        VECTOR_PUSH(translator->arena, &call.operands, nodes_add_temporary(tree, steps, given));
        has_text_key |= i == 0 && value.known->kind == QUETZAL_TEXTO;
        call.last_argument = value.known;
    }
    if (changes && (traits & QUETZAL_SETS_KEY) && arguments->children.count == 2 &&
        syntax == translator->at.discarded && (has_text_key || receiver.known->kind == QUETZAL_JSN)) {
        note_key_replacement(translator, place, syntax);
    }
    if (changes) {
        nodes_add(tree, steps, node_declare(tree, held, receiver.node));
    }
    quetzal_note_read(translator, call.roots); // The receiver was needed until now.
    quetzal_note_fault(translator);
    return call;
}

// Converts what a method puts into a list.
static Node *admit_argument(Translator *translator, const MethodCall *call, unsigned traits, Node *argument) {
    if (traits & QUETZAL_TAKES_ELEMENT) {
        argument = quetzal_conversion(translator, argument, call->last_argument,
                                      quetzal_element_type(call->receiver));
        return call->place ? quetzal_admit(translator, call->place, 1, argument) : argument;
    }
    if (traits & QUETZAL_TAKES_LIST) {
        argument = quetzal_element_conversion(translator, argument, call->last_argument, call->receiver);
        return node_assume(translator->tree,
                           call->place ? quetzal_admit(translator, call->place, 0, argument) : argument,
                           T_LIST);
    }
    return argument;
}

static Node *open_receiver(Translator *translator, const MethodCall *call, unsigned traits) {
    if (traits & (QUETZAL_CHANGES_ONE | QUETZAL_MERGES)) {
        return quetzal_open(translator, call->place,
                            traits & QUETZAL_MERGES ? &quetzal_opening_to_merge : &quetzal_opening_at,
                            node_read(translator->tree, call->operands.items[1]));
    }
    return quetzal_open(translator, call->place,
                        traits & QUETZAL_APPENDS ? &quetzal_opening_to_append : &quetzal_opening, NULL);
}

static Node *run_method(Translator *translator, const MethodCall *call, const Builtin *method) {
    Tree *tree = translator->tree;
    unsigned traits = method->row->traits;
    size_t count = call->operands.count;
    if (!builtin_takes(method, count)) {
        return refuse_count(tree, method, count - 1);
    }
    if (traits & QUETZAL_CALLS_BACK) {
        quetzal_note_call(translator, translator->unknown_callee);
        quetzal_guard(translator, translator->unknown_callee, GUARD_ANY);
    }
    Nodes arguments = NO_NODES;
    for (size_t i = 1; i < count; i++) {
        Node *given =
            row_argument(translator, method, i, read_operand(translator, method, i, call->operands.items[i]));
        Node *argument = i < method->count ? node_builtin_argument(tree, method, i, given) : given;
        nodes_add(tree, &arguments,
                  i + 1 == count ? admit_argument(translator, call, traits, argument) : argument);
    }
    Node *receiver = call->place && (traits & QUETZAL_CHANGES)
                         ? open_receiver(translator, call, traits)
                         : read_operand(translator, method, 0, call->operands.items[0]);
    arguments = nodes_prepend(tree, node_assume(tree, receiver, receiver_tags(method)), arguments);
    return row_result(translator, method, node_builtin_unchecked(tree, method, arguments));
}

// For a receiver that has one of `tags`.
static Node *try_methods(Translator *translator, const MethodCall *call, Tags tags, Node *otherwise) {
    Tree *tree = translator->tree;
    const Methods *methods = methods_named(translator, call->name);
    for (size_t i = 0; i < methods->count; i++) {
        Tags fitting = receiver_tags(&methods->items[i]) & tags;
        if (fitting) {
            Node *fits = node_holds(tree, call->operands.items[0], fitting);
            otherwise = node_if(tree, fits, run_method(translator, call, &methods->items[i]), otherwise);
        }
    }
    return otherwise;
}

static Node *try_library_methods(Translator *translator, const MethodCall *call, Node *otherwise) {
    const ObjectType *known = call->receiver->object;
    for (size_t i = 0; i < translator->libraries.entries.count; i++) {
        const Symbol *symbol = translator->libraries.entries.items[i].value;
        Builtin method = {symbol->library};
        if ((call->receiver->kind == QUETZAL_DYNAMIC || known == symbol->object) &&
            find_method(call, &method)) {
            Variable *receiver = call->operands.items[0];
            Node *fits = known ? node_holds(translator->tree, receiver, T_OBJECT)
                               : quetzal_instance_test(translator, receiver, symbol->object);
            otherwise = node_if(translator->tree, fits, run_method(translator, call, &method), otherwise);
        }
    }
    return otherwise;
}

Expression quetzal_call_builtin_method(Translator *translator, const MethodCall *call, Node *otherwise) {
    Tree *tree = translator->tree;
    Tags tags = quetzal_tags(call->receiver);
    if (otherwise) {
        tags &= ~(Tags)(T_OBJECT | T_CLASS);
    } else {
        otherwise = quetzal_refusal(translator, MEMBER_METHOD, node_read(tree, call->operands.items[0]),
                                    call->name->text.bytes);
    }
    Expression result = quetzal_dynamic(
        try_library_methods(translator, call, try_methods(translator, call, tags, otherwise)));
    unsigned traits = call->receiver->element ? method_traits(translator, call->name, T_LIST) : 0;
    if (traits & (QUETZAL_GIVES_ELEMENT | QUETZAL_GIVES_LIST)) {
        result.known = traits & QUETZAL_GIVES_LIST ? call->receiver : call->receiver->element;
    }
    if (call->place && (traits & QUETZAL_CHANGES)) {
        result.node = quetzal_as_declared(translator, call->place, result.node, result.known);
    }
    if ((method_traits(translator, call->name, tags) & (QUETZAL_GIVES_ELEMENT | QUETZAL_CHANGES)) ==
        QUETZAL_GIVES_ELEMENT) {
        result.origin = (Origin){true, call->roots};
    }
    result.node = traits & QUETZAL_GIVES_ELEMENT ? quetzal_as_element(translator, result.node, result.known)
                                                 : node_assume(tree, result.node, quetzal_tags(result.known));
    return result;
}

// Calls the row that takes so many arguments, among `first` and the later ones of its name.
static Node *run_function(Translator *translator, const Builtin *first, Nodes arguments) {
    Tree *tree = translator->tree;
    Builtin function = *first;
    while (function.is_method || !builtin_takes(&function, arguments.count)) {
        if (!builtin_next(&function, first->name)) {
            return node_after(tree, &arguments, refuse_count(tree, first, arguments.count));
        }
    }
    Nodes steps = NO_NODES;
    bool takes_container = false;
    for (size_t i = 0; i < arguments.count; i++) {
        takes_container |= quetzal_wants_container(&function, i);
    }
    for (size_t i = 0; i < arguments.count; i++) {
        Node *argument = arguments.items[i];
        if (takes_container) { // All are evaluated first, since one could outdate an earlier one.
            argument = read_operand(translator, &function, i, nodes_add_temporary(tree, &steps, argument));
        }
        arguments.items[i] = row_argument(translator, &function, i, argument);
    }
    Node *result = node_after(tree, &steps, node_builtin(tree, &function, arguments));
    return row_result(translator, &function,
                      function.row->traits & QUETZAL_FINITE ? require_finite(tree, &function, result)
                                                            : result);
}

Node *quetzal_library_value(Translator *translator, const BuiltinTable *library) {
    return node_routine(translator->tree, ROUTINE_OF(NO_THROW, Class *, quetzal_builtin_class, Text *),
                        NODES(node_string(translator->tree, library->name)));
}

static Node *refuse_member(Translator *translator, MemberUse use, const BuiltinTable *library,
                           const Token *name) {
    Tree *tree = translator->tree;
    Node *refusal =
        quetzal_refusal(translator, use, quetzal_library_value(translator, library), name->text.bytes);
    return tree->hazards ? node_hazard(tree, refusal, quetzal_library_hazard(tree->arena, library, name))
                         : refusal;
}

Expression quetzal_call_library(Translator *translator, const BuiltinTable *library, const Token *name,
                                const Syntax *arguments) {
    Nodes lent = quetzal_lent_arguments(translator, arguments);
    quetzal_note_fault(translator);
    Builtin function;
    if (find_function(translator, library, name, &function) && function.is_callable) {
        return quetzal_dynamic(run_function(translator, &function, lent));
    }
    return quetzal_dynamic(
        node_after(translator->tree, &lent, refuse_member(translator, MEMBER_METHOD, library, name)));
}

Node *quetzal_call_library_constructor(Translator *translator, const BuiltinTable *library,
                                       const Syntax *arguments) {
    const Builtin *constructor = tree_builtin(translator->tree, library, library->name);
    if (!constructor) {
        report_error(translator->compilation, arguments->token.position, "E0210", "'%s' has no constructor",
                     library->name);
        return quetzal_abandon_call(translator, arguments).node;
    }
    return run_function(translator, constructor, quetzal_lent_arguments(translator, arguments));
}

// As a value, a function takes the arguments of its first row; one that takes any number takes one.
static Procedure *function_procedure(Translator *translator, const Builtin *function) {
    Tree *tree = translator->tree;
    const char *name = arena_string(translator->arena, function->name);
    const char *key = arena_format(translator->arena, "%s %s", function->table->name, name);
    Procedure *procedure = table_get(&tree->builtin_procedures, key);
    if (procedure) {
        return procedure;
    }
    procedure = tree_hidden_procedure(tree, name);
    Procedure *outer = tree_enter(tree, procedure);
    Nodes arguments = NO_NODES;
    while (arguments.count < function->count + function->has_rest) {
        nodes_add(tree, &arguments,
                  node_read(tree, tree_parameter(tree, procedure, "argument", QUETZAL_ANY)));
    }
    procedure->body = run_function(translator, function, arguments);
    tree_enter(tree, outer);
    table_set(translator->arena, &tree->builtin_procedures, key, procedure);
    return procedure;
}

Expression quetzal_library_member(Translator *translator, const BuiltinTable *library, const Token *name) {
    Tree *tree = translator->tree;
    Builtin member;
    if (!find_function(translator, library, name, &member)) {
        return quetzal_dynamic(refuse_member(translator, MEMBER_LOAD, library, name));
    }
    return quetzal_dynamic(member.is_callable
                               ? node_function(tree, function_procedure(translator, &member))
                               : row_result(translator, &member, node_builtin(tree, &member, NO_NODES)));
}
