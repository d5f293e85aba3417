#include "frontend/languages/quetzal/library/calls.h"

#include "frontend/languages/quetzal/library/tables.h"
#include "frontend/languages/quetzal/resolve/types.h"
#include "frontend/languages/quetzal/translate/expressions.h"
#include "frontend/languages/quetzal/translate/operators.h"
#include "frontend/languages/quetzal/translate/ownership.h"
#include "runtime/languages/quetzal/classes.h"
#include "runtime/languages/quetzal/errors.h"

#include <math.h>
#include <string.h>

static const Tags accepted_tags[] = {
    [PASS_VALUE] = QUETZAL_ANY,     [PASS_ARGUMENTS] = QUETZAL_ANY, [PASS_BOOL] = T_BOOL, [PASS_INT] = T_INT,
    [PASS_FLOAT] = T_INT | T_FLOAT, [PASS_TEXT] = T_TEXT,           [PASS_LIST] = T_LIST, [PASS_MAP] = T_MAP,
    [PASS_OBJECT] = T_OBJECT,
};

static const Operation whole_number = {"whole", ROUTINE(RARE, int64_t, quetzal_whole_argument, Value, Text *),
                                       T_INT, CASES({{T_INT}, PRIM_FIRST})};

// The next entry of that name, from `entry` on, or null.
static const LibraryRow *find(const LibraryRow *entry, const char *name) {
    for (; entry && entry->operation.name; entry++) {
        if (strcmp(entry->operation.name, name) == 0) {
            return entry;
        }
    }
    return NULL;
}

static Passing passing_of(const LibraryRow *builtin, size_t operand) {
    const Passing *parameters = builtin->operation.general.parameters;
    for (size_t i = 0; i < operand && i < ROUTINE_PARAMETERS; i++) {
        if (parameters[i] == PASS_ARGUMENTS) {
            return PASS_ARGUMENTS;
        }
    }
    return operand < ROUTINE_PARAMETERS ? parameters[operand] : PASS_NOTHING;
}

static bool takes(const LibraryRow *builtin, size_t count) {
    Passing next = passing_of(builtin, count);
    return (next == PASS_NOTHING || next == PASS_ARGUMENTS) &&
           (count == 0 || passing_of(builtin, count - 1) != PASS_NOTHING);
}

static Tags receiver_tags(const LibraryRow *method) {
    return method->receiver ? method->receiver : accepted_tags[passing_of(method, 0)];
}

Node *quetzal_builtin_argument(Translator *translator, const char *name, Variable *argument,
                               Passing passing) {
    Tree *tree = translator->tree;
    Node *value = node_read(tree, argument);
    if (accepted_tags[passing] == QUETZAL_ANY) {
        return value;
    }
    if (passing == PASS_INT) {
        return node_operation(tree, &whole_number, NODES(value, node_string(tree, name)));
    }
    Node *refusal = node_routine(tree, ROUTINE_OF(RAISES, void, quetzal_refuse_argument, Value, Text *),
                                 NODES(node_read(tree, argument), node_string(tree, name)));
    return node_if(tree, node_is(tree, node_read(tree, argument), accepted_tags[passing]), value, refusal);
}

static Node *refuse_count(Translator *translator, const char *name, size_t count) {
    return node_routine(
        translator->tree, ROUTINE_OF(RAISES, void, quetzal_refuse_argument_count, Text *, int64_t),
        NODES(node_string(translator->tree, name), node_int(translator->tree, (int64_t)count)));
}

static Node *require_finite(Translator *translator, const char *name, Node *value) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *result = nodes_add_temporary(tree, &steps, value);
    Node *size = node_primitive(tree, PRIM_ABSOLUTE, T_INT | T_FLOAT, 0, NODES(node_read(tree, result)));
    Node *is_finite =
        node_primitive(tree, PRIM_LESS, T_FLOAT, T_FLOAT, NODES(size, node_float(tree, INFINITY)));
    Node *refusal = node_routine(tree, ROUTINE_OF(RAISES, void, quetzal_refuse_infinite, Text *),
                                 NODES(node_string(tree, name)));
    nodes_add(tree, &steps, node_if(tree, is_finite, node_read(tree, result), refusal));
    return node_block(tree, steps);
}

