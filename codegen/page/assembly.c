#include "codegen/page/assembly.h"

#include "codegen/output/printed.h"
#include "codegen/page/exception_table.h"
#include "codegen/page/origins.h"
#include "runtime/library/text/cursor.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Arena *arena;
    ObjectFile object;
    Slice rest;
    FunctionView *function;
    const Origin *origin;
    Table label_rows; // Of this function.
} Reader;

// Functions

// .loc FILE LINE COLUMN
static void read_location(Reader *reader, Slice line) {
    const char *after_file = strchr(line.bytes, ' ');
    reader->origin = numbered_origin(&reader->function->origins, strtoul(after_file, NULL, 10));
}

// The labels of marks, and those of tables for debuggers and unwinders, are of no use to a reader.
static bool is_shown(Slice line) {
    return !line_starts_with(line, ".Ltmp") && !line_starts_with(line, ".Lpcsection") &&
           !line_starts_with(line, ".Lfunc_") && line.length > 0;
}

static void read_code_line(Reader *reader, Slice line) {
    Rows *rows = &reader->function->assembly;
    if (line_starts_with(line, ".L")) {
        table_set_slice(reader->arena, &reader->label_rows, (Slice){line.bytes, line.length - 1},
                        arena_copy(reader->arena, &rows->count, sizeof rows->count));
    }
    if (is_shown(line)) {
        bool is_instruction = line.bytes[0] == '\t' && isalpha((unsigned char)line.bytes[1]);
        VECTOR_PUSH(reader->arena, rows, ((Row){line, NULL, is_instruction ? reader->origin : NULL}));
    }
}

static void read_function(Reader *reader, FunctionView *function) {
    reader->function = function;
    reader->origin = NULL;
    reader->label_rows = (Table){0};
    Slice line;
    do {
        line = slice_take_until(&reader->rest, '\n');
        if (line_starts_with(line, "\t.loc\t")) {
            read_location(reader, line);
        } else if (!line_starts_with(line, "\t.file\t")) {
            read_code_line(reader, line);
        }
    } while (reader->rest.length > 0 && !line_starts_with(line, ".Lfunc_end"));
}

// Exception tables

// The table has each address as a difference of labels: `.uleb128 .Ltmp3-.Lfunc_begin0`.
static size_t next_label_row(Reader *reader) {
    static const char directive[] = "\t.uleb128 ";
    while (reader->rest.length > 0) {
        Slice line = slice_take_until(&reader->rest, '\n');
        const char *minus = line_starts_with(line, directive) ? memchr(line.bytes, '-', line.length) : NULL;
        const size_t *row =
            minus ? table_get_slice(&reader->label_rows,
                                    slice_part(line, strlen(directive), (size_t)(minus - line.bytes)))
                  : NULL;
        if (row) {
            return *row;
        }
    }
    return 0;
}

// What it says is taken from the object file. The text only tells which instructions those addresses are.
static void read_table(Reader *reader, Slice label) {
    TableSites sites =
        read_exception_table(reader->arena, &reader->object, (Slice){label.bytes, label.length - 1});
    for (TableSite *site = sites.items; site < sites.items + sites.count; site++) {
        site->start_row = next_label_row(reader);
        site->end_row = next_label_row(reader);
        site->pad_row = site->pad ? next_label_row(reader) : 0;
    }
    reader->function->sites = sites;
}

static bool starts_function(Slice line) {
    static const char end[] = ",@function";
    return line_starts_with(line, "\t.type\t") && line.length > strlen(end) &&
           line_starts_with(slice_part(line, line.length - strlen(end), line.length), end);
}

void read_assembly(const UnitView *unit, Slice text, FunctionViews functions) {
    Reader reader = {unit->arena, object_open(unit->arena, unit->object), text};
    for (size_t next = 0; reader.rest.length > 0;) {
        Slice line = slice_take_until(&reader.rest, '\n');
        if (starts_function(line) && next < functions.count) {
            read_function(&reader, functions.items[next++]);
        } else if (reader.function && line_starts_with(line, "GCC_except_table")) {
            read_table(&reader, line);
        }
    }
}
