// What the program does while the prompt waits.
#pragma once

#include "frontend/prompt.h"

// Runs its tasks, timers and threads until standard input can be read. Throws what they throw, or an
// interruption.
void idle_until_input(const PromptRules *rules);
