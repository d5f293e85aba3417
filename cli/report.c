#include "cli/report.h"

#include "frontend/syntax/scanner.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

// Of a very long line, so many characters are shown on each side of the caret.
enum { EXCERPT_REACH = 100, TAB_WIDTH = 4 };

typedef struct {
    const char *place;
    const char *severities[2];
    const char *caret;
    const char *plain;
} Palette;

static const char *const severity_names[] = {[SEVERITY_ERROR] = "error", [SEVERITY_WARNING] = "warning"};

static Palette choose_palette(void) {
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    if (!isatty(STDERR_FILENO) || (no_colour && *no_colour) || (terminal && strcmp(terminal, "dumb") == 0)) {
        return (Palette){"", {"", ""}, "", ""};
    }
    return (Palette){"\033[1m", {"\033[1;31m", "\033[1;35m"}, "\033[1;32m", "\033[0m"};
}

static bool comes_before(Position left, Position right) {
    return left.line != right.line ? left.line < right.line : left.column < right.column;
}

// Front ends make several passes. Each run of diagnostics about one file is put in order.
static void sort_diagnostics(Compilation *compilation) {
    Diagnostic *items = compilation->diagnostics.items;
    for (size_t sorted = 1; sorted < compilation->diagnostics.count; sorted++) {
        Diagnostic moved = items[sorted];
        size_t place = sorted;
        for (; place > 0 && items[place - 1].position.source == moved.position.source &&
               comes_before(moved.position, items[place - 1].position);
             place--) {
            items[place] = items[place - 1];
        }
        items[place] = moved;
    }
}

// Writes a character of the source so that it cannot upset a terminal, and returns its width there.
static int print_character(FILE *stream, int32_t character, int used_width) {
    if (character == '\t') {
        return fprintf(stream, "%*s", TAB_WIDTH - (used_width % TAB_WIDTH), "");
    }
    utf8proc_category_t category = utf8proc_category(character);
    if (category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF) {
        return fprintf(stream, "?");
    }
    uint8_t encoded[4];
    (void)fwrite(encoded, 1, (size_t)utf8proc_encode_char(character, encoded), stream);
    return utf8proc_charwidth(character);
}

// Paths and messages quote the source too.
static void print_text(FILE *stream, Compilation *compilation, const char *text) {
    Scanner scanner = scanner_new(compilation, slice_of(text), (Position){0});
    while (scanner_peek(&scanner) != SCANNER_END) {
        print_character(stream, scanner_advance(&scanner), 0);
    }
}

static void print_excerpt(FILE *stream, Compilation *compilation, Position position, Palette palette) {
    Scanner scanner = scanner_new(compilation, position.source->text, (Position){position.source, 1, 1});
    Position first = {position.source, position.line,
                      position.column > EXCERPT_REACH ? position.column - EXCERPT_REACH : 1};
    while (comes_before(scanner.position, first) && scanner_peek(&scanner) != SCANNER_END) {
        scanner_advance(&scanner);
    }
    int margin = fprintf(stream, "%5u |", position.line);
    (void)fputc(' ', stream);
    int width = 0;
    int caret = 0;
    while (scanner_peek(&scanner) != '\n' && scanner_peek(&scanner) != SCANNER_END &&
           scanner.position.column <= position.column + EXCERPT_REACH) {
        width += print_character(stream, scanner_advance(&scanner), width);
        caret = scanner.position.column <= position.column ? width : caret;
    }
    (void)fprintf(stream, "\n%*s %*s%s^%s\n", margin, "|", caret, "", palette.caret, palette.plain);
}

static void print_label(FILE *stream, const Language *language, const Diagnostic *diagnostic) {
    if (!diagnostic->code) {
        (void)fprintf(stream, "%s: ", severity_names[diagnostic->severity]);
        return;
    }
    const char *format = language && language->error_format ? language->error_format : "error[%s]: ";
    const char *hole = strstr(format, "%s");
    if (hole) {
        (void)fprintf(stream, "%.*s%s%s", (int)(hole - format), format, diagnostic->code, hole + 2);
    } else {
        (void)fputs(format, stream);
    }
}

