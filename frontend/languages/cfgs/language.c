// CFGS, as the compiler sees it: the translation of a whole program.
#include "frontend/languages/cfgs/library/library.h"
#include "frontend/syntax/operands.h"
#include "frontend/tree/host_calls.h"
#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/tasks.h"
#include <string.h>

static bool is_call_of(const Syntax *syntax, const void *name) {
    return syntax->kind == SYNTAX_CALL && is_name(syntax_child(syntax, 0), name);
}

static bool only_declares(Syntax *item) {
    if (item->kind != SYNTAX_VARIABLES) {
        return item->kind >= SYNTAX_FUNCTION;
    }
    bool acts = syntax_any(item, is_call_of, "main");
    for (size_t i = 0; i < item->children.count; i++) {
        acts |= syntax_child(item->children.items[i], 0)->kind != SYNTAX_BINDING;
    }
    return !acts;
}

// The entry file's `main`, if it is to be called automatically; or null.
static const Syntax *automatic_main(const Syntax *file) {
    const Syntax *found = NULL;
    for (size_t i = 0; i < file->children.count; i++) {
        Syntax *item = file->children.items[i];
        if (!only_declares(item)) {
            return NULL;
        }
        found = item->kind == SYNTAX_FUNCTION && is_named(item, "main") ? item : found;
    }
    return found;
}

static void call_main(Translator *translator, const Syntax *function, Nodes *steps) {
    tree_at(translator->tree, function->token.position);
    Node *call = cfgs_call_procedure(translator, cfgs_binding_of(translator, function)->procedure, NO_NODES,
                                     (CallArguments){0});
    add_step(translator, steps, function->flags & FLAG_ASYNC ? cfgs_await_node(translator, call) : call);
}

static Node *finishing_tasks(Translator *translator, Node *body) {
    Tree *tree = translator->tree;
    Node *begin = node_routine(tree, ROUTINE_OF(NO_THROW, void, cfgs_begin_tasks, void), NO_NODES);
    Node *finish = node_routine(tree, ROUTINE_OF(MAY_THROW, void, cfgs_finish_tasks, void), NO_NODES);
    return node_block(tree, NODES(begin, node_finally(tree, body, finish)));
}

// A task cannot outlast the host's call, so an exported function waits for its own, and finishes the rest.
static Procedure *exported_with_tasks(Translator *translator, Procedure *function) {
    Tree *tree = translator->tree;
    tree_at(tree, function->position);
    Procedure *export = tree_hidden_procedure(tree, function->name);
    export->result = T_ANY;
    Nodes arguments = NO_NODES;
    for (size_t i = 0; i < function->parameters.count; i++) {
        add_step(translator, &arguments,
                 node_read(tree, tree_parameter(tree, export, function->parameters.items[i]->name, T_ANY)));
    }
    export->body =
        finishing_tasks(translator, cfgs_await_node(translator, node_call(tree, function, arguments)));
    return export;
}

static void export_functions(Translator *translator, const Syntax *file) {
    Tree *tree = translator->tree;
    for (size_t i = 0; i < file->children.count; i++) {
        if (file->children.items[i]->kind == SYNTAX_FUNCTION) {
            Procedure *function = cfgs_binding_of(translator, file->children.items[i])->procedure;
            VECTOR_PUSH(translator->arena, &tree->exports,
                        translator->survey.has_tasks ? exported_with_tasks(translator, function) : function);
        }
    }
    tree->host = (HostRules){T_INT32 | T_INT, .utf16_texts = true, .raise = SYMBOL(cfgs_raise)};
    Procedure *caller =
        tree_add_host_caller(tree, ROUTINE_OF(MAY_THROW, Value, cfgs_call_with_list, Value, const List *));
    if (translator->survey.has_tasks) {
        caller->body = finishing_tasks(translator, cfgs_await_node(translator, caller->body));
    }
}

static void translate_program(Translator *translator, Nodes *steps) {
    cfgs_translate_modules(translator);
    if (translator->compilation->error_count > 0) {
        return;
    }
    const Syntax *file = translator->at.module->file;
    if (translator->compilation->options.library) {
        export_functions(translator, file);
    } else if (automatic_main(file)) {
        call_main(translator, automatic_main(file), steps);
    }
    add_step(translator, steps, node_nil(translator->tree));
}

static void translate(Compilation *compilation, const Source *source, Tree *tree) {
    Translator translator = {compilation, compilation->arena, tree,
                             .globals = scope_open(compilation->arena, NULL)};
    translator.at = (Context){.scope = translator.globals, .function = tree->entry};
    cfgs_load_program(&translator, source);
    if (compilation_must_stop(compilation, 0)) {
        return; // A file is missing or malformed, and all that followed would be guesswork.
    }
    tree_at(tree, (Position){0}); // What comes before the first statement stands nowhere in the source.
    bool starts_at_script = compilation->options.start == START_AS_LANGUAGE_SAYS;
    if (!compilation->options.library) {
        const char *script = starts_at_script ? source->real_path : basename(source->real_path);
        nodes_add_routine(tree, &translator.prologue,
                          ROUTINE_OF(NO_THROW, void, cfgs_enter_script_folder, Text *),
                          NODES(node_string(tree, script)));
    }
    cfgs_start_plug_ins(&translator);
    translate_program(&translator, &translator.prologue);
    cfgs_note_likely_methods(&translator);
    if (starts_at_script && !compilation->options.library && source->real_path[0] == '/' &&
        tree_takes_paths(tree)) {
        Slice folder = {source->real_path, (size_t)(basename(source->real_path) - source->real_path)};
        compilation->files_folder = arena_string(compilation->arena, folder);
    }
    Node *body = node_block(tree, translator.prologue);
    tree->entry->body = compilation->options.library && translator.survey.has_tasks
                            ? finishing_tasks(&translator, body)
                            : body;
    if (tree->hazards) {
        cfgs_describe_hazards(&translator);
    }
}

static const SyntaxRoles roles = {
    .name = SYNTAX_NAME,
    .member = SYNTAX_MEMBER,
    .index = SYNTAX_INDEX,
    .call = SYNTAX_CALL,
    .assignments = {SYNTAX_ASSIGNMENT, SYNTAX_PAIR},
    .parameter = SYNTAX_PARAMETER,
    .changes = {SYNTAX_STEP, SYNTAX_DELETE},
    .walk = SYNTAX_FOREACH,
    .walked = 2,
    .names_operands = true,
};

const Language cfgs_language = {
    .name = "cfgs",
    .title = "CFGS",
    .extensions = {".cfs", ".cfgs"},
    .legacy_charset = "WINDOWS-1252",
    .translate = translate,
    .roles = &roles,
    .library = cfgs_library,
    .index_rules = &cfgs_index_rules,
    .phrases = cfgs_phrases,
    .prompt = &cfgs_prompt,
};
