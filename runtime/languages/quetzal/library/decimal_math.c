// The part of `Matematica` that works in decimals, in an edition that has them.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/languages/quetzal/decimals.h"
#include "runtime/languages/quetzal/operators.h"
#include "runtime/values/list.h"

enum { PI, TAU, E };

Value quetzal_decimal_constant(int32_t which) {
    static const char *const spellings[] = {
        [PI] = "3.1415926535897932384626433833",
        [TAU] = "6.2831853071795864769252867666",
        [E] = "2.7182818284590452353602874714",
    };
    static Value constants[sizeof spellings / sizeof *spellings];
    if (constants[which].tag == TAG_ABSENT) {
        decimal_parse(slice_of(spellings[which]), &constants[which]);
    }
    return constants[which];
}

Value quetzal_decimal_whole(Value number, int32_t rounding) {
    return decimal_shorten(number, 0, (Rounding)rounding);
}

Value quetzal_decimal_round_to(Value number, int64_t decimals) {
    quetzal_check_decimals(decimals);
    return decimal_shorten(number, decimals, ROUND_HALF_TO_EVEN);
}

Value quetzal_decimal_round(Value number) {
    return quetzal_decimal_round_to(number, 0);
}

static Value as_decimal(Value number) {
    return number.tag == TAG_INT ? decimal_from_int(number.as.integer) : number;
}

Value quetzal_decimal_maximum(Value left, Value right) {
    return as_decimal(quetzal_decimal_less(left, right) ? right : left);
}

Value quetzal_decimal_minimum(Value left, Value right) {
    return as_decimal(quetzal_decimal_greater(left, right) ? right : left);
}

static Value fold(const List *numbers, Value start, Value (*combine)(Value left, Value right)) {
    for (size_t i = 0; i < numbers->length; i++) {
        start = combine(start, list_get(numbers, i));
    }
    return start;
}

Value quetzal_decimal_greatest(const List *numbers) {
    quetzal_check_numbers(numbers, false, TEXT("maximo"));
    return fold(numbers, list_get(numbers, 0), quetzal_decimal_maximum);
}

Value quetzal_decimal_least(const List *numbers) {
    quetzal_check_numbers(numbers, false, TEXT("minimo"));
    return fold(numbers, list_get(numbers, 0), quetzal_decimal_minimum);
}

Value quetzal_decimal_mean(const List *numbers) {
    quetzal_check_numbers(numbers, false, TEXT("promedio"));
    return quetzal_decimal_divide(fold(numbers, value_int(0), quetzal_decimal_add),
                                  value_int(numbers->length));
}

Value quetzal_decimal_sum(const List *numbers) {
    quetzal_check_numbers(numbers, true, TEXT("suma_total"));
    return fold(numbers, decimal_from_int(0), quetzal_decimal_add);
}

Value quetzal_decimal_product(const List *numbers) {
    quetzal_check_numbers(numbers, true, TEXT("producto_total"));
    return fold(numbers, decimal_from_int(1), quetzal_decimal_multiply);
}

#define CONSTANT(name, help)                                                                                 \
    BUILTIN(#name " -> numero", help, ROUTINE(NO_THROW, Value, quetzal_decimal_constant, int32_t),           \
            .variant = (name))
#define BINARY(name, help, function)                                                                         \
    BUILTIN(name "(a: entero|numero, b: entero|numero) -> numero", help,                                     \
            ROUTINE(MAY_THROW, Value, function, Value, Value))
#define WHOLE(name, help, rounding)                                                                          \
    BUILTIN(name "(x: entero|numero) -> numero", help,                                                       \
            ROUTINE(MAY_THROW, Value, quetzal_decimal_whole, Value, int32_t), .variant = (rounding))
#define OF_LIST(name, help, function)                                                                        \
    BUILTIN(name "(numeros: lista) -> numero", help, ROUTINE(MAY_THROW, Value, function, const List *))

static const BuiltinRow rows[] = {
    CONSTANT(PI, "Half a turn, in radians."),
    CONSTANT(TAU, "A whole turn, in radians."),
    CONSTANT(E, "The base of natural logarithms."),
    BINARY("sumar", "The sum.", quetzal_decimal_add),
    BINARY("restar", "The difference.", quetzal_decimal_subtract),
    BINARY("multiplicar", "The product.", quetzal_decimal_multiply),
    BINARY("dividir", "The quotient.", quetzal_decimal_divide),
    BUILTIN("absoluto(x: entero|numero) -> entero|numero", "Without its sign.",
            ROUTINE(MAY_THROW, Value, quetzal_absolute, Value),
            CASES({{T_INT}, PRIM_ABSOLUTE_CHECKED}, {{T_INT}, .result = T_INT},
                  {{T_DECIMAL}, .result = T_DECIMAL})),
    WHOLE("piso", "Rounded down.", ROUND_FLOOR),
    WHOLE("techo", "Rounded up.", ROUND_CEILING),
    BUILTIN("redondear(x: entero|numero) -> numero", "The nearest whole number; a tie goes to the even one.",
            ROUTINE(MAY_THROW, Value, quetzal_decimal_round, Value)),
    BUILTIN("redondear(x: entero|numero, decimales: entero) -> numero", "Rounded to so many decimals.",
            ROUTINE(MAY_THROW, Value, quetzal_decimal_round_to, Value, int64_t)),
    BINARY("maximo", "The greater.", quetzal_decimal_maximum),
    BINARY("minimo", "The lesser.", quetzal_decimal_minimum),
    OF_LIST("maximo", "The greatest.", quetzal_decimal_greatest),
    OF_LIST("minimo", "The least.", quetzal_decimal_least),
    OF_LIST("promedio", "The mean.", quetzal_decimal_mean),
    OF_LIST("suma_total", "The sum; 0 of none.", quetzal_decimal_sum),
    OF_LIST("producto_total", "The product; 1 of none.", quetzal_decimal_product),
    {NULL},
};

const BuiltinTable quetzal_decimal_math = {"Matematica", &quetzal_decimal_rules, rows};
