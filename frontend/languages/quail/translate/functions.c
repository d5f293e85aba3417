// Functions and lambdas: their parameters, defaults, overloads and decorators.
#include "frontend/languages/quail/translate/translator.h"

static const Syntax *parameters_of(const Definition *function) {
    return syntax_child(function->syntax, 0);
}

static bool has_defaults(const Definition *function) {
    for (size_t i = 0; i < parameters_of(function)->children.count; i++) {
        if (syntax_child(syntax_child(parameters_of(function), i), 1)) {
            return true;
        }
    }
    return false;
}

// Running one definition again adds an alternative that differs from it only in its defaults, unless a
// decorator has replaced the first.
static bool may_overload(const Definition *function) {
    const Binding *binding = function->name.created;
    return binding &&
           (binding->writes > 1 || (function->repeats && (has_defaults(function) || binding->first_given)));
}

static int64_t describe_parameter(const Syntax *parameter, int64_t position) {
    if (parameter->flags & (IS_REST | IS_OPTIONS)) {
        return position << (parameter->flags & IS_REST ? QUAIL_REST_SHIFT : QUAIL_OPTIONS_SHIFT);
    }
    return clarifiers_of(parameter) || syntax_child(parameter, 1) ? QUAIL_FILLS : 0;
}

static Adaptation adaptation_of(const Procedure *procedure, size_t count) {
    bool ends_in_rest = procedure->binds && procedure->detail >> QUAIL_REST_SHIFT == (int64_t)count;
    return (Adaptation){.is_plain = !procedure->binds || ends_in_rest,
                        .has_rest = ends_in_rest,
                        .drops_surplus = true,
                        .omitted = procedure->detail & QUAIL_FILLS ? TAG_ABSENT : TAG_NIL};
}

Procedure *quail_procedure_of(Translator *translator, Definition *function) {
    Tree *tree = translator->tree;
    if (function->procedure) {
        return function->procedure;
    }
    const Syntax *syntax = function->syntax;
    const Syntax *parameters = parameters_of(function);
    Position outer = tree_at(tree, syntax->token.position);
    Procedure *procedure =
        tree_procedure(tree, syntax->kind == SYNTAX_LAMBDA ? "anonymous" : syntax_name(syntax));
    procedure->result = QUAIL_VALUE;
    const Facts *facts = &translator->program.facts;
    procedure->mutable = may_overload(function) || facts->redirects_functions || facts->extends_any_function;
    procedure->detail = syntax->flags & IS_STATIC ? QUAIL_STATIC : 0;
    for (size_t i = 0; i < parameters->children.count; i++) {
        procedure->detail |= describe_parameter(syntax_child(parameters, i), (int64_t)i + 1);
    }
    procedure->binds = procedure->detail >> QUAIL_REST_SHIFT != 0;
    procedure->adaptation = adaptation_of(procedure, parameters->children.count);
    for (size_t i = 0; i < parameters->children.count; i++) {
        tree_parameter(tree, procedure, syntax_name(syntax_child(parameters, i)),
                       procedure->detail & QUAIL_FILLS ? QUAIL_VARIABLE_TAGS : QUAIL_VALUE);
    }
    tree_at(tree, outer);
    return function->procedure = procedure;
}

// What an omitted argument becomes. A default that is no constant is evaluated now, by `steps`.
static Node *default_of(Translator *translator, const Definition *function, const Syntax *parameter,
                        Nodes *steps) {
    Tree *tree = translator->tree;
    Node *value = quail_translate_child(translator, parameter, 1);
    if (!function->runs_once || value->kind == NODE_CONSTANT || value->kind == NODE_TEXT) {
        return node_hold(tree, steps, value);
    }
    Variable *global = tree_global(tree, syntax_name(parameter), QUAIL_VALUE, node_nil(tree));
    nodes_add(tree, steps, node_assign(tree, global, value));
    return node_read(tree, global);
}

static bool must_be_supplied(const Syntax *parameter) {
    return clarifiers_of(parameter) && clarifiers_of(parameter)->is_required && !syntax_child(parameter, 1);
}

// The list or dict that a collecting parameter gets is no supplied argument, and is not checked.
static Guard argument_guard(const Syntax *parameter) {
    return quail_guard_of(parameter->flags & (IS_REST | IS_OPTIONS) ? NULL : clarifiers_of(parameter), true);
}

// Supplies the default of an omitted argument, and checks a supplied one.
static void receive(Translator *translator, const Syntax *parameter, Variable *variable, Node *fallback,
                    Nodes *steps) {
    static const Routine check = ROUTINE(RARE, void, quail_check_argument, Value, int32_t, Text *, Text *);
    Tree *tree = translator->tree;
    Node *checked = quail_checked(translator, variable, argument_guard(parameter), &check,
                                  NODES(node_string(tree, syntax_name(parameter))));
    Node *is_supplied = node_holds(tree, variable, T_ANY);
    if (must_be_supplied(parameter)) {
        nodes_add(tree, steps,
                  node_if(tree, is_supplied, node_nil(tree), node_assign(tree, variable, fallback)));
        nodes_add(tree, steps, node_assign(tree, variable, checked));
    } else {
        nodes_add(tree, steps, node_assign(tree, variable, node_if(tree, is_supplied, checked, fallback)));
    }
}

