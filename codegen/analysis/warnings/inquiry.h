// What the parts of the search for warnings share. codegen/analysis/warnings.h has the method.
#pragma once

#include "codegen/analysis/plan.h"
#include "frontend/tree/hazards.h"

// A hazard that holds in an instance.
typedef struct {
    const Node *node; // Null for none.
    const Instance *instance;
} Failure;

typedef enum { NOT_ASKED, ANSWER_NO, ANSWER_YES } Answer;

typedef struct {
    Plan *plan;
    Tree *tree;
    // By the node's number.
    const Node **parents;
    const Hazard **hazards;
    bool *is_caught;      // It is in the body of a catch of its own procedure.
    bool *is_callee;      // Its value is applied.
    const Node **origins; // By variable: of a temporary, the value that it was declared with.
    Nodes *suspects;      // By procedure: its hazards and calls, outside any catch.
    Nodes literals;       // The texts that the source spells out.
    Answer *is_computed;  // By member: whether its name could be made of those.
    // These hold until inference carries on.
    Instances *instances; // By procedure.
    Failure **outcomes;   // By instance: what every call of it runs into. Null until that is asked.
} Inquiry;

// roots.c

// Exports each function of the source that needs no closure, so that it is inferred even if nothing calls it.
void export_all_functions(Tree *tree);

// failures.c

// What makes a hazard or a call fail in each instance that reaches it; nothing if it need not.
Failure certain_failure(Inquiry *inquiry, const Procedure *procedure, const Node *node);

// Whether a hazard has no place of its own in the source, so that only a call can be blamed for it.
bool failure_is_hidden(Failure failure);

// The tags of the first OPERATION_OPERANDS children.
void failure_operands(const Inquiry *inquiry, Failure failure, Tags *operands);

// The expression whose value a node only passes on.
const Node *origin_of(const Inquiry *inquiry, const Node *node);

// The variable whose value an operand gives, once any checks of it have passed; or null.
const Variable *variable_behind(const Inquiry *inquiry, const Node *operand);

// Whether the reason is a divisor of zero.
bool failure_is_division(const Inquiry *inquiry, Failure failure);

// exposure.c

typedef enum {
    SHELTERED,         // It is called only from where a catch is waiting.
    PERHAPS_SHELTERED, // Its callers are unknown, and the program catches something.
    UNCALLED,          // Only another program could call it.
    EXPOSED,
} Exposure;

// One for each procedure.
Exposure *find_exposures(const Inquiry *inquiry);
