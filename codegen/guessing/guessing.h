// Betting on guesses (codegen/analysis/guesses.h), in a program that is optimised whole.
//
// There is no baseline to bail out to, so each *region* brings its own. A region is a run of statements, or
// an expression, with no loop, catch or finally in it. It is emitted twice:
//
//     while i < n {             fast copy                          slow copy
//         d = a.x - b.x         test a, b; d = ...  -- exit 1 -->  1: d = subtract(load(a), load(b))
//         a.v = a.v + d         test a.v; store
//         i = i + step(d)       call; test its tag  -- exit 2 -->  2: i = add(i, what the call gave)
//     }
//
// The *fast copy* is like hot code (codegen/tiers/bail_outs.h): it has nothing but the expected paths, with
// small callees inlined, and a test that fails leaves by the exit of the last checkpoint. The exit puts the
// locals back as they were there, and enters the *slow copy*, which is compact, at the same point. The two
// meet only at the region's end, so a wrong guess costs the rest of one region, and never a whole loop.
//
// Each function here does nothing, or says no, outside a region.
#pragma once

#include "codegen/analysis/guesses.h"
#include "codegen/emit/emitter.h"

// Regions (regions.c)

// Lets the emitter make regions, if its function is worth it.
void emitter_start_guessing(Emitter *emitter);

// How many of these consecutive statements make a region; zero if the first begins none.
size_t region_length(const Emitter *emitter, const Node *const *nodes, size_t count);

// Gives the value of the last.
Operand emit_region(Emitter *emitter, const Node *const *nodes, size_t count);

static inline bool is_in_fast_copy(const Emitter *emitter) {
    return emitter->region && emitter->may_bet;
}

// In a slow copy: joins to the result of a call those of the inlined callees that an exit enters in mid-run.
Operand join_resumed_callees(Emitter *emitter, const Node *call, Operand result);

// Lets the exits of this region make the object, in place of this allocation.
void region_note_allocation(Emitter *emitter, LLVMValueRef allocation);

// Bets (guessed_bets.c)

// Each says whether it has emitted the node, as a bet.
bool guess_at_member(Emitter *emitter, const Node *node, const Operand *operands, Operand *result);
bool guess_at_slot(Emitter *emitter, const Node *node, Slot slot, Operand *result);

// A constant, if the condition is expected to go one way only.
Operand guess_at_condition(Emitter *emitter, const Node *condition, Operand truth);

// Where to go if a call of a value enters none of its likely methods; null if it is not to be bet on.
LLVMBasicBlockRef bet_on_likely_methods(Emitter *emitter, const Node *call, Operand callee);

// Whether to inline the callee. If so, its weight is taken from the function's allowance.
bool claim_inlining(Emitter *emitter, const Node *call, const Instance *callee);
