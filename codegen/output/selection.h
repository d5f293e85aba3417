// The functions that --function asks for.
#pragma once

#include "codegen/backend.h"

// True of every procedure if the option is not given.
bool procedure_is_selected(const CodegenOptions *options, const Procedure *procedure);

// Returns false after reporting that the program uses no such function.
bool check_selection(const Backend *backend);

// Before optimising: keeps them from being inlined away.
void keep_selected_functions(const Backend *backend, Unit *unit);
