// Pseudo-random numbers, which differ from run to run unless they are seeded. Not for secrets.
#pragma once

#include <stdint.h>

void random_seed(int64_t seed);

// Uniform in low..high, both included; low <= high.
int64_t random_between(int64_t low, int64_t high);

// Uniform in [0, 1).
double random_fraction(void);
