// The bodies of functions and methods.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/members.h"

static void declare_self(Translator *translator, Nodes *steps, Procedure *procedure, const Syntax *syntax) {
    ClassInfo *class = translator->body.home.class;
    procedure->detail = KORELIN_TAKES_SELF;
    translator->body.self = tree_parameter(translator->tree, procedure, "self", T_OBJECT);
    korelin_declare_parameter(translator, steps, syntax, (Rule){{T_ANY}},
                              (Expression){node_read(translator->tree, translator->body.self), class, true},
                              translator->body.self);
}

// The function checks its own arguments. Each copy that is specialised for their tags loses the checks.
static void declare_parameter(Translator *translator, Nodes *steps, Procedure *procedure,
                              const Syntax *syntax) {
    Tree *tree = translator->tree;
    const char *name = syntax_name(syntax);
    Type type = korelin_declared_type(translator->program, translator->body.home, syntax);
    Variable *argument = tree_parameter(tree, procedure, name, T_ANY);
    const char *place = arena_format(translator->arena, "parameter '%s' of '%s'", name, procedure->name);
    Position outer = tree_at(tree, (Position){0}); // So that a trace blames the call.
    Expression value = korelin_check(translator, korelin_dynamic(node_read(tree, argument)), type,
                                     KORELIN_ILLEGAL_ARGUMENT, place);
    tree_at(tree, outer);
    korelin_declare_parameter(translator, steps, syntax, (Rule){type}, value, argument);
}

static Type result_type(Translator *translator, const Callable *callable) {
    return korelin_resolve_type(translator->program, callable->home,
                                syntax_child(callable->home.function, FUNCTION_RESULT));
}

void korelin_translate_function(Translator *translator, Callable *callable) {
    Tree *tree = translator->tree;
    const Syntax *function = callable->home.function;
    Procedure *procedure = callable->procedure;
    Table assigned = {0};
    korelin_note_assigned_names(translator->program, syntax_child(function, FUNCTION_BODY), &assigned);
    translator->body = (Body){callable->home, scope_open(translator->arena, NULL), &assigned,
                              .result = result_type(translator, callable)};
    tree_at(tree, procedure->position);
    Procedure *outer = tree_enter(tree, procedure);
    Nodes steps = NO_NODES;
    const Syntax *parameters = syntax_child(function, FUNCTION_PARAMETERS);
    for (size_t i = 0; i < parameters->children.count; i++) {
        if (i == 0 && callable->home.class && !(function->flags & KORELIN_STATIC)) {
            declare_self(translator, &steps, procedure, parameters->children.items[i]);
        } else {
            declare_parameter(translator, &steps, procedure, parameters->children.items[i]);
        }
    }
    nodes_add(tree, &steps, korelin_statements(translator, syntax_child(function, FUNCTION_BODY)));
    procedure->body = node_after(tree, &steps, node_nil(tree));
    procedure->result = translator->body.result.tags;
    tree_enter(tree, outer);
}

// C has no nil, so a plain C type leaves it out.
static Tags tags_for_c(Type type) {
    Tags plain = type.tags & ~T_NIL;
    return plain == T_INT || plain == T_FLOAT || plain == T_BOOL || plain == T_TEXT ? plain : T_ANY;
}

Procedure *korelin_export(Translator *translator, Callable *callable) {
    Tree *tree = translator->tree;
    const Syntax *function = callable->home.function;
    tree_at(tree, function->token.position);
    Procedure *export = tree_hidden_procedure(tree, callable->procedure->name);
    Nodes arguments = NO_NODES;
    const Syntax *parameters = syntax_child(function, FUNCTION_PARAMETERS);
    for (size_t i = 0; i < parameters->children.count; i++) {
        const Syntax *parameter = parameters->children.items[i];
        Tags tags = tags_for_c(korelin_declared_type(translator->program, callable->home, parameter));
        nodes_add(tree, &arguments,
                  node_read(tree, tree_parameter(tree, export, syntax_name(parameter), tags)));
    }
    Node *call = node_call(tree, callable->procedure, arguments);
    const Syntax *result = syntax_child(function, FUNCTION_RESULT);
    if (result->token.kind == KEYWORD_VOID && !(result->flags & FLAG_ARRAY)) {
        export->result = T_NIL;
        export->body = node_then(tree, call, node_nil(tree));
    } else {
        export->result = tags_for_c(result_type(translator, callable));
        export->body =
            korelin_conforming(tree, call, export->result, KORELIN_NIL_REFERENCE, "a result that goes to C");
    }
    return export;
}
