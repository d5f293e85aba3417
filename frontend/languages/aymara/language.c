// AymaraLang: the order in which a program is translated.
#include "frontend/languages/aymara/library/library.h"
#include "frontend/syntax/operands.h"
#include "frontend/tree/hazards.h"

// C may pass an object of any class, so a function that takes one is exported behind a check.
static Procedure *exported(Translator *translator, const Callable *function) {
    Tree *tree = translator->tree;
    const Procedure *inner = function->procedure;
    tree_at(tree, inner->position);
    Procedure *guard = tree_hidden_procedure(tree, inner->name);
    guard->result = inner->result;
    bool takes_object = false;
    for (size_t i = 0; i < inner->parameters.count; i++) {
        tree_parameter(tree, guard, inner->parameters.items[i]->name, inner->parameters.items[i]->tags);
        takes_object |= function->parameters.items[i]->kind == KIND_OBJECT;
    }
    if (!takes_object) {
        return function->procedure;
    }
    aymara_enter(translator, guard, (Context){0});
    guard->body = aymara_checked_call(translator, function, guard->parameters.items);
    return guard;
}

static void export_functions(Translator *translator) {
    for (size_t i = 0; i < translator->functions.entries.count; i++) {
        const Callable *function = translator->functions.entries.items[i].value;
        VECTOR_PUSH(translator->arena, &translator->tree->exports, exported(translator, function));
    }
}

// Notes in `addition` the first that it meets, unless that has one.
static void translate_as(const Edition *edition, Compilation *compilation, const Syntax *program, Tree *tree,
                         Addition *addition) {
    Translator translator = {compilation, compilation->arena,
                             tree,        edition,
                             addition,    .globals = scope_open(compilation->arena, NULL)};
    translator.may_confuse_classes = compilation->options.library;
    aymara_declare_items(&translator, program);
    Nodes statements = aymara_translate_top_level(&translator, program);
    aymara_translate_rest(&translator);
    if (compilation->options.library) {
        export_functions(&translator);
    }
    Nodes steps = aymara_prologue(&translator);
    nodes_add_all(tree, &steps, statements);
    tree->entry->body = node_after(tree, &steps, node_nil(tree));
    if (tree->hazards) {
        aymara_describe_hazards(tree);
    }
}

// A translation that is made only for its diagnostics, and for the additions that it meets.
static Compilation rehearse(const Edition *edition, const Compilation *compilation, const Syntax *program,
                            Position start, Addition *addition) {
    Compilation rehearsal = {compilation->arena, compilation->language, compilation->options};
    translate_as(edition, &rehearsal, program, tree_new(compilation->arena, start), addition);
    return rehearsal;
}

// Some additions, such as `s[i]`, show only once the types are known. A program that has no others is taken
// for classic until then, and translated again.
static void translate(Compilation *compilation, const Source *source, Tree *tree) {
    Addition addition = {0};
    const Syntax *program = aymara_load_program(compilation, source, &addition);
    if (compilation_must_stop(compilation, 0)) {
        return;
    }
    const Compilation untranslated = *compilation;
    Position start = tree->position;
    const Edition *supposed = aymara_choose_edition(compilation, addition);
    translate_as(supposed, compilation, program, tree, &addition);
    if (compilation->error_count > 0 && !addition.what) {
        rehearse(&aymara_current, compilation, program, start, &addition); // The errors may have hidden one.
    }
    const Edition *edition = aymara_choose_edition(compilation, addition);
    if (edition != supposed) {
        *compilation = untranslated;
        *tree = *tree_new(compilation->arena, start);
        tree_prepare_hazards(tree, compilation);
        translate_as(edition, compilation, program, tree, &addition);
    }
    if (compilation->error_count > 0 && edition == &aymara_current) {
        Compilation classic = rehearse(&aymara_classic, compilation, program, start, &addition);
        aymara_explain_edition(compilation, &classic, addition);
    }
}

static const char *project_entry(Compilation *compilation, const char *folder) {
    return path_join(compilation, folder, "src/main.aym");
}

static const SyntaxRoles roles = {
    .name = SYNTAX_NAME,
    .member = SYNTAX_MEMBER,
    .index = SYNTAX_INDEX,
    .method_call = SYNTAX_METHOD_CALL,
    .assignments = {SYNTAX_ASSIGN},
};

const Language aymara_language = {
    .name = "aymara",
    .title = "AymaraLang",
    .extensions = {".aym"},
    .legacy_charset = "WINDOWS-1252",
    .library = aymara_library,
    .index_rules = &aymara_index_rules,
    .phrases = aymara_phrases,
    .error_format = "error: [%s] ",
    .translate = translate,
    .roles = &roles,
    .project_files = {"aym.toml"},
    .project_entry = project_entry,
    .editions = {"classic", "current"},
    .joins_sources = true,
    .prompt = &aymara_prompt_rules,
};
