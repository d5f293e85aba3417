// IR for people to read, with the source lines among it as comments.
#pragma once

#include "codegen/backend.h"

// Before optimising: keeps the functions that the options select from being inlined away.
void keep_listed_functions(const Backend *backend, Unit *unit);

// Lists a unit that has kept its positions: all of it, or what the options select. Returns false after
// reporting an error.
bool list_unit(const Backend *backend, Unit *unit, Slice *text);
