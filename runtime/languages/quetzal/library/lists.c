// The methods of a list.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/languages/quetzal/containers.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/operators.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/languages/quetzal/sharing.h"
#include "runtime/library/lists.h"

bool quetzal_list_is_empty(const List *list) {
    return list->length == 0;
}

void quetzal_list_insert(List *list, int64_t index, Value value) {
    if (index < 0 || index > list->length) {
        quetzal_refuse_position(index, list->length);
    }
    list_insert(list, (size_t)index, value);
}

Value quetzal_list_remove_at(List *list, int64_t index) {
    return list_remove(list, quetzal_position(index, list->length));
}

// Raises unless the elements are all numbers or all texts; even a single one is checked.
static void require_ordered(const List *list) {
    for (size_t i = 0; i < (list->kind == LIST_MIXED ? list->length : list->length > 0); i++) {
        quetzal_less(list_get(list, 0), list_get(list, i));
    }
}

void quetzal_list_sort(List *list) {
    require_ordered(list);
    list_order(list, quetzal_greater);
}

// Reversing twice keeps equal elements in their order.
void quetzal_list_sort_descending(List *list) {
    require_ordered(list);
    list_reverse(list);
    quetzal_list_sort(list);
    list_reverse(list);
}

List *quetzal_list_sorted(const List *list) {
    List *copy = list_copy(list);
    quetzal_list_sort(copy);
    return copy;
}

static const ListEquality equality = {quetzal_equal, QUETZAL_PLAINLY_EQUAL, T_LIST | T_MAP};

int64_t quetzal_list_find(const List *list, Value value) {
    return list_find(list, value, equality);
}

int64_t quetzal_list_find_last(const List *list, Value value) {
    return list_find_last(list, value, equality);
}

int64_t quetzal_list_count(const List *list, Value value) {
    return list_count(list, value, equality);
}

bool quetzal_list_contains(const List *list, Value value) {
    return quetzal_list_find(list, value) >= 0;
}

void quetzal_list_remove(List *list, Value value) {
    int64_t position = quetzal_list_find(list, value);
    if (position >= 0) {
        list_remove(list, (size_t)position);
    }
}

static void require_elements(const List *list) {
    if (list->length == 0) {
        quetzal_raise("la lista está vacía");
    }
}

Value quetzal_list_first(const List *list) {
    require_elements(list);
    return list_get(list, 0);
}

Value quetzal_list_last(const List *list) {
    require_elements(list);
    return list_get(list, list->length - 1);
}

static Value extreme(const List *list, bool (*beats)(Value left, Value right)) {
    require_elements(list);
    Value best = list_get(list, 0);
    for (size_t i = 0; i < list->length; i++) {
        best = beats(list_get(list, i), best) ? list_get(list, i) : best;
    }
    return best;
}

Value quetzal_list_greatest(const List *list) {
    return extreme(list, quetzal_greater);
}

Value quetzal_list_least(const List *list) {
    return extreme(list, quetzal_less);
}

List *quetzal_list_slice(List *list, int64_t start, int64_t end) {
    uint32_t last = quetzal_clamp(end, list->length);
    return quetzal_list_part(list, quetzal_clamp(start, last), last);
}

List *quetzal_list_take(List *list, int64_t count) {
    return quetzal_list_slice(list, 0, count);
}

List *quetzal_list_skip(List *list, int64_t count) {
    return quetzal_list_slice(list, count, list->length);
}

Value quetzal_list_sum(const List *list) {
    bool is_exact = true;
    for (size_t i = 0; i < list->length; i++) {
        is_exact &= quetzal_check_addend(list_get(list, i)).tag == TAG_INT;
    }
    Value sum = is_exact ? value_int(0) : value_float(0);
    for (size_t i = 0; i < list->length; i++) {
        sum = quetzal_add(sum, list_get(list, i));
    }
    return sum;
}

void quetzal_check_averageable(const List *list) {
    if (list->length == 0) {
        quetzal_raise("no se puede promediar una lista vacía");
    }
}

double quetzal_list_mean(const List *list) {
    quetzal_check_averageable(list);
    return quetzal_real(quetzal_list_sum(list)) / list->length;
}

enum { ADDS = QUETZAL_CHANGES | QUETZAL_KEEPS | QUETZAL_TAKES_ELEMENT };

