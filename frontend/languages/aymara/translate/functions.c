// The bodies of functions, the defaults of their parameters, and returning from them.
#include "frontend/languages/aymara/translate/translator.h"

void aymara_enter(Translator *translator, Procedure *procedure, Context context) {
    translator->context = context;
    aymara_open_scope(translator);
    tree_enter(translator->tree, procedure);
    tree_at(translator->tree, procedure->position);
}

static Node *result_without_value(Translator *translator) {
    const Context *context = &translator->context;
    if (context->callable->syntax->kind == SYNTAX_CONSTRUCTOR) {
        return node_read(translator->tree, context->self);
    }
    return aymara_default(translator, context->callable->result);
}

// Some expressions are translated more than once, but each is one function.
Callable *aymara_anonymous_function(Translator *translator, const Syntax *syntax) {
    const char *key = arena_format(translator->arena, "%p", (const void *)syntax);
    Callable *function = table_get(&translator->anonymous_functions, key);
    if (!function) {
        Position position = translator->tree->position;
        function = aymara_declare_callable(translator, syntax, NULL, translator->context.item);
        function->surroundings = translator->context.scope;
        function->earlier_variables = translator->tree->variables.count;
        function->outer = translator->context.callable;
        table_set(translator->arena, &translator->anonymous_functions, key, function);
        tree_at(translator->tree, position);
    }
    return function;
}

// The scopes have since gained the declarations below the function, which do not count.
static bool sees_local(const Callable *function, const char *name) {
    for (const Scope *scope = function->surroundings; scope; scope = scope->outer) {
        for (const Binding *binding = table_get(&scope->names, name); binding; binding = binding->earlier) {
            if (binding->variable->owner && binding->variable->index < function->earlier_variables) {
                return true;
            }
        }
    }
    return false;
}

bool aymara_would_capture(const Translator *translator, const char *name) {
    for (const Callable *function = translator->context.callable; function; function = function->outer) {
        if (sees_local(function, name)) {
            return true;
        }
    }
    return false;
}

static bool is_variable_part(const Syntax *part, const void *context) {
    switch (part->kind) {
    case SYNTAX_NUMBER:
    case SYNTAX_DECIMAL:
    case SYNTAX_TEXT:
    case SYNTAX_BOOLEAN:
    case SYNTAX_UNARY:
    case SYNTAX_BINARY:
    case SYNTAX_LIST_LITERAL:
        return false;
    case SYNTAX_NAME:
        return !aymara_is_boolean_word(&part->token) || aymara_find_variable(context, syntax_name(part));
    default:
        return true;
    }
}

Node *aymara_default_argument(Translator *translator, const Callable *callable, size_t index) {
    const Syntax *parameter = syntax_child(syntax_child(callable->syntax, 0), index);
    const Syntax *value = syntax_child(parameter, 1);
    if (!value || callable->syntax->kind == SYNTAX_CONSTRUCTOR ||
        syntax_any(value, is_variable_part, translator)) {
        return NULL;
    }
    const char *place = arena_format(translator->arena, "the default of '%s'", syntax_name(parameter));
    return aymara_fit(translator, aymara_expression(translator, value), callable->parameters.items[index],
                      AS_ARGUMENT, CODE_MISMATCH, place);
}

void aymara_define_callable(Translator *translator, const Callable *callable) {
    Procedure *procedure = callable->procedure;
    size_t first = procedure->parameters.count - callable->parameters.count;
    Variable *self = first > 0 ? procedure->parameters.items[0] : NULL;
    aymara_enter(translator, procedure, (Context){NULL, callable->item, callable, callable->owner, self});
    for (size_t i = 0; i < callable->parameters.count; i++) {
        aymara_default_argument(translator, callable, i); // It is checked even if no call needs it.
        aymara_bind(translator, procedure->parameters.items[first + i], callable->parameters.items[i]);
        aymara_index_variable(translator, syntax_child(syntax_child(callable->syntax, 0), i));
    }
    Node *body =
        aymara_is_abstract(callable) ? NULL : aymara_statement(translator, syntax_child(callable->syntax, 2));
    Node *result = result_without_value(translator);
    result->position = (Position){0}; // Or a debugger would go back to the function's first line.
    procedure->body = node_then(translator->tree, body, result);
}

Node *aymara_return(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    const Callable *callable = translator->context.callable;
    if (!callable) {
        REPORT(translator, tree->position, CODE_STRAY_RETURN, "'kuttaya' is outside a function");
        return node_nil(tree);
    }
    if (!syntax_child(syntax, 0)) {
        return node_return(tree, result_without_value(translator));
    }
    if (callable->syntax->kind == SYNTAX_CONSTRUCTOR) {
        REPORT(translator, tree->position, CODE_MISMATCH, "a constructor returns no value");
        return node_nil(tree);
    }
    Typed value = aymara_expression(translator, syntax_child(syntax, 0));
    const char *place = arena_format(tree->arena, "the result of '%s'", callable->procedure->name);
    return node_return(tree,
                       aymara_fit(translator, value, callable->result, AS_ARGUMENT, CODE_MISMATCH, place));
}
