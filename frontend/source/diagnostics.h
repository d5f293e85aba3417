// Errors and warnings about the source: collected while compiling, printed at the end.
#pragma once

#include "frontend/base/table.h"
#include "frontend/source/source.h"
#include "runtime/library/text/suggestion.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

typedef struct {
    Severity severity;
    Position position;
    const char *code; // The language's own name or number for the error, or null.
    const char *message;
    const char *hint; // Or null.
} Diagnostic;

// So many errors are kept, and so many warnings.
enum { DIAGNOSTIC_LIMIT = 50 };

// Records an error. A second one at the same place is dropped, as are those past the limit.
void report_error(Compilation *compilation, Position position, const char *code, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

void report_warning(Compilation *compilation, Position position, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Records `diagnostic`, with this message.
void report_list(Compilation *compilation, Diagnostic diagnostic, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

// Says, before the error is reported, that the text has ended where more had to come.
void note_early_end(Compilation *compilation);

// Adds a hint to the diagnostic just reported.
void report_hint(Compilation *compilation, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Whether the diagnostic just reported was kept, and has no hint yet.
bool report_lacks_hint(const Compilation *compilation);

// The keys must end in a NUL.
void suggestion_consider_table(Suggestion *suggestion, const Table *table);
void suggestion_consider_scope(Suggestion *suggestion, const Scope *scope);

// Adds "did you mean ...?" to the diagnostic just reported, if a candidate was close enough.
void report_suggestion(Compilation *compilation, const Suggestion *suggestion);
