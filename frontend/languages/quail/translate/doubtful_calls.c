// Calls that Quail lets pass or finds wrong only late, but whose fault the source shows.
#include "frontend/languages/quail/translate/translator.h"

#include <string.h>

// Arguments that are left out

typedef enum { NOT_MET, NEEDED, MAY_BE_NULL } Need;

static bool is_arithmetic(const Syntax *syntax) {
    int sign = syntax->token.kind;
    return syntax->kind == SYNTAX_BINARY &&
           (sign == TOKEN_PLUS || sign == TOKEN_MINUS || sign == TOKEN_STAR || sign == TOKEN_SLASH ||
            sign == TOKEN_SLASH_SLASH || sign == TOKEN_CARET);
}

// Whether all that it holds runs, in order.
static bool is_straight(const Syntax *syntax) {
    return syntax->kind == SYNTAX_BLOCK || syntax->kind == SYNTAX_RETURN ||
           (syntax->kind < SYNTAX_ASYNC && syntax->kind != SYNTAX_GENERATOR);
}

// A parameter is needed if the first thing done with it, before any choice, is arithmetic or joining.
static Need need_of(const Syntax *syntax, const Syntax *parent, const char *parameter) {
    if (syntax->kind == SYNTAX_NAME && strcmp(syntax_name(syntax), parameter) == 0) {
        return is_arithmetic(parent) ? NEEDED : MAY_BE_NULL;
    }
    Need need = is_straight(syntax) ? NOT_MET : MAY_BE_NULL;
    for (size_t i = 0; i < syntax->children.count && need == NOT_MET; i++) {
        need = syntax_child(syntax, i) ? need_of(syntax_child(syntax, i), syntax, parameter) : NOT_MET;
    }
    return need;
}

// The first parameter that the function needs and does not get, or null.
static const char *missed_parameter(Translator *translator, Definition *function, size_t given) {
    const Syntax *parameters = syntax_child(function->syntax, 0);
    if (quail_procedure_of(translator, function)->mutable) {
        return NULL;
    }
    for (size_t i = given; i < parameters->children.count; i++) {
        const Syntax *parameter = syntax_child(parameters, i);
        if (!(parameter->flags & (IS_REST | IS_OPTIONS)) && !syntax_child(parameter, 1) &&
            need_of(syntax_child(function->syntax, 1), function->syntax, syntax_name(parameter)) == NEEDED) {
            return syntax_name(parameter);
        }
    }
    return NULL;
}

static bool is_in_library(Tree *tree, const char *name) {
    for (const BuiltinTable *const *table = quail_library; *table; table++) {
        if (*table != &quail_globals && tree_builtin(tree, *table, name)) {
            return true;
        }
    }
    return false;
}

// The only thing that a call through an instance can mean by this name, or null.
static Definition *sole_method(Translator *translator, const Syntax *member) {
    const char *name = syntax_name(member);
    const Resolution *program = &translator->program;
    const Definitions *methods = table_get(&program->methods, name);
    if (!methods || methods->count != 1 || quail_may_store(&program->facts, name) ||
        table_get(&program->facts.literals, name) || is_in_library(translator->tree, name) ||
        quail_named_class(translator, syntax_child(member, 0))) {
        return NULL;
    }
    Definition *method = methods->items[0];
    bool is_plain =
        !(method->syntax->flags & IS_STATIC) && syntax_child(method->syntax, 2)->children.count == 0;
    return is_plain ? method : NULL;
}

static Definition *constructor_of(Translator *translator, Definition *class) {
    Definition *constructor;
    return quail_knows_member(translator, class, "_constructor", &constructor) &&
                   !quail_may_store(&translator->program.facts, "_constructor")
               ? constructor
               : NULL;
}

static bool has_keywords(const Syntax *arguments) {
    for (size_t i = 0; i < arguments->children.count; i++) {
        if (syntax_child(arguments, i)->kind == SYNTAX_KEYWORD) {
            return true;
        }
    }
    return false;
}

void quail_doubt_arguments(Translator *translator, const Syntax *call, Nodes *steps) {
    Tree *tree = translator->tree;
    const Syntax *callee = syntax_child(call, 0);
    const Syntax *arguments = syntax_child(call, 1);
    Definition *named = quail_fixed_definition(quail_sole_binding(translator->arena, callee));
    Definition *function = callee->kind == SYNTAX_MEMBER ? sole_method(translator, callee) : named;
    if (named && named->syntax->kind == SYNTAX_CLASS) {
        function = constructor_of(translator, named);
    }
    size_t given = arguments->children.count + (function != named); // With the instance.
    const char *missed =
        function && !has_keywords(arguments) ? missed_parameter(translator, function, given) : NULL;
    if (missed) {
        const char *wording = arena_format(tree->arena, "'%s' is given no argument for '%s', so that is null",
                                           syntax_name(callee), missed);
        nodes_add(tree, steps, node_hazard(tree, node_nil(tree), (Hazard){wording}));
    }
}

// Methods of other classes

void quail_note_instance(Translator *translator, const Syntax *assignment) {
    Binding *binding = quail_sole_binding(translator->arena, syntax_child(assignment, 0));
    const Syntax *value = syntax_child(assignment, 1);
    if (binding && binding->writes == 1 && !binding->frame->class && value->kind == SYNTAX_CALL) {
        binding->instance_of = quail_named_class(translator, syntax_child(value, 0));
    }
}

void quail_doubt_method(Translator *translator, const Syntax *member, Variable *receiver, Nodes *steps) {
    Tree *tree = translator->tree;
    const char *name = syntax_name(member);
    const Binding *binding = quail_sole_binding(translator->arena, syntax_child(member, 0));
    Definition *class = binding ? binding->instance_of : NULL;
    Definition *method;
    if (class && table_get(&translator->program.methods, name) &&
        quail_knows_member(translator, class, name, &method) && !method &&
        !quail_may_store(&translator->program.facts, name) &&
        !tree_builtin(tree, &quail_object_methods, name)) {
        nodes_add(tree, steps, node_missing_method(tree, receiver, syntax_name(class->syntax), name));
    }
}
