#include "frontend/prompt.h"

#include "frontend/syntax/operands.h"
#include "frontend/tree/accessors.h"

#include <string.h>

// Outside translation the arena is the lasting one, so that syntax and compiled code are never copied.
static void use_arena(const Prompt *prompt, Arena *arena) {
    prompt->compilation->arena = prompt->tree->arena = arena;
}

static void finish_entry(Tree *tree, Nodes steps) {
    steps = nodes_joined(tree, tree->open->opening, steps);
    tree_enter(tree, tree->entry);
    tree->entry->body = node_after(tree, &steps, node_nil(tree));
    tree_prepare_accessors(tree);
}

bool prompt_open(Prompt *prompt, Compilation *compilation) {
    Arena *lasting = compilation->arena;
    const Source *source = source_from_bytes(compilation, "<prompt>", SLICE(""));
    *prompt = (Prompt){compilation, compilation->language->prompt, .memory = arena_new()};
    prompt->past = (Compilation){lasting, compilation->language, compilation->options};
    operands_lend_sources(&prompt->past);
    Tree *tree = prompt->tree = tree_new(prompt->memory, (Position){source, 1, 1});
    tree->node_arena = lasting;
    tree->open = ARENA_NEW(prompt->memory, OpenProgram);
    use_arena(prompt, prompt->memory);
    prompt->state = prompt->rules->begin(compilation, source, tree);
    finish_entry(tree, NO_NODES);
    use_arena(prompt, lasting);
    return compilation->error_count == 0;
}

static Slice joined(Arena *arena, Slice text, const char *more) {
    size_t length = text.length + strlen(more);
    char *bytes = memcpy(arena_allocate(arena, length + 1), text.bytes, text.length);
    memcpy(bytes + text.length, more, strlen(more) + 1);
    return (Slice){bytes, length};
}

// `last_line` may be empty.
static Verdict judge_with(const Prompt *prompt, Slice text, const char *last_line) {
    const Compilation *real = prompt->compilation;
    Compilation trial = {arena_new(), real->language, real->options};
    const char *ending = *last_line ? arena_format(trial.arena, "%s\n", last_line) : "";
    const Source *source = source_from_bytes(&trial, "", joined(trial.arena, text, ending));
    const Syntax *statements = source ? prompt->rules->parse(prompt->state, &trial, source) : NULL;
    Verdict verdict = trial.ending == ENDING_IN_BLOCK ? VERDICT_IN_BLOCK : VERDICT_COMPLETE;
    if (trial.ending == ENDING_EARLY) {
        verdict = VERDICT_UNFINISHED;
    } else if (!statements || trial.error_count > 0) {
        verdict = VERDICT_FAULTY;
    } else if (statements->children.count == 0) {
        verdict = VERDICT_EMPTY;
    }
    arena_free(trial.arena);
    return verdict;
}

// Where a block would do as well, a semicolon would be an empty statement, and a body is still to come.
static bool lacks_only_semicolon(const Prompt *prompt, Slice text) {
    return judge_with(prompt, text, "") == VERDICT_UNFINISHED &&
           judge_with(prompt, text, ";") == VERDICT_COMPLETE &&
           judge_with(prompt, text, "{}") != VERDICT_COMPLETE;
}

Verdict prompt_judge(const Prompt *prompt, Slice text) {
    return lacks_only_semicolon(prompt, text) ? VERDICT_COMPLETE : judge_with(prompt, text, "");
}

bool prompt_expects_sequel(const Prompt *prompt, Slice text) {
    for (const char *const *word = prompt->rules->sequels; *word; word++) {
        if (judge_with(prompt, text, *word) == VERDICT_UNFINISHED) {
            return true;
        }
    }
    return false;
}

static void add_to_past(Compilation *past, const Compilation *entry) {
    for (size_t i = 1; i < entry->sources.count; i++) {
        VECTOR_PUSH(past->arena, &past->sources, entry->sources.items[i]);
    }
    for (size_t i = 0; i < entry->parsed.count; i++) {
        VECTOR_PUSH(past->arena, &past->parsed, entry->parsed.items[i]);
    }
}

static bool translate_statements(Prompt *prompt, const Source *source, Syntax *statements) {
    Tree *tree = prompt->tree;
    Arena *lasting = tree->arena;
    arena_save(prompt->memory);
    use_arena(prompt, prompt->memory);
    tree_begin_entry(tree, (Position){source, 1, 1});
    tree->open->opening = NO_NODES;
    tree->open->former_meanings.count = 0;
    tree->open->first_variable = (uint32_t)tree->variables.count;
    finish_entry(tree, prompt->rules->translate(prompt->state, statements));
    bool is_sound = prompt->compilation->error_count == 0;
    if (is_sound) {
        add_to_past(&prompt->past, prompt->compilation);
    } else {
        arena_restore(prompt->memory);
    }
    use_arena(prompt, lasting);
    return is_sound;
}

bool prompt_translate(Prompt *prompt, Slice text) {
    Compilation *compilation = prompt->compilation;
    compilation->error_count = 0;
    memset(&compilation->diagnostics, 0, sizeof compilation->diagnostics); // Its room may be in the memory.
    compilation->sources.count = 1; // A file that had errors may have been mended since it was read.
    compilation->parsed.count = 0;
    if (lacks_only_semicolon(prompt, text)) {
        text = joined(compilation->arena, text, ";\n");
    }
    const char *name = arena_format(compilation->arena, "<entry %zu>", ++prompt->entry_count);
    const Source *source = source_from_bytes(compilation, name, joined(compilation->arena, text, ""));
    Syntax *statements = source ? prompt->rules->parse(prompt->state, compilation, source) : NULL;
    return compilation->error_count == 0 && translate_statements(prompt, source, statements);
}

void prompt_withdraw(Prompt *prompt) {
    const Compilation *compilation = prompt->compilation;
    tree_withdraw_names(prompt->tree);
    for (size_t i = 1; i < compilation->sources.count; i++) {
        ((Source *)compilation->sources.items[i])->is_withdrawn = true;
    }
}

Scope *prompt_keep_names(Tree *tree, const Scope *entry) {
    for (size_t i = 0; i < entry->names.entries.count; i++) {
        TableEntry name = entry->names.entries.items[i];
        table_set_slice(tree->arena, &entry->outer->names, name.key, name.value);
        tree_offer_name(tree, name.key.bytes);
    }
    return entry->outer;
}
