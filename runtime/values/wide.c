#include "runtime/values/wide.h"

// C has no literals beyond 64 bits.
#define SEVEN_POWERS(first)                                                                                  \
    (first), (first) * 10, (first) * 100, (first) * 1000, (first) * 10000, (first) * 100000, (first) * 1000000
#define E7 ((Wide)10000000)
#define E35 (E7 * E7 * E7 * E7 * E7)

const Wide wide_powers_of_ten[] = {SEVEN_POWERS((Wide)1),
                                   SEVEN_POWERS(E7),
                                   SEVEN_POWERS(E7 *E7),
                                   SEVEN_POWERS(E7 *E7 *E7),
                                   SEVEN_POWERS(E7 *E7 *E7 *E7),
                                   E35,
                                   E35 * 10,
                                   E35 * 100,
                                   E35 * 1000};
