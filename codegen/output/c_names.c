#include "codegen/output/c_names.h"

#include "runtime/library/text/unicode.h"

#include <string.h>
#include <utf8proc.h>

enum { FIRST_NON_ASCII = 0x80, LONGEST_DECOMPOSITION = 4 };

static int32_t without_accents(int32_t character) {
    int32_t parts[LONGEST_DECOMPOSITION];
    utf8proc_ssize_t count =
        utf8proc_decompose_char(character, parts, LONGEST_DECOMPOSITION, UTF8PROC_DECOMPOSE, NULL);
    return count > 0 && parts[0] < FIRST_NON_ASCII ? parts[0] : character;
}

const char *c_spelling(Arena *arena, const char *name) {
    Slice text = slice_of(name);
    const char *spelling = "";
    for (size_t offset = 0; offset < text.length;) {
        int32_t character = without_accents(unicode_next(text, &offset));
        if (!unicode_is_letter(character) && !unicode_is_digit(character)) {
            character = '_';
        }
        spelling = character < FIRST_NON_ASCII ? arena_format(arena, "%s%c", spelling, character)
                                               : arena_format(arena, "%su%04x", spelling, character);
    }
    return spelling;
}

const char **c_export_names(const Tree *tree, const char *prefix) {
    Arena *arena = tree->arena;
    const char **names = ARENA_ARRAY(arena, const char *, tree->exports.count);
    Table taken = {0};
    table_set(arena, &taken, arena_format(arena, "%s_" INIT_NAME, prefix), tree->entry);
    for (size_t i = 0; i < tree->exports.count; i++) {
        Procedure *export = tree->exports.items[i];
        if (export == tree->host.caller || export == tree->host.resume) {
            continue;
        }
        const char *wanted = arena_format(arena, "%s_%s", prefix, c_spelling(arena, export->name));
        names[i] = wanted;
        for (unsigned number = 2; table_get(&taken, names[i]); number++) {
            names[i] = arena_format(arena, "%s_%u", wanted, number);
        }
        table_set(arena, &taken, names[i], export);
    }
    return names;
}
