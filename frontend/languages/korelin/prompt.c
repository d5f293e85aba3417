// Korelin at the prompt: each entry is more of the main file. No global is fixed, and no member is certain.
#include "frontend/prompt.h"

#include "frontend/languages/korelin/translate/translator.h"
#include "runtime/host/output.h"
#include "runtime/languages/korelin/printing.h"
#include "runtime/library/json.h"

static void *begin(Compilation *compilation, const Source *source, Tree *tree) {
    Arena *arena = compilation->arena;
    Program *program = ARENA_NEW(arena, Program);
    *program = (Program){compilation, arena, tree, .stored_members = TABLE_OF_ALL};
    korelin_declare_faults(program);
    korelin_load_program(program, source);
    Translator *translator = ARENA_NEW(arena, Translator);
    *translator =
        (Translator){program, arena, tree, .dynamic_names = TABLE_OF_ALL, .constructs_dynamically = true};
    korelin_add_prologue(translator, &tree->open->opening);
    return translator;
}

static Syntax *parse(const void *state, Compilation *compilation, const Source *source) {
    (void)state;
    return korelin_parse_file(compilation, source);
}

static void forget_last_entry(Translator *translator) {
    Program *program = translator->program;
    program->files.count = 1;
    program->callables.count = program->classes.count = program->reopened.count = program->hoisted.count = 0;
    translator->hoisting = NO_NODES;
}

static void hoist(Translator *translator) {
    const Program *program = translator->program;
    for (size_t i = 0; i < program->hoisted.count; i++) {
        Global *global = program->hoisted.items[i];
        nodes_add(translator->tree, &translator->hoisting,
                  korelin_declare_global(translator, global, (Rule){{T_ANY}},
                                         (Expression){.entity = global->hoisted}));
    }
}

static bool ends_in_expression(const Syntax *statements) {
    int kind = syntax_child(statements, statements->children.count - 1)->kind;
    return kind < SYNTAX_ASSIGNMENT && kind != SYNTAX_STEP;
}

static Value add_as_printed(Builder *output, Value value, bool is_key) {
    if (is_key) {
        return value_text(korelin_text(value));
    }
    korelin_add_text(output, value);
    return value_absent();
}

// `print` says only "[Object]" of an array or a map.
static void show_value(Value value) {
    Text *contents =
        value_is(value, T_LIST | T_MAP) ? json_write(value, &(JsonWriting){add_as_printed}) : NULL;
    output_write(text_slice(contents ? contents : korelin_text(value)));
    output_write(SLICE("\n"));
}

static Nodes translate(void *state, Syntax *statements) {
    Translator *translator = state;
    Program *program = translator->program;
    Tree *tree = translator->tree;
    forget_last_entry(translator);
    korelin_load_entry(program, statements);
    Nodes steps = NO_NODES;
    if (program->compilation->error_count > 0) {
        return steps;
    }
    korelin_arrange_classes(program);
    nodes_add(tree, &steps, korelin_translate_code(translator));
    if (statements->children.count > 0 && ends_in_expression(statements)) {
        nodes_show_last(tree, &steps, ROUTINE_OF(MAY_THROW, void, show_value, Value), NO_NODES);
    }
    hoist(translator);
    korelin_add_prologue(translator, &tree->open->opening);
    korelin_translate_snapshot(translator);
    return steps;
}

static const Grammar grammar = {korelin_keywords};

const PromptRules korelin_prompt = {begin, parse, translate, &grammar, {"else", "catch"}};
