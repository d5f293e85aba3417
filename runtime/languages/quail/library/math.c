// lang/math.
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <math.h>

static Value product(const Value *given) {
    double total = 1;
    for (size_t i = 0; i < given[0].as.list->length; i++) {
        total *= quail_expect(list_get(given[0].as.list, i), TAG_FLOAT, TEXT("Number")).real;
    }
    return value_float(total);
}

static double magnitude(Value number) {
    return fabs((double)quail_integer(number.as.real));
}

static Value gcd(const Value *given) {
    double divisor = magnitude(given[0]);
    for (double rest = magnitude(given[1]); rest != 0;) {
        double next = fmod(divisor, rest);
        divisor = rest;
        rest = next;
    }
    return value_float(divisor);
}

static Value lcm(const Value *given) {
    double divisor = gcd(given).as.real;
    return value_float(divisor == 0 ? 0 : magnitude(given[0]) / divisor * magnitude(given[1]));
}

static const QuailBuiltin functions[] = {
    {"product", product, T_FLOAT, {{"values", T_LIST}}},
    {"gcd", gcd, T_FLOAT, {{"a", T_FLOAT}, {"b", T_FLOAT}}},
    {"lcm", lcm, T_FLOAT, {{"a", T_FLOAT}, {"b", T_FLOAT}}},
    {0},
};

Map *quail_library_math(void) {
    Map *constants =
        map_of(ARGUMENTS(QUAIL_TEXT("pi"), value_float(M_PI), QUAIL_TEXT("e"), value_float(M_E)));
    return quail_add_builtins(constants, functions);
}
