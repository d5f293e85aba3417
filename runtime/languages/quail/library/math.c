// lang/math.
#include "runtime/languages/quail/library/library.h"

#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <math.h>

double quail_math_product(const List *list) {
    double total = 1;
    for (size_t i = 0; i < list->length; i++) {
        total *= quail_number_at(list, i);
    }
    return total;
}

static double magnitude(double number) {
    return fabs((double)quail_integer(number));
}

double quail_math_gcd(double first, double second) {
    uint64_t divisor = (uint64_t)magnitude(first);
    for (uint64_t rest = (uint64_t)magnitude(second); rest != 0;) {
        uint64_t next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    return (double)divisor;
}

double quail_math_lcm(double first, double second) {
    double divisor = quail_math_gcd(first, second);
    return divisor == 0 ? 0 : magnitude(first) / divisor * magnitude(second);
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
