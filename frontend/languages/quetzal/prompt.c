// Quetzal at the prompt: each entry is a module, whose scope lies inside that of all earlier ones.
#include "frontend/prompt.h"

#include "frontend/languages/quetzal/library/library.h"
#include "runtime/languages/quetzal/host/serving.h"
#include "runtime/languages/quetzal/library/library.h"

typedef struct {
    Translator translator;
    Scope *scope;
} Session;

static Callable *new_top_level(Tree *tree) {
    return arena_copy(tree->arena, &(Callable){.procedure = tree->entry}, sizeof(Callable));
}

static void *begin(Compilation *compilation, const Source *source, Tree *tree) {
    Session *session = ARENA_NEW(compilation->arena, Session);
    Translator *translator = &session->translator;
    *translator = (Translator){compilation,
                               compilation->arena,
                               tree,
                               quetzal_choose_edition(compilation, source),
                               .top_level = new_top_level(tree),
                               .unknown_callee = ARENA_NEW(compilation->arena, Callable)};
    translator->builtins = quetzal_builtin_scope(translator);
    session->scope = scope_open(compilation->arena, translator->builtins);
    quetzal_load_program(translator, source);
    quetzal_translate_modules(translator);
    nodes_add(tree, &tree->open->opening, quetzal_announce_edition(translator));
    tree->full_traces = true;
    tree_offer_name(tree, "consola");
    return session;
}

static Syntax *parse(const void *state, Compilation *compilation, const Source *source) {
    const Session *session = state;
    return quetzal_parse(compilation, source, session->translator.edition);
}

// Earlier code may assign to a variable, so a constant cannot take its global.
static void open_variable(Translator *translator, Symbol *variable, const Symbol *earlier,
                          Position position) {
    variable->escapes = true;
    if (!earlier || earlier->kind != SYMBOL_VARIABLE) {
        return;
    }
    if (quetzal_types_equal(earlier->type, variable->type) && (variable->mutable || !earlier->mutable)) {
        variable->variable = earlier->variable;
    } else {
        warn_of_other_type(translator->compilation, earlier->variable, position);
    }
}

static void open_function(Translator *translator, Callable *function, const Symbol *earlier,
                          Position position) {
    const Callable *last = earlier ? earlier->function : NULL;
    bool is_alike = last && !earlier->is_imported && quetzal_same_signature(last, function) &&
                    !last->awaited == !function->awaited;
    quetzal_function_value(translator, function);
    tree_make_replaceable(translator->tree, function->checked, is_alike ? last->checked : NULL);
    if (last && !is_alike) {
        warn_of_other_type(translator->compilation, last->checked->holder, position);
    }
}

static void check_edition(Translator *translator, const Syntax *import) {
    if (!translator->edition->has_tasks && !translator->compilation->options.edition &&
        quetzal_selects_later_edition(translator->arena, syntax_name(syntax_child(import, 0)))) {
        report_warning(translator->compilation, import->token.position,
                       "in a script this import selects edition 0.0.5, but the prompt keeps 0.0.2");
        report_hint(translator->compilation, "start it with --edition 0.0.5");
    }
}

void quetzal_open_item(Translator *translator, const Syntax *item) {
    Symbol *symbol = item->meaning;
    Position position = item->token.position;
    const Table *earlier_names = &translator->at.scope->outer->names;
    if (item->kind == SYNTAX_IMPORT) {
        check_edition(translator, item);
    } else if (item->kind == SYNTAX_VARIABLE) {
        open_variable(translator, symbol, table_get(earlier_names, symbol->name), position);
    } else if (item->kind == SYNTAX_FUNCTION) {
        open_function(translator, symbol->function, table_get(earlier_names, symbol->name), position);
    } else if (item->kind == SYNTAX_OBJECT || item->kind == SYNTAX_PROTOTYPE) {
        const Symbol *earlier = table_get(earlier_names, symbol->name);
        if (earlier && earlier->object) {
            warn_of_other_type(translator->compilation, earlier->object->class, position);
        }
    }
}

static void forget_last_entry(Translator *translator) {
    translator->top_level = new_top_level(translator->tree);
    translator->prologue = NO_NODES;
    translator->first_object = translator->objects.count;
    translator->modules.count = translator->claims.count = translator->gifts.count = 0;
}

static bool is_shown(const Syntax *statement) {
    return statement->kind < SYNTAX_ASSIGN && statement->kind != SYNTAX_INCREMENT;
}

static Nodes translate(void *state, Syntax *statements) {
    Session *session = state;
    Translator *translator = &session->translator;
    Tree *tree = translator->tree;
    forget_last_entry(translator);
    Module *module = ARENA_NEW(translator->arena, Module);
    *module = (Module){statements, scope_open(translator->arena, session->scope)};
    size_t count = statements->children.count;
    translator->shown = count > 0 && is_shown(syntax_child(statements, count - 1))
                            ? syntax_child(statements, count - 1)
                            : NULL;
    quetzal_add_module(translator, module);
    Nodes steps = quetzal_translate_modules(translator);
    prompt_keep_names(tree, module->scope);
    if (translator->shown) {
        nodes_show_last(tree, &steps, ROUTINE_OF(MAY_THROW, void, quetzal_show, Arguments), NO_NODES);
    }
    return nodes_joined(tree, translator->prologue, steps);
}

static void serve_until(bool (*has_happened)(void *context), void *context) {
    quetzal_serve_until(has_happened, context, FOREVER);
}

const PromptRules quetzal_prompt = {begin,
                                    parse,
                                    translate,
                                    &quetzal_grammar,
                                    {"sino", "capturar", "finalmente"},
                                    serve_until,
                                    quetzal_serve_to_end};