static bool gives_its_value(const Syntax *body) {
    return body->kind < SYNTAX_FUNCTION && body->kind != SYNTAX_ASSIGN;
}

static void translate_body(Translator *translator, const Definition *function, Node *const *fallbacks) {
    Tree *tree = translator->tree;
    Procedure *procedure = function->procedure;
    Procedure *outer = tree_enter(tree, procedure);
    Activation outer_activation = translator->activation;
    translator->activation = (Activation){0};
    Nodes steps = NO_NODES;
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        const Syntax *parameter = syntax_child(parameters_of(function), i);
        ((const Reference *)parameter->meaning)->created->variable = procedure->parameters.items[i];
        if (procedure->detail & QUAIL_FILLS) {
            receive(translator, parameter, procedure->parameters.items[i], fallbacks[i], &steps);
        }
    }
    quail_open_frame(translator, function->frame, &steps);
    const Syntax *body = syntax_child(function->syntax, 1);
    Node *count = node_count_round(tree, translator->round_counter);
    nodes_add(tree, &steps, node_then(tree, count, quail_expression(translator, body)));
    if (!gives_its_value(body)) {
        nodes_add(tree, &steps, node_nil(tree));
    }
    procedure->body = node_block(tree, steps);
    translator->activation = outer_activation;
    tree_enter(tree, outer);
}

bool quail_is_fixed_function(Translator *translator, Definition *function) {
    return function->syntax->kind == SYNTAX_FUNCTION &&
           quail_fixed_definition(function->name.created) == function &&
           !quail_procedure_of(translator, function)->mutable;
}

Node *quail_lambda(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    Definition *function = syntax->meaning;
    Procedure *procedure = quail_procedure_of(translator, function);
    Nodes steps = NO_NODES;
    Node **fallbacks = ARENA_ARRAY(translator->arena, Node *, procedure->parameters.count);
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        fallbacks[i] = default_of(translator, function, syntax_child(parameters_of(function), i), &steps);
    }
    translate_body(translator, function, fallbacks);
    function->closure =
        (quail_is_fixed_function(translator, function) ? node_function : node_closure)(tree, procedure);
    return node_after(tree, &steps, function->closure);
}

Tags quail_accepted_tags(const Definition *function, size_t index) {
    const Syntax *parameter = syntax_child(parameters_of(function), index);
    bool is_required = must_be_supplied(parameter) && !(parameter->flags & (IS_REST | IS_OPTIONS));
    return argument_guard(parameter).accepts | (is_required ? 0 : T_ABSENT);
}

// For quail_overload.
static Node *accepted_tags(Tree *tree, const Definition *function) {
    Nodes tags = NO_NODES;
    for (size_t i = 0; i < parameters_of(function)->children.count; i++) {
        nodes_add(tree, &tags, node_int(tree, quail_accepted_tags(function, i)));
    }
    return node_list(tree, tags);
}

Node *quail_bind_decorated(Translator *translator, const Definition *definition, Node *value) {
    Tree *tree = translator->tree;
    const Syntax *decorators = syntax_child(definition->syntax, 2);
    Nodes steps = NO_NODES;
    nodes_add(tree, &steps, quail_assign_name(translator, &definition->name, value));
    for (size_t i = decorators->children.count; i-- > 0;) {
        const Syntax *decorator = syntax_child(decorators, i);
        Position outer = tree_at(tree, decorator->token.position);
        Node *subject =
            node_assume(tree, quail_read_binding(translator, definition->name.created), QUAIL_VALUE);
        Node *decorated = decorator->kind == SYNTAX_CALL
                              ? quail_call_syntax(translator, syntax_child(decorator, 0), subject,
                                                  syntax_child(decorator, 1))
                              : quail_call_syntax(translator, decorator, subject, NULL);
        nodes_add(tree, &steps, quail_assign_name(translator, &definition->name, decorated));
        tree_at(tree, outer);
    }
    return node_block(tree, steps);
}

Node *quail_define_function(Translator *translator, const Syntax *syntax) {
    static const Routine overload = ROUTINE(NO_THROW, Function *, quail_overload, Value, Function *, List *);
    static const Routine redefine = ROUTINE(NO_THROW, Function *, quail_redefine, Value, Function *, List *);
    Tree *tree = translator->tree;
    Definition *function = syntax->meaning;
    VECTOR_PUSH(translator->arena, &translator->functions, function);
    Node *value = quail_lambda(translator, syntax);
    if (may_overload(function)) {
        Node *existing =
            node_require(tree, quail_read_binding(translator, function->name.created), T_ANY, node_nil(tree));
        value = node_routine(tree, function->name.created->open && !function->repeats ? &redefine : &overload,
                             NODES(existing, value, accepted_tags(tree, function)));
    } else if (function->repeats) {
        value = node_require(tree, quail_read_binding(translator, function->name.created), T_ANY, value);
    }
    return quail_count_overload(translator, function, quail_bind_decorated(translator, function, value));
}
