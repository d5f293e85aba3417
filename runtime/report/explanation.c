#include "runtime/report/explanation.h"

#include "runtime/host/output.h"
#include "runtime/interface/builtin_names.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/suggestion.h"
#include "runtime/report/excerpt.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <stdlib.h>

// In bytes. A key or a text of the program's may be of any length.
enum { LONGEST_REMARK = 300, LONGEST_LIST = 200 };

typedef struct {
    const Site *site; // Or null.
    SourceView source;
} Place;

struct Explanation {
    FILE *stream;
    Place place;
    const Site *caller; // Or null.
    Map *names;         // A set: those that the value has.
};

typedef struct {
    Slice spelling; // Empty if it is not known.
    Slice hint;
} Operand;

// Remarks

static void remark(const Explanation *explanation, const char *label, const char *format, va_list arguments) {
    Slice text = text_slice(text_format_list(format, arguments));
    size_t shown =
        text.length > LONGEST_REMARK ? slice_next_character(text, LONGEST_REMARK - 1) : text.length;
    (void)fprintf(explanation->stream, "  %s: ", label);
    excerpt_print_text(explanation->stream, slice_part(text, 0, shown));
    (void)fputs(shown < text.length ? "...\n" : "\n", explanation->stream);
}

void explanation_note(Explanation *explanation, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    remark(explanation, "note", format, arguments);
    va_end(arguments);
}

void explanation_hint(Explanation *explanation, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    remark(explanation, "hint", format, arguments);
    va_end(arguments);
}

// Operands

static Place place_of(const Site *site) {
    return site ? (Place){site, sources_find(site->file)} : (Place){0};
}

// Where several operations share a place, as in a macro, it is not known which of them failed.
static Slice find_entry(const char *table, uint32_t line, uint32_t column, OperandRole role) {
    Slice found = SLICE("");
    const char *key = text_to_string(text_format(OPERAND_KEY, line, column, role));
    for (const char *next = table; next && (next = strstr(next, key));) {
        next += strlen(key);
        Slice entry = {next, strcspn(next, "\n")};
        if (found.length > 0 && !slice_equal(found, entry)) {
            return SLICE("");
        }
        found = entry;
    }
    return found;
}

static Operand find_operand(Place place, OperandRole role) {
    if (!place.site) {
        return (Operand){0};
    }
    Slice entry = find_entry(place.source.operands, place.site->line, place.site->column, role);
    Slice spelling = slice_take_until(&entry, OPERAND_HINT_MARK);
    return (Operand){spelling, entry};
}

const Text *explanation_operand(const Explanation *explanation, OperandRole role, const char *otherwise) {
    Slice spelling = find_operand(explanation->place, role).spelling;
    return spelling.length > 0 ? text_format("'%.*s'", (int)spelling.length, spelling.bytes)
                               : text_from_string(otherwise);
}

static bool give_hint_of(Explanation *explanation, OperandRole role) {
    Slice hint = find_operand(explanation->place, role).hint;
    if (hint.length > 0) {
        explanation_hint(explanation, "%.*s", (int)hint.length, hint.bytes);
    }
    return hint.length > 0;
}

// It is not known that the doubtful argument is the null that failed, so the hint says where it stands.
static void give_hint_of_caller(Explanation *explanation) {
    const Site *caller = explanation->caller;
    Slice hint = find_operand(place_of(caller), ROLE_PASSED).hint;
    if (caller && hint.length > 0) {
        explanation_hint(explanation, "see the call at %s:%u:%u: %.*s", caller->file, caller->line,
                         caller->column, (int)hint.length, hint.bytes);
    }
}

static const char *role_noun(OperandRole role) {
    switch (role) {
    case ROLE_CALLEE:
        return "what is called";
    case ROLE_OWNER:
        return "the target";
    case ROLE_LEFT:
        return "the left operand";
    case ROLE_RIGHT:
        return "the right operand";
    default:
        return "the value";
    }
}

void explanation_type(Explanation *explanation, OperandRole role, const Text *type) {
    const Text *name = explanation_operand(explanation, role, role_noun(role));
    explanation_note(explanation, "%.*s is of type %.*s", TEXT_FORMAT(name), TEXT_FORMAT(type));
}

void explanation_null(Explanation *explanation, OperandRole role, const char *word) {
    const Text *name = explanation_operand(explanation, role, "");
    if (name->length > 0) {
        explanation_note(explanation, "%.*s is %s", TEXT_FORMAT(name), word);
    }
    if (!give_hint_of(explanation, role)) {
        give_hint_of_caller(explanation);
    }
}

void explanation_null_operands(Explanation *explanation, Value left, Value right, const char *word) {
    if (left.tag == TAG_NIL) {
        explanation_null(explanation, ROLE_LEFT, word);
    }
    if (right.tag == TAG_NIL) {
        explanation_null(explanation, ROLE_RIGHT, word);
    }
}

void explanation_no_member(Explanation *explanation, const Text *type, const Text *name) {
    const Text *owner = explanation_operand(explanation, ROLE_OWNER, role_noun(ROLE_OWNER));
    explanation_note(explanation, "%.*s, of type %.*s, has no member '%.*s'", TEXT_FORMAT(owner),
                     TEXT_FORMAT(type), TEXT_FORMAT(name));
}

void explanation_argument_count(Explanation *explanation, const Signature *signature, size_t hidden,
                                size_t given) {
    Builder form = {0};
    builder_add_text(&form, signature->name);
    builder_add_byte(&form, '(');
    for (size_t i = hidden; i < signature->parameter_count; i++) {
        builder_format(&form, "%s%.*s", i > hidden ? ", " : "", TEXT_FORMAT(signature->parameter_names[i]));
    }
    explanation_note(explanation, "'%.*s)' is called with %zu argument%s", (int)form.length, form.bytes,
                     given, given == 1 ? "" : "s");
}

