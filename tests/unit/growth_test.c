// Every built-in has a probe in the growth table of `./dev bench`, or a reason to have none. Nothing is timed
// here. tests/README.md describes the files of probes.
#include "frontend/language.h"
#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/library/text/search.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"

#include <criterion/criterion.h>

#define FOLDER QUIPU_ROOT "/tests/bench/growth/"

static Slice names_of(const BuiltinRow *row) {
    const char *signature = row->signature ? row->signature : ""; // A table may be empty.
    return (Slice){signature, strcspn(signature, "( ")};
}

static Text *first_name(const BuiltinRow *row) {
    Slice names = names_of(row);
    return text_new(builtin_next_choice(&names));
}

// By which an excuse names it.
static Text *label_of(const BuiltinTable *table) {
    return table->name[0] ? text_from_string(table->name) : first_name(table->rows);
}

static bool is_in_word(Slice code, int64_t offset) {
    if (offset < 0 || (size_t)offset >= code.length) {
        return false;
    }
    char byte = code.bytes[offset];
    return is_ascii_letter(byte) || is_ascii_digit(byte) || byte == '_' || byte & 0x80;
}

static bool has_word(Slice code, Slice word) {
    for (int64_t at = 0; (at = slice_find(code, word, (size_t)at)) >= 0; at++) {
        if (!is_in_word(code, at - 1) && !is_in_word(code, at + (int64_t)word.length)) {
            return true;
        }
    }
    return false;
}

static bool mentions(Slice code, const BuiltinRow *row) {
    for (Slice names = names_of(row); names.length > 0;) {
        if (has_word(code, builtin_next_choice(&names))) {
            return true;
        }
    }
    return false;
}

static bool excuses(Text *line, const BuiltinTable *table, const BuiltinRow *row) {
    const List *fields = text_split(line, TEXT(" | "));
    if (fields->length != 3 || !text_equal(fields->items[0].text, text_concat(TEXT("! "), label_of(table)))) {
        return false;
    }
    const Text *rows = fields->items[1].text;
    return fields->items[2].text->length > 0 &&
           (text_equal(rows, TEXT("*")) || mentions(text_slice(rows), row));
}

// What follows the job; empty if the line is no probe.
static Slice code_of(Slice line) {
    int64_t gap = slice_find(line, SLICE(" "), 0);
    return gap > 0 && !strchr("#>=[!", line.bytes[0]) ? slice_part(line, (size_t)gap, line.length)
                                                      : SLICE("");
}

static bool is_covered(const List *lines, const BuiltinTable *table, const BuiltinRow *row) {
    const Text *heading = text_format("[%s]", table->name);
    bool is_under_heading = false;
    for (size_t i = 0; i < lines->length; i++) {
        Text *line = lines->items[i].text;
        if (text_starts_with(line, TEXT("["))) {
            is_under_heading = text_equal(line, heading);
        } else if (excuses(line, table, row) ||
                   (is_under_heading && mentions(code_of(text_slice(line)), row))) {
            return true;
        }
    }
    return false;
}

static void expect_covered(const Text *path, const List *lines, const BuiltinTable *table) {
    Builder missing = {0};
    for (const BuiltinRow *row = table->rows; row->signature; row++) {
        if (!is_covered(lines, table, row)) {
            builder_format(&missing, " %s", text_to_string(first_name(row)));
        }
    }
    const char *names = text_to_string(builder_text(&missing));
    const char *label = text_to_string(label_of(table));
    cr_expect(missing.length == 0,
              "%s has no probe of:%s\n"
              "Add probes that use them under the heading [%s], or say why there can be none:\n"
              "    ! %s |%s | waits for a person\n"
              "One line can excuse the whole table:\n"
              "    ! %s | * | waits for the network",
              text_to_string(path), names, table->name, label, names, label);
}

// Those of all the language's files.
static List *lines_of(const Language *language) {
    const List *names = folder_list(TEXT(FOLDER));
    cr_assert(names);
    List *lines = list_new();
    for (size_t i = 0; i < names->length; i++) {
        const Text *name = names->items[i].text;
        if (text_starts_with(name, text_from_string(language->name))) {
            list_extend(lines,
                        text_split(file_read(text_format(FOLDER "%s", text_to_string(name))), TEXT("\n")));
        }
    }
    return lines;
}

Test(growth, every_row_has_a_probe_or_a_reason) {
    for (const Language *const *language = languages; *language; language++) {
        const List *lines = lines_of(*language);
        for (const BuiltinTable *const *table = (*language)->library; *table; table++) {
            expect_covered(text_format(FOLDER "%s.txt", (*language)->name), lines, *table);
        }
    }
}
