#include "frontend/source/diagnostics.h"

#include "frontend/language.h"

static bool is_wanted(const Compilation *compilation, Severity severity, Position position) {
    size_t alike = 0;
    for (size_t i = 0; i < compilation->diagnostics.count; i++) {
        const Diagnostic *earlier = &compilation->diagnostics.items[i];
        if (earlier->severity != severity) {
            continue;
        }
        if (position.source && same_position(position, earlier->position)) {
            return false;
        }
        alike++;
    }
    return alike < DIAGNOSTIC_LIMIT;
}

void report_list(Compilation *compilation, Diagnostic diagnostic, const char *format, va_list arguments) {
    compilation->error_count += diagnostic.severity == SEVERITY_ERROR;
    compilation->takes_hint = is_wanted(compilation, diagnostic.severity, diagnostic.position);
    if (compilation->takes_hint) {
        diagnostic.message = arena_format_list(compilation->arena, format, arguments);
        VECTOR_PUSH(compilation->arena, &compilation->diagnostics, diagnostic);
    }
}

void report_error(Compilation *compilation, Position position, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_list(compilation, (Diagnostic){SEVERITY_ERROR, position, code}, format, arguments);
    va_end(arguments);
}

void report_warning(Compilation *compilation, Position position, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_list(compilation, (Diagnostic){SEVERITY_WARNING, position}, format, arguments);
    va_end(arguments);
}

bool report_lacks_hint(const Compilation *compilation) {
    return compilation->takes_hint &&
           !compilation->diagnostics.items[compilation->diagnostics.count - 1].hint;
}

void note_early_end(Compilation *compilation) {
    if (compilation->error_count == 0) {
        compilation->ending = ENDING_EARLY;
    }
}

void report_hint(Compilation *compilation, const char *format, ...) {
    if (!compilation->takes_hint) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *last = &compilation->diagnostics.items[compilation->diagnostics.count - 1];
    last->hint = arena_format_list(compilation->arena, format, arguments);
    va_end(arguments);
}

void suggestion_consider_table(Suggestion *suggestion, const Table *table) {
    // Past so many names, a program with an error on every line would take quadratic time to refuse.
    enum { MOST_CANDIDATES = 500 };
    size_t count = table->entries.count;
    for (size_t i = count > MOST_CANDIDATES ? count - MOST_CANDIDATES : 0; i < count; i++) {
        if (table->entries.items[i].value) {
            suggestion_consider(suggestion, table->entries.items[i].key.bytes);
        }
    }
}

void suggestion_consider_scope(Suggestion *suggestion, const Scope *scope) {
    for (; scope; scope = scope->outer) {
        suggestion_consider_table(suggestion, &scope->names);
    }
}

void report_suggestion(Compilation *compilation, const Suggestion *suggestion) {
    if (suggestion->best) {
        report_hint(compilation, "did you mean '%s'?", suggestion->best);
    }
}
