// Quail: the order in which a program is translated.
#include "frontend/languages/quail/translate/translator.h"
#include "frontend/syntax/operands.h"
#include "frontend/tree/host_calls.h"
#include "runtime/languages/quail/calls.h"

#include <string.h>

// A parameter with one plain clarifier gets a plain C type.
static Tags exported_tags(const Syntax *parameter) {
    Tags accepts = quail_guard_of(clarifiers_of(parameter), true).accepts;
    return accepts == T_FLOAT || accepts == T_TEXT || accepts == T_BOOL ? accepts : QUAIL_VALUE;
}

// C calls whatever the name holds by then, with its overloads and decorators.
static Procedure *export_of(Translator *translator, Definition *function) {
    Tree *tree = translator->tree;
    const Syntax *parameters = syntax_child(function->syntax, 0);
    const Binding *binding = function->name.created;
    tree_at(tree, function->syntax->token.position);
    Procedure *export = tree_hidden_procedure(tree, binding->name);
    export->result = QUAIL_VALUE;
    Nodes arguments = NO_NODES;
    for (size_t i = 0; i < parameters->children.count; i++) {
        const Syntax *parameter = syntax_child(parameters, i);
        Tags tags = binding->writes == 1 ? exported_tags(parameter) : QUAIL_VALUE;
        nodes_add(tree, &arguments,
                  node_read(tree, tree_parameter(tree, export, syntax_name(parameter), tags)));
    }
    Procedure *outer = tree_enter(tree, export);
    Node *callee = node_require(tree, quail_read_binding(translator, binding), T_ANY, node_nil(tree));
    export->body = quail_apply(translator, callee, arguments);
    tree_enter(tree, outer);
    function->is_used_as_value = true;
    return export;
}

static void export_functions(Translator *translator) {
    const Table *bindings = &translator->program.frame->bindings;
    for (size_t i = 0; i < bindings->entries.count; i++) {
        Definition *definition = ((const Binding *)bindings->entries.items[i].value)->definition;
        if (definition && definition->syntax->kind == SYNTAX_FUNCTION) {
            VECTOR_PUSH(translator->arena, &translator->tree->exports, export_of(translator, definition));
        }
    }
    translator->tree->host = (HostRules){T_FLOAT, true, SYMBOL(quail_raise_for_host)};
    tree_add_host_caller(translator->tree,
                         ROUTINE_OF(MAY_THROW, Value, quail_call_with_list, Value, const List *));
}

// A function that is only ever called directly needs no value, and so no entry for unknown arguments: its
// variable need only say that the definition has run.
static void drop_unused_closures(Translator *translator) {
    for (size_t i = 0; i < translator->functions.count; i++) {
        const Definition *function = translator->functions.items[i];
        const Binding *binding = function->name.created;
        if (!function->is_used_as_value && !binding->frame->class && quail_fixed_definition(binding)) {
            *function->closure = *node_bool(translator->tree, true);
        }
    }
}

static void translate(Compilation *compilation, const Source *source, Tree *tree) {
    Syntax *program = quail_parse_file(compilation, source, source->folder);
    if (!program) {
        return;
    }
    Translator translator = {compilation->arena, tree, quail_resolve(compilation, source, program)};
    tree_at(tree, (Position){0}); // What comes before the first statement stands nowhere in the source.
    Nodes steps = quail_begin_program(&translator);
    Nodes opening = NO_NODES;
    quail_open_frame(&translator, translator.program.frame, &opening);
    Node *statements = node_after(tree, &opening, quail_expression(&translator, program));
    quail_translate_modules(&translator);
    if (compilation->options.library) {
        export_functions(&translator);
    }
    drop_unused_closures(&translator);
    quail_index_program(compilation->index, &translator.program);
    quail_add_prologue(&translator, compilation, source->folder, &steps);
    nodes_add(tree, &steps, statements);
    tree->entry->body = node_after(tree, &steps, node_nil(tree));
    if (tree->hazards) {
        quail_describe_hazards(&translator, compilation);
    }
}

static const SyntaxRoles roles = {
    .name = SYNTAX_NAME,
    .member = SYNTAX_MEMBER,
    .index = SYNTAX_INDEX,
    .call = SYNTAX_CALL,
    .unary = {SYNTAX_UNARY},
    .assignments = {SYNTAX_ASSIGN},
    .parameter = SYNTAX_PARAMETER,
    .range = SYNTAX_RANGE,
    .walk = SYNTAX_FOR,
    .walked = 1,
    .names_operands = true,
    .blames_call_for_method = true,
    .is_undefined = quail_is_undefined,
};

const Language quail_language = {
    .name = "quail",
    .title = "Quail",
    .extensions = {".q"},
    .legacy_charset = "WINDOWS-1252",
    .error_format = "error: ",
    .library = quail_library,
    .index_rules = &quail_index_rules,
    .phrases = quail_phrases,
    .translate = translate,
    .roles = &roles,
    .prompt = &quail_prompt,
};
