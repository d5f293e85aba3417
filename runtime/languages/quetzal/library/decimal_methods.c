// The methods that take or give a `numero`, in an edition where that is a decimal.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/decimals.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/operators.h"
#include "runtime/values/list.h"

static Value total(const List *list, const char *verb) {
    Value sum = decimal_from_int(0);
    for (size_t i = 0; i < list->length; i++) {
        sum = decimal_calculate(BIG_ADD, sum, quetzal_check_addend(list_get(list, i)));
        if (sum.tag == TAG_ABSENT) {
            quetzal_raise("desbordamiento al %s la lista", verb);
        }
    }
    return sum;
}

Value quetzal_decimal_list_sum(const List *list) {
    int64_t sum = 0;
    bool overflows = false;
    for (size_t i = 0; i < list->length; i++) {
        Value element = list_get(list, i);
        if (element.tag != TAG_INT) {
            return total(list, "sumar");
        }
        overflows |= __builtin_add_overflow(sum, element.as.integer, &sum);
    }
    if (overflows) {
        quetzal_raise("desbordamiento al sumar la lista");
    }
    return value_int(sum);
}

Value quetzal_decimal_list_mean(const List *list) {
    quetzal_check_averageable(list);
    return quetzal_decimal_divide(total(list, "promediar"), value_int(list->length));
}

static const BuiltinRow rows[] = {
    BUILTIN("entero(this: numero) -> entero", "Without its fraction.",
            ROUTINE(MAY_THROW, int64_t, quetzal_scalar_to_entero, Value)),
    BUILTIN("numero(this: entero|numero) -> numero", "As a `numero`.",
            ROUTINE(MAY_THROW, Value, quetzal_store_as_decimal, Value), CASES({{T_DECIMAL}, PRIM_FIRST})),
    BUILTIN("numero(this: texto) -> numero", "The number that it spells.",
            ROUTINE(MAY_THROW, Value, quetzal_text_to_numero, Text *)),
    BUILTIN("log|logico(this: numero) -> log", "Whether it is not zero.",
            ROUTINE(READS, bool, quetzal_is_true, Value)),
    BUILTIN("absoluto(this: numero) -> numero", "Without its sign.",
            ROUTINE(MAY_THROW, Value, quetzal_absolute, Value)),
    BUILTIN("sumar(this: lista) -> entero|numero", "Adds up the numbers.",
            ROUTINE(MAY_THROW, Value, quetzal_decimal_list_sum, const List *)),
    BUILTIN("promedio(this: lista) -> numero", "The mean of the numbers.",
            ROUTINE(MAY_THROW, Value, quetzal_decimal_list_mean, const List *)),
    {NULL},
};

const BuiltinTable quetzal_decimal_methods = {"numero", &quetzal_decimal_rules, rows};