static Node *apply(Translator *translator, const LibraryRow *builtin, Nodes operands) {
    Node *result = node_operation(translator->tree, &builtin->operation, operands);
    return builtin->traits & BUILTIN_FINITE ? require_finite(translator, builtin->operation.name, result)
                                            : result;
}

static unsigned method_traits(const Token *name, Tags receiver) {
    const char *folded = quetzal_folded(name);
    unsigned traits = 0;
    for (const LibraryRow *method = find(quetzal_methods, folded); method;
         method = find(method + 1, folded)) {
        traits |= receiver_tags(method) & receiver ? method->traits : 0;
    }
    return traits;
}

bool quetzal_may_change_receiver(const Token *name) {
    return method_traits(name, T_ALL) & BUILTIN_CHANGES;
}

bool quetzal_library_has_method(const Translator *translator, const Token *name) {
    for (size_t i = 0; i < translator->libraries.entries.count; i++) {
        const Symbol *symbol = translator->libraries.entries.items[i].value;
        if (find(symbol->library->methods, quetzal_folded(name))) {
            return true;
        }
    }
    return false;
}

static Expression translate_argument(Translator *translator, const Syntax *argument, const Type *receiver,
                                     unsigned traits) {
    if ((traits & BUILTIN_TAKES_ELEMENT) && receiver->element) {
        return quetzal_expression_for(translator, argument, receiver->element, "E0204");
    }
    return quetzal_expression(translator, argument);
}

MethodCall quetzal_prepare_method(Translator *translator, Expression receiver, const Place *place,
                                  const Syntax *syntax, Nodes *steps) {
    Tree *tree = translator->tree;
    const Syntax *arguments = syntax_child(syntax, 1);
    MethodCall call = {&syntax_child(syntax, 0)->token, receiver.known, place};
    unsigned traits = method_traits(call.name, quetzal_tags(receiver.known));
    Variable *held = tree_local(tree, "receiver", T_ALL);
    VECTOR_PUSH(translator->arena, &call.operands, held);
    // A method that changes its place acts on what that holds after the arguments are evaluated.
    bool changes = traits & BUILTIN_CHANGES;
    if (changes) {
        quetzal_check_changeable(translator, place, call.name->position);
    } else {
        nodes_add(tree, steps, node_declare(tree, held, receiver.node));
    }
    for (size_t i = 0; i < arguments->children.count; i++) {
        unsigned role = i + 1 == arguments->children.count ? traits : 0;
        Expression value = translate_argument(translator, arguments->children.items[i], receiver.type, role);
        Node *given = role & BUILTIN_KEEPS ? quetzal_own(translator, value)
                                           : quetzal_lend(translator, value, NO_CALLEES, 0);
        VECTOR_PUSH(translator->arena, &call.operands, nodes_add_temporary(tree, steps, given));
        call.last_argument = value.known;
    }
    if (changes) {
        nodes_add(tree, steps, node_declare(tree, held, receiver.node));
    }
    return call;
}

// Converts what a method puts into a list.
static Node *admit_argument(Translator *translator, const MethodCall *call, unsigned traits, Node *argument) {
    if (traits & BUILTIN_TAKES_ELEMENT) {
        argument = quetzal_conversion(translator, argument, call->last_argument,
                                      quetzal_element_type(call->receiver));
        return quetzal_admit(translator, call->place, 1, argument);
    }
    if (traits & BUILTIN_TAKES_LIST) {
        argument = quetzal_conversion(translator, argument, call->last_argument, call->receiver);
        return node_assume(translator->tree, quetzal_admit(translator, call->place, 0, argument), T_LIST);
    }
    return argument;
}

