// Spots: the places where baseline code counts, and can hand over to optimised code. There is one for the
// entry of each instance, by its index, and after those one for each of its loops.
#pragma once

#include "codegen/analysis/plan.h"

#define SPOTS_SYMBOL "quipu.spots"

// Baseline code calls this, `void *(int32_t spot)`, when a count passes its limit. It gives the optimised
// code, or for a loop null, to carry on for now.
#define PROMOTE_SYMBOL "quipu.promote"

typedef struct {
    void *code;   // Of an entry: what direct calls enter, at first the baseline.
    void **alias; // Of a generic instance: its Signature.code.
    int64_t count;
    int64_t limit;
} Spot;

// Beyond this many nodes LLVM's optimiser takes longer than almost any run could win back.
enum { OPTIMISABLE_SIZE = 20000 };

// The limit of a spot whose `code` is optimised.
enum { SPOT_PROMOTED = -1 };

// A hot unit exports a list of these, ended by null code: its own spot, and the callees that others may use.
typedef struct {
    void *code;
    uint32_t spot;
} Promotion;

typedef struct {
    const Instance *instance;
    const Loop *loop; // Null for the entry.
} SpotPlace;

uint32_t spot_count(const Plan *plan);
uint32_t spot_of_loop(const Plan *plan, const Instance *instance, const Node *loop);
SpotPlace spot_place(const Plan *plan, uint32_t spot);

// The count at which optimising a spot starts to pay.
int64_t spot_limit(const Plan *plan, SpotPlace place);

// A count has passed its limit. Returns whether to optimise that spot now; if something around it is the
// better choice, this makes that one due instead, and raises the limit.
bool spot_is_ready(const Plan *plan, Spot *spots, uint32_t spot);
