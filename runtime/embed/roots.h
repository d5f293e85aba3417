// Memory in which a host keeps values alive, wherever it puts the pointer to it. The caller has the turn.
#pragma once

#include <stddef.h>

// Zeroed, and scanned until it is freed.
void *root_new(size_t size);

// Does nothing for null.
void root_free(void *kept);