static Node *run_method(Translator *translator, const MethodCall *call, const LibraryRow *method) {
    Tree *tree = translator->tree;
    const char *name = method->operation.name;
    size_t count = call->operands.count;
    if (!takes(method, count)) {
        return refuse_count(translator, name, count - 1);
    }
    Node *receiver = method->traits & BUILTIN_CHANGES ? quetzal_open(translator, call->place)
                                                      : node_read(tree, call->operands.items[0]);
    Nodes operands = NO_NODES;
    nodes_add(tree, &operands, node_assume(tree, receiver, receiver_tags(method)));
    for (size_t i = 1; i < count; i++) {
        Node *argument =
            quetzal_builtin_argument(translator, name, call->operands.items[i], passing_of(method, i));
        nodes_add(tree, &operands,
                  i + 1 == count ? admit_argument(translator, call, method->traits, argument) : argument);
    }
    return apply(translator, method, operands);
}

// Tries the methods from `method` on, in order, for a receiver that has one of `tags`.
static Node *try_methods(Translator *translator, const MethodCall *call, const LibraryRow *method, Tags tags,
                         Node *otherwise) {
    method = find(method, quetzal_folded(call->name));
    if (!method) {
        return otherwise;
    }
    Tags fitting = receiver_tags(method) & tags;
    Node *rest = try_methods(translator, call, method + 1, tags & ~fitting, otherwise);
    if (!fitting) {
        return rest;
    }
    Node *fits = node_is(translator->tree, node_read(translator->tree, call->operands.items[0]), fitting);
    return node_if(translator->tree, fits, run_method(translator, call, method), rest);
}

