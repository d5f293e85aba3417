// What inference has found in an instance, in the source's terms.
#pragma once

#include "codegen/analysis/plan.h"
#include "codegen/output/source_lines.h"

typedef struct {
    const Variable *variable;
    Position position; // Of its first store here.
    Type type;         // Of all that is stored in it.
} TypedVariable;

// Something that has to be decided as the program runs.
typedef struct {
    Position position;
    const char *reason;
} DynamicStep;

typedef struct {
    VECTOR(TypedVariable *) variables;
    VECTOR(DynamicStep) dynamic;
} Typing;

Typing typing_of(Arena *arena, const Plan *plan, const Instance *instance, SourceLines *sources);
