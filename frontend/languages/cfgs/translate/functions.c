// Translating functions, methods and accessors.
#include "frontend/languages/cfgs/translate/translator.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/tasks.h"

typedef struct {
    Translator *translator;
    Table seen;
} ParameterCheck;

static void check_parameter_name(Syntax *name, void *context) {
    ParameterCheck *check = context;
    if (starts_reserved(syntax_name(name))) {
        REFUSE(check->translator, name, "names that start with '__' are reserved");
    } else if (table_get(&check->seen, syntax_name(name)) && !is_named(name, "_")) {
        REFUSE(check->translator, name, "there is already a parameter '%s'", syntax_name(name));
    }
    table_add(check->translator->arena, &check->seen, syntax_name(name));
}

// Gives how many are required.
static int64_t check_parameters(Translator *translator, const Syntax *parameters) {
    ParameterCheck check = {translator};
    size_t required = 0;
    bool follows_default = false;
    for (size_t i = 0; i < parameters->children.count; i++) {
        const Syntax *parameter = parameters->children.items[i];
        bool is_rest = parameter->flags & FLAG_REST;
        bool has_default = syntax_child(parameter, 1);
        cfgs_each_binding(syntax_child(parameter, 0), check_parameter_name, &check);
        cfgs_check_pattern(translator, syntax_child(parameter, 0));
        if (is_rest && (has_default || i + 1 < parameters->children.count)) {
            REFUSE(translator, parameter, "a rest parameter must be the last, and have no default");
        } else if (!is_rest && !has_default && follows_default) {
            REFUSE(translator, parameter, "a required parameter cannot follow one with a default");
        }
        required += !is_rest && !has_default;
        follows_default |= !is_rest && has_default;
    }
    return (int64_t)required;
}

Procedure *cfgs_new_procedure(Translator *translator, const char *name, const Syntax *parameters,
                              int64_t traits, Tags receivers) {
    Tree *tree = translator->tree;
    Procedure *procedure = tree_procedure(tree, name);
    procedure->result = T_ANY;
    if (traits & CFGS_METHOD) {
        tree_parameter(tree, procedure, "this", receivers);
        tree_parameter(tree, procedure, "this.view", receivers);
    }
    if (traits & CFGS_NESTED) {
        tree_parameter(tree, procedure, "outer", T_ANY);
    }
    for (size_t i = 0; i < parameters->children.count; i++) {
        const Syntax *parameter = parameters->children.items[i];
        const Syntax *pattern = syntax_child(parameter, 0);
        procedure->binds = parameter->flags & FLAG_REST;
        tree_parameter(tree, procedure, pattern->kind == SYNTAX_BINDING ? syntax_name(pattern) : "", T_ANY);
    }
    int64_t required = check_parameters(translator, parameters);
    procedure->detail = traits | (procedure->binds ? CFGS_REST : 0) | required << CFGS_REQUIRED_SHIFT;
    procedure->adaptation = (Adaptation){.is_plain = true,
                                         .has_rest = procedure->binds,
                                         .required = (uint32_t)(cfgs_hidden_count(traits) + (size_t)required),
                                         .omitted = TAG_NIL};
    return procedure;
}

Procedure *cfgs_new_function(Translator *translator, const char *name, const Syntax *function,
                             Tags receivers) {
    int64_t traits = (receivers ? CFGS_METHOD : 0) | (function->flags & FLAG_ASYNC ? CFGS_ASYNC : 0);
    Position outer = tree_at(translator->tree, function->token.position);
    Procedure *procedure = cfgs_new_procedure(translator, name, syntax_child(function, 0), traits, receivers);
    tree_at(translator->tree, outer);
    return procedure;
}

Context cfgs_enter_procedure(Translator *translator, Procedure *procedure) {
    Context outer = translator->at;
    Context *at = &translator->at;
    at->function = procedure;
    at->is_async = at->is_in_out = false;
    at->done = at->next = NULL;
    tree_enter(translator->tree, procedure);
    cfgs_open_scope(translator, NULL, 0);
    return outer;
}

void cfgs_leave_procedure(Translator *translator, Context outer, Nodes steps) {
    translator->at.function->body = cfgs_close_scope(translator, steps);
    translator->at = outer;
    tree_enter(translator->tree, outer.function);
}

void cfgs_bind_parameters(Translator *translator, const Procedure *procedure, const Syntax *parameters,
                          Nodes *steps) {
    Tree *tree = translator->tree;
    for (size_t i = 0; i < parameters->children.count; i++) {
        Variable *variable = procedure->parameters.items[cfgs_hidden_count(procedure->detail) + i];
        Syntax *pattern = syntax_child(parameters->children.items[i], 0);
        Syntax *fallback = syntax_child(parameters->children.items[i], 1);
        if (fallback) {
            Node *assignment = node_assign(tree, variable, cfgs_expression(translator, fallback));
            add_step(translator, steps, node_if(tree, node_holds(tree, variable, T_NIL), assignment, NULL));
        }
        if (pattern->kind == SYNTAX_BINDING) {
            cfgs_bind_variable(translator, pattern, variable);
        } else {
            cfgs_destructure(translator, pattern, node_read(tree, variable), PATTERN_DECLARES, steps);
        }
    }
}

// The code of an async function is a closure over its parameters, which runs as a task.
static Procedure *split_off_task(Tree *tree, Procedure *procedure) {
    Position outer = tree_at(tree, procedure->position);
    Procedure *body = tree_procedure(tree, procedure->name);
    Node *task = node_routine(tree, ROUTINE_OF(MAY_THROW, Value, cfgs_task_start, Function *),
                              NODES(node_closure(tree, body)));
    procedure->body = node_assume(tree, task, T_NATIVE);
    tree_at(tree, outer);
    return body;
}

void cfgs_translate_function(Translator *translator, Procedure *procedure, const Syntax *function) {
    bool is_async = function->flags & FLAG_ASYNC;
    Context outer =
        cfgs_enter_procedure(translator, is_async ? split_off_task(translator->tree, procedure) : procedure);
    translator->at.is_async = is_async;
    Nodes steps = NO_NODES;
    cfgs_bind_parameters(translator, procedure, syntax_child(function, 0), &steps);
    add_step(translator, &steps, cfgs_inner_statement(translator, syntax_child(function, 1)));
    add_step(translator, &steps, node_nil(translator->tree));
    cfgs_leave_procedure(translator, outer, steps);
}

Node *cfgs_closure(Translator *translator, const Syntax *function) {
    Procedure *procedure = cfgs_new_function(
        translator, function->kind == SYNTAX_LAMBDA ? "func" : syntax_name(function), function, 0);
    cfgs_translate_function(translator, procedure, function);
    return node_closure(translator->tree, procedure);
}
