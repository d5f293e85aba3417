// Quetzal's host libraries. Each type is a table of rows, and a function that gives its class; the front end
// lists them by module, in library/tables.c. A twin is a second name of its row, unless it waits: see
// serving.h.
#pragma once

#include "runtime/languages/quetzal/classes.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/host/permissions.h"
#include "runtime/languages/quetzal/library/library.h"

// The names of a call and of its twin, to begin a signature.
#define QUETZAL_TWINS(name) name "|" name "_asincrono"

extern const BuiltinTable quetzal_environment;

extern const BuiltinTable quetzal_file_system, quetzal_file, quetzal_stream, quetzal_observer,
    quetzal_file_event;
Class *quetzal_file_system_class(void);
Class *quetzal_file_class(void);
Class *quetzal_stream_class(void);
Class *quetzal_observer_class(void);
Class *quetzal_file_event_class(void);
