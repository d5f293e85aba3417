#include "runtime/languages/quetzal/library/math.h"

#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/operators.h"
#include "runtime/library/random.h"
#include "runtime/values/list.h"
#include "runtime/values/number.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>

double quetzal_math_add(double left, double right) {
    return left + right;
}

double quetzal_math_subtract(double left, double right) {
    return left - right;
}

double quetzal_math_multiply(double left, double right) {
    return left * right;
}

double quetzal_math_divide(double left, double right) {
    return quetzal_divide(value_float(left), value_float(right)).as.real;
}

double quetzal_math_power(double left, double right) {
    return number_real_power(left, right);
}

double quetzal_math_root(double number) {
    return sqrt(number);
}

double quetzal_math_hypotenuse(double left, double right) {
    return hypot(left, right);
}

double quetzal_math_exponential(double number) {
    return exp(number);
}

double quetzal_math_natural_logarithm(double number) {
    return log(number);
}

double quetzal_math_sine(double number) {
    return sin(number);
}

double quetzal_math_cosine(double number) {
    return cos(number);
}

double quetzal_math_tangent(double number) {
    return tan(number);
}

double quetzal_math_floor(double number) {
    return floor(number);
}

double quetzal_math_ceiling(double number) {
    return ceil(number);
}

double quetzal_math_greater(double left, double right) {
    return fmax(left, right);
}

double quetzal_math_lesser(double left, double right) {
    return fmin(left, right);
}

double quetzal_math_logarithm(double number, double base) {
    return log(number) / log(base);
}

double quetzal_math_radians(double degrees) {
    return degrees * (M_PI / 180);
}

double quetzal_math_degrees(double radians) {
    return radians * (180 / M_PI);
}

Value quetzal_math_absolute(Value number) {
    if (!quetzal_is_numeric(number)) {
        quetzal_refuse_argument(number, TEXT("absoluto"));
    }
    return signbit(quetzal_real(number)) ? quetzal_negate(number) : number;
}

// The first `kept` digits as an integer, with ties to even. There are more digits than that.
static int64_t round_digits(Digits digits, int kept) {
    int64_t whole = 0;
    for (int i = 0; i < kept; i++) {
        whole = (whole * 10) + (digits.digits[i] - '0');
    }
    int next = kept < 0 ? '0' : digits.digits[kept];
    bool is_tie = next == '5' && kept + 1 == digits.count;
    return whole + (is_tie ? whole % 2 : next >= '5');
}

// It is the digits that a program sees that are rounded, so 2.675 is a tie, though the double is less.
double quetzal_math_round_to(double number, int64_t decimals) {
    if (decimals < 0) {
        quetzal_raise("los decimales de 'redondear' deben ser >= 0");
    }
    if (!isfinite(number) || number == floor(number)) {
        return number;
    }
    Digits digits = number_rounded(number, DBL_DIG);
    int shown = digits.count - 1 - digits.exponent;
    Text *rounded = decimals >= shown ? text_format("%se%d", digits.digits, -shown)
                                      : text_format("%" PRId64 "e-%d",
                                                    round_digits(digits, digits.exponent + 1 + (int)decimals),
                                                    (int)decimals);
    double size = 0;
    number_parse_float(text_slice(rounded), &size);
    return copysign(size, number);
}

double quetzal_math_round(double number) {
    return quetzal_math_round_to(number, 0);
}

static double fold(const List *numbers, double start, double (*combine)(double left, double right),
                   Text *name) {
    for (size_t i = 0; i < numbers->length; i++) {
        Value number = list_get(numbers, i);
        if (!quetzal_is_numeric(number)) {
            quetzal_refuse_argument(number, name);
        }
        start = combine(start, quetzal_real(number));
    }
    return start;
}

static double fold_some(const List *numbers, double start, double (*combine)(double left, double right),
                        Text *name) {
    if (numbers->length == 0) {
        quetzal_raise("'%.*s' necesita una lista que no esté vacía", TEXT_FORMAT(name));
    }
    return fold(numbers, start, combine, name);
}

double quetzal_math_greatest(const List *numbers) {
    return fold_some(numbers, -INFINITY, fmax, TEXT("maximo"));
}

double quetzal_math_least(const List *numbers) {
    return fold_some(numbers, INFINITY, fmin, TEXT("minimo"));
}

double quetzal_math_mean(const List *numbers) {
    return fold_some(numbers, 0, quetzal_math_add, TEXT("promedio")) / numbers->length;
}

double quetzal_math_sum(const List *numbers) {
    return fold(numbers, 0, quetzal_math_add, TEXT("suma_total"));
}

double quetzal_math_product(const List *numbers) {
    return fold(numbers, 1, quetzal_math_multiply, TEXT("producto_total"));
}

int64_t quetzal_math_random_between(int64_t low, int64_t high) {
    if (low > high) {
        quetzal_raise("'aleatorio_rango' necesita un mínimo que no supere al máximo");
    }
    return random_between(low, high);
}
