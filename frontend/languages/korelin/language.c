// Korelin, as the compiler sees it: the translation of a whole program, and its projects.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/library/library.h"

static Node *translate_top_level(Translator *tr, Module *file) {
    tr->body = (Body){{file}, .assigned = &file->assigned};
    tree_enter(tr->tree, file->top_level ? file->top_level : tr->tree->entry);
    tree_at(tr->tree, (Position){file->source, 1, 1});
    Node *statements = korelin_statements(tr, file->syntax);
    tree_enter(tr->tree, tr->tree->entry);
    return file->end ? node_label(tr->tree, file->end, statements) : statements;
}

// Without a guard, inference can see that a module's globals are set before anything reads them.
static void guard_top_level(Tree *tree, const Module *file) {
    Variable *is_started = tree_global(tree, file->path, T_BOOL, node_bool(tree, false));
    Node *first_time =
        node_then(tree, node_assign(tree, is_started, node_bool(tree, true)), file->top_level->body);
    file->top_level->body = node_if(tree, node_read(tree, is_started), node_nil(tree), first_time);
}

static Node *translate_code(Translator *tr) {
    Program *program = tr->program;
    Node *script = translate_top_level(tr, program->files.items[0]);
    for (size_t i = 1; i < program->files.count; i++) {
        program->files.items[i]->top_level->body = translate_top_level(tr, program->files.items[i]);
    }
    for (size_t i = 0; i < program->callables.count; i++) {
        korelin_translate_function(tr, program->callables.items[i]);
    }
    for (size_t i = 0; i < program->classes.count; i++) {
        korelin_translate_maker(tr, program->classes.items[i]);
    }
    for (size_t i = 0; i < KORELIN_FAULT_COUNT; i++) {
        if (program->faults[i].maker) {
            korelin_translate_maker(tr, &program->faults[i]);
        }
    }
    return script;
}

static Node *call_main(Translator *tr, Callable *main) {
    Nodes arguments = NO_NODES;
    // Traces begin in main, unless the call itself fails.
    tree_at(tr->tree, main->procedure->parameters.count > 1 ? main->procedure->position : (Position){0});
    if (main->procedure->parameters.count == 1) {
        nodes_add_routine(tr->tree, &arguments, ROUTINE_OF(NO_THROW, List *, korelin_main_arguments, void),
                          NO_NODES);
    }
    return korelin_call_directly(tr, main, NULL, arguments).node;
}

static void export_functions(Translator *tr, const Module *file) {
    for (size_t i = 0; i < file->globals.entries.count; i++) {
        const Global *global = file->globals.entries.items[i].value;
        if (global->hoisted.kind == ENTITY_FUNCTION && global->hoisted.function != tr->program->main) {
            VECTOR_PUSH(tr->arena, &tr->tree->exports, korelin_export(tr, global->hoisted.function));
        }
    }
    tr->tree->host.raise = (Routine)SYMBOL(korelin_raise_for_host);
}

static void assemble(Translator *tr, Node *script) {
    Tree *tree = tr->tree;
    Program *program = tr->program;
    tree_at(tree, (Position){program->files.items[0]->source, 1, 1});
    Nodes modules = NO_NODES;
    korelin_define_modules(tr, &modules); // First, since this may bring more classes into use.
    Nodes steps = NO_NODES;
    korelin_define_classes(tr, &steps);
    nodes_add(tree, &steps, node_block(tree, modules));
    nodes_add(tree, &steps, node_block(tree, tr->hoisting));
    nodes_add(tree, &steps, script);
    for (size_t i = 1; i < program->files.count; i++) {
        if (program->files.items[i]->may_start_twice) {
            guard_top_level(tree, program->files.items[i]);
        }
    }
    bool is_library = program->compilation->options.library;
    if (is_library) {
        export_functions(tr, program->files.items[0]);
    }
    tree->entry->body = node_after(
        tree, &steps, program->main && !is_library ? call_main(tr, program->main) : node_nil(tree));
    tree->overflow = (Routine)ROUTINE(RAISES, void, korelin_raise_overflow, void);
    tree->summarise = (Routine)SYMBOL(korelin_summarise);
}

static void translate(Compilation *compilation, const Source *source, Tree *tree) {
    Program program = {compilation, compilation->arena, tree};
    korelin_declare_faults(&program);
    korelin_load_program(&program, source);
    if (compilation->error_count > 0) {
        return;
    }
    korelin_arrange_classes(&program);
    Translator tr = {&program, compilation->arena, tree};
    assemble(&tr, translate_code(&tr));
}

// The package tool writes `src/main.k`; korelin.toml itself names no entry.
static const char *project_entry(Compilation *compilation, const char *folder) {
    const char *longer = path_join(compilation, folder, "src/main.kri");
    return path_is_file(longer) ? longer : path_join(compilation, folder, "src/main.k");
}

const Language korelin_language = {
    .name = "korelin",
    .title = "Korelin",
    .extensions = {".kri", ".k"},
    .legacy_charset = "GB18030",
    .library = korelin_library,
    .error_format = "%s: ",
    .translate = translate,
    .project_file = "korelin.toml",
    .project_entry = project_entry,
    .trailing_options = {"-lib"},
};
