#include "runtime/languages/aymara/operators.h"

#include "runtime/languages/aymara/errors.h"
#include "runtime/values/number.h"

static void check_divisor(int64_t divisor) {
    if (divisor == 0) {
        aymara_raise(TEXT("DIVISION"), TEXT("division por cero"));
    }
}

int64_t aymara_divide(int64_t dividend, int64_t divisor) {
    check_divisor(divisor);
    return divisor == -1 ? (int64_t)(0 - (uint64_t)dividend) : dividend / divisor;
}

int64_t aymara_remainder(int64_t dividend, int64_t divisor) {
    check_divisor(divisor);
    return divisor == -1 ? 0 : dividend % divisor;
}

int64_t aymara_power(int64_t base, int64_t exponent) {
    if (exponent < 0) {
        aymara_raise(TEXT("ARG"), TEXT("exponente negativo"));
    }
    return number_power(base, (uint64_t)exponent);
}

static int64_t arithmetic_divisor(int64_t divisor) {
    if (divisor == 0) {
        aymara_raise(TEXT("ARITMETICA"), TEXT("division entera por cero"));
    }
    return divisor;
}

int64_t aymara_arithmetic_divide(int64_t dividend, int64_t divisor) {
    return aymara_divide(dividend, arithmetic_divisor(divisor));
}

int64_t aymara_arithmetic_remainder(int64_t dividend, int64_t divisor) {
    return aymara_remainder(dividend, arithmetic_divisor(divisor));
}

// Truncated, a negative power is that of 1 / base, which is 1, -1 or 0.
int64_t aymara_arithmetic_power(int64_t base, int64_t exponent) {
    return number_power(exponent < 0 ? 1 / arithmetic_divisor(base) : base, (uint64_t)exponent);
}
