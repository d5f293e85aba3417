// Lists, maps and the shapes of objects.
#include "runtime/interface/dispatch.h"
#include "runtime/library/lists.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/map_snapshot.h"
#include "runtime/values/memory.h"
#include "runtime/values/object.h"
#include "runtime/values/text.h"

#include <criterion/criterion.h>
#include <math.h>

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
    ListEquality equality = {empties_the_list};
    Arguments elements = ARGUMENTS(value_int(1), value_int(2), value_int(1));
    cr_expect(list_find(searched = list_of(elements), value_int(2), equality) == -1);
    cr_expect(list_find_last(searched = list_of(elements), value_int(2), equality) == -1);
    cr_expect(list_count(searched = list_of(elements), value_int(1), equality) == 1);
}

Test(list, a_search_compares_plain_doubles_as_numbers) {
    ListEquality equality = {value_same, T_FLOAT};
    List *list = list_of(ARGUMENTS(value_float(NAN), value_float(-0.0), value_float(2), value_float(0)));
    for (int round = 0; round < 2; round++) {
        cr_expect(list_find(list, value_float(0), equality) == 1);
        cr_expect(list_find(list, value_float(2), equality) == 2);
        cr_expect(list_find(list, value_float(NAN), equality) == -1);
        cr_expect(list_find_last(list, value_float(-0.0), equality) == 3);
        cr_expect(list_count(list, value_float(0), equality) == 2);
        list_push(list, value_int(0));
    }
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

Test(list, a_view_keeps_what_leaves_the_front) {
    for (int64_t length = 1; length < 100; length += 7) {
        List *list = list_new();
        for (int64_t i = 0; i < length; i++) {
            list_push(list, value_int(i));
        }
        const List *twin = list_twin(list);
        for (int64_t i = 0; i < length; i++) {
            cr_assert_eq(list_remove(list, 0).as.integer, i);
        }
        list_push(list, value_int(-1));
        list_insert(list, 0, value_nil());
        cr_expect(list->length == 2 && list_get(list, 1).as.integer == -1);
        for (int64_t i = 0; i < length; i++) {
            cr_assert(value_same(list_get(twin, (size_t)i), value_int(i)));
        }
    }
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

Test(map, a_number_and_its_usual_spelling_are_one_key) {
    int64_t numbers[] = {0, 7, -7, 12345678, KEY_GREATEST_NUMERAL, KEY_GREATEST_NUMERAL + 1, INT64_MIN};
    Map *map = map_new();
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        map_set_numeral(map, numbers[i], value_int(numbers[i]));
        cr_expect_eq(map_find_text(map, text_from_int(numbers[i]))->as.integer, numbers[i]);
        cr_expect(text_equal(list_get(map_keys(map), i).as.text, text_from_int(numbers[i])));
        cr_expect_not(map_contains(map, value_int(numbers[i])));
    }
    Text *others[] = {TEXT("07"), TEXT("-0"), TEXT("+7"), TEXT("7 "), TEXT("-"), TEXT("--7"), TEXT("00")};
    for (size_t i = 0; i < sizeof others / sizeof(Text *); i++) {
        cr_expect_null(map_find_text(map, others[i]));
    }
}

Test(map, agrees_with_a_table_of_flags_under_random_changes) {
    bool has[MANY + 1] = {0};
    Map *map = map_new();
    uint64_t seed = 1;
    for (int step = 0; step < 100 * MANY; step++) {
        seed = (seed * 6364136223846793005U) + 1;
        int64_t key = (int64_t)(seed >> 33) % MANY;
        bool drains = step / (10 * MANY) % 2;
        if ((seed >> 60) < (drains ? 15U : 5U)) {
            cr_assert_eq(map_remove_numeral(map, key).tag != TAG_ABSENT, has[key]);
            has[key] = false;
            continue;
        }
        int64_t least_free = (const bool *)memchr(has, false, sizeof has) - has;
        cr_assert_eq(map_free_numeral(map), least_free);
        key = step % 2 && least_free < MANY ? least_free : key;
        cr_assert_eq(map_find_numeral(map, key) != NULL, has[key]);
        map_set_numeral(map, key, value_nil());
        has[key] = true;
    }
}

Test(map, keys_that_crowd_together_are_scrambled) {
    enum { SPACING = 1353, COUNT = 4000 };
    Map *map = map_new();
    for (int64_t i = 0; i < COUNT; i++) {
        map_set_numeral(map, i * SPACING, value_int(i));
    }
    cr_expect(map->table->is_scrambled);
    map = map_copy(map);
    for (int64_t i = 0; i < COUNT; i++) {
        cr_assert_eq(map_remove_numeral(map, i * SPACING).as.integer, i);
    }
    cr_expect_eq(map->count, 0);
}

Test(map, removal_gives_space_back) {
    Map *map = map_new();
    for (int64_t i = 0; i < MANY; i++) {
        map_set(map, key_number(i), value_int(i));
    }
    for (int64_t i = 3; i < MANY; i++) {
        map_remove(map, key_number(i));
    }
    cr_expect_leq(map->table->capacity, 32);
    cr_expect_eq(map_get(map, key_number(2)).as.integer, 2);
}

Test(map, a_walk_meets_the_keys_of_its_start) {
    Map *map = map_new();
    for (int64_t i = 0; i < MANY; i++) {
        map_set(map, key_number(i), value_int(i));
    }
    map_remove(map, key_number(1));
    Value walk = map_walk_start(map);
    cr_expect_eq(map_walk_advance(walk).as.integer, 0);
    for (int64_t i = 2; i < MANY; i++) {
        map_remove(map, key_number(i));
        if (i % 5 == 0) {
            map_set(map, key_number(i), value_int(-i));
        }
        map_set(map, key_number(MANY + i), value_nil());
        cr_assert(value_same(map_walk_advance(walk), i % 5 == 0 ? value_int(-i) : value_nil()));
        cr_assert(text_equal(map_walk_key(walk).as.text, key_number(i).as.text));
    }
}

static bool lists_the_keys(const List *keys, const Map *map) {
    size_t count = 0;
    for (MapEntry entry = {0}; map_next(map, &entry); count++) {
        if (count >= keys->length || !value_same(list_get(keys, count), entry.key)) {
            return false;
        }
    }
    return count == keys->length;
}

Test(map, each_list_of_keys_is_its_own) {
    Map *map = map_new();
    uint32_t random = 1;
    for (int64_t round = 0; round < MANY; round++) {
        List *keys = map_keys(map);
        const Map *before = map_copy(map);
        for (int64_t changes = round % 4; changes > 0; changes--) {
            random = random * 75 % 65537;
            Value key = random % 7 == 0 ? key_number(random % 150) : value_int(random % 150);
            if (map->count < 50 || random % 2 == 0) {
                map_set(map, key, value_nil());
            } else {
                map_remove(map, random % 5 == 0 ? key : list_get(map_keys(map), 0));
            }
        }
        cr_assert(lists_the_keys(map_keys(map), map));
        cr_assert(lists_the_keys(keys, before));
        list_push(keys, value_int(-1));
        list_reverse(keys);
    }
}

Test(map, a_snapshot_keeps_values_that_are_replaced) {
    enum { SIZE = 40 };
    Map *map = map_new();
    for (int64_t i = 0; i < SIZE; i++) {
        map_set(map, value_int(i), value_int(i));
    }
    ValueSnapshot snapshots[SIZE];
    for (int64_t i = 0; i < SIZE; i++) {
        snapshots[i] = map_snapshot_values(map);
        cr_assert(snapshot_is_current(snapshots[i]));
        map_set(map, value_int(i), value_nil());
        map_set(map, value_int(i), value_int(-i));
        map_set(map, value_int(SIZE + i), value_nil());
    }
    for (int64_t taken = 0; taken < SIZE; taken++) {
        const Value *values = snapshot_values(snapshots[taken]);
        for (int64_t i = 0; i < SIZE; i++) {
            cr_assert(value_same(values[i], value_int(i < taken ? -i : i)));
        }
    }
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
    cr_expect_eq(object_load(first, 1).as.integer, 1);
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

static Value sample(int64_t i) {
    return i % 2 ? value_int(i) : key_number(i);
}

static void expect_samples(Object *object, int64_t count) {
    for (int64_t i = 0; i < count; i++) {
        Value value = object_get(object, key_number(i).as.text);
        cr_assert_eq(value.tag, sample(i).tag);
        cr_assert(i % 2 ? value.as.integer == i : text_equal(value.as.text, sample(i).as.text));
    }
}

static Object *new_with_samples(Class *class, int64_t count) {
    Object *object = object_new(class);
    for (int64_t i = 0; i < count; i++) {
        object_set(object, key_number(i).as.text, sample(i));
    }
    return object;
}

Test(object, a_slot_takes_a_payload_and_a_byte) {
    cr_expect_eq(class_new(TEXT("Vector"), NULL, 3)->shape->size, 40);
    cr_expect_eq(class_new(TEXT("Wide"), NULL, 9)->shape->size, 96);
    expect_samples(new_with_samples(class_new(TEXT("Wide"), NULL, 40), 40), 40);
}

Test(object, a_class_learns_how_many_slots_its_instances_need) {
    enum { FIELDS = 11, OBJECTS = 10 };
    Class *class = class_new(TEXT("Bag"), NULL, 1);
    Object *objects[OBJECTS];
    for (size_t i = 0; i < OBJECTS; i++) {
        objects[i] = new_with_samples(class, FIELDS);
    }
    cr_expect_eq(objects[0]->shape->inline_slots, 1);
    cr_expect_eq(objects[OBJECTS - 1]->shape->inline_slots, FIELDS);
    cr_expect_eq(object_fields(object_new(class))->count, 0);
    memory_collect();
    for (size_t i = 0; i < OBJECTS; i++) {
        expect_samples(objects[i], FIELDS);
    }
}

static int miss_count;

static void store_by_name(const Selector *selector, Value receiver, Value value) {
    Shape *before = receiver.as.object->shape;
    uint32_t slot = object_set(receiver.as.object, selector->name, value);
    shape_cache_store(before, receiver.as.object->shape, selector, slot, T_INT);
    miss_count++;
}

Test(object, adding_a_field_and_storing_to_a_spilled_one_are_cached) {
    Selector selector = {TEXT("x"), selectors_reserve(1), 0};
    Class *class = class_new(TEXT("Bag"), NULL, 0);
    Value objects[] = {value_object(object_new(class)), value_object(object_new(class))};
    for (int64_t i = 0; i < 4; i++) {
        dispatch_store(&selector, objects[i % 2], value_int(i), store_by_name);
        cr_expect_eq(object_get(objects[i % 2].as.object, TEXT("x")).as.integer, i);
    }
    cr_expect_eq(miss_count, 2);
    dispatch_store(&selector, objects[0], value_nil(), store_by_name);
    cr_expect_eq(miss_count, 3);
    shapes_forget_members();
    cr_expect_null(shape_detour(class->shape, selector.index));
}

Test(object, caches_are_forgotten_when_selectors_are_added) {
    Selector selector = {TEXT("x"), selectors_reserve(1), 0};
    Shape *shape = class_new(TEXT("Point"), NULL, 1)->shape;
    shape_cache_field(shape, &selector, 0, T_INT);
    cr_expect_eq(shape->members[selector.index].field.tag_offset, sizeof(Object));
    uint32_t last = selectors_reserve(MANY) + MANY - 1;
    cr_expect_eq(shape->members[selector.index].field.tag_offset, 0);
    cr_expect_null(shape->members[last].method);
}

Test(map, a_copy_of_any_size_can_gain_and_lose_keys) {
    for (int64_t step = 1; step <= 7; step += 6) {
        for (int64_t size = 1; size < 700; size += 1 + (size / 5)) {
            Map *map = map_new();
            for (int64_t i = 0; i < size; i++) {
                map_set(map, value_int(i * step), value_int(i));
            }
            Map *copy = map_copy(map);
            for (int64_t i = 1; i <= size; i++) {
                map_set(copy, value_int(-i), value_int(i));
            }
            map_remove(copy, value_int(0));
            cr_assert_eq(copy->count, (2 * size) - 1);
            for (int64_t i = 1; i < size; i++) {
                cr_assert_eq(map_get(copy, value_int(i * step)).as.integer, i);
                cr_assert_eq(map_get(copy, value_int(-i)).as.integer, i);
            }
            cr_assert(map->count == size && map_contains(map, value_int(0)) &&
                      !map_contains(map, value_int(-1)));
        }
    }
}
