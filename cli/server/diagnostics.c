// The errors and warnings of one document.
#include "cli/server/inquiry.h"

enum { PROTOCOL_ERROR = 1, PROTOCOL_WARNING = 2 };

static Span span_of_diagnostic(const Inquiry *inquiry, const Diagnostic *diagnostic) {
    return (Span){diagnostic->position, cursor_word_end(inquiry->document->language, diagnostic->position)};
}

static Value written(const Diagnostic *diagnostic, Value range, const char *message, Value related) {
    int severity = diagnostic->severity == SEVERITY_ERROR ? PROTOCOL_ERROR : PROTOCOL_WARNING;
    return JSON_OBJECT({"range", range}, {"severity", value_int(severity)},
                       {"code", json_string(diagnostic->code)}, {"source", json_string("quipu")},
                       {"message", json_string(message)}, {"relatedInformation", related});
}

static Value first_line(void) {
    Value start = JSON_OBJECT({"line", value_int(0)}, {"character", value_int(0)});
    return JSON_OBJECT({"start", start}, {"end", start});
}

// The document's import of that file; or else its first import, which may lead there.
static Value range_of_import(Inquiry *inquiry, const Source *imported) {
    const Analysis *analysis = analysis_for_names(inquiry, inquiry->path);
    const Mention *found = NULL;
    for (size_t i = 0; i < analysis->index->mentions.count; i++) {
        Mention *mention = analysis->index->mentions.items[i];
        Nameds meanings = mention_meanings(analysis->index, mention);
        const Source *module = meanings.count == 1 && meanings.items[0]->kind == NAMED_MODULE
                                   ? meanings.items[0]->span.start.source
                                   : NULL;
        if (!module || mention->span.start.source != analysis->source) {
            continue;
        }
        if (strcmp(module->real_path, imported->real_path) == 0) {
            return inquiry_range(inquiry, mention->span);
        }
        found = found ? found : mention;
    }
    return found ? inquiry_range(inquiry, found->span) : first_line();
}

// An error in another file keeps this one from compiling too.
static Value foreign_error(Inquiry *inquiry, const Diagnostic *error) {
    const Source *source = error->position.source;
    Value origin = JSON_OBJECT({"location", inquiry_location(inquiry, span_of_diagnostic(inquiry, error))},
                               {"message", json_string(error->message)});
    const char *message = arena_format(inquiry->arena, "%s:%u: %s", basename(source->path),
                                       error->position.line, error->message);
    return written(error, range_of_import(inquiry, source), message, value_list(list_filled(1, origin)));
}

static Value own_diagnostic(Inquiry *inquiry, const Diagnostic *diagnostic) {
    const char *message =
        diagnostic->hint ? arena_format(inquiry->arena, "%s\nhint: %s", diagnostic->message, diagnostic->hint)
                         : diagnostic->message;
    Value range = diagnostic->position.source
                      ? inquiry_range(inquiry, span_of_diagnostic(inquiry, diagnostic))
                      : first_line();
    return written(diagnostic, range, message, value_absent());
}

Value answer_diagnostics(Inquiry *inquiry) {
    const Analysis *analysis = analysis_for_diagnostics(inquiry, inquiry->path);
    const Compilation *compilation = &analysis->compilation;
    bool is_entry = !analysis->source || analysis->source == compilation->sources.items[0];
    const Diagnostic *foreign = NULL;
    List *all = list_new();
    for (size_t i = 0; i < compilation->diagnostics.count; i++) {
        const Diagnostic *diagnostic = &compilation->diagnostics.items[i];
        const Source *source = diagnostic->position.source;
        if (source ? source == analysis->source : is_entry) {
            list_push(all, own_diagnostic(inquiry, diagnostic));
        } else if (is_entry && !foreign && diagnostic->severity == SEVERITY_ERROR) {
            foreign = diagnostic;
        }
    }
    if (foreign) {
        list_push(all, foreign_error(inquiry, foreign));
    }
    return value_list(all);
}

Value diagnostics_of_failure(void) {
    const char *message = "this file could not be checked: the analysis failed, or took too long";
    return value_list(
        list_filled(1, written(&(Diagnostic){SEVERITY_WARNING}, first_line(), message, value_absent())));
}
