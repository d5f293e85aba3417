#include "frontend/source/diagnostics.h"

#include "frontend/language.h"

#include <string.h>

static bool is_wanted(const Compilation *compilation, Severity severity, Position position) {
    size_t alike = 0;
    for (size_t i = 0; i < compilation->diagnostics.count; i++) {
        const Diagnostic *earlier = &compilation->diagnostics.items[i];
        if (earlier->severity != severity) {
            continue;
        }
        if (position.source && position.source == earlier->position.source &&
            position.line == earlier->position.line && position.column == earlier->position.column) {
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

enum { LONGEST_SUGGESTION = 48 };

static bool same_letter(char left, char right) {
    bool is_letter = (left | ' ') >= 'a' && (left | ' ') <= 'z';
    return is_letter ? (left | ' ') == (right | ' ') : left == right;
}

static uint8_t smaller(int left, int right) {
    return (uint8_t)(left < right ? left : right);
}

// The bytes to add, drop, change or swap with a neighbour, not counting changes of case.
static size_t edit_distance(Slice left, Slice right) {
    uint8_t cost[LONGEST_SUGGESTION + 1][LONGEST_SUGGESTION + 1];
    for (size_t i = 0; i <= left.length; i++) {
        for (size_t j = 0; j <= right.length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = (uint8_t)(i + j);
                continue;
            }
            int changed = cost[i - 1][j - 1] + !same_letter(left.bytes[i - 1], right.bytes[j - 1]);
            cost[i][j] = smaller(changed, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && left.bytes[i - 1] == right.bytes[j - 2] &&
                left.bytes[i - 2] == right.bytes[j - 1]) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[left.length][right.length];
}

void suggestion_consider(Suggestion *suggestion, const char *candidate) {
    Slice word = slice_of(suggestion->word);
    Slice other = slice_of(candidate);
    if (word.length > LONGEST_SUGGESTION || other.length > LONGEST_SUGGESTION ||
        strcmp(word.bytes, candidate) == 0) {
        return;
    }
    size_t distance = edit_distance(word, other);
    // At most a third of the word may be wrong.
    if (distance * 3 <= word.length && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

void suggestion_consider_table(Suggestion *suggestion, const Table *table) {
    // Past so many names, a program with an error on every line would take quadratic time to refuse.
    enum { MOST_CANDIDATES = 500 };
    size_t count = table->entries.count;
    for (size_t i = count > MOST_CANDIDATES ? count - MOST_CANDIDATES : 0; i < count; i++) {
        suggestion_consider(suggestion, table->entries.items[i].key.bytes);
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
