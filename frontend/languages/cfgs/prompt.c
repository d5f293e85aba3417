// CFGS at the prompt: each entry declares its names in a new scope, which then joins the global one. The
// survey starts from the worst.
#include "frontend/prompt.h"

#include "frontend/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/tasks.h"

static const Survey anything = {
    .stored = {.has_all = true},
    .passed = {.has_all = true},
    .restricted = {.has_all = true},
    .functions = {.has_all = true},
    .destroys = true,
    .stores_by_key = true,
    .reads_messages = true,
    .writes_json = true,
    .reads_stacks = true,
    .has_tasks = true,
    .has_namespaces = true,
    .has_local_subclasses = true,
    .has_nested_classes = true,
};

static void *begin(Compilation *compilation, const Source *source, Tree *tree) {
    Translator *translator = ARENA_NEW(compilation->arena, Translator);
    *translator = (Translator){compilation, compilation->arena, tree, .survey = anything,
                               .globals = scope_open(compilation->arena, NULL)};
    cfgs_load_program(translator, source);
    cfgs_translate_modules(translator);
    return translator;
}

static Syntax *parse(const void *state, Compilation *compilation, const Source *source) {
    (void)state;
    return cfgs_parse(compilation, source);
}

// The functions that write all give 1, which says nothing.
static bool is_shown(const Syntax *statement) {
    if (statement->kind != SYNTAX_EXPRESSION) {
        return false;
    }
    const Syntax *value = syntax_child(statement, 0);
    const Syntax *callee = value->kind == SYNTAX_CALL ? syntax_child(value, 0) : NULL;
    return value->kind != SYNTAX_STEP &&
           !(callee && (is_name(callee, "print") || is_name(callee, "put") || is_name(callee, "clear")));
}

static Nodes translate(void *state, Syntax *statements) {
    Translator *translator = state;
    Module *main = translator->at.module;
    unsigned plug_ins = translator->plug_ins;
    main->file = statements;
    translator->modules.count = translator->function_values.count = 0;
    translator->prologue = NO_NODES;
    cfgs_add_module(translator, main);
    if (translator->compilation->error_count > 0) {
        return NO_NODES;
    }
    if (translator->plug_ins != plug_ins) {
        cfgs_start_plug_ins(translator);
    }
    translator->globals = scope_open(translator->arena, translator->globals);
    translator->at = (Context){.scope = translator->globals, .function = translator->tree->entry};
    cfgs_translate_modules(translator);
    translator->globals = prompt_keep_names(translator->tree, translator->globals);
    size_t count = statements->children.count;
    if (count > 0 && is_shown(syntax_child(statements, count - 1))) {
        nodes_show_last(translator->tree, &translator->prologue,
                        ROUTINE_OF(MAY_THROW, int32_t, cfgs_print, Value), NO_NODES);
    }
    return translator->prologue;
}

const PromptRules cfgs_prompt = {
    begin, parse, translate, &cfgs_grammar, {"else", "catch", "finally"}, cfgs_serve_until};
