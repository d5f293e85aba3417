// The host's threads. The runtime's state is global, so they take turns in it, under one recursive lock.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Waits for the lock, starts the collector, shows it this thread's stack, and sets stack_limit for that.
bool turn_begin(void);
void turn_end(const bool *turn);

// Whether `address` is in the calling thread's own stack.
bool thread_has_on_stack(const void *address);

// Whether the calling thread has too little stack left to begin a turn.
bool thread_lacks_room(void);

// Raises stack_limit, if need be, so that compiled frames of `size` bytes in all fit below it.
void turn_keep_room(size_t size);

// Holds the lock to the end of the block, even if a C++ exception or pthread_exit is what ends it.
#define TAKE_TURN() __attribute__((cleanup(turn_end), unused)) const bool turn = turn_begin()
