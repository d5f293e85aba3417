#include "cli/report.h"

#include "frontend/base/json_string.h"
#include "runtime/report/excerpt.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *place;
    const char *severities[2];
    const char *plain;
} Palette;

static const char *const severity_names[] = {[SEVERITY_ERROR] = "error", [SEVERITY_WARNING] = "warning"};

static Palette choose_palette(void) {
    return excerpt_has_colour() ? (Palette){"\033[1m", {"\033[1;31m", "\033[1;35m"}, "\033[0m"}
                                : (Palette){"", {"", ""}, ""};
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
        excerpt_print_text(stream, slice_of(position.source->path));
        (void)fprintf(stream, ":%u:%u: ", position.line, position.column);
    } else {
        (void)fputs("quipu: ", stream);
    }
    (void)fputs(palette.severities[diagnostic->severity], stream);
    print_label(stream, compilation->language, diagnostic);
    (void)fputs(palette.plain, stream);
    excerpt_print_text(stream, slice_of(diagnostic->message));
    (void)fputc('\n', stream);
    if (position.source) {
        excerpt_print(stream, position.source->text, position.line, position.column);
    }
    if (diagnostic->hint) {
        (void)fputs("  hint: ", stream);
        excerpt_print_text(stream, slice_of(diagnostic->hint));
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

static void print_json_member(const char *separator, const char *name, const char *text) {
    printf("%s\"%s\": %s", separator, name, text ? "" : "null");
    if (text) {
        json_print_string(stdout, slice_of(text));
    }
}

void report_print_json(Compilation *compilation, size_t *printed) {
    sort_diagnostics(compilation);
    for (size_t i = 0; i < compilation->diagnostics.count; i++) {
        const Diagnostic *diagnostic = &compilation->diagnostics.items[i];
        Position position = diagnostic->position;
        print_json_member((*printed)++ > 0 ? ",\n {" : "{", "file",
                          position.source ? position.source->path : NULL);
        printf(", \"line\": %u, \"column\": %u", position.line, position.column);
        print_json_member(", ", "severity", severity_names[diagnostic->severity]);
        print_json_member(", ", "code", diagnostic->code);
        print_json_member(", ", "message", diagnostic->message);
        print_json_member(", ", "hint", diagnostic->hint);
        putchar('}');
    }
    forget_diagnostics(compilation);
}

void report_note(Compilation *compilation, const char *message) {
    report_print(compilation);
    (void)fputs("quipu: note: ", stderr);
    excerpt_print_text(stderr, slice_of(message));
    (void)fputc('\n', stderr);
}
