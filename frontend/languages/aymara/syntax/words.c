// The two forms in which AymaraLang compares words.
#include "frontend/languages/aymara/syntax/lexer.h"

#include <string.h>

// No replacement is longer than what it replaces. Tables of these end with nulls.
typedef struct {
    const char *from;
    const char *to;
} Replacement;

static const Replacement apostrophes[] = {{"\u2019", "'"}, {"\u2018", "'"}, {"\u02bc", "'"}, {NULL, NULL}};

static const Replacement foldings[] = {
    {"'", ""},  {"ñ", "n"}, {"Ñ", "n"}, {"ü", "u"}, {"Ü", "u"}, {"ú", "u"}, {"Ú", "u"}, {"á", "a"},
    {"Á", "a"}, {"é", "e"}, {"É", "e"}, {"í", "i"}, {"Í", "i"}, {"ó", "o"}, {"Ó", "o"}, {NULL, NULL},
};

static const Replacement *find_replacement(const Replacement *table, const char *text) {
    for (; table->from; table++) {
        if (*text == *table->from && strncmp(text, table->from, strlen(table->from)) == 0) {
            return table;
        }
    }
    return NULL;
}

static char *replace_all(Arena *arena, const char *text, const Replacement *table) {
    char *result = arena_allocate(arena, strlen(text) + 1);
    char *end = result;
    while (*text) {
        const Replacement *replacement = find_replacement(table, text);
        if (replacement) {
            end = stpcpy(end, replacement->to);
            text += strlen(replacement->from);
        } else {
            *end++ = *text++;
        }
    }
    return result;
}

const char *aymara_name_form(Arena *arena, const char *word) {
    return replace_all(arena, word_composed(arena, word), apostrophes);
}

const char *aymara_folded_form(Arena *arena, const char *name) {
    char *folded = replace_all(arena, name, foldings);
    for (char *letter = folded; *letter; letter++) {
        if (*letter >= 'A' && *letter <= 'Z') {
            *letter += 'a' - 'A';
        }
    }
    return folded;
}
