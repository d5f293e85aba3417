// Functions, methods and constructors.
#include "frontend/languages/quetzal/translate/translator.h"

Callable *quetzal_new_callable(Translator *translator, const char *name) {
    Callable *function = ARENA_NEW(translator->arena, Callable);
    function->procedure = tree_procedure(translator->tree, name);
    function->result = quetzal_type(QUETZAL_VACIO);
    return function;
}

static void declare_parameter(Translator *translator, Callable *function, const Syntax *syntax) {
    Symbol *parameter = quetzal_new_variable(translator, syntax,
                                             quetzal_resolve_value_type(translator, syntax_child(syntax, 0)));
    parameter->variable =
        tree_parameter(translator->tree, function->procedure, parameter->name, quetzal_tags(parameter->type));
    parameter->home = function;
    parameter->loop_depth = 0;
    parameter->is_parameter = true;
    VECTOR_PUSH(translator->arena, &function->parameters, parameter);
}

Callable *quetzal_declare_function(Translator *translator, Syntax *syntax, ObjectType *owner) {
    const char *name = syntax_name(syntax);
    tree_at(translator->tree, syntax->token.position);
    Callable *function = quetzal_new_callable(
        translator, owner ? arena_format(translator->arena, "%s.%s", owner->name, name) : name);
    function->syntax = syntax;
    function->owner = owner;
    function->is_constructor = !syntax_child(syntax, 0);
    if (!function->is_constructor) {
        function->result = quetzal_resolve_type(translator, syntax_child(syntax, 0));
    }
    function->procedure->result = quetzal_tags(function->result);
    if ((syntax->flags & FLAG_ASYNCHRONOUS) && translator->edition->has_tasks) {
        function->awaited = function->result;
        function->result = quetzal_type(QUETZAL_DYNAMIC);
        function->procedure->result = T_NATIVE;
    }
    if (owner && !(syntax->flags & FLAG_STATIC)) {
        function->receiver = tree_parameter(translator->tree, function->procedure, "ambiente", T_OBJECT);
    }
    const Syntax *parameters = syntax_child(syntax, 1);
    for (size_t i = 0; i < parameters->children.count; i++) {
        declare_parameter(translator, function, parameters->children.items[i]);
    }
    return function;
}

Node *quetzal_function_steps(Translator *translator, const Syntax *function, Nodes steps) {
    quetzal_statements(translator, syntax_child(function, 2), &steps);
    return node_after(translator->tree, &steps, node_nil(translator->tree));
}

static Node *translate_immediate(Translator *translator, const Callable *function) {
    for (size_t i = 0; i < function->parameters.count; i++) {
        quetzal_bind(translator, syntax_child(syntax_child(function->syntax, 1), i),
                     function->parameters.items[i]);
    }
    return quetzal_function_steps(translator, function->syntax, NO_NODES);
}

void quetzal_translate_body(Translator *translator, Callable *function) {
    Context outer = quetzal_enter(translator, function);
    function->procedure->body = function->awaited ? quetzal_translate_deferred(translator, function)
                                                  : translate_immediate(translator, function);
    quetzal_leave(translator, outer);
}

void quetzal_translate_local_function(Translator *translator, Syntax *syntax, Nodes *steps) {
    Tree *tree = translator->tree;
    Symbol *symbol = quetzal_new_symbol(translator, SYMBOL_FUNCTION, syntax_name(syntax));
    Callable *function = symbol->function = quetzal_declare_function(translator, syntax, NULL);
    quetzal_bind(translator, syntax, symbol);
    // Each closure may capture itself and the other, so both locals exist first.
    function->closure = tree_local(tree, symbol->name, T_FUNCTION | T_NIL);
    function->checked_closure = tree_local(tree, symbol->name, T_FUNCTION | T_NIL);
    function->checked_maker = node_block(tree, NODES(node_nil(tree)));
    nodes_add(tree, steps, node_declare(tree, function->closure, node_nil(tree)));
    nodes_add(tree, steps, node_declare(tree, function->checked_closure, node_nil(tree)));
    nodes_add(tree, steps, node_assign(tree, function->closure, node_closure(tree, function->procedure)));
    nodes_add(tree, steps, node_assign(tree, function->checked_closure, function->checked_maker));
    quetzal_translate_body(translator, function);
}

Node *quetzal_call_directly(Translator *translator, Callable *function, Nodes arguments) {
    Tree *tree = translator->tree;
    quetzal_note_call(translator, function);
    if (!function->closure) {
        return node_call(tree, function->procedure, arguments);
    }
    Node *callee = node_read_as(tree, function->closure, T_FUNCTION);
    return node_assume(tree, node_apply(tree, &quetzal_function_binder, callee, arguments),
                       quetzal_tags(function->result));
}

Callables quetzal_only(Translator *translator, Callable *function) {
    return (Callables){(Callable **)arena_copy(translator->arena, (void *)&function, sizeof(Callable *)), 1,
                       1};
}

