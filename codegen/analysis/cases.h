// Reading an Operation's table for given operand types. Inference and emission both go by this, so they
// cannot disagree about which cases can run.
#pragma once

#include "codegen/analysis/type.h"

typedef struct {
    const Case *rule; // Null when no case fits, and the general routine runs.
    Type operands[OPERATION_OPERANDS];
    Type result;
    bool may_decline;
} Step;

enum { SELECTION_LIMIT = 48 };

// The cases that can run, in order. Whatever reaches the last one fits it.
typedef struct {
    Step steps[SELECTION_LIMIT];
    size_t count;
} Selection;

// `operands` holds the types of the first OPERATION_OPERANDS operands, or of all if there are fewer.
void cases_select(const Operation *operation, const Type *operands, size_t count, Selection *selection);

// The same, for code that goes elsewhere if a primitive declines.
void cases_select_hopefully(const Operation *operation, const Type *operands, size_t count,
                            Selection *selection);

// The routine that a step calls, or null if it is a primitive.
const Routine *step_routine(const Operation *operation, const Step *step);

// The tags that a case admits for one operand.
static inline Tags case_admits(const Case *rule, size_t operand) {
    return rule->operands[operand] ? rule->operands[operand] : T_ALL;
}

// What a routine can give, going by its prototype.
Type routine_result(const Routine *routine);

static inline bool routine_may_throw(const Routine *routine) {
    return !(routine->flags & (NO_THROW | READS));
}
