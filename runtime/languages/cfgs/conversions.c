#include "runtime/languages/cfgs/conversions.h"

#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/library/decimal.h"
#include "runtime/library/search.h"
#include "runtime/library/unicode.h"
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
    case TAG_DECIMAL:
        return big_to_int(decimal_rescale(decimal_exact(value), 0, ROUND_HALF_TO_EVEN), integer);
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
    return as_integer(value, "Int64", INT64_MAX);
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
        return decimal_to_double(decimal_exact(value));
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
    if (value_is(value, CFGS_NUMERIC | T_BOOL)) {
        return cfgs_checked_decimal(number_is_finite(value) ? decimal_fit(decimal_nearest(value))
                                                            : value_absent());
    }
    if (value.tag != TAG_TEXT) {
        fault_cast(value, "Decimal");
    }
    Decimal decimal;
    if (!decimal_parse(trimmed(value), &decimal)) {
        fault_format(value.as.text);
    }
    return cfgs_checked_decimal(decimal_fit(decimal));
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
    if (!number_is_finite(value)) {
        cfgs_system_fault("BigInteger cannot represent %s.", isnan(value.as.real) ? "NaN" : "infinity");
    }
    if (value_is(value, CFGS_NUMERIC)) {
        return value_big(decimal_rescale(decimal_exact(value), 0, ROUND_TOWARD_ZERO));
    }
    const Big *parsed = value.tag == TAG_TEXT ? big_parse(trimmed(value), 10) : NULL;
    return value_big(parsed ? parsed : big_from_int(0));
}

static int32_t as_unit(Value value) {
    if (value.tag == TAG_TEXT) {
        if (value.as.text->characters != 1) {
            cfgs_system_fault("String must be exactly one character long.");
        }
        return cfgs_unit_at(value.as.text, 0);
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
    return value.tag == TAG_NIL ? value : (Value){TAG_CHAR, {.integer = as_unit(value)}};
}

Value cfgs_to_bool(Value value) {
    if (value_is(value, CFGS_NUMERIC | T_BOOL | T_NIL)) {
        return value.tag == TAG_NIL ? value : value_bool(cfgs_is_true(value));
    }
    if (value.tag != TAG_TEXT) {
        fault_cast(value, "Boolean");
    }
    const Text *word = text_map(text_trim(value.as.text), unicode_lower);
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

bool cfgs_is_digit(Value value) {
    return unicode_is_digit(as_unit(value));
}

bool cfgs_is_letter(Value value) {
    return unicode_is_letter(as_unit(value));
}

bool cfgs_is_alphanumeric(Value value) {
    return cfgs_is_letter(value) || cfgs_is_digit(value);
}

bool cfgs_is_space(Value value) {
    return unicode_is_space(as_unit(value));
}
