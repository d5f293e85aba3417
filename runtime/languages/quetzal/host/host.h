// Quetzal's host libraries. Each type is a table of rows, and a function that gives its class; the front end
// lists them by module, in library/tables.c. A twin is a second name of its row, unless it waits: see
// serving.h.
#pragma once

#include "runtime/languages/quetzal/classes.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/host/permissions.h"
#include "runtime/languages/quetzal/library/library.h"

extern const BuiltinTable quetzal_environment;
