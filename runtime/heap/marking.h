// Finding the blocks that are alive. Any aligned word that points into a block is taken for a pointer.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Clears every mark.
void marking_begin(void);

// Marks all that can be reached from the words in a range. It takes no lock, and never calls malloc.
void marking_scan(const void *start, const void *end);

// Gives the size of all those ranges. False if marking ran out of memory, and so missed blocks.
bool marking_end(size_t *root_bytes);
