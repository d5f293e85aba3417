// Placing the blocks and edges of graphs, with Graphviz.
#pragma once

#include "codegen/page/views.h"

enum { BLOCK_HEIGHT = 22, LONGEST_BLOCK_NAME = 26 };

// Leaves out a graph that is too large, or that would take too long. Returns false after reporting an error.
bool lay_out_graphs(Compilation *compilation, FlowGraph **graphs, size_t count);
