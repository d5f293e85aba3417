// The host's threads. The runtime's state is global, so they take turns in it, under one recursive lock.
#pragma once

#include <stdbool.h>

// Waits for the lock, starts the collector, shows it this thread's stack, and sets stack_limit for that.
bool turn_begin(void);
void turn_end(const bool *turn);

// Holds the lock to the end of the block, even if a C++ exception or pthread_exit is what ends it.
#define TAKE_TURN() __attribute__((cleanup(turn_end), unused)) const bool turn = turn_begin()
