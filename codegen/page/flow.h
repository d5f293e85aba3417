// The control flow of a function, as a graph.
#pragma once

#include "codegen/output/printed.h"
#include "codegen/page/views.h"

// From all its printed lines, which its rows must match. The graph is not laid out yet.
FlowGraph flow_of(Arena *arena, const PrintedLine *lines, size_t count);
