// `Matematica`.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/operators.h"
#include "runtime/library/numbers/random.h"
#include "runtime/values/list.h"
#include "runtime/values/number.h"

#include <float.h>
#include <math.h>

// Compiled code can name only the runtime's own functions, so each of C's gets a name there.
#define OF_ONE(function)                                                                                     \
    double quetzal_math_##function(double number) {                                                          \
        return function(number);                                                                             \
    }
#define OF_TWO(function)                                                                                     \
    double quetzal_math_##function(double left, double right) {                                              \
        return function(left, right);                                                                        \
    }

OF_ONE(sqrt)
OF_ONE(exp)
OF_ONE(log)
OF_ONE(sin)
OF_ONE(cos)
OF_ONE(tan)
OF_ONE(floor)
OF_ONE(ceil)
OF_TWO(hypot)
OF_TWO(fmax)
OF_TWO(fmin)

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

double quetzal_math_logarithm(double number, double base) {
    return log(number) / log(base);
}

double quetzal_math_radians(double degrees) {
    return degrees * (M_PI / 180);
}

double quetzal_math_degrees(double radians) {
    return radians * (180 / M_PI);
}

void quetzal_check_decimals(int64_t decimals) {
    if (decimals < 0) {
        quetzal_raise("los decimales de 'redondear' deben ser >= 0");
    }
}

// The first `kept` digits as an integer, with ties to even.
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
__attribute__((noinline)) static double round_as_shown(double number, int64_t decimals) {
    quetzal_check_decimals(decimals);
    if (!isfinite(number) || number == floor(number)) {
        return number;
    }
    Digits digits = number_rounded(number, DBL_DIG);
    int shown = digits.count - 1 - digits.exponent;
    int kept = decimals < shown ? (int)decimals : shown;
    return copysign(number_from_decimal((Wide)round_digits(digits, digits.exponent + 1 + kept), -kept),
                    number);
}

// The digits are needed only for a number that is near a tie but not surely on it, or too large for them.
double quetzal_math_round_to(double number, int64_t decimals) {
    static const double blur = 1e-14;   // Showing a number moves it by less than this share of its size,
    static const double snap = 3e-16;   // and takes one that is this near to a tie onto it.
    static const double whole = 0x1p52; // A sum this large has no fraction; it rounds a tie to even.
    if (decimals >= 0 && decimals <= NUMBER_EXACT_POWER) {
        double scale = number_powers_of_ten[decimals];
        double scaled = fabs(number) * scale;
        double nearest = (scaled + whole) - whole;
        double from_tie = 0.5 - fabs(nearest - scaled);
        if (from_tie > scaled * blur) {
            return copysign(nearest / scale, number);
        }
        if (from_tie < scaled * snap && scaled * blur < 0.1) {
            double tie = nearest + copysign(0.5, scaled - nearest);
            return copysign(((tie + whole) - whole) / scale, number);
        }
    }
    return round_as_shown(number, decimals);
}

double quetzal_math_round(double number) {
    return quetzal_math_round_to(number, 0);
}

void quetzal_check_numbers(const List *numbers, bool may_be_empty, Text *name) {
    if (numbers->length == 0 && !may_be_empty) {
        quetzal_raise("'%.*s' necesita una lista que no esté vacía", TEXT_FORMAT(name));
    }
    for (size_t i = 0; i < (numbers->kind == LIST_MIXED ? numbers->length : numbers->length > 0); i++) {
        if (!quetzal_is_numeric(list_get(numbers, i))) {
            quetzal_refuse_argument(list_get(numbers, i), name);
        }
    }
}

static double fold(const List *numbers, double start, double (*combine)(double left, double right)) {
    for (size_t i = 0; i < numbers->length; i++) {
        start = combine(start, quetzal_real(list_get(numbers, i)));
    }
    return start;
}

double quetzal_math_greatest(const List *numbers) {
    quetzal_check_numbers(numbers, false, TEXT("maximo"));
    return fold(numbers, -INFINITY, fmax);
}

double quetzal_math_least(const List *numbers) {
    quetzal_check_numbers(numbers, false, TEXT("minimo"));
    return fold(numbers, INFINITY, fmin);
}

double quetzal_math_mean(const List *numbers) {
    quetzal_check_numbers(numbers, false, TEXT("promedio"));
    return fold(numbers, 0, quetzal_math_add) / numbers->length;
}

double quetzal_math_sum(const List *numbers) {
    quetzal_check_numbers(numbers, true, TEXT("suma_total"));
    return fold(numbers, 0, quetzal_math_add);
}

double quetzal_math_product(const List *numbers) {
    quetzal_check_numbers(numbers, true, TEXT("producto_total"));
    return fold(numbers, 1, quetzal_math_multiply);
}

int64_t quetzal_math_random_between(int64_t low, int64_t high) {
    if (low > high) {
        quetzal_raise("'aleatorio_rango' necesita un mínimo que no supere al máximo");
    }
    return random_between(low, high);
}

