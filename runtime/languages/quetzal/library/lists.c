#include "runtime/languages/quetzal/library/lists.h"

#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/operators.h"

int64_t quetzal_list_length(const List *list) {
    return list->length;
}

bool quetzal_list_is_empty(const List *list) {
    return list->length == 0;
}

void quetzal_list_extend(List *list, const List *more) {
    size_t start = list->length;
    list_extend(list, more);
    quetzal_share_elements(list, start);
}

void quetzal_list_insert(List *list, int64_t index, Value value) {
    if (index < 0 || index > list->length) {
        quetzal_refuse_position(index);
    }
    list_insert(list, (size_t)index, value);
}

Value quetzal_list_remove_at(List *list, int64_t index) {
    uint32_t position;
    if (!quetzal_position(index, list->length, &position)) {
        quetzal_refuse_position(index);
    }
    return list_remove(list, position);
}

void quetzal_list_remove(List *list, Value value) {
    int64_t position = quetzal_list_find(list, value);
    if (position >= 0) {
        list_remove(list, (size_t)position);
    }
}

// Raises unless the elements are all numbers or all texts; even a single one is checked.
static void require_ordered(const List *list) {
    for (size_t i = 0; i < (list->kind == LIST_MIXED ? list->length : list->length > 0); i++) {
        quetzal_less(list_get(list, 0), list_get(list, i));
    }
}

static bool is_greater(Value left, Value right, void *context) {
    (void)context;
    return quetzal_greater(left, right);
}

void quetzal_list_sort(List *list) {
    require_ordered(list);
    if (!list_sort_plain(list)) {
        list_sort(list, is_greater, NULL);
    }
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

static inline bool holds_at(const List *list, size_t index, Value value) {
    Value element = list_get(list, index);
    if (element.tag == value.tag && value_is(value, T_INT | T_OBJECT)) {
        return element.as.integer == value.as.integer;
    }
    return quetzal_equal(element, value);
}

bool quetzal_list_contains(const List *list, Value value) {
    return quetzal_list_find(list, value) >= 0;
}

int64_t quetzal_list_count(const List *list, Value value) {
    int64_t count = 0;
    for (size_t i = 0; i < list->length; i++) {
        count += holds_at(list, i, value);
    }
    return count;
}

int64_t quetzal_list_find(const List *list, Value value) {
    for (uint32_t i = 0; i < list->length; i++) {
        if (holds_at(list, i, value)) {
            return i;
        }
    }
    return -1;
}

int64_t quetzal_list_find_last(const List *list, Value value) {
    for (uint32_t i = list->length; i-- > 0;) {
        if (holds_at(list, i, value)) {
            return i;
        }
    }
    return -1;
}

static void require_elements(const List *list) {
    if (list->length == 0) {
        quetzal_raise("la lista está vacía");
    }
}

Value quetzal_list_first(const List *list) {
    require_elements(list);
    return quetzal_shared(list_get(list, 0));
}

Value quetzal_list_last(const List *list) {
    require_elements(list);
    return quetzal_shared(list_get(list, list->length - 1));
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

List *quetzal_list_slice(const List *list, int64_t start, int64_t end) {
    uint32_t last = quetzal_clamp(end, list->length);
    return quetzal_share_elements(list_slice(list, quetzal_clamp(start, last), last), 0);
}

List *quetzal_list_take(const List *list, int64_t count) {
    return quetzal_list_slice(list, 0, count);
}

List *quetzal_list_skip(const List *list, int64_t count) {
    return quetzal_list_slice(list, count, list->length);
}

List *quetzal_list_concatenate(const List *left, const List *right) {
    List *both = list_copy(left);
    list_extend(both, right);
    return quetzal_share_elements(both, 0);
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

double quetzal_list_mean(const List *list) {
    if (list->length == 0) {
        quetzal_raise("no se puede promediar una lista vacía");
    }
    return quetzal_real(quetzal_list_sum(list)) / list->length;
}
