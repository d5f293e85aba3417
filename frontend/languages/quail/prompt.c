// Quail at the prompt: one resolver and one translator serve all entries, and allow for every freedom.
#include "frontend/prompt.h"

#include "frontend/languages/quail/translate/translator.h"
#include "runtime/languages/quail/printing.h"

enum { SPARE_SLOTS = 2 };

typedef struct {
    Resolver resolver;
    Translator translator;
    size_t opened; // So many of the frame's bindings have their globals.
} Session;

static void *begin(Compilation *compilation, const Source *source, Tree *tree) {
    Arena *arena = compilation->arena;
    Frame *frame = arena_copy(arena, &(Frame){.runs_once = true, .is_open = true}, sizeof(Frame));
    Facts facts = {.members = TABLE_OF_ALL,
                   .written = TABLE_OF_ALL,
                   .keyed_owners = TABLE_OF_ALL,
                   .computes_keys = true,
                   .has_async = true,
                   .is_open = true,
                   .extends_any_function = true};
    Session *session = ARENA_NEW(arena, Session);
    session->resolver = (Resolver){compilation,
                                   arena,
                                   source->folder,
                                   {frame, .facts = facts},
                                   (Place){frame, .may_repeat = true, .may_be_caught = true},
                                   .module = ARENA_NEW(arena, Module)};
    session->translator = (Translator){arena, tree, session->resolver.result, .uses_files = true};
    tree->open->opening = quail_begin_program(&session->translator);
    quail_add_prologue(&session->translator, compilation, source->folder, &tree->open->opening);
    return session;
}

static Syntax *parse(const void *state, Compilation *compilation, const Source *source) {
    (void)state;
    return quail_parse_file(compilation, source, source->folder);
}

static void forget_last_entry(Session *session) {
    Resolver *resolver = &session->resolver;
    resolver->writes.count = resolver->bare_names.count = resolver->uses.count = 0;
    resolver->definitions.count = resolver->imports.count = 0;
    Translator *translator = &session->translator;
    translator->modules.count = translator->functions.count = 0;
    translator->loaded_paths = (Table){0};
    translator->reads_class_fields = translator->uses_files = false;
    translator->activation = (Activation){0};
}

static void open_new_bindings(Session *session) {
    const Table *bindings = &session->resolver.result.frame->bindings;
    for (; session->opened < bindings->entries.count; session->opened++) {
        Binding *binding = bindings->entries.items[session->opened].value;
        binding->open = tree_open_name(session->translator.tree, binding->name, QUAIL_VALUE);
        binding->variable = binding->open->value;
    }
}

static bool is_shown(const Syntax *statement) {
    return statement->kind < SYNTAX_FUNCTION && statement->kind != SYNTAX_ASSIGN &&
           !(statement->kind == SYNTAX_NAME && clarifiers_of(statement));
}

static Nodes translate(void *state, Syntax *statements) {
    Session *session = state;
    Translator *translator = &session->translator;
    Tree *tree = translator->tree;
    forget_last_entry(session);
    quail_resolve_entry(&session->resolver, statements);
    quail_conclude(&session->resolver);
    translator->program = session->resolver.result;
    translator->program.stray_fields = SPARE_SLOTS; // Every entry must agree on the size of an instance.
    open_new_bindings(session);
    Nodes steps = NO_NODES;
    for (size_t i = 0; i < statements->children.count; i++) {
        nodes_add(tree, &steps, quail_translate_child(translator, statements, i));
    }
    if (steps.count > 0 && is_shown(syntax_child(statements, steps.count - 1))) {
        nodes_show_last(tree, &steps, ROUTINE_OF(MAY_THROW, void, quail_print, Arguments), NO_NODES);
    }
    quail_translate_modules(translator);
    quail_add_prologue(translator, session->resolver.compilation, session->resolver.folder,
                       &tree->open->opening);
    return steps;
}

const PromptRules quail_prompt = {begin, parse, translate, &quail_grammar, {"else", "catch"}};