#define UNARY(name, help, function, cases)                                                                   \
    BUILTIN(name "(x: numero) -> numero", help, ROUTINE(READS, double, function, double), cases,             \
            QUETZAL_FINITE)
#define BINARY(name, help, function, cases)                                                                  \
    BUILTIN(name "(a: numero, b: numero) -> numero", help, ROUTINE(READS, double, function, double, double), \
            cases, QUETZAL_FINITE)
#define ON_DOUBLES(primitive) CASES({{T_FLOAT, T_FLOAT}, primitive})
#define OF_LIST(name, help, function)                                                                        \
    BUILTIN(name "(numeros: lista) -> numero", help, ROUTINE(MAY_THROW, double, function, const List *),     \
            .traits = QUETZAL_FINITE)

static const BuiltinRow rows[] = {
    BUILTIN("PI -> numero", "Half a turn, in radians.", .constant = M_PI),
    BUILTIN("TAU -> numero", "A whole turn, in radians.", .constant = 2 * M_PI),
    BUILTIN("E -> numero", "The base of natural logarithms.", .constant = M_E),
    BINARY("sumar", "The sum.", quetzal_math_add, ON_DOUBLES(PRIM_ADD)),
    BINARY("restar", "The difference.", quetzal_math_subtract, ON_DOUBLES(PRIM_SUBTRACT)),
    BINARY("multiplicar", "The product.", quetzal_math_multiply, ON_DOUBLES(PRIM_MULTIPLY)),
    BUILTIN("dividir(a: numero, b: numero) -> numero", "The quotient.",
            ROUTINE(MAY_THROW, double, quetzal_math_divide, double, double), ON_DOUBLES(PRIM_DIVIDE),
            QUETZAL_FINITE),
    BINARY("potencia", "`a` to the power `b`.", number_real_power, ON_DOUBLES(PRIM_POWER)),
    UNARY("raiz_cuadrada|raiz", "The square root.", quetzal_math_sqrt, CASES({{T_FLOAT}, PRIM_SQUARE_ROOT})),
    BINARY("hipotenusa", "The long side of a right triangle.", quetzal_math_hypot, NULL),
    UNARY("exponencial", "E to this power.", quetzal_math_exp, NULL),
    UNARY("logaritmo", "The natural logarithm.", quetzal_math_log, NULL),
    BINARY("logaritmo_base", "The logarithm of `a` to the base `b`.", quetzal_math_logarithm, NULL),
    UNARY("seno", "The sine of an angle in radians.", quetzal_math_sin, NULL),
    UNARY("coseno", "The cosine of an angle in radians.", quetzal_math_cos, NULL),
    UNARY("tangente", "The tangent of an angle in radians.", quetzal_math_tan, NULL),
    UNARY("grados_a_radianes", "The angle in radians.", quetzal_math_radians, NULL),
    UNARY("radianes_a_grados", "The angle in degrees.", quetzal_math_degrees, NULL),
    BUILTIN("absoluto(x: entero|numero) -> entero|numero", "Without its sign.",
            ROUTINE(MAY_THROW, Value, quetzal_absolute, Value),
            CASES({{T_INT}, PRIM_ABSOLUTE_CHECKED}, {{T_INT}, .result = T_INT}, {{T_FLOAT}, PRIM_ABSOLUTE}),
            QUETZAL_FINITE),
    UNARY("piso", "Rounded down.", quetzal_math_floor, CASES({{T_FLOAT}, PRIM_FLOOR})),
    UNARY("techo", "Rounded up.", quetzal_math_ceil, CASES({{T_FLOAT}, PRIM_CEILING})),
    UNARY("redondear", "The nearest whole number; a tie goes to the even one.", quetzal_math_round, NULL),
    BUILTIN("redondear(x: numero, decimales: entero) -> numero", "Rounded to so many decimals.",
            ROUTINE(MAY_THROW, double, quetzal_math_round_to, double, int64_t), .traits = QUETZAL_FINITE),
    BINARY("maximo", "The greater.", quetzal_math_fmax, ON_DOUBLES(PRIM_MAXIMUM)),
    BINARY("minimo", "The lesser.", quetzal_math_fmin, ON_DOUBLES(PRIM_MINIMUM)),
    OF_LIST("maximo", "The greatest.", quetzal_math_greatest),
    OF_LIST("minimo", "The least.", quetzal_math_least),
    OF_LIST("promedio", "The mean.", quetzal_math_mean),
    OF_LIST("suma_total", "The sum; 0 of none.", quetzal_math_sum),
    OF_LIST("producto_total", "The product; 1 of none.", quetzal_math_product),
    BUILTIN("aleatorio() -> numero", "A random number, at least 0 and below 1.",
            ROUTINE(NO_THROW, double, random_fraction, void)),
    BUILTIN("aleatorio_rango(minimo: entero, maximo: entero) -> entero", "A random one; both ends may come.",
            ROUTINE(MAY_THROW, int64_t, quetzal_math_random_between, int64_t, int64_t)),
    {NULL},
};

const BuiltinTable quetzal_math = {"Matematica", &quetzal_builtin_rules, rows};
