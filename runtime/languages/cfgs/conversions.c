#include "runtime/languages/cfgs/conversions.h"

#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/library/numbers/exact.h"
#include "runtime/library/text/search.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/number.h"

#include <math.h>

static _Noreturn void fault_cast(Value value, const char *target) {
    cfgs_system_fault("Invalid cast from '%.*s' to '%s'.", TEXT_FORMAT(cfgs_host_name(value)), target);
}

static _Noreturn void fault_format(const Text *text) {
    cfgs_system_fault("The input string '%.*s' was not in a correct format.", TEXT_FORMAT(text));
}

static Slice trimmed(Value text) {
    return slice_trim_ascii(text_slice(text.as.text));
}

// These two give false if the integer does not fit 64 bits.
static bool parse_integer(Value text, int64_t *integer) {
    bool fits = number_parse_integer(trimmed(text), integer);
    if (!fits && !big_parse(trimmed(text), 10)) {
        fault_format(text.as.text);
    }
    return fits;
}

static bool round_to_integer(Value value, const char *target, int64_t *integer) {
    switch (value.tag) {
    case TAG_FLOAT:
    case TAG_FLOAT32:
        return number_truncate(nearbyint(value.as.real), integer);
    case TAG_BIGINT:
        return big_to_int(value.as.pointer, integer);
    case TAG_DECIMAL:
        return decimal_to_int(value, ROUND_HALF_TO_EVEN, integer);
    case TAG_TEXT:
        return parse_integer(value, integer);
    default:
        if (value_is(value, T_POINTER)) {
            fault_cast(value, target);
        }
        *integer = value.as.integer;
        return true;
    }
}

static int64_t as_integer(Value value, const char *target, int64_t most) {
    int64_t integer;
    if (!round_to_integer(value, target, &integer) || integer > most || integer < -most - 1) {
        cfgs_system_fault("Value was either too large or too small for an %s.", target);
    }
    return integer;
}

int32_t cfgs_as_int(Value value) {
    return (int32_t)(value.tag == TAG_INT32 ? value.as.integer : as_integer(value, "Int32", INT32_MAX));
}

int64_t cfgs_as_long(Value value) {
    return value_is(value, CFGS_INTEGERS) ? value.as.integer : as_integer(value, "Int64", INT64_MAX);
}

static bool parse_double(Value text, double *real) {
    return number_parse_float(trimmed(text), real) || number_parse_non_finite(trimmed(text), real);
}

double cfgs_as_double(Value value) {
    if (value_is(value, T_REAL)) {
        return value.as.real;
    }
    if (value_is(value, CFGS_INTEGERS | T_BOOL | T_NIL | T_ABSENT)) {
        return (double)value.as.integer;
    }
    if (value_is(value, T_BIGINT | T_DECIMAL)) {
        return value.tag == TAG_BIGINT ? big_to_double(value.as.pointer) : decimal_to_double(value);
    }
    if (value.tag != TAG_TEXT) {
        fault_cast(value, "Double");
    }
    double real;
    if (!parse_double(value, &real)) {
        fault_format(value.as.text);
    }
    return real;
}

Value cfgs_to_string(Value value) {
    return value.tag == TAG_NIL ? value : value_text(cfgs_text_form(value));
}

Value cfgs_to_int(Value value) {
    return value.tag == TAG_NIL ? value : value_int32(cfgs_as_int(value));
}

Value cfgs_to_long(Value value) {
    return value.tag == TAG_NIL ? value : value_int(cfgs_as_long(value));
}

Value cfgs_to_int16(Value value) {
    return (Value){TAG_INT16, {.integer = as_integer(value, "Int16", INT16_MAX)}};
}

Value cfgs_to_double(Value value) {
    return value.tag == TAG_NIL ? value : value_float(cfgs_as_double(value));
}

Value cfgs_to_float(Value value) {
    return value.tag == TAG_NIL ? value : (Value){TAG_FLOAT32, {.real = (float)cfgs_as_double(value)}};
}

Value cfgs_checked_decimal(Value decimal) {
    if (decimal.tag == TAG_ABSENT) {
        cfgs_system_fault("Value was either too large or too small for a Decimal.");
    }
    return decimal;
}

Value cfgs_to_decimal(Value value) {
    if (value.tag == TAG_NIL) {
        return value;
    }
    if (value_is(value, T_REAL)) {
        return cfgs_checked_decimal(number_is_finite(value) ? decimal_fit(decimal_nearest(value))
                                                            : value_absent());
    }
    if (value_is(value, CFGS_NUMERIC | T_BOOL)) {
        return cfgs_checked_decimal(value.tag == TAG_BIGINT ? exact_to_decimal(exact_of(value))
                                                            : decimal_fit(decimal_parts(value)));
    }
    if (value.tag != TAG_TEXT) {
        fault_cast(value, "Decimal");
    }
    Value decimal;
    if (!decimal_parse(trimmed(value), &decimal)) {
        fault_format(value.as.text);
    }
    return cfgs_checked_decimal(decimal);
}

