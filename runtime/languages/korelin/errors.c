#include "runtime/languages/korelin/errors.h"

#include "runtime/exceptions/exception.h"
#include "runtime/languages/korelin/classes.h"
#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/printing.h"
#include "runtime/report/explanation.h"

#include <inttypes.h>

enum { MESSAGE_SLOT = 0 };

const char *const korelin_fault_names[KORELIN_FAULT_COUNT] = {
    [KORELIN_ERROR] = "Error",
    [KORELIN_RUNTIME_ERROR] = "RuntimeError",
    [KORELIN_NAME_DEFINE] = "NameDefineError",
    [KORELIN_DIVISION_BY_ZERO] = "DivisionByZeroError",
    [KORELIN_ILLEGAL_ARGUMENT] = "IllegalArgumentError",
    [KORELIN_INDEX_OUT_OF_BOUNDS] = "IndexOutOfBoundsError",
    [KORELIN_NIL_REFERENCE] = "NilReferenceError",
    [KORELIN_TYPE_MISMATCH] = "TypeMismatchError",
    [KORELIN_FILE_NOT_FOUND] = "FileNotFoundError",
    [KORELIN_STACK_OVERFLOW] = "StackOverflowError",
    [KORELIN_BRACKET_NOT_CLOSED] = "BracketNotClosedError",
    [KORELIN_MISSING_SEMICOLON] = "MissingSemicolonError",
    [KORELIN_UNKNOWN_CHARACTER] = "UnknownCharacterError",
    [KORELIN_MISSING_SYMBOL] = "MissingKeywordOrSymbolError",
    [KORELIN_KEYWORD_AS_IDENTIFIER] = "KeywordAsIdentifierError",
    [KORELIN_INVALID_TYPE_POSITION] = "InvalidTypePositionError",
    [KORELIN_ILLEGAL_SYNTAX] = "IllegalSyntaxError",
};

Class *korelin_fault_class(int32_t fault) {
    static Class *classes[KORELIN_FAULT_COUNT];
    if (classes[fault]) {
        return classes[fault];
    }
    bool is_root = fault == KORELIN_ERROR;
    Value parent = is_root ? value_nil() : value_class(korelin_fault_class(korelin_fault_parent(fault)));
    classes[fault] = korelin_define_class(text_from_string(korelin_fault_names[fault]), parent, 0, 0);
    if (is_root) {
        korelin_define_field(classes[fault], TEXT("message"), 0, T_TEXT | T_NIL);
    }
    return classes[fault];
}

void korelin_initialise_error(Object *error, Arguments arguments) {
    if (arguments.count > 0) {
        korelin_check_count(error->shape->class->name, 1, arguments.count);
        Value message = korelin_conform(arguments.values[0], T_TEXT, KORELIN_ILLEGAL_ARGUMENT,
                                        TEXT("an error's message"));
        const KorelinMember *field = korelin_class_field(error->shape->class, TEXT("message"));
        object_store(
            error, MESSAGE_SLOT,
            korelin_conform(message, (int32_t)field->accepts, KORELIN_TYPE_MISMATCH, TEXT("message")));
    }
}

void korelin_raise(int32_t fault, Text *message) {
    Object *error = object_new(korelin_fault_class(fault));
    object_store(error, MESSAGE_SLOT, value_text(message));
    exception_throw(value_object(error));
}

static void explain_near_name(Explanation *explanation, Value near, Value unused) {
    (void)unused;
    explanation_hint(explanation, "did you mean '%.*s'?", TEXT_FORMAT(near.as.text));
}

void korelin_raise_undefined(Text *message, Text *near) {
    if (near->length > 0) {
        clue_leave(explain_near_name, value_text(near), value_absent());
    }
    korelin_raise(KORELIN_NAME_DEFINE, message);
}

void korelin_raise_overflow(void) {
    korelin_raise(KORELIN_STACK_OVERFLOW, TEXT("Stack overflow"));
}

void korelin_raise_for_host(Text *message) {
    korelin_raise(KORELIN_RUNTIME_ERROR, message);
}

void korelin_raise_count(const Text *function, int64_t wanted, int64_t given) {
    korelin_fail(KORELIN_ILLEGAL_ARGUMENT, "'%.*s' takes %" PRId64 " argument%s, not %" PRId64,
                 TEXT_FORMAT(function), wanted, wanted == 1 ? "" : "s", given);
}

void korelin_check_count(const Text *function, size_t wanted, size_t given) {
    if (wanted != given) {
        korelin_raise_count(function, (int64_t)wanted, (int64_t)given);
    }
}

ExceptionSummary korelin_summarise(Thrown *thrown) {
    Builder headline = {0};
    const Site *origin = trace_origin(thrown);
    if (origin) {
        builder_format(&headline, "%s:%u: ", origin->file, origin->line);
    }
    Text *type = korelin_type_name(thrown->value);
    Text *message = TEXT("");
    if (thrown->value.tag == TAG_OBJECT) {
        Value field = object_get(thrown->value.as.object, TEXT("message"));
        message = field.tag == TAG_TEXT ? field.as.text : message;
        builder_format(&headline, "%.*s%s", TEXT_FORMAT(type), message->length > 0 ? ": " : "");
    } else {
        message = korelin_text(thrown->value);
    }
    builder_add_text(&headline, message);
    return (ExceptionSummary){type, message, builder_text(&headline)};
}
