// Quetzal, as the compiler sees it: the translation of a whole program, and its project file.
#include "frontend/languages/quetzal/library/library.h"
#include "frontend/syntax/operands.h"
#include "frontend/tree/host_calls.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/host/serving.h"
#include "runtime/languages/quetzal/members.h"

static void copy_imported_variables(Translator *translator, const Syntax *import, Nodes *steps) {
    const Syntax *items = syntax_child(import, 1);
    for (size_t i = 0; i < items->children.count; i++) {
        const Symbol *copy = items->children.items[i]->meaning;
        if (copy->original) {
            Expression value = {node_read(translator->tree, copy->original->variable), copy->type, copy->type,
                                quetzal_mention(translator, copy->original)};
            nodes_add(translator->tree, steps,
                      node_assign(translator->tree, copy->variable, quetzal_own(translator, value)));
        }
    }
}

// `opening` runs before the first statement of the file.
static void translate_item(Translator *translator, Syntax *item, Nodes *steps, Nodes *opening) {
    Symbol *symbol = item->meaning;
    tree_at(translator->tree, item->token.position);
    switch (item->kind) {
    case SYNTAX_VARIABLE:
        nodes_add(translator->tree, steps,
                  node_assign(translator->tree, symbol->variable,
                              quetzal_initial_value(translator, item, symbol->type)));
        symbol->pending = false;
        break;
    case SYNTAX_FUNCTION:
        quetzal_translate_body(translator, symbol->function);
        if (translator->compilation->options.library &&
            translator->at.module == translator->modules.items[translator->modules.count - 1]) {
            VECTOR_PUSH(translator->arena, &translator->tree->exports,
                        quetzal_exported_procedure(translator, symbol->function));
        }
        break;
    case SYNTAX_OBJECT:
        quetzal_translate_object(translator, symbol->object,
                                 translator->edition->hoists_statics ? opening : steps);
        break;
    case SYNTAX_PROTOTYPE:
    case SYNTAX_IMPORT:
    case SYNTAX_EXPORT:
        break;
    default:
        quetzal_statement(translator, item, steps);
    }
}

static void translate_module(Translator *translator, Module *module, Nodes *program) {
    const Syntax *file = module->file;
    Nodes steps = NO_NODES;
    translator->at = (Context){module, module->scope, translator->top_level};
    translator->file_end = NULL;
    for (size_t i = 0; i < file->children.count; i++) {
        if (file->children.items[i]->kind == SYNTAX_IMPORT) {
            copy_imported_variables(translator, file->children.items[i], program);
        }
    }
    for (size_t i = 0; i < file->children.count; i++) {
        translate_item(translator, file->children.items[i], &steps, program);
    }
    if (translator->file_end) {
        nodes_add(translator->tree, program,
                  node_label(translator->tree, translator->file_end, node_block(translator->tree, steps)));
    } else {
        nodes_add_all(translator->tree, program, steps);
    }
}

// Function values can pass both ways.
static void meet_host(Translator *translator) {
    Tree *tree = translator->tree;
    tree->host = (HostRules){.raise = SYMBOL(quetzal_raise_for_host),
                             .has_decimals = translator->edition->has_decimals,
                             .copies_on_write = !translator->edition->shares_containers};
    Procedure *caller =
        tree_add_host_caller(tree, ROUTINE_OF(MAY_THROW, Value, quetzal_call_with_list, Value, const List *));
    caller->body = quetzal_after_announcing(
        translator, quetzal_translate_await(translator, quetzal_dynamic(caller->body)).node);
    quetzal_guard(translator, translator->unknown_callee, GUARD_ANY); // The host goes on after an exception.

    Procedure *resume = tree->host.resume = tree_hidden_procedure(tree, "resume");
    resume->body = quetzal_after_announcing(translator, node_nil(tree));
    VECTOR_PUSH(translator->arena, &tree->exports, resume);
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
    quetzal_lay_out_objects(&translator);

    Nodes program = NO_NODES;
    for (size_t i = 0; i < translator.modules.count; i++) {
        translate_module(&translator, translator.modules.items[i], &program);
    }
    if (compilation->error_count > 0) {
        return;
    }
    if (compilation->options.library) {
        meet_host(&translator);
    }
    quetzal_define_classes(&translator);
    quetzal_offer_gifts(&translator);
    quetzal_settle_claims(&translator);

    nodes_add_all(tree, &translator.prologue, program);
    if (translator.permissions && !compilation->options.library) {
        nodes_add(tree, &translator.prologue,
                  node_routine(tree, ROUTINE_OF(MAY_THROW, void, quetzal_serve_to_end, void), NO_NODES));
    }
    nodes_add(tree, &translator.prologue, node_nil(tree));
    tree->entry->body = node_block(tree, translator.prologue);
    tree->overflow = (Routine)ROUTINE(RAISES, void, quetzal_refuse_recursion, void);
    tree->summarise = (Routine)SYMBOL(quetzal_summarise);
    if (tree->hazards) {
        quetzal_describe_hazards(&translator);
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
};
