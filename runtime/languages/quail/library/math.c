// lang/math.
#include "runtime/languages/quail/library/library.h"

#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <math.h>
#include <stdlib.h>

double quail_math_product(const List *list) {
    double total = 1;
    for (size_t i = 0; i < list->length; i++) {
        total *= quail_number_at(list, i);
    }
    return total;
}

// Of its whole part, and at most two to the 63rd; zero for NaN.
static uint64_t magnitude(double number) {
    double size = fabs(number);
    return size < 0x1p63 ? (uint64_t)(int64_t)size : (uint64_t)!isnan(size) << 63;
}

// Stein's method, whose subtractions and shifts are much quicker than divisions. Neither number is zero.
static uint64_t binary_gcd(uint64_t first, uint64_t second) {
    int twos = __builtin_ctzll(first | second);
    first >>= __builtin_ctzll(first);
    second >>= __builtin_ctzll(second);
    while (first != second) {
        int64_t difference = (int64_t)(first - second);
        second = first < second ? first : second;
        first = (uint64_t)llabs(difference) >> __builtin_ctzll((uint64_t)difference);
    }
    return first << twos;
}

// One division brings the two to a like size.
double quail_math_gcd(double first, double second) {
    uint64_t one = magnitude(first);
    uint64_t other = magnitude(second);
    uint64_t least = one < other ? one : other;
    uint64_t greatest = one < other ? other : one;
    if (least == 0) {
        return (double)greatest;
    }
    uint64_t rest = greatest % least;
    return (double)(rest == 0 ? least : binary_gcd(least, rest));
}

double quail_math_lcm(double first, double second) {
    double divisor = quail_math_gcd(first, second);
    return divisor == 0 ? 0 : (double)magnitude(first) / divisor * (double)magnitude(second);
}

static const BuiltinRow rows[] = {
    BUILTIN("pi -> num", "A circle's circumference over its diameter.", .constant = M_PI),
    BUILTIN("e -> num", "The base of natural logarithms.", .constant = M_E),
    BUILTIN("product(values: list) -> num", "Multiplies numbers together.",
            ROUTINE(MAY_THROW, double, quail_math_product, const List *)),
    BUILTIN("gcd(a: num, b: num) -> num", "The greatest common divisor of their whole parts.",
            ROUTINE(READS, double, quail_math_gcd, double, double)),
    BUILTIN("lcm(a: num, b: num) -> num", "The least common multiple of their whole parts.",
            ROUTINE(READS, double, quail_math_lcm, double, double)),
    {NULL},
};

const BuiltinTable quail_math = {"lang/math", &quail_builtin_rules, rows};

Map *quail_library_math(void) {
    return quail_add_builtins(map_new(), &quail_math);
}
