// One HTML page on which to inspect a program: see docs/inspecting.md.
#pragma once

#include "codegen/backend.h"
#include "codegen/page/views.h"

// In the compilation's arena. Returns false after reporting an error.
bool make_page(const Backend *backend, const UnitView *units, size_t unit_count, Slice *page);