static const BuiltinRow rows[] = {
    BUILTIN("longitud(this: lista) -> entero", "The number of elements.",
            ROUTINE(READS, int64_t, list_size, const List *), CASES({{T_LIST}, PRIM_LIST_LENGTH})),
    BUILTIN("esta_vacia(this: lista) -> log", "Whether it has no elements.",
            ROUTINE(READS, bool, quetzal_list_is_empty, const List *)),
    BUILTIN("agregar(this: lista, valor)", "Appends the value.",
            ROUTINE(NO_THROW, void, list_push, List *, Value), CASES({{T_LIST}, PRIM_LIST_PUSH}),
            ADDS | QUETZAL_APPENDS),
    BUILTIN("extender(this: lista, otra: lista)", "Appends the other's elements.",
            ROUTINE(NO_THROW, void, quetzal_list_extend, List *, const List *),
            .traits = QUETZAL_CHANGES | QUETZAL_APPENDS | QUETZAL_TAKES_LIST),
    BUILTIN("insertar(this: lista, indice: entero, valor)", "Puts the value in before that position.",
            ROUTINE(MAY_THROW, void, quetzal_list_insert, List *, int64_t, Value),
            .traits = ADDS | QUETZAL_CHANGES_ONE),
    BUILTIN("quitar_en(this: lista, indice: entero)", "Takes out one element, and gives it.",
            ROUTINE(MAY_THROW, Value, quetzal_list_remove_at, List *, int64_t),
            .traits = QUETZAL_CHANGES | QUETZAL_CHANGES_ONE | QUETZAL_GIVES_ELEMENT),
    BUILTIN("remover(this: lista, valor)", "Takes out the first equal element, if any.",
            ROUTINE(MAY_THROW, void, quetzal_list_remove, List *, Value), .traits = QUETZAL_CHANGES),
    BUILTIN("limpiar(this: lista)", "Empties it.", ROUTINE(NO_THROW, void, list_clear, List *),
            .traits = QUETZAL_CHANGES),
    BUILTIN("invertir(this: lista)", "Turns it round.", ROUTINE(NO_THROW, void, list_reverse, List *),
            .traits = QUETZAL_CHANGES),
    BUILTIN("ordenar(this: lista)", "Orders numbers or texts, least first.",
            ROUTINE(MAY_THROW, void, quetzal_list_sort, List *), .traits = QUETZAL_CHANGES),
    BUILTIN("ordenar_descendente(this: lista)", "Orders numbers or texts, greatest first.",
            ROUTINE(MAY_THROW, void, quetzal_list_sort_descending, List *), .traits = QUETZAL_CHANGES),
    BUILTIN("ordenado(this: lista) -> lista", "A copy in order, least first.",
            ROUTINE(MAY_THROW, List *, quetzal_list_sorted, const List *), .traits = QUETZAL_GIVES_LIST),
    BUILTIN("contiene(this: lista, valor) -> log", "Whether an element equals the value.",
            ROUTINE(MAY_THROW, bool, quetzal_list_contains, const List *, Value)),
    BUILTIN("contar(this: lista, valor) -> entero", "How many elements equal the value.",
            ROUTINE(MAY_THROW, int64_t, quetzal_list_count, const List *, Value)),
    BUILTIN("buscar(this: lista, valor) -> entero", "Where the value first stands, or -1.",
            ROUTINE(MAY_THROW, int64_t, quetzal_list_find, const List *, Value)),
    BUILTIN("buscar_ultimo(this: lista, valor) -> entero", "Where the value last stands, or -1.",
            ROUTINE(MAY_THROW, int64_t, quetzal_list_find_last, const List *, Value)),
    BUILTIN("primero(this: lista)", "The first element.",
            ROUTINE(MAY_THROW, Value, quetzal_list_first, const List *), .traits = QUETZAL_GIVES_ELEMENT),
    BUILTIN("ultimo(this: lista)", "The last element.",
            ROUTINE(MAY_THROW, Value, quetzal_list_last, const List *), .traits = QUETZAL_GIVES_ELEMENT),
    BUILTIN("maximo(this: lista)", "The greatest element.",
            ROUTINE(MAY_THROW, Value, quetzal_list_greatest, const List *), .traits = QUETZAL_GIVES_ELEMENT),
    BUILTIN("minimo(this: lista)", "The least element.",
            ROUTINE(MAY_THROW, Value, quetzal_list_least, const List *), .traits = QUETZAL_GIVES_ELEMENT),
    BUILTIN("tomar(this: lista, cantidad: entero) -> lista", "Up to so many elements from the start.",
            ROUTINE(NO_THROW, List *, quetzal_list_take, List *, int64_t), .traits = QUETZAL_GIVES_LIST),
    BUILTIN("saltar(this: lista, cantidad: entero) -> lista", "The elements after so many.",
            ROUTINE(NO_THROW, List *, quetzal_list_skip, List *, int64_t), .traits = QUETZAL_GIVES_LIST),
    BUILTIN("sublista(this: lista, inicio: entero, fin: entero) -> lista",
            "The part up to just before `fin`.",
            ROUTINE(NO_THROW, List *, quetzal_list_slice, List *, int64_t, int64_t),
            .traits = QUETZAL_GIVES_LIST),
    BUILTIN("concatenar(this: lista, otra: lista) -> lista", "Its elements, and then the other's.",
            ROUTINE(NO_THROW, List *, quetzal_list_continued, List *, List *)),
    BUILTIN("unir(this: lista, separador: texto) -> texto", "The elements as one text.",
            ROUTINE(MAY_THROW, Text *, quetzal_list_join, const List *, const Text *)),
    BUILTIN("sumar(this: lista) -> entero|numero", "Adds up the numbers.",
            ROUTINE(MAY_THROW, Value, quetzal_list_sum, const List *)),
    BUILTIN("promedio(this: lista) -> numero", "The mean of the numbers.",
            ROUTINE(MAY_THROW, double, quetzal_list_mean, const List *)),
    {NULL},
};

const BuiltinTable quetzal_list_methods = {"lista", &quetzal_builtin_rules, rows};
