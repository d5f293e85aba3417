#include "runtime/languages/quail/conversions.h"

#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/hooks.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/text/search.h"
#include "runtime/report/clues.h"
#include "runtime/values/number.h"

#include <math.h>
#include <strings.h>

Value quail_cast_string(Value value) {
    Value hooked = quail_run_hook(QUAIL_TO_STRING, ARGUMENTS(value));
    return hooked.tag != TAG_ABSENT ? hooked : value_text(quail_display(value));
}

Text *quail_string_of(Value value) {
    return quail_display(quail_cast_string(value));
}

void quail_raise_conversion(Value operand, Text *target) {
    if (operand.tag == TAG_TEXT) {
        clue_text(operand.as.text);
    }
    quail_raise(QUAIL_UNSUPPORTED_CONVERSION,
                text_format("Unsupported type conversion of %.*s to %.*s",
                            TEXT_FORMAT(quail_class_of(operand)->name), TEXT_FORMAT(target)),
                ARGUMENTS(QUAIL_TEXT("operand"), operand, QUAIL_TEXT("targetType"), value_text(target)));
}

// As in Java, either sign may stand before "NaN" or "Infinity".
static bool parse_number(Slice text, double *number) {
    if (number_parse_float(text, number) || number_parse_non_finite(text, number)) {
        return true;
    }
    *number = slice_equal(text, SLICE("+Infinity")) ? INFINITY : NAN;
    return isinf(*number) || slice_equal(text, SLICE("+NaN")) || slice_equal(text, SLICE("-NaN"));
}

Value quail_cast_number(Value value) {
    Value hooked = quail_run_hook(QUAIL_TO_NUMBER, ARGUMENTS(value));
    if (hooked.tag != TAG_ABSENT) {
        return hooked;
    }
    Value content = quail_unbox(value);
    if (value_is(content, T_FLOAT | T_BOOL)) {
        return content.tag == TAG_FLOAT ? content : value_float((double)content.as.integer);
    }
    double number;
    if (content.tag != TAG_TEXT || !parse_number(slice_trim_ascii(text_slice(content.as.text)), &number)) {
        quail_raise_conversion(value, TEXT("num"));
    }
    return value_float(number);
}

Value quail_cast_bool(Value value) {
    Value hooked = quail_run_hook(QUAIL_TO_BOOL, ARGUMENTS(value));
    if (hooked.tag != TAG_ABSENT) {
        return hooked;
    }
    Value content = quail_unbox(value);
    switch (content.tag) {
    case TAG_BOOL:
        return content;
    case TAG_FLOAT:
        return value_bool(content.as.real != 0);
    case TAG_TEXT:
        return value_bool(content.as.text->length == 4 &&
                          strncasecmp(text_bytes(content.as.text), "true", 4) == 0);
    default:
        quail_raise_conversion(value, TEXT("bool"));
    }
}
