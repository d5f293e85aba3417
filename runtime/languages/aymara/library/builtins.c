// The types that rows name, and the conversions.
#include "runtime/languages/aymara/library/library.h"

#include "runtime/languages/aymara/errors.h"
#include "runtime/values/ascii.h"
#include "runtime/values/number.h"

// An `array` is a list, or the handle of a raw array. An `element` is of the first argument.
static const BuiltinType types[] = {
    {"jakhüwi", T_INT},       {"chikata", T_FLOAT}, {"chiqa", T_BOOL}, {"aru", T_TEXT},    {"t'aqa", T_LIST},
    {"t'aqa of aru", T_LIST}, {"mapa", T_MAP},      {"array", T_LIST}, {"element", T_ANY}, {NULL},
};

const BuiltinRules aymara_builtin_rules = {types, T_ANY};

int64_t aymara_append_digit(int64_t number, int digit, bool is_negative) {
    if (__builtin_mul_overflow(number, 10, &number) ||
        __builtin_add_overflow(number, is_negative ? -digit : digit, &number)) {
        return is_negative ? INT64_MIN : INT64_MAX;
    }
    return number;
}

int64_t aymara_to_number(Value value) {
    if (value.tag == TAG_FLOAT) {
        int64_t whole = 0;
        return number_truncate(value.as.real, &whole) ? whole : INT64_MIN;
    }
    if (value.tag != TAG_TEXT) {
        return value.as.integer;
    }
    const char *cursor = text_bytes(value.as.text);
    const char *end = cursor + value.as.text->length;
    while (cursor < end && is_ascii_space(*cursor)) {
        cursor++;
    }
    bool is_negative = cursor < end && *cursor == '-';
    cursor += is_negative || (cursor < end && *cursor == '+');
    int64_t number = 0;
    do {
        if (cursor == end || !is_ascii_digit(*cursor)) {
            aymara_raise_conversion(TEXT("no es numero"), value.as.text);
        }
        number = aymara_append_digit(number, *cursor - '0', is_negative);
    } while (++cursor < end);
    return number;
}

double aymara_to_decimal(Value value) {
    if (value.tag != TAG_TEXT) {
        return value.tag == TAG_FLOAT ? value.as.real : (double)value.as.integer;
    }
    if (value.as.text->length == 0) {
        aymara_raise(TEXT("CONVERSION"), TEXT("texto vacio"));
    }
    const char *string = text_to_string(value.as.text);
    double decimal = 0;
    if (!string || !number_parse_c(string, &decimal)) {
        aymara_raise_conversion(TEXT("no es numero decimal"), value.as.text);
    }
    return decimal;
}

int64_t aymara_assert(bool condition, Text *message) {
    if (!condition) {
        aymara_raise(TEXT("ASSERT"), message);
    }
    return 1;
}

static const BuiltinRow rows[] = {
    BUILTIN("aru(value) -> aru", "The value as it is printed.", .traits = AYMARA_TO_TEXT),
    BUILTIN("jakhuwi(value: jakhüwi|chikata|chiqa|aru) -> jakhüwi",
            "Truncates, or reads an integer, or raises CONVERSION.",
            ROUTINE(MAY_THROW, int64_t, aymara_to_number, Value),
            CASES({{T_INT}, PRIM_FIRST}, {{T_BOOL}, PRIM_TO_INT}, {{T_FLOAT}, PRIM_TO_INT}),
            AYMARA_TO_NUMBER),
    BUILTIN("chikata(value: jakhüwi|chikata|chiqa|aru) -> chikata",
            "Converts or reads a decimal, or raises CONVERSION.",
            ROUTINE(MAY_THROW, double, aymara_to_decimal, Value),
            CASES({{T_FLOAT}, PRIM_FIRST}, {{T_INT}, PRIM_TO_FLOAT}), AYMARA_TO_NUMBER | AYMARA_ADDED),
    BUILTIN("afirma(condition: chiqa, message: aru) -> jakhüwi", "Raises ASSERT unless the condition holds.",
            ROUTINE(MAY_THROW, int64_t, aymara_assert, bool, Text *)),
    {NULL},
};

const BuiltinTable aymara_globals = {"", &aymara_builtin_rules, rows};
