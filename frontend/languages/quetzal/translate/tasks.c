// `asincrono` and `esperar`. Such a function only makes a task, around a closure that has its arguments and
// runs its statements.
#include "runtime/languages/quetzal/tasks.h"
#include "frontend/languages/quetzal/translate/translator.h"

Node *quetzal_translate_deferred(Translator *translator, const Callable *function) {
    Tree *tree = translator->tree;
    Callable *body = quetzal_new_callable(translator, function->procedure->name);
    body->result = function->awaited;
    body->procedure->result = quetzal_tags(body->result);
    Context outer = quetzal_enter(translator, body);
    Nodes steps = NO_NODES;
    for (size_t i = 0; i < function->parameters.count; i++) { // Each run has its own, which it may change.
        const Syntax *declaration = syntax_child(syntax_child(function->syntax, 1), i);
        const Symbol *given = function->parameters.items[i];
        nodes_add(tree, &steps,
                  quetzal_declare_local(translator, declaration,
                                        quetzal_new_variable(translator, declaration, given->type),
                                        node_read(tree, given->variable)));
    }
    body->procedure->body = quetzal_function_steps(translator, function->syntax, steps);
    quetzal_leave(translator, outer);
    Node *task = node_routine(tree, ROUTINE_OF(NO_THROW, Value, quetzal_task_new, Function *),
                              NODES(node_closure(tree, body->procedure)));
    return node_assume(tree, task, T_NATIVE);
}

static const Operation awaiting = {"await", ROUTINE(MAY_THROW, Value, quetzal_await, Value), T_NEVER,
                                   CASES({{T_NATIVE}, .result = QUETZAL_ANY}, {{T_ALL}, PRIM_FIRST})};

Expression quetzal_translate_await(Translator *translator, Expression operand) {
    if (!translator->edition->has_tasks || operand.known->kind != QUETZAL_DYNAMIC) {
        return operand;
    }
    Node *result = node_operation(translator->tree, &awaiting, NODES(operand.node));
    if (!operand.awaited) {
        return quetzal_dynamic(result);
    }
    // An override may give another type.
    return quetzal_typed(quetzal_conversion(translator, result, operand.known, operand.awaited),
                         operand.awaited);
}

// The type of a top-level variable is needed before any expression is translated. These work out just
// enough of the static types to find what an initialiser calls.

static const Type *static_type(Translator *translator, const Syntax *syntax);

static const Feature *named_feature(Translator *translator, const Syntax *member) {
    const ObjectType *object = static_type(translator, syntax_child(member, 0))->object;
    return object ? quetzal_find_feature(object, syntax_name(member)) : NULL;
}

// Null unless it is a call of a known function.
static const Callable *called_function(Translator *translator, const Syntax *syntax) {
    const Syntax *callee = syntax && syntax->kind == SYNTAX_CALL ? syntax_child(syntax, 0) : NULL;
    if (callee && callee->kind == SYNTAX_NAME) {
        const Symbol *symbol = quetzal_find_symbol(translator->at.scope, &callee->token);
        return symbol ? symbol->function : NULL;
    }
    const Feature *feature =
        callee && callee->kind == SYNTAX_MEMBER ? named_feature(translator, callee) : NULL;
    return feature ? feature->method : NULL;
}

// The name of an object counts as one of its instances.
static const Type *type_of_symbol(const Symbol *symbol) {
    return symbol->object ? &symbol->object->type : symbol->type;
}

static const Type *awaited_type(Translator *translator, const Syntax *operand) {
    if (operand->kind != SYNTAX_CALL) {
        return static_type(translator, operand);
    }
    const Callable *function = called_function(translator, operand);
    if (!function) {
        return NULL;
    }
    return function->awaited ? function->awaited : function->result;
}

// It may be null for what is neither an object nor a list of them.
static const Type *find_type(Translator *translator, const Syntax *syntax) {
    const Syntax *first = syntax_child(syntax, 0);
    switch (syntax->kind) {
    case SYNTAX_NAME:
    case SYNTAX_NEW: {
        const Symbol *symbol = quetzal_find_symbol(translator->at.scope, &syntax->token);
        return symbol ? type_of_symbol(symbol) : NULL;
    }
    case SYNTAX_MEMBER: {
        const Feature *feature = named_feature(translator, syntax);
        return feature ? feature->type : NULL;
    }
    case SYNTAX_CALL: {
        const Callable *function = called_function(translator, syntax);
        return function ? function->result : NULL;
    }
    case SYNTAX_UNARY:
        return syntax->token.kind == TOKEN_ESPERAR ? awaited_type(translator, first) : NULL;
    case SYNTAX_CONDITIONAL: {
        const Type *then = static_type(translator, syntax_child(syntax, 1));
        return then->object && then == static_type(translator, syntax_child(syntax, 2)) ? then : NULL;
    }
    case SYNTAX_INDEX:
        return static_type(translator, first)->element;
    case SYNTAX_ASSIGN:
        return static_type(translator, first);
    default:
        return NULL;
    }
}

static const Type *static_type(Translator *translator, const Syntax *syntax) {
    const Type *type = find_type(translator, syntax);
    return type ? type : quetzal_type(QUETZAL_DYNAMIC);
}

void quetzal_find_task_variables(Translator *translator, const Syntax *file) {
    for (size_t i = 0; translator->edition->has_tasks && i < file->children.count; i++) {
        const Syntax *item = file->children.items[i];
        const Callable *function =
            item->kind == SYNTAX_VARIABLE ? called_function(translator, syntax_child(item, 1)) : NULL;
        if (function && function->awaited) {
            Symbol *variable = item->meaning;
            variable->type = quetzal_type(QUETZAL_DYNAMIC);
            variable->variable->tags = quetzal_tags(variable->type);
        }
    }
}