Value cfgs_to_byte(Value value) {
    int32_t integer = cfgs_as_int(value);
    if (integer < 0 || integer > UINT8_MAX) {
        cfgs_fault("value must be between 0 and 255");
    }
    return value.tag == TAG_NIL ? value : (Value){TAG_BYTE, {.integer = integer}};
}

Value cfgs_to_bigint(Value value) {
    if (value.tag == TAG_NIL) {
        return value;
    }
    if (value_is(value, CFGS_INTEGERS)) {
        return value_big(big_from_int(value.as.integer));
    }
    if (!number_is_finite(value)) {
        cfgs_system_fault("BigInteger cannot represent %s.", isnan(value.as.real) ? "NaN" : "infinity");
    }
    if (value_is(value, CFGS_NUMERIC)) {
        return value_big(exact_rescale(exact_of(value), 0, ROUND_TOWARD_ZERO));
    }
    const Big *parsed = value.tag == TAG_TEXT ? big_parse(trimmed(value), 10) : NULL;
    return value_big(parsed ? parsed : big_from_int(0));
}

int32_t cfgs_as_unit(Value value) {
    if (value.tag == TAG_TEXT) {
        if (value.as.text->characters != 1) {
            cfgs_system_fault("String must be exactly one character long.");
        }
        return text_code_at(value.as.text, 0);
    }
    if (!value_is(value, CFGS_INTEGERS | T_CHAR | T_NIL)) {
        fault_cast(value, "Char");
    }
    if (value.as.integer < 0 || value.as.integer > UINT16_MAX) {
        cfgs_system_fault("Value was either too large or too small for a character.");
    }
    return (int32_t)value.as.integer;
}

Value cfgs_to_char(Value value) {
    return value.tag == TAG_NIL ? value : (Value){TAG_CHAR, {.integer = cfgs_as_unit(value)}};
}

Value cfgs_to_bool(Value value) {
    if (value_is(value, CFGS_NUMERIC | T_BOOL | T_NIL)) {
        return value.tag == TAG_NIL ? value : value_bool(cfgs_is_true(value));
    }
    if (value.tag != TAG_TEXT) {
        fault_cast(value, "Boolean");
    }
    const Text *word = text_change_simple_case(text_trim(value.as.text), 'A');
    if (!text_equal(word, TEXT("true")) && !text_equal(word, TEXT("false"))) {
        cfgs_system_fault("String '%.*s' was not recognized as a valid Boolean.", TEXT_FORMAT(value.as.text));
    }
    return value_bool(text_equal(word, TEXT("true")));
}

Value cfgs_to_number(Value value) {
    int64_t integer = value.as.integer;
    double real;
    if (value_is(value, CFGS_INTEGERS) ||
        (value.tag == TAG_TEXT && number_parse_integer(trimmed(value), &integer)) ||
        (value.tag == TAG_BIGINT && big_to_int(value.as.pointer, &integer))) {
        return value_int(integer);
    }
    if (value_is(value, CFGS_NUMERIC) || (value.tag == TAG_TEXT && parse_double(value, &real))) {
        return value_float(cfgs_as_double(value));
    }
    return value_int32(value_is(value, T_CHAR | T_BOOL) ? (int32_t)value.as.integer : 0);
}

Value cfgs_to_array(Value value) {
    if (value.tag == TAG_NIL) {
        return value;
    }
    return value_list(value.tag == TAG_LIST ? list_copy(value.as.list) : list_of(ARGUMENTS(value)));
}

Value cfgs_to_dictionary(Value value) {
    if (value.tag == TAG_NIL) {
        return value;
    }
    return value_map(value.tag == TAG_MAP ? map_copy(value.as.map) : map_new());
}

List *cfgs_field_names(Value value) {
    return value.tag == TAG_MAP ? map_keys(value.as.map) : list_new();
}

// A conversion gives null for null, and otherwise one type. The rest is its inline case.
#define CONVERSION(function, tags, ...)                                                                      \
    ROUTINE(MAY_THROW, Value, function, Value),                                                              \
        CASES({{T_NIL}, PRIM_NIL}, __VA_ARGS__, {{T_ANY}, .result = (tags)})

