// The lines of a program's sources, by position.
#pragma once

#include "codegen/analysis/plan.h"

typedef struct {
    Arena *arena;
    Table by_path;
} SourceLines;

// Without its indentation. Empty if there is no such line.
Slice source_line(SourceLines *sources, Position position);