// Missing names

// Those that begin with an underscore or a control character are a language's own.
void explanation_consider(Explanation *explanation, Slice name) {
    if (name.length > 0 && name.bytes[0] != '_' && (uint8_t)name.bytes[0] >= ' ' &&
        !memchr(name.bytes, '\0', name.length)) {
        map_set(explanation->names, value_text(text_new(name)), value_bool(true));
    }
}

void explanation_consider_keys(Explanation *explanation, const Map *map) {
    enum { MOST_NAMES = 10000 };
    for (MapEntry entry = {0}; explanation->names->count < MOST_NAMES && map_next(map, &entry);) {
        if (entry.key.tag == TAG_TEXT) {
            explanation_consider(explanation, text_slice(entry.key.as.text));
        }
    }
}

void explanation_consider_rows(Explanation *explanation, const BuiltinTable *table) {
    for (BuiltinNames names = {table->rows}; builtin_names_next(&names);) {
        explanation_consider(explanation, names.name);
    }
}

void explanation_consider_methods(Explanation *explanation, Tag tag) {
    Slice names = find_entry(explanation->place.source.operands, 0, tag, ROLE_METHODS);
    while (names.length > 0) {
        explanation_consider(explanation, slice_take_until(&names, ' '));
    }
}

bool explanation_has_considered(const Explanation *explanation, Text *name) {
    return map_contains(explanation->names, value_text(name));
}

// As `len` is to `length`, or `add` to `ad`.
static bool begins_other(const char *left, const char *right) {
    size_t shorter = strnlen(left, strlen(right));
    return shorter >= 2 && strncmp(left, right, shorter) == 0;
}

static const char *synonym_among(const Map *names, const char *word) {
    const char *const *synonym = suggestion_synonyms(word);
    while (*synonym && !map_contains(names, value_text(text_from_string(*synonym)))) {
        synonym++;
    }
    return *synonym;
}

static const char *nearest_name(const Map *names, const char *word) {
    Suggestion suggestion = {.word = word};
    const char *alike = NULL;
    for (MapEntry entry = {0}; map_next(names, &entry);) {
        const char *name = text_to_string(entry.key.as.text);
        suggestion_consider(&suggestion, name);
        if (strcmp(word, name) != 0 && begins_other(word, name) && (!alike || strlen(name) < strlen(alike))) {
            alike = name;
        }
    }
    const char *near = suggestion.best ? suggestion.best : synonym_among(names, word);
    return near ? near : alike;
}

static void list_names(Explanation *explanation) {
    Builder list = {0};
    for (MapEntry entry = {0}; map_next(explanation->names, &entry);) {
        builder_add_string(&list, list.length > 0 ? ", " : "");
        if (list.length > LONGEST_LIST) {
            builder_add_string(&list, "...");
            break;
        }
        builder_add_text(&list, entry.key.as.text);
    }
    const Text *owner = explanation_operand(explanation, ROLE_OWNER, "it");
    explanation_hint(explanation, "%.*s has %.*s", TEXT_FORMAT(owner), (int)list.length, list.bytes);
}

static bool suggest_name(Explanation *explanation, Text *name) {
    const char *word = text_to_string(name);
    const char *near = word ? nearest_name(explanation->names, word) : NULL;
    if (near) {
        explanation_hint(explanation, "did you mean '%s'?", near);
    }
    return near;
}

void explanation_missing(Explanation *explanation, Text *name) {
    if (explanation->names->count > 0 && !explanation_has_considered(explanation, name) &&
        !suggest_name(explanation, name)) {
        list_names(explanation);
    }
}

void explanation_misspelt(Explanation *explanation, Text *name) {
    if (!explanation_has_considered(explanation, name) && !suggest_name(explanation, name)) {
        give_hint_of(explanation, ROLE_MEMBER);
    }
}

// The whole

typedef struct {
    const Site *site;
    const Site *caller;
} Failure;

// A site without a column is the entry of a function, where the stack overflowed by the fault of the call.
static Failure failure_of(const Thrown *thrown) {
    const Site *sites[3] = {0};
    size_t first = trace_sites(thrown, sites, 3) > 1 && sites[0]->column == 0;
    return (Failure){sites[first], sites[first + 1]};
}

static void explain_to(FILE *stream, const Thrown *thrown) {
    Failure failure = failure_of(thrown);
    Explanation explanation = {stream, place_of(failure.site), failure.caller, map_new()};
    if (failure.site && explanation.place.source.text.length > 0) {
        excerpt_print(stream, explanation.place.source.text, failure.site->line, failure.site->column);
    }
    if (thrown->clue.explain) {
        thrown->clue.explain(&explanation, thrown->clue.subject, thrown->clue.detail);
    }
}

void explanation_cause(Explanation *explanation, const Thrown *cause) {
    const Site *site = failure_of(cause).site;
    if (site) {
        explanation_note(explanation, "the failure began at %s:%u:%u", site->file, site->line, site->column);
        explain_to(explanation->stream, cause);
    }
}

typedef struct {
    FILE *stream;
    const Thrown *thrown;
} Request;

static void explain_requested(void *context) {
    const Request *request = context;
    explain_to(request->stream, request->thrown);
}

// Through memory, since stdio would lose what a standard error that does not block has no room for.
void explanation_print(const Thrown *thrown) {
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    if (!stream) {
        return;
    }
    exception_protect(explain_requested, &(Request){stream, thrown});
    if (fclose(stream) == 0) {
        output_write_error((Slice){bytes, length});
    }
    free(bytes);
}
