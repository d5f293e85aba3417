// Ending the turns of threads that never wait (see runtime/host/threads.h).
//
// A program that has threads counts down one global at each round of a loop and at each call, and calls the
// runtime when that runs out. It is ordinary code, so every tier ends a turn at the same point, and knows
// that any shared variable may change there. A program without threads has none of it.
#pragma once

#include "frontend/tree/build.h"

// The global, one for the whole program.
Variable *tree_round_counter(Tree *tree);

// For the start of each function of the source, and the end of each round of a loop: what the loop's test
// found then still holds as its body begins. Null if `counter` is.
Node *node_count_round(Tree *tree, Variable *counter);
