// The `math` and `algorithm` modules.
#include "runtime/korelin/library.h"

#include "runtime/korelin/faults.h"
#include "runtime/korelin/operators.h"
#include "runtime/korelin/values.h"
#include "runtime/list.h"
#include "runtime/number.h"
#include "runtime/random.h"

#include <math.h>

Value korelin_math_abs(Value number) {
    if (number.tag == TAG_FLOAT) {
        return value_float(fabs(number.as.real));
    }
    return number.as.integer < 0 ? korelin_negate(number) : number;
}

Value korelin_math_max(Value left, Value right) {
    if (left.tag == TAG_INT && right.tag == TAG_INT) {
        return left.as.integer > right.as.integer ? left : right;
    }
    return value_float(fmax(korelin_real(left), korelin_real(right)));
}

Value korelin_math_min(Value left, Value right) {
    if (left.tag == TAG_INT && right.tag == TAG_INT) {
        return left.as.integer < right.as.integer ? left : right;
    }
    return value_float(fmin(korelin_real(left), korelin_real(right)));
}

Value korelin_math_pow(Value base, Value exponent) {
    if (base.tag != TAG_INT || exponent.tag != TAG_INT) {
        return value_float(number_real_power(korelin_real(base), korelin_real(exponent)));
    }
    uint64_t count = (uint64_t)exponent.as.integer;
    if (exponent.as.integer >= 0) {
        return value_int(number_power(base.as.integer, count));
    }
    // A true power of 2 or more has the reciprocal 0, even where the wrapped one would be 0 itself.
    bool is_large = base.as.integer < -1 || base.as.integer > 1;
    return is_large ? value_int(0)
                    : korelin_divide(value_int(1), value_int(number_power(base.as.integer, -count)));
}

int64_t korelin_truncate(double real) {
    int64_t integer = 0;
    if (!number_truncate(real, &integer)) {
        korelin_fail(KORELIN_ILLEGAL_ARGUMENT, "%.*s does not fit an int",
                     TEXT_FORMAT(korelin_text(value_float(real))));
    }
    return integer;
}

int64_t korelin_math_round(Value number) {
    return number.tag == TAG_INT ? number.as.integer : korelin_truncate(round(number.as.real));
}

int64_t korelin_math_floor(Value number) {
    return number.tag == TAG_INT ? number.as.integer : korelin_truncate(floor(number.as.real));
}

int64_t korelin_math_ceil(Value number) {
    return number.tag == TAG_INT ? number.as.integer : korelin_truncate(ceil(number.as.real));
}

int64_t korelin_math_random(int64_t low, int64_t high) {
    if (low > high) {
        korelin_raise(KORELIN_ILLEGAL_ARGUMENT, TEXT("The range of 'math.random' is empty"));
    }
    return random_between(low, high);
}

void korelin_require_elements(const List *array, Tags tags) {
    for (size_t i = 0; i < array->length; i++) {
        korelin_conform(list_get(array, i), (int32_t)tags, KORELIN_ILLEGAL_ARGUMENT, TEXT("each element"));
    }
}

static bool is_greater_int(Value left, Value right, void *context) {
    (void)context;
    return left.as.integer > right.as.integer;
}

void korelin_algorithm_sort(List *array) {
    korelin_require_elements(array, T_INT);
    if (!list_sort_plain(array)) {
        list_sort(array, is_greater_int, NULL);
    }
}

int64_t korelin_algorithm_find(const List *array, Value sought) {
    for (uint32_t i = 0; i < array->length; i++) {
        if (korelin_equal(list_get(array, i), sought)) {
            return i;
        }
    }
    return -1;
}

int64_t korelin_algorithm_sum(const List *array) {
    korelin_require_elements(array, T_INT);
    uint64_t sum = 0;
    for (size_t i = 0; i < array->length; i++) {
        sum += (uint64_t)array->items[i].integer;
    }
    return (int64_t)sum;
}

double korelin_algorithm_average(const List *array) {
    korelin_require_elements(array, KORELIN_NUMBER);
    double sum = 0;
    for (size_t i = 0; i < array->length; i++) {
        sum += korelin_real(list_get(array, i));
    }
    return array->length > 0 ? sum / array->length : 0;
}
