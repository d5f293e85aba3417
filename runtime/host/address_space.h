// Reserving address space under `ulimit -v` or `ulimit -d`, where even untouched pages count.
#pragma once

#include <stddef.h>

// The size for a reservation: `wanted`, but at most one of so many equal `parts` of what the limits leave.
// What is cut down is a whole number of pages.
size_t address_space_share(size_t wanted, size_t parts);
