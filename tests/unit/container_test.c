// Lists, maps and the shapes of objects.
#include "runtime/library/lists.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/object.h"
#include "runtime/values/text.h"

#include <criterion/criterion.h>

enum { MANY = 1000 };

static Value key_number(int64_t number) {
    return value_text(text_concat_int(number % 2 ? TEXT("k") : TEXT("a longer key "), number));
}

static List *searched;

static bool empties_the_list(Value element, Value sought) {
    list_clear(searched);
    return value_same(element, sought);
}

Test(list, a_search_survives_a_comparison_that_empties_the_list) {
    Arguments elements = ARGUMENTS(value_int(1), value_int(2), value_int(1));
    cr_expect(list_find(searched = list_of(elements), value_int(2), empties_the_list) == -1);
    cr_expect(list_find_last(searched = list_of(elements), value_int(2), empties_the_list) == -1);
    cr_expect(list_count(searched = list_of(elements), value_int(1), empties_the_list) == 1);
}

Test(list, an_odd_element_keeps_the_tags_of_the_others) {
    List *list = list_filled(3, value_int(7));
    list_insert(list, 1, value_float(0.5));
    list_extend(list, list);
    list_remove(list, 0);
    list_reverse(list);
    cr_assert_eq(list->length, 7);
    for (size_t i = 0; i < list->length; i++) {
        cr_expect(value_same(list_get(list, i), i % 4 == 2 ? value_float(0.5) : value_int(7)));
    }
}

Test(list, a_queue_stays_small) {
    List *queue = list_of(ARGUMENTS(value_int(0), value_int(1)));
    for (int64_t i = 0; i < MANY; i++) {
        list_push(queue, value_int(i + 2));
        cr_assert_eq(list_remove(queue, 0).as.integer, i);
    }
    cr_expect_leq(queue->capacity, 8);
}

static bool last_digit_follows(Value left, Value right, void *victim) {
    list_clear(victim);
    return left.as.integer % 10 > right.as.integer % 10;
}

Test(list, sorting_is_stable_even_if_the_order_empties_the_list) {
    List *list = list_new();
    for (int64_t i = 0; i < MANY; i++) {
        list_push(list, value_int(i));
    }
    list_sort(list, last_digit_follows, list);
    cr_assert_eq(list->length, MANY);
    for (int64_t i = 0; i < MANY; i++) {
        cr_assert_eq(list_get(list, (size_t)i).as.integer, (i % 100 * 10) + (i / 100));
    }
}

Test(map, order_survives_removal_and_growth) {
    Map *map = map_new();
    for (int64_t i = 0; i < MANY; i++) {
        map_set(map, key_number(i), value_int(i));
        if (i % 3 == 2) {
            cr_assert_eq(map_remove(map, key_number(i - 1)).as.integer, i - 1);
        }
    }
    const List *values = map_values(map_copy(map));
    size_t next = 0;
    for (int64_t i = 0; i < MANY; i++) {
        cr_assert_eq(map_contains(map, key_number(i)), i % 3 != 1);
        cr_assert(i % 3 == 1 || list_get(values, next++).as.integer == i);
    }
    cr_expect_eq(map->count, next);
}

Test(map, keys_differ_by_tag_and_by_length) {
    Map *map = map_new();
    Value keys[] = {value_int(0),         value_bool(false),      value_nil(),
                    value_text(TEXT("")), value_text(TEXT("\0")), value_text(TEXT("\0\0"))};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        map_set(map, keys[i], value_nil());
        cr_expect_eq(map->count, i + 1);
    }
}

Test(object, the_same_fields_give_the_same_shape) {
    Class *base = class_new(TEXT("Base"), NULL, 0);
    class_add_field(base, TEXT("x"));
    Class *derived = class_new(TEXT("Derived"), base, 2);
    Object *first = object_new(derived);
    Object *second = object_new(derived);
    cr_expect_eq(object_set(first, TEXT("y"), value_int(1)), 1);
    cr_expect_eq(object_get(second, TEXT("y")).tag, TAG_ABSENT);
    object_set(second, TEXT("y"), value_int(2));
    cr_expect_eq(first->shape, second->shape);
    cr_expect_eq(object_slots(first)[1].as.integer, 1);
    cr_expect(class_descends_from(derived, base) && !class_descends_from(base, derived));
}

Test(object, very_many_fields_spill_into_a_private_shape) {
    Object *table = object_new_attachment();
    for (int64_t i = 0; i < MANY; i++) {
        object_set(table, key_number(i).as.text, value_int(i));
    }
    cr_expect(table->shape->is_private);
    for (int64_t i = 0; i < MANY; i++) {
        cr_assert_eq(object_get(table, key_number(i).as.text).as.integer, i);
    }
}

Test(object, caches_are_forgotten_when_selectors_are_added) {
    Selector selector = {TEXT("x"), selectors_reserve(1), 0};
    Shape *shape = class_new(TEXT("Point"), NULL, 1)->shape;
    shape_cache_field(shape, &selector, 0, T_INT);
    cr_expect_eq(shape->members[selector.index].field.offset, sizeof(Object));
    uint32_t last = selectors_reserve(MANY) + MANY - 1;
    cr_expect_eq(shape->members[selector.index].field.offset, 0);
    cr_expect_null(shape->members[last].method);
}
