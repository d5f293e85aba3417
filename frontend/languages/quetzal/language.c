// Quetzal, as the compiler sees it: the translation of a whole program, and its project file.
#include "frontend/languages/quetzal/library/library.h"
#include "frontend/syntax/operands.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/history.h"
#include "runtime/languages/quetzal/host/serving.h"

// The host's libraries, a C caller and a debugger read containers without restoring them.
static void choose_histories(Translator *translator) {
    const Compilation *compilation = translator->compilation;
    translator->has_histories = !translator->edition->shares_containers && !translator->permissions &&
                                !compilation->options.library && !compilation->options.for_debugger;
    if (translator->has_histories) {
        tree_at(translator->tree, (Position){0});
        nodes_add_routine(translator->tree, &translator->prologue,
                          ROUTINE_OF(NO_THROW, void, quetzal_allow_histories, void), NO_NODES);
    }
}

static void translate(Compilation *compilation, const Source *source, Tree *tree) {
    Callable top_level = {.procedure = tree->entry};
    Callable unknown_callee = {0};
    Translator translator = {compilation,
                             compilation->arena,
                             tree,
                             quetzal_choose_edition(compilation, source),
                             .top_level = &top_level,
                             .unknown_callee = &unknown_callee};
    tree_at(tree, (Position){0}); // What comes before the first statement stands nowhere in the source.
    nodes_add(tree, &translator.prologue, quetzal_announce_edition(&translator));
    translator.builtins = quetzal_builtin_scope(&translator);
    quetzal_load_program(&translator, source);
    choose_histories(&translator);
    Nodes program = quetzal_translate_modules(&translator);
    if (compilation->error_count > 0) {
        return;
    }
    nodes_add_all(tree, &translator.prologue, program);
    if (translator.permissions && !compilation->options.library) {
        nodes_add(tree, &translator.prologue,
                  node_routine(tree, ROUTINE_OF(MAY_THROW, void, quetzal_serve_to_end, void), NO_NODES));
    }
    nodes_add(tree, &translator.prologue, node_nil(tree));
    tree->entry->body = node_block(tree, translator.prologue);
    if (tree->hazards) {
        quetzal_describe_hazards(&translator);
    }
}

// The edition with decimals has every table.
static void list_methods(Arena *arena, Tag tag, Table *names) {
    const BuiltinTable *const *table = quetzal_method_tables(&(QuetzalEdition){.has_decimals = true});
    for (; *table; table++) {
        for (Builtin method = {*table}; builtin_next(&method, (Slice){0});) {
            if (value_is((Value){.tag = tag}, method.parameters[0].accepts)) {
                table_add(arena, names, arena_string(arena, method.name));
            }
        }
    }
}

static const SyntaxRoles roles = {
    .name = SYNTAX_NAME,
    .member = SYNTAX_MEMBER,
    .index = SYNTAX_INDEX,
    .call = SYNTAX_CALL,
    .assignments = {SYNTAX_ASSIGN},
    .declaration = SYNTAX_VARIABLE,
    .walk = SYNTAX_FOR_EACH,
    .walked = 1,
    .names_operands = true,
    .lacks_member_names = true,
    .list_methods = list_methods,
};

const Language quetzal_language = {
    .name = "quetzal",
    .title = "Quetzal",
    .extensions = {".qz"},
    .legacy_charset = "WINDOWS-1252",
    .translate = translate,
    .roles = &roles,
    .library = quetzal_library,
    .index_rules = &quetzal_index_rules,
    .phrases = quetzal_phrases,
    .project_files = {"quetzal.json"},
    .project_entry = quetzal_project_entry,
    .editions = {[QUETZAL_0_0_2] = "0.0.2", [QUETZAL_0_0_5] = "0.0.5"},
    .prompt = &quetzal_prompt,
};