#define IS_IN(classes)                                                                                       \
    ROUTINE(READS, bool, unicode_is_in, int32_t, int32_t), CASES({{T_CHAR}, PRIM_IS_IN_CLASS}),              \
        .variant = (classes)

static const BuiltinRow rows[] = {
    BUILTIN("str|string(value) -> String|Null", "Its text form.",
            CONVERSION(cfgs_to_string, T_TEXT,
                       {{CFGS_WHOLE}, .routine = ROUTINE_OF(READS, Text *, text_from_int, int64_t)})),
    BUILTIN("int(value) -> Int|Null", "The nearest Int; a half goes to the even one.",
            CONVERSION(cfgs_to_int, T_INT32, {{CFGS_INTEGERS | T_CHAR}, PRIM_TO_INT32},
                       {{T_FLOAT}, PRIM_ROUND_TO_EVEN, .result = T_INT32})),
    BUILTIN("long(value) -> Long|Null", "The nearest Long; a half goes to the even one.",
            CONVERSION(cfgs_to_long, T_INT, {{CFGS_INTEGERS}, PRIM_TO_INT},
                       {{T_FLOAT}, PRIM_ROUND_TO_EVEN, .result = T_INT})),
    BUILTIN("double(value) -> Double|Null", "The nearest Double.",
            CONVERSION(cfgs_to_double, T_FLOAT, {{CFGS_INTEGERS | T_REAL}, PRIM_TO_FLOAT})),
    BUILTIN("float(value) -> Float|Null", "The nearest Float.",
            CONVERSION(cfgs_to_float, T_FLOAT32, {{T_FLOAT32}, PRIM_FIRST})),
    BUILTIN("decimal(value) -> Decimal|Null", "As a Decimal; a Double gives 15 digits.",
            CONVERSION(cfgs_to_decimal, T_DECIMAL, {{T_DECIMAL}, PRIM_FIRST})),
    BUILTIN("byte(value) -> Byte|Null", "The nearest integer, which must lie from 0 to 255.",
            CONVERSION(cfgs_to_byte, T_BYTE, {{T_BYTE}, PRIM_FIRST})),
    BUILTIN("bigint(value) -> BigInt|Null", "Drops any fraction; 0 for what is no number.",
            CONVERSION(cfgs_to_bigint, T_BIGINT, {{T_BIGINT}, PRIM_FIRST})),
    BUILTIN("char|chr(value) -> Char|Null", "The Char of a code, or of a String of one unit.",
            CONVERSION(cfgs_to_char, T_CHAR, {{T_CHAR}, PRIM_FIRST})),
    BUILTIN("bool(value) -> Boolean|Null", "Whether a number is not zero, or a String says true.",
            CONVERSION(cfgs_to_bool, T_BOOL, {{T_BOOL}, PRIM_FIRST})),
    BUILTIN("array(value) -> Array|Null", "A copy of an Array; anything else becomes the one element.",
            ROUTINE(MAY_THROW, Value, cfgs_to_array, Value)),
    BUILTIN("dictionary(value) -> Dictionary|Null", "A copy of a Dictionary; otherwise an empty one.",
            ROUTINE(MAY_THROW, Value, cfgs_to_dictionary, Value)),
    BUILTIN("toi16(value) -> Int16", "The nearest Int16; 0 for null.",
            ROUTINE(MAY_THROW, Value, cfgs_to_int16, Value)),
    BUILTIN("toi32(value)", "The nearest Int; 0 for null.", ROUTINE(MAY_THROW, int32_t, cfgs_as_int, Value)),
    BUILTIN("toi64(value)", "The nearest Long; 0 for null.",
            ROUTINE(MAY_THROW, int64_t, cfgs_as_long, Value)),
    BUILTIN("toi(value) -> Int|Long|Double", "As a number; 0 for what is none.",
            ROUTINE(MAY_THROW, Value, cfgs_to_number, Value)),
    BUILTIN("getfields(value)", "The keys of a Dictionary; none for anything else.",
            ROUTINE(MAY_THROW, List *, cfgs_field_names, Value)),
    BUILTIN("isdigit(unit: Char)", "Whether it is a digit.", IS_IN(CLASS_DIGIT)),
    BUILTIN("isletter(unit: Char)", "Whether it is a letter.", IS_IN(CLASS_LETTER)),
    BUILTIN("isalnum(unit: Char)", "Whether it is a letter or a digit.", IS_IN(CLASS_LETTER | CLASS_DIGIT)),
    BUILTIN("isspace(unit: Char)", "Whether it is white space.", IS_IN(CLASS_SPACE)),
    {NULL},
};

const BuiltinTable cfgs_conversions = {"", &cfgs_builtin_rules, rows};
