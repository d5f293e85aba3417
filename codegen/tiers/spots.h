// Spots: the places where baseline code counts, and can hand over to hot code. There is one for the entry of
// each instance, by its index, and after those one for each of its loops.
#pragma once

#include "codegen/analysis/plan.h"
#include "runtime/values/function.h"

typedef struct HotCode HotCode;
typedef struct NodeProfile NodeProfile;
typedef struct Resumption Resumption;

typedef struct {
    int64_t count;
    int64_t limit;        // Past this count the spot asks to be optimised.
    void *code;           // Of an entry: what calls enter. Null until it is first called.
    Signature *signature; // Of a generic instance, once it has code.
    HotCode *hot;         // The newest, if any.
    Resumption *resumption;
    VECTOR(uint32_t) callers; // Of an entry: the numbers of the nodes whose profiles count calls of it.
} Spot;

// What the JIT has learnt from the running program. Its memory outlasts every unit.
typedef struct {
    Plan *plan;
    Spot *spots;
    NodeProfile *profiles;                    // For each node of each instance.
    void *(*find_symbol)(const char *symbol); // In the code that is loaded.
} Experience;

// Baseline code reports to this one, since a process runs one program.
extern Experience experience;

void experience_start(Plan *plan, void *(*find_symbol)(const char *symbol));

// Gives the spots of the latest entry their limits. Eager ones are hot the second time round.
void spots_prepare(bool is_eager);

// Beyond this many nodes LLVM's optimiser takes longer than almost any run could win back.
enum { OPTIMISABLE_SIZE = 20000 };

typedef struct {
    const Instance *instance;
    const Loop *loop; // Null for the entry.
} SpotPlace;

uint32_t spot_of_loop(const Plan *plan, const Instance *instance, const Node *loop);
SpotPlace spot_place(const Plan *plan, uint32_t spot);

// The loop, or the whole body.
const Node *spot_node(SpotPlace place);

// After how many more rounds optimising a spot starts to pay.
int64_t spot_patience(const Plan *plan, uint32_t spot);

// At the first call of an instance from a node.
void spot_add_caller(uint32_t spot, int32_t node);

// What to optimise when a spot has passed its limit: itself, or a loop or caller that will take it in.
uint32_t spot_choose_root(uint32_t spot);
