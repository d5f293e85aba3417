// The bodies of functions, and returning from them.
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

void aymara_define_callable(Translator *translator, const Callable *callable) {
    Procedure *procedure = callable->procedure;
    size_t first = procedure->parameters.count - callable->parameters.count;
    Variable *self = first > 0 ? procedure->parameters.items[0] : NULL;
    aymara_enter(translator, procedure, (Context){NULL, callable->item, callable, callable->owner, self});
    for (size_t i = 0; i < callable->parameters.count; i++) {
        aymara_bind(translator, procedure->parameters.items[first + i], callable->parameters.items[i]);
    }
    Node *body = aymara_statement(translator, syntax_child(callable->syntax, 2));
    procedure->body = node_then(translator->tree, body, result_without_value(translator));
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
