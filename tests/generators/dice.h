// Random choices that a seed fixes, whatever the C library.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Dice;

// From 0 to `sides` - 1. This is Knuth's MMIX generator, whose high bits are the good ones.
static inline int dice_roll(Dice *dice, int sides) {
    dice->state = dice->state * 6364136223846793005U + 1442695040888963407U;
    return (int)((dice->state >> 33) % (uint64_t)sides);
}

static inline bool dice_one_in(Dice *dice, int sides) {
    return dice_roll(dice, sides) == 0;
}
