// Under `./dev test-cross` the tests run on this machine, and what they start is built for the other
// processor.
#pragma once

// As --target names that one. Null in an ordinary run.
const char *emulated_target(void);

// The command that does there what these words do here. Call it in the process that will become it.
const char *const *emulation_prepare(const char *const *words);
