#include "runtime/languages/quail/errors.h"

#include "runtime/exceptions/exception.h"
#include "runtime/host/file.h"
#include "runtime/languages/quail/clues.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/report/clues.h"
#include "runtime/values/nesting.h"

#define CLASS_NAME(value) TEXT_FORMAT(quail_class_of(value)->name)

void quail_raise(QuailClassId class, Text *message, Arguments members) {
    Object *exception = object_new(quail_builtin_class(class));
    object_set(exception, TEXT("message"), value_text(message));
    for (size_t i = 0; i < members.count; i += 2) {
        object_set(exception, members.values[i].as.text, members.values[i + 1]);
    }
    exception_throw(value_object(exception));
}

void quail_raise_message(int32_t class, Text *message) {
    quail_raise((QuailClassId) class, message, (Arguments){0});
}

void quail_raise_type(Text *expected, Value value) {
    clue_if_null(ROLE_PASSED, value);
    quail_raise(QUAIL_UNSUITABLE_TYPE,
                text_format("Expected %.*s, but got %.*s", TEXT_FORMAT(expected), CLASS_NAME(value)),
                ARGUMENTS(QUAIL_TEXT("value"), value));
}

void quail_raise_value(Text *message, Value value) {
    quail_raise(QUAIL_UNSUITABLE_VALUE, message, ARGUMENTS(QUAIL_TEXT("value"), value));
}

void quail_raise_index(double size, double index) {
    Builder message = {0};
    builder_add_string(&message, "Index out of bounds (size=");
    quail_add_java_number(&message, size);
    builder_add_string(&message, ", index=");
    quail_add_java_number(&message, index);
    builder_add_byte(&message, ')');
    quail_raise(QUAIL_INDEX_OUT_OF_BOUNDS, builder_text(&message),
                ARGUMENTS(QUAIL_TEXT("index"), value_float(index), QUAIL_TEXT("size"), value_float(size)));
}

void quail_raise_operation(const char *symbol, Value left, Value right) {
    clue_null_operands(left, right);
    quail_raise(QUAIL_UNSUPPORTED_OPERATION,
                text_format("Unsupported operation %s between %.*s and %.*s", symbol, CLASS_NAME(left),
                            CLASS_NAME(right)),
                ARGUMENTS(QUAIL_TEXT("left"), left, QUAIL_TEXT("operator"),
                          value_text(text_from_string(symbol)), QUAIL_TEXT("right"), right));
}

static _Noreturn void raise_unary(const char *symbol, Value operand) {
    quail_raise(QUAIL_UNSUPPORTED_UNARY_OPERATION,
                text_format("Unsupported operation %s on %.*s", symbol, CLASS_NAME(operand)),
                ARGUMENTS(QUAIL_TEXT("operand"), operand, QUAIL_TEXT("operator"),
                          value_text(text_from_string(symbol))));
}

void quail_raise_unary(const char *symbol, Value operand) {
    clue_null_operands(operand, value_absent());
    raise_unary(symbol, operand);
}

void quail_raise_uncallable(Value callee) {
    quail_clue_callee(callee);
    raise_unary("call", callee);
}

void quail_raise_no_method(Value receiver, Text *name) {
    quail_clue_method(receiver, name);
    raise_unary("call", value_nil());
}

void quail_raise_for_host(Text *message) {
    quail_raise_message(QUAIL_EXCEPTION, message);
}

void quail_raise_final(Value refused) {
    quail_raise(QUAIL_FINAL_ASSIGNED, TEXT("Attempt to assign data to finalized variable"),
                ARGUMENTS(QUAIL_TEXT("value"), refused));
}

void quail_raise_overflow(void) {
    quail_raise_message(QUAIL_STACK_OVERFLOW, TEXT("Stack overflow"));
}

void quail_raise_io(const char *action, const Text *path) {
    quail_raise_message(QUAIL_IO,
                        text_format("Cannot %s %.*s: %s", action, TEXT_FORMAT(path), file_failure()));
}

Payload quail_expect(Value value, Tag tag, Text *expected) {
    Value content = quail_unbox(value);
    if (content.tag != tag) {
        quail_raise_type(expected, value);
    }
    return content.as;
}

void quail_check_depth(size_t depth) {
    if (!nesting_allows(depth)) {
        quail_raise_overflow();
    }
}

void quail_check_variable(Value value, int32_t accepts, Text *clarifiers) {
    if (quail_fits(value, (Tags)accepts)) {
        return;
    }
    clue_if_null(ROLE_PASSED, value);
    quail_raise(QUAIL_CLARIFICATION,
                text_format("Attempt to assign wrong data to clarified variable. Expected %.*s, but got %.*s",
                            TEXT_FORMAT(clarifiers), CLASS_NAME(value)),
                ARGUMENTS(QUAIL_TEXT("value"), value, QUAIL_TEXT("clarifiers"), value_text(clarifiers)));
}

void quail_check_argument(Value value, int32_t accepts, Text *clarifiers, Text *name) {
    if (quail_fits(value, (Tags)accepts)) {
        return;
    }
    Text *message =
        text_format("Attempt to pass wrong data to clarified argument %.*s. Expected %.*s, but got %.*s",
                    TEXT_FORMAT(name), TEXT_FORMAT(clarifiers), CLASS_NAME(value));
    clue_if_null(ROLE_PASSED, value);
    quail_raise(QUAIL_ARGUMENT_CLARIFICATION, message,
                ARGUMENTS(QUAIL_TEXT("value"), value, QUAIL_TEXT("name"), value_text(name),
                          QUAIL_TEXT("clarifiers"), value_text(clarifiers)));
}

ExceptionSummary quail_summarise(Thrown *thrown) {
    Value message = quail_get_field(thrown->value, TEXT("message"));
    Text *type = quail_class_of(thrown->value)->name;
    Text *text = quail_to_utf8(quail_display_safely(message.tag == TAG_NIL ? thrown->value : message));
    return (ExceptionSummary){type, text, text_concat(text_concat(type, TEXT(": ")), text)};
}
