// Calls of functions, and the checks of their arguments.
#include "frontend/languages/aymara/library/library.h"

Operands aymara_operands(Translator *translator, const Syntax *call) {
    const Syntax *arguments = syntax_child(call, 0);
    Operands operands = {0};
    for (size_t i = 0; i < arguments->children.count; i++) {
        VECTOR_PUSH(translator->arena, &operands, aymara_unconfirmed(translator, syntax_child(arguments, i)));
    }
    return operands;
}

void aymara_wrong_count(Translator *translator, const char *name, size_t wanted, size_t given) {
    REPORT(translator, translator->tree->position, CODE_ARGUMENT_COUNT,
           "'%s' takes %zu argument%s, but is given %zu", name, wanted, wanted == 1 ? "" : "s", given);
}

// Appends the defaults of the parameters from `given` on.
static void pass_defaults(Translator *translator, const Callable *callee, size_t given, Nodes *arguments) {
    const Syntax *parameters = syntax_child(callee->syntax, 0);
    size_t required = 0;
    while (required < parameters->children.count && !syntax_child(syntax_child(parameters, required), 1)) {
        required++;
    }
    if (given < required) {
        aymara_wrong_count(translator, callee->procedure->name, required, given);
        return;
    }
    for (size_t i = given; i < parameters->children.count; i++) {
        Node *argument = aymara_default_argument(translator, callee, i);
        if (!argument) {
            REPORT(translator, translator->tree->position, CODE_ARGUMENT_COUNT,
                   "'%s' needs an argument for '%s', whose default is not made of literals",
                   callee->procedure->name, syntax_name(syntax_child(parameters, i)));
            return;
        }
        nodes_add(translator->tree, arguments, argument);
    }
}

void aymara_pass(Translator *translator, const Callable *callee, Operands operands, Nodes *arguments) {
    const char *name = callee->procedure->name;
    translator->last_callee = callee;
    if (operands.count > callee->parameters.count) {
        aymara_wrong_count(translator, name, callee->parameters.count, operands.count);
        return;
    }
    const char *code = callee->owner ? CODE_SEMANTIC : CODE_MISMATCH;
    for (size_t i = 0; i < operands.count; i++) {
        const char *place = arena_format(translator->arena, "argument %zu of '%s'", i + 1, name);
        nodes_add(
            translator->tree, arguments,
            aymara_fit(translator, operands.items[i], callee->parameters.items[i], AS_ARGUMENT, code, place));
    }
    pass_defaults(translator, callee, operands.count, arguments);
}

static bool is_if_word(const Token *word) {
    return aymara_folds_to(word, "ukaxa") || aymara_folds_to(word, "jisa");
}

void aymara_unknown_function(Translator *translator, const Syntax *syntax) {
    const char *name = syntax_name(syntax);
    REPORT(translator, syntax->token.position, CODE_UNKNOWN_FUNCTION, "there is no function '%s'", name);
    if (is_if_word(&syntax->token)) {
        report_hint(translator->compilation, "the body of an if needs braces");
    } else if (translator->context.self && aymara_find_method(translator->context.class, name)) {
        report_hint(translator->compilation, "a method is called as 'aka.%s'", name);
    } else if (!report_keyword_hint(translator->compilation, name)) {
        Suggestion suggestion = {.word = name};
        suggestion_consider_table(&suggestion, &translator->functions);
        for (size_t i = 0; syntax->kind == SYNTAX_CALL && aymara_library[i]; i++) {
            suggestion_consider_builtins(translator->arena, &suggestion, aymara_library[i]);
        }
        if (syntax->kind == SYNTAX_CALL) {
            aymara_consider_keywords(&suggestion);
        }
        report_suggestion(translator->compilation, &suggestion);
    }
}

Typed aymara_call(Translator *translator, const Syntax *syntax) {
    Operands operands = aymara_operands(translator, syntax);
    const Callable *function = table_get(&translator->functions, syntax_name(syntax));
    if (!function) {
        return aymara_call_builtin(translator, syntax, operands);
    }
    index_note(translator->compilation->index, syntax->token.position, function->syntax);
    Nodes arguments = NO_NODES;
    aymara_pass(translator, function, operands, &arguments);
    return aymara_typed(translator, node_call(translator->tree, function->procedure, arguments),
                        function->result);
}