Expression quetzal_result(Translator *translator, Node *call, const Callable *function, Callables targets) {
    Expression result = quetzal_typed(call, function->result);
    if (quetzal_is_container(function->result)) {
        result.origin = quetzal_result_origin(translator, targets);
    }
    if (function->result->kind == QUETZAL_VACIO) {
        result.type = result.known = quetzal_type(QUETZAL_DYNAMIC);
    }
    if (function->awaited) {
        result.awaited = function->awaited->kind == QUETZAL_VACIO ? result.type : function->awaited;
    }
    return result;
}

// What stands for a value of this type in C, where every `numero` is a double.
static Tags tags_in_c(const Type *type) {
    return quetzal_tags(type->kind == QUETZAL_DECIMAL ? quetzal_type(QUETZAL_NUMERO) : type);
}

// A procedure that passes its borrowed arguments on, converted. Those of a kind in `promised` come as such.
// It owns argument number `taken`, if it has so many.
static Procedure *converting_entry(Translator *translator, Callable *function, Tags promised, size_t taken) {
    Tree *tree = translator->tree;
    Callable *entry = quetzal_new_callable(translator, function->procedure->name);
    Procedure *procedure = entry->procedure;
    Context outer = quetzal_enter(translator, entry);
    size_t loans = translator->at.call_loans = quetzal_begin_loans(translator);
    Nodes arguments = NO_NODES;
    if (function->receiver) {
        nodes_add(tree, &arguments, node_read(tree, tree_parameter(tree, procedure, "ambiente", T_OBJECT)));
    }
    for (size_t i = 0; i < function->parameters.count; i++) {
        const Symbol *parameter = function->parameters.items[i];
        Tags tags = tags_in_c(parameter->type) & promised;
        Variable *given = tree_parameter(tree, procedure, parameter->name, tags ? tags : QUETZAL_ANY);
        Expression value = quetzal_typed(node_read(tree, given), quetzal_type(QUETZAL_DYNAMIC));
        value.node = tags & T_FLOAT ? quetzal_from_double(translator, value.node) : value.node;
        value.origin.held = i != taken;
        Node *lent = quetzal_lend(translator, value, quetzal_only(translator, function), i);
        nodes_add(tree, &arguments, quetzal_conversion(translator, lent, value.known, parameter->type));
    }
    Node *call = quetzal_call_directly(translator, function, arguments);
    procedure->body = quetzal_own(
        translator, quetzal_result(translator, call, function, quetzal_only(translator, function)));
    procedure->result = function->procedure->result;
    procedure->hidden = true;
    quetzal_end_loans(translator, loans, NULL);
    quetzal_leave(translator, outer);
    return procedure;
}

Procedure *quetzal_taking_entry(Translator *translator, Callable *function, size_t taken) {
    return converting_entry(translator, function, 0, taken);
}

Node *quetzal_function_value(Translator *translator, Callable *function) {
    Tree *tree = translator->tree;
    if (!function->checked) {
        function->checked = converting_entry(translator, function, 0, SIZE_MAX);
        VECTOR_PUSH(translator->arena, &translator->unknown_callee->effects,
                    ((Effect){EFFECT_CALL, .callee = function}));
    }
    if (!function->closure) {
        return node_function(tree, function->checked);
    }
    function->checked_maker->children.items[0] = node_closure(tree, function->checked);
    return node_read_as(tree, function->checked_closure, T_FUNCTION);
}

Node *quetzal_announce_edition(Translator *translator) {
    return node_routine(translator->tree, ROUTINE_OF(NO_THROW, void, quetzal_use_edition, int32_t),
                        NODES(node_int(translator->tree, translator->edition - quetzal_editions)));
}

Node *quetzal_after_announcing(Translator *translator, Node *work) {
    return node_block(translator->tree, NODES(quetzal_announce_edition(translator),
                                              quetzal_announce_permissions(translator), work));
}

Procedure *quetzal_exported_procedure(Translator *translator, Callable *function) {
    const Tags plain = T_INT | T_FLOAT | T_BOOL;
    Tree *tree = translator->tree;
    const Type *type = function->awaited ? function->awaited : function->result;
    Procedure *procedure = converting_entry(translator, function, plain | T_TEXT, SIZE_MAX);
    quetzal_guard(translator, function, GUARD_ANY); // Its caller goes on after an exception.
    // A function value may be the host's, which may call this.
    VECTOR_PUSH(translator->arena, &translator->unknown_callee->effects,
                ((Effect){EFFECT_CALL, .callee = function}));
    Procedure *outer = tree_enter(tree, procedure);
    Node *result = procedure->body;
    if (function->awaited) {
        result = node_assume(tree, quetzal_translate_await(translator, quetzal_dynamic(result)).node,
                             quetzal_tags(type));
    }
    procedure->result = tags_in_c(type);
    if (procedure->result & plain) { // C's numbers have no `nulo`.
        Node *refusal =
            node_routine(tree, &quetzal_store_refusal, NODES(node_nil(tree), node_int(tree, type->kind)));
        procedure->result &= plain;
        result = node_require(tree, quetzal_to_double(translator, result), procedure->result, refusal);
    }
    procedure->body = quetzal_after_announcing(translator, result);
    tree_enter(tree, outer);
    return procedure;
}
