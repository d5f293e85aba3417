#include "frontend/syntax/vocabulary.h"

#include "runtime/interface/builtin_names.h"

// A program that reads data may have any number of keys that it never stores.
enum { MOST_SEARCHES = 200 };

static Syntax several_values;

static const char *word_of(const Syntax *syntax) {
    bool is_word = syntax && (syntax->token.kind == TOKEN_NAME || syntax->token.kind == TOKEN_TEXT);
    return is_word ? syntax_name(syntax) : NULL;
}

const char *vocabulary_key(const SyntaxRoles *roles, const Syntax *syntax) {
    if (syntax->kind == roles->member) {
        return word_of(syntax);
    }
    const Syntax *index = syntax->kind == roles->index ? syntax_child(syntax, 1) : NULL;
    return index && index->token.kind == TOKEN_TEXT && index->children.count == 0 ? syntax_name(index) : NULL;
}

static void add_word(Vocabulary *vocabulary, const char *word) {
    if (word) {
        table_add(vocabulary->arena, &vocabulary->own, word);
    }
}

// `value` is null where the syntax does not show it, as for a parameter.
static void add_value(Vocabulary *vocabulary, const char *name, Syntax *value) {
    if (name) {
        bool is_sole = value && !table_get(&vocabulary->values, name);
        table_set(vocabulary->arena, &vocabulary->values, name, is_sole ? value : &several_values);
    }
}

static bool add_bound_names(Syntax *syntax, void *vocabulary) {
    add_value(vocabulary, word_of(syntax), NULL);
    return true;
}

static bool add_words(Syntax *syntax, void *context) {
    Vocabulary *vocabulary = context;
    const SyntaxRoles *roles = vocabulary->roles;
    Syntax *first = syntax_child(syntax, 0);
    if (vocabulary_key(roles, syntax)) {
        syntax_walk(first, add_words, vocabulary);
        return false;
    }
    if (first && (syntax->kind == roles->assignments[0] || syntax->kind == roles->assignments[1])) {
        const char *key = vocabulary_key(roles, first);
        add_word(vocabulary, key);
        add_value(vocabulary, key ? NULL : word_of(first), syntax_child(syntax, 1));
    } else if (syntax->kind == roles->declaration) {
        add_value(vocabulary, word_of(syntax), syntax_child(syntax, 1));
    } else if (syntax->kind == roles->parameter) {
        syntax_walk(syntax, add_bound_names, vocabulary);
    } else if (syntax->kind == roles->walk) {
        for (size_t i = 0; i < roles->walked; i++) {
            syntax_walk(syntax_child(syntax, i), add_bound_names, vocabulary);
        }
    }
    if (syntax->kind != roles->call) { // It may have the token of its callee.
        add_word(vocabulary, word_of(syntax));
    }
    return true;
}

Vocabulary vocabulary_of(const Compilation *compilation) {
    Vocabulary vocabulary = {compilation->arena, compilation->language->roles};
    for (const BuiltinTable *const *table = compilation->language->library; *table; table++) {
        for (BuiltinNames names = {(*table)->rows}; builtin_names_next(&names);) {
            table_add(vocabulary.arena, &vocabulary.library, arena_string(vocabulary.arena, names.name));
        }
    }
    for (size_t i = 0; i < compilation->parsed.count; i++) {
        syntax_walk(compilation->parsed.items[i], add_words, &vocabulary);
    }
    return vocabulary;
}

static const char *search(const Vocabulary *vocabulary, const char *word) {
    Suggestion suggestion = {.word = word};
    suggestion_consider_table(&suggestion, &vocabulary->own);
    for (size_t i = 0; i < vocabulary->library.entries.count; i++) {
        suggestion_consider(&suggestion, vocabulary->library.entries.items[i].key.bytes);
    }
    if (suggestion.best) {
        return suggestion.best;
    }
    for (const char *const *synonym = suggestion_synonyms(word); *synonym; synonym++) {
        if (table_get(&vocabulary->library, *synonym)) {
            return *synonym;
        }
    }
    return "";
}

const char *vocabulary_near_word(Vocabulary *vocabulary, const char *word) {
    if (table_get(&vocabulary->own, word) || table_get(&vocabulary->library, word)) {
        return NULL;
    }
    const char *near = table_get(&vocabulary->near_words, word);
    if (!near && vocabulary->near_words.entries.count < MOST_SEARCHES) {
        near = search(vocabulary, word);
        table_set(vocabulary->arena, &vocabulary->near_words, word, (void *)near);
    }
    return near && near[0] ? near : NULL;
}

const Syntax *vocabulary_sole_value(const Vocabulary *vocabulary, const char *name) {
    const Syntax *value = table_get(&vocabulary->values, name);
    return value == &several_values ? NULL : value;
}
