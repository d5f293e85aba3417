// The ways to run a script. All of them must give the same result.
#pragma once

#include "tests/support/process.h"

typedef enum {
    MODE_BY_NEED,
    MODE_EAGER,
    MODE_WAITING,
    MODE_UNOPTIMISED,
    MODE_OPTIMISED,
    MODE_BUILT,
    MODE_BUILT_IN_SHARES,
    MODE_SYSTEM_UNWINDER,
    MODE_FORCED_COLLECTIONS,
    MODE_CHECKED,
    MODE_CHECKED_EAGER,
    MODE_CHECKED_UNOPTIMISED,
    MODE_COUNT,
} Mode;

// As a user would type it.
const char *mode_name(Mode mode);

// `input_path` may be null.
Outcome mode_run(Mode mode, const char *script, const char *input_path);