static Node *try_library_methods(Translator *translator, const MethodCall *call, Node *otherwise) {
    const ObjectType *known = call->receiver->object;
    for (size_t i = 0; i < translator->libraries.entries.count; i++) {
        const Symbol *symbol = translator->libraries.entries.items[i].value;
        const LibraryRow *method = find(symbol->library->methods, quetzal_folded(call->name));
        if (method && (call->receiver->kind == QUETZAL_DYNAMIC || known == symbol->object)) {
            Variable *receiver = call->operands.items[0];
            Node *fits = known ? node_is(translator->tree, node_read(translator->tree, receiver), T_OBJECT)
                               : quetzal_instance_test(translator, receiver, symbol->object);
            otherwise = node_if(translator->tree, fits, run_method(translator, call, method), otherwise);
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
        otherwise =
            node_routine(tree, ROUTINE_OF(RAISES, void, quetzal_refuse_method, Value, Text *),
                         NODES(node_read(tree, call->operands.items[0]), node_text(tree, call->name->text)));
    }
    Expression result = quetzal_dynamic(try_library_methods(
        translator, call, try_methods(translator, call, quetzal_methods, tags, otherwise)));
    unsigned traits = call->receiver->element ? method_traits(call->name, T_LIST) : 0;
    if (traits & (BUILTIN_GIVES_ELEMENT | BUILTIN_GIVES_LIST)) {
        result.known = traits & BUILTIN_GIVES_LIST ? call->receiver : call->receiver->element;
    }
    if (traits & BUILTIN_CHANGES) {
        result.node = quetzal_as_declared(translator, call->place, result.node, result.known);
    }
    result.node = node_assume(tree, result.node, quetzal_tags(result.known));
    return result;
}

// Calls the function of that name that takes so many arguments; `first` is the first of the name.
static Node *run_function(Translator *translator, const LibraryRow *first, Variable *const *arguments,
                          size_t count) {
    const char *name = first->operation.name;
    const LibraryRow *function = first;
    while (function && !takes(function, count)) {
        function = find(function + 1, name);
    }
    if (!function) {
        return refuse_count(translator, name, count);
    }
    Nodes operands = NO_NODES;
    for (size_t i = 0; i < count; i++) {
        nodes_add(translator->tree, &operands,
                  quetzal_builtin_argument(translator, name, arguments[i], passing_of(function, i)));
    }
    return apply(translator, function, operands);
}

static Node *call_function(Translator *translator, const LibraryRow *first, const Syntax *arguments) {
    size_t count = arguments->children.count;
    bool takes_anything = passing_of(first, 0) == PASS_ARGUMENTS;
    Variable **held = ARENA_ARRAY(translator->arena, Variable *, count);
    Nodes steps = NO_NODES;
    for (size_t i = 0; i < count; i++) {
        Node *value = quetzal_lend(translator, quetzal_expression(translator, arguments->children.items[i]),
                                   NO_CALLEES, 0);
        if (takes_anything) {
            nodes_add(translator->tree, &steps, value);
        } else {
            held[i] = nodes_add_temporary(translator->tree, &steps, value);
        }
    }
    if (takes_anything) {
        return apply(translator, first, steps);
    }
    nodes_add(translator->tree, &steps, run_function(translator, first, held, count));
    return node_block(translator->tree, steps);
}

Node *quetzal_library_value(Translator *translator, const Library *library) {
    return node_routine(translator->tree, ROUTINE_OF(NO_THROW, Class *, quetzal_builtin_class, Text *),
                        NODES(node_string(translator->tree, library->name)));
}

Expression quetzal_call_library(Translator *translator, const Library *library, const Token *name,
                                const Syntax *arguments) {
    Tree *tree = translator->tree;
    const LibraryRow *first = find(library->functions, quetzal_folded(name));
    if (first) {
        return quetzal_dynamic(call_function(translator, first, arguments));
    }
    Nodes steps = NO_NODES;
    for (size_t i = 0; i < arguments->children.count; i++) {
        nodes_add(tree, &steps, quetzal_expression(translator, arguments->children.items[i]).node);
    }
    nodes_add(tree, &steps,
              node_routine(tree, ROUTINE_OF(RAISES, void, quetzal_refuse_method, Value, Text *),
                           NODES(quetzal_library_value(translator, library), node_text(tree, name->text))));
    return quetzal_dynamic(node_block(tree, steps));
}

Node *quetzal_call_library_constructor(Translator *translator, const Library *library,
                                       const Syntax *arguments) {
    return call_function(translator, library->constructors, arguments);
}

// As a value, a function takes the arguments of its first entry; one that takes any number takes one.
static Procedure *function_procedure(Translator *translator, const Library *library,
                                     const LibraryRow *first) {
    Tree *tree = translator->tree;
    const char *key = arena_format(translator->arena, "%s %s", library->name, first->operation.name);
    Procedure *procedure = table_get(&translator->builtin_values, key);
    if (procedure) {
        return procedure;
    }
    procedure = tree_procedure(tree, first->operation.name);
    Procedure *outer = tree_enter(tree, procedure);
    for (size_t i = 0; i < ROUTINE_PARAMETERS && first->operation.general.parameters[i] != PASS_NOTHING;
         i++) {
        tree_parameter(tree, procedure, "argument", QUETZAL_ANY);
    }
    procedure->body =
        run_function(translator, first, procedure->parameters.items, procedure->parameters.count);
    procedure->hidden = true;
    tree_enter(tree, outer);
    table_set(translator->arena, &translator->builtin_values, key, procedure);
    return procedure;
}

Expression quetzal_library_member(Translator *translator, const Library *library, const Token *name) {
    Tree *tree = translator->tree;
    for (const BuiltinConstant *constant = library->constants; constant && constant->name; constant++) {
        if (strcmp(constant->name, quetzal_folded(name)) == 0) {
            return quetzal_dynamic(node_float(tree, constant->value));
        }
    }
    const LibraryRow *first = find(library->functions, quetzal_folded(name));
    if (first) {
        return quetzal_dynamic(node_function(tree, function_procedure(translator, library, first)));
    }
    return quetzal_dynamic(
        node_routine(tree, ROUTINE_OF(RAISES, void, quetzal_refuse_member, Value, Text *),
                     NODES(quetzal_library_value(translator, library), node_text(tree, name->text))));
}
