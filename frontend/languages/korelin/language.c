// Korelin, as the compiler sees it: the translation of a whole program, and its projects.
#include "frontend/languages/korelin/translate/translator.h"

#include "frontend/syntax/operands.h"
#include "frontend/tree/host_calls.h"
#include "runtime/host/folder.h"
#include "runtime/languages/korelin/library/library.h"
#include "runtime/languages/korelin/members.h"

#include <limits.h>
#include <stdlib.h>

static Node *call_main(Translator *translator, Callable *main) {
    Nodes arguments = NO_NODES;
    // Traces begin in main, unless the call itself fails.
    tree_at(translator->tree,
            main->procedure->parameters.count > 1 ? main->procedure->position : (Position){0});
    if (main->procedure->parameters.count == 1) {
        nodes_add_routine(translator->tree, &arguments,
                          ROUTINE_OF(NO_THROW, List *, korelin_main_arguments, void), NO_NODES);
    }
    return korelin_call_directly(translator, main, NULL, arguments).node;
}

static void export_functions(Translator *translator, const Module *file) {
    for (size_t i = 0; i < file->globals.entries.count; i++) {
        const Global *global = file->globals.entries.items[i].value;
        if (global->hoisted.kind == ENTITY_FUNCTION &&
            global->hoisted.function != translator->program->main) {
            VECTOR_PUSH(translator->arena, &translator->tree->exports,
                        korelin_export(translator, global->hoisted.function));
        }
    }
    translator->tree->host.raise = (Routine)SYMBOL(korelin_raise_for_host);
    tree_add_host_caller(translator->tree,
                         ROUTINE_OF(MAY_THROW, Value, korelin_call_with_list, Value, const List *));
}

// A built program may run where the folder does not exist. Then it stays where it was started.
static void enter_project_folder(Translator *translator, Nodes *steps) {
    Compilation *compilation = translator->program->compilation;
    char real_path[PATH_MAX];
    if (compilation->run_folder && !compilation->options.library &&
        compilation->options.start == START_AS_LANGUAGE_SAYS &&
        realpath(compilation->run_folder, real_path)) {
        if (tree_takes_paths(translator->tree)) {
            compilation->files_folder = arena_format(translator->arena, "%s/", real_path);
        }
        nodes_add_routine(translator->tree, steps, ROUTINE_OF(NO_THROW, bool, folder_enter, const Text *),
                          NODES(node_string(translator->tree, real_path)));
    }
}

static void assemble(Translator *translator, Node *script) {
    Tree *tree = translator->tree;
    Program *program = translator->program;
    tree_at(tree, (Position){0});
    Nodes steps = NO_NODES;
    enter_project_folder(translator, &steps);
    korelin_add_prologue(translator, &steps);
    nodes_add(tree, &steps, script);
    bool is_library = program->compilation->options.library;
    if (is_library) {
        export_functions(translator, program->files.items[0]);
    }
    tree->entry->body = node_after(
        tree, &steps, program->main && !is_library ? call_main(translator, program->main) : node_nil(tree));
    korelin_translate_snapshot(translator);
}

static void translate(Compilation *compilation, const Source *source, Tree *tree) {
    Program program = {compilation, compilation->arena, tree};
    korelin_declare_faults(&program);
    korelin_load_program(&program, source);
    if (compilation_must_stop(compilation, 0)) {
        return;
    }
    korelin_arrange_classes(&program);
    Translator translator = {&program, compilation->arena, tree};
    assemble(&translator, korelin_translate_code(&translator));
    korelin_index_program(&program);
    if (tree->hazards) {
        korelin_describe_hazards(&translator);
    }
}

static const SyntaxRoles roles = {
    .name = SYNTAX_NAME,
    .member = SYNTAX_MEMBER,
    .index = SYNTAX_INDEX,
    .call = SYNTAX_CALL,
    .unary = {SYNTAX_UNARY, SYNTAX_STEP},
    .assignments = {SYNTAX_ASSIGNMENT},
    .declaration = SYNTAX_VARIABLE,
    .changes = {SYNTAX_STEP},
    .names_operands = true,
    .lacks_member_names = true,
};

const Language korelin_language = {
    .name = "korelin",
    .title = "Korelin",
    .extensions = {".kri", ".k"},
    .legacy_charset = "GB18030",
    .library = korelin_library,
    .index_rules = &korelin_index_rules,
    .phrases = korelin_phrases,
    .error_format = "%s: ",
    .translate = translate,
    .roles = &roles,
    .project_files = {"korelin.toml", "project.json"},
    .project_entry = korelin_project_entry,
    .trailing_options = {"-lib"},
    .prompt = &korelin_prompt,
};
