// Following one unit through the optimiser and the code generator.
#pragma once

#include "codegen/backend.h"
#include "codegen/page/views.h"

// Compiles an emitted unit that explains itself, and fills in the view, which has its arena and object
// already.
void inspect_unit(Backend *backend, Unit *unit, UnitView *view);
