// CFGS's `rand`, against the generator that it is the first draw of.
#include "tests/generators/dice.h"

#include <criterion/criterion.h>
#include <stdlib.h>

enum { SIZE = 55, GOLDEN = 161803398, STRIDE = 21, PASSES = 4, ROUNDS = 20000 };

int32_t cfgs_random(int32_t seed, int32_t low, int32_t high);

static int32_t difference(int32_t left, int32_t right) {
    int32_t wrapped = (int32_t)((uint32_t)left - (uint32_t)right);
    return wrapped < 0 ? wrapped + INT32_MAX : wrapped;
}

static int32_t first_draw(int32_t seed) {
    int32_t state[SIZE + 1] = {0};
    int32_t previous = state[SIZE] = GOLDEN - (seed == INT32_MIN ? INT32_MAX : abs(seed));
    int32_t next = 1;
    for (int i = 1; i < SIZE; i++) {
        int place = STRIDE * i % SIZE;
        state[place] = next;
        next = difference(previous, next);
        previous = state[place];
    }
    for (int i = 0; i < PASSES * SIZE; i++) {
        state[1 + (i % SIZE)] = difference(state[1 + (i % SIZE)], state[1 + ((i + 31) % SIZE)]);
    }
    return difference(state[1], state[1 + STRIDE]);
}

static void expect_draw(int32_t seed) {
    int32_t expected = (int32_t)(first_draw(seed) * (1.0 / INT32_MAX) * INT32_MAX);
    if (cfgs_random(seed, 0, INT32_MAX) != expected) {
        cr_assert_fail("the seed %d does not give %d", seed, expected);
    }
}

Test(cfgs_random, is_the_first_draw_of_the_subtractive_generator) {
    static const int32_t edges[] = {0, 1, -1, GOLDEN - 1, GOLDEN, GOLDEN + 1, INT32_MAX, INT32_MIN};
    for (size_t i = 0; i < sizeof edges / sizeof *edges; i++) {
        expect_draw(edges[i]);
    }
    Dice dice = {1};
    for (int i = 0; i < ROUNDS; i++) {
        expect_draw(dice_roll(&dice, INT32_MAX) >> dice_roll(&dice, 8));
        expect_draw(-dice_roll(&dice, INT32_MAX));
    }
}
