// The generator is SplitMix64.
#include "runtime/library/numbers/random.h"

#include "runtime/host/clock.h"

#include <stdbool.h>
#include <sys/random.h>

static uint64_t state;
static bool is_seeded;

void random_seed(int64_t seed) {
    state = (uint64_t)seed;
    is_seeded = true;
}

static uint64_t next_bits(void) {
    if (!is_seeded) {
        int64_t seed;
        random_seed(getentropy(&seed, sizeof seed) == 0 ? seed : clock_now());
    }
    uint64_t bits = state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

int64_t random_between(int64_t low, int64_t high) {
    uint64_t span = (uint64_t)high - (uint64_t)low;
    uint64_t mask = span == 0 ? 0 : UINT64_MAX >> __builtin_clzll(span);
    uint64_t offset;
    do {
        offset = next_bits() & mask;
    } while (offset > span);
    return (int64_t)((uint64_t)low + offset);
}

double random_fraction(void) {
    return (double)(next_bits() >> 11) * 0x1p-53;
}
