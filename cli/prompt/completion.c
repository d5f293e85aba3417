#include "cli/prompt/completion.h"

#include "runtime/interface/builtin_names.h"
#include "runtime/values/ascii.h"

#include <string.h>

typedef struct {
    Arena *arena;
    Slice start; // Of the word.
    Table found;
} Search;

// AymaraLang's words have apostrophes.
static bool is_word_byte(char byte) {
    return is_ascii_word_part(byte) || byte == '\'' || (unsigned char)byte >= 0x80;
}

static Slice take_last_word(Slice *line) {
    size_t end = line->length;
    while (line->length > 0 && is_word_byte(line->bytes[line->length - 1])) {
        line->length--;
    }
    return (Slice){line->bytes + line->length, end - line->length};
}

static void consider(Search *search, Slice name) {
    if (name.length > 0 && name.length >= search->start.length &&
        memcmp(name.bytes, search->start.bytes, search->start.length) == 0) {
        table_add(search->arena, &search->found, arena_string(search->arena, name));
    }
}

static void consider_set(Search *search, const Table *names) {
    for (size_t i = 0; i < names->entries.count; i++) {
        consider(search, names->entries.items[i].key);
    }
}

static void consider_rows(Search *search, const BuiltinTable *table) {
    for (BuiltinNames names = {table->rows}; builtin_names_next(&names);) {
        consider(search, names.name);
    }
}

// A table with a name is a module if its first row takes no receiver.
static bool is_module(const BuiltinTable *table) {
    Builtin first = {table};
    return table->name[0] && table->rows && builtin_next(&first, (Slice){0}) && !first.is_method;
}

static void consider_names(Search *search, const Prompt *prompt) {
    consider_set(search, &prompt->tree->open->names);
    for (const Spelling *keyword = prompt->rules->grammar->keywords; keyword->spelling; keyword++) {
        consider(search, slice_of(keyword->spelling));
    }
    for (const BuiltinTable *const *table = prompt->compilation->language->library; *table; table++) {
        if (!(*table)->name[0]) {
            consider_rows(search, *table);
        } else if (is_module(*table)) {
            consider(search, slice_of((*table)->name));
        }
    }
}

// Those of the module, if `owner` names one. Anything else may have any.
static void consider_members(Search *search, const Prompt *prompt, const char *owner) {
    const BuiltinTable *const *library = prompt->compilation->language->library;
    const BuiltinTable *module = *owner ? builtin_table(library, owner) : NULL;
    if (module) {
        consider_rows(search, module);
        return;
    }
    consider_set(search, &prompt->tree->open->member_names);
    for (const BuiltinTable *const *table = library; *table; table++) {
        if ((*table)->name[0]) {
            consider_rows(search, *table);
        }
    }
}

// In whole characters.
static size_t common_length(const char *first, const char *last) {
    size_t length = 0;
    while (first[length] && first[length] == last[length]) {
        length++;
    }
    while (byte_continues_character(first[length])) {
        length--;
    }
    return length;
}

Completion completion_find(Arena *arena, const Prompt *prompt, Slice line) {
    Search search = {arena, take_last_word(&line)};
    if (line.length > 0 && line.bytes[line.length - 1] == '.') {
        line.length--;
        consider_members(&search, prompt, arena_string(arena, take_last_word(&line)));
    } else if (search.start.length > 0) {
        consider_names(&search, prompt);
    }
    Completion completion = {.addition = ""};
    size_t count = search.found.entries.count;
    const TableEntry *sorted = table_sorted(arena, &search.found);
    for (size_t i = 0; i < count; i++) {
        VECTOR_PUSH(arena, &completion.choices, sorted[i].key.bytes);
    }
    if (count > 0) {
        const char **choices = completion.choices.items;
        size_t common = common_length(choices[0], choices[count - 1]);
        completion.addition =
            arena_string(arena, slice_part(slice_of(choices[0]), search.start.length, common));
    }
    return completion;
}