static void print_diagnostic(FILE *stream, Compilation *compilation, const Diagnostic *diagnostic,
                             Palette palette) {
    Position position = diagnostic->position;
    (void)fputs(palette.place, stream);
    if (position.source) {
        print_text(stream, compilation, position.source->path);
        (void)fprintf(stream, ":%u:%u: ", position.line, position.column);
    } else {
        (void)fputs("quipu: ", stream);
    }
    (void)fputs(palette.severities[diagnostic->severity], stream);
    print_label(stream, compilation->language, diagnostic);
    (void)fputs(palette.plain, stream);
    print_text(stream, compilation, diagnostic->message);
    (void)fputc('\n', stream);
    if (position.source) {
        print_excerpt(stream, compilation, position, palette);
    }
    if (diagnostic->hint) {
        (void)fputs("  hint: ", stream);
        print_text(stream, compilation, diagnostic->hint);
        (void)fputc('\n', stream);
    }
}

static void forget_diagnostics(Compilation *compilation) {
    compilation->diagnostics.count = 0;
    compilation->takes_hint = false;
}

void report_print(Compilation *compilation) {
    if (compilation->diagnostics.count == 0) {
        return;
    }
    Palette palette = choose_palette();
    sort_diagnostics(compilation);
    size_t errors = 0;
    for (size_t i = 0; i < compilation->diagnostics.count; i++) {
        print_diagnostic(stderr, compilation, &compilation->diagnostics.items[i], palette);
        errors += compilation->diagnostics.items[i].severity == SEVERITY_ERROR;
    }
    if (errors == DIAGNOSTIC_LIMIT) {
        (void)fprintf(stderr, "quipu: stopped after %d errors\n", DIAGNOSTIC_LIMIT);
    }
    forget_diagnostics(compilation);
}

// A path may hold bytes that are not UTF-8; the scanner reads each as U+FFFD.
static void print_json_member(Compilation *compilation, const char *separator, const char *name,
                              const char *text) {
    printf("%s\"%s\": %s", separator, name, text ? "\"" : "null");
    if (!text) {
        return;
    }
    Scanner scanner = scanner_new(compilation, slice_of(text), (Position){0});
    Bytes plain = {0};
    for (int32_t character; (character = scanner_advance(&scanner)) != SCANNER_END; plain.count = 0) {
        if (character < ' ') {
            printf("\\u%04x", (unsigned)character);
        } else {
            bytes_add_character(compilation->arena, &plain, character);
            printf("%s%.*s", character == '"' || character == '\\' ? "\\" : "", (int)plain.count,
                   plain.items);
        }
    }
    putchar('"');
}

void report_print_json(Compilation *compilation, size_t *printed) {
    sort_diagnostics(compilation);
    for (size_t i = 0; i < compilation->diagnostics.count; i++) {
        const Diagnostic *diagnostic = &compilation->diagnostics.items[i];
        Position position = diagnostic->position;
        print_json_member(compilation, (*printed)++ > 0 ? ",\n {" : "{", "file",
                          position.source ? position.source->path : NULL);
        printf(", \"line\": %u, \"column\": %u", position.line, position.column);
        print_json_member(compilation, ", ", "severity", severity_names[diagnostic->severity]);
        print_json_member(compilation, ", ", "code", diagnostic->code);
        print_json_member(compilation, ", ", "message", diagnostic->message);
        print_json_member(compilation, ", ", "hint", diagnostic->hint);
        putchar('}');
    }
    forget_diagnostics(compilation);
}

void report_note(Compilation *compilation, const char *message) {
    report_print(compilation);
    (void)fputs("quipu: note: ", stderr);
    print_text(stderr, compilation, message);
    (void)fputc('\n', stderr);
}
