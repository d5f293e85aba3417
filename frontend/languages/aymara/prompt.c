// AymaraLang at the prompt: each entry adds items to the program, in the current edition unless one is named.
#include "frontend/prompt.h"

#include "frontend/languages/aymara/translate/translator.h"
#include "runtime/languages/aymara/printing.h"

typedef struct {
    Translator translator;
    Addition addition;
    Loader loader;
} Session;

static void *begin(Compilation *compilation, const Source *source, Tree *tree) {
    Session *session = ARENA_NEW(compilation->arena, Session);
    aymara_note_addition(&session->addition, "the prompt", tree->position);
    session->loader = aymara_loader(compilation, source, &session->addition);
    session->translator = (Translator){compilation,
                                       compilation->arena,
                                       tree,
                                       aymara_choose_edition(compilation, session->addition),
                                       &session->addition,
                                       .globals = scope_open(compilation->arena, NULL),
                                       .may_confuse_classes = true,
                                       .reads_lines = true};
    tree->open->opening = aymara_prologue(&session->translator);
    return session;
}

static Syntax *parse(const void *state, Compilation *compilation, const Source *source) {
    (void)state;
    return aymara_parse(compilation, source, false);
}

static void forget_last_entry(Translator *translator) {
    translator->bases_first.count = translator->callables.count = translator->statements.count = 0;
    translator->class_tests = translator->origin_notes = NO_NODES;
}

static bool returns_value(const Syntax *syntax, const void *unused) {
    (void)unused;
    return syntax->kind == SYNTAX_RETURN && syntax_child(syntax, 0);
}

// A call with nothing to give gives 0. The statement has just been translated, as `step`.
static bool is_shown(const Translator *translator, const Syntax *statement, const Node *step) {
    bool is_builtin =
        statement->kind == SYNTAX_CALL && !table_get(&translator->functions, syntax_name(statement));
    if (is_builtin) {
        return step->kind != NODE_BLOCK ||
               step->children.items[step->children.count - 1]->kind != NODE_CONSTANT;
    }
    if (statement->kind == SYNTAX_CALL || statement->kind == SYNTAX_METHOD_CALL) {
        const Syntax *callee = translator->last_callee->syntax;
        return syntax_child(callee, 1) || syntax_any(callee, returns_value, NULL);
    }
    return statement->kind < SYNTAX_TYPE && statement->kind != SYNTAX_STEP;
}

static Nodes translate(void *state, Syntax *statements) {
    Session *session = state;
    Translator *translator = &session->translator;
    Tree *tree = translator->tree;
    forget_last_entry(translator);
    const Syntax *items = aymara_load_entry(&session->loader, statements);
    if (translator->compilation->error_count > 0 || items->children.count == 0) {
        return NO_NODES;
    }
    aymara_declare_items(translator, items);
    Nodes steps = aymara_translate_top_level(translator, items);
    const Syntax *last = items->children.items[items->children.count - 1];
    if (translator->compilation->error_count == 0 && steps.count > 0 && statements->children.count > 0 &&
        last == statements->children.items[statements->children.count - 1] &&
        is_shown(translator, last, steps.items[steps.count - 1])) {
        nodes_show_last(tree, &steps, ROUTINE_OF(MAY_THROW, void, aymara_print, Value, const Text *),
                        NODES(node_string(tree, "\n")));
    }
    aymara_translate_rest(translator);
    translator->first_item += items->children.count;
    return nodes_joined(tree, aymara_prologue(translator), steps);
}

static const Grammar grammar = {aymara_keywords};

const PromptRules aymara_prompt_rules = {
    begin, parse, translate, &grammar, {"maysatxa", "katjaña", "tukuyawi"}};
