// Lists that share their storage, or have room in front, against plain arrays that do neither.
#include "runtime/values/list.h"

#include <criterion/criterion.h>
#include <string.h>

enum { PAIRS = 4, LONGEST = 700, STEPS = 60000 };

typedef struct {
    List *list;
    size_t length;
    Value model[2 * LONGEST];
} Pair;

static Pair pairs[PAIRS];
static uint64_t dice = 1;

static size_t below(size_t limit) {
    dice = (dice * 6364136223846793005U) + 1442695040888963407U;
    return (dice >> 33) % limit;
}

static Value some_value(void) {
    return below(300) == 0 ? value_float((double)below(1000)) : value_int((int64_t)below(1000));
}

// Mostly near an end.
static size_t some_position(size_t length) {
    size_t near = below(length < 4 ? length + 1 : 4);
    size_t choices[] = {near, length - near, below(length + 1)};
    return choices[below(3)];
}

static void replace_in_model(Pair *pair, size_t start, size_t end, const Value *values, size_t count) {
    memmove(pair->model + start + count, pair->model + end, (pair->length - end) * sizeof(Value));
    memcpy(pair->model + start, values, count * sizeof(Value));
    pair->length += count - (end - start);
}

static void change(Pair *pair) {
    Value few[] = {some_value(), some_value(), some_value()};
    size_t start = some_position(pair->length);
    size_t end = start + below(pair->length - start < 2 ? pair->length - start + 1 : 3);
    size_t count = pair->length < LONGEST ? below(4) : 0;
    if (count == 1 && start == end) {
        start == pair->length ? list_push(pair->list, few[0]) : list_insert(pair->list, start, few[0]);
    } else if (count < 2 && end == start + 1) {
        count ? list_set(pair->list, (int64_t)start, few[0]) : (void)list_remove(pair->list, start);
    } else {
        list_replace_range(pair->list, start, end, list_of((Arguments){few, count}));
    }
    replace_in_model(pair, start, end, few, count);
}

static void derive(Pair *pair, const Pair *source) {
    Value few[] = {some_value(), some_value(), some_value()};
    *pair = *source;
    if (below(3) > 0 && pair->length < LONGEST) {
        List *more = list_of((Arguments){few, 3});
        size_t end = below(2) * pair->length;
        pair->list = end > 0 ? list_joined(pair->list, more) : list_joined(more, pair->list);
        replace_in_model(pair, end, end, few, 3);
    } else if (pair->length > 4) {
        size_t start = below(3);
        size_t end = pair->length - below(3);
        pair->list = list_part(pair->list, start, end);
        replace_in_model(pair, end, pair->length, few, 0);
        replace_in_model(pair, 0, start, few, 0);
    } else {
        pair->list = list_copy(pair->list);
    }
}

static bool agrees(const Pair *pair) {
    bool is_same = pair->list->length == pair->length;
    for (size_t i = 0; is_same && i < pair->length; i++) {
        is_same = value_same(list_get(pair->list, i), pair->model[i]);
    }
    return is_same;
}

Test(list, none_sees_a_change_to_another) {
    for (size_t step = 0; step < STEPS; step++) {
        for (size_t i = 0; i < PAIRS; i++) {
            if (step % 3000 == 0) {
                pairs[i] = (Pair){list_new()};
            }
            if (!agrees(&pairs[i])) {
                cr_assert_fail("list %zu is wrong before step %zu", i, step);
            }
        }
        Pair *pair = &pairs[below(PAIRS)];
        below(4) > 0 ? change(pair) : derive(pair, &pairs[below(PAIRS)]);
    }
}

Test(list, using_one_up_or_building_one_seldom_copies) {
    enum { LENGTH = 20000, FEW_MOVES = 200 };
    List *appended = list_new();
    List *prepended = list_new();
    List *rest = list_filled(LENGTH, value_int(0));
    size_t moves = 0;
    for (int64_t i = 0; i < LENGTH; i++) {
        const Payload *before[] = {appended->items, prepended->items, rest->items};
        appended = list_joined(appended, list_filled(1, value_int(i)));
        list_insert(prepended, 0, value_int(i));
        rest = list_part(rest, 1, rest->length);
        moves += (size_t)(appended->items != before[0]) + (prepended->items + 1 != before[1]) +
                 (rest->items != before[2] + 1);
    }
    cr_expect(moves < (size_t)3 * FEW_MOVES, "%zu", moves);
}

Test(list, a_window_that_grows_in_front_and_shrinks_behind_seldom_moves) {
    enum { LENGTH = 1000, ROUNDS = 20000, FEW_MOVES = 200 };
    List *window = list_filled(LENGTH, value_int(0));
    size_t moves = 0;
    for (int64_t i = 0; i < ROUNDS; i++) {
        const Payload *before = window->items;
        window = list_joined(list_filled(1, value_int(i)), window);
        cr_assert_eq(list_remove(window, LENGTH).as.integer, i < LENGTH ? 0 : i - LENGTH);
        moves += window->items + 1 != before;
    }
    cr_expect(moves < FEW_MOVES, "%zu", moves);
}
