// What the two ends of an exit share: the checkpoint that it leaves from, and the entries that it leads to.
#pragma once

#include "codegen/tiers/tiers.h"

struct Held {
    const Held *next;
    const Variable *local; // Or, for an operand:
    const Node *node;
    Operand value;
    size_t depth;
};

struct Checkpoint {
    const Activation *activation;
    Point point;
    Holdings held;
    LLVMBasicBlockRef block;
    LLVMValueRef last; // The instruction before it in that block, or null.
    VECTOR(LLVMValueRef) allocations;
    LLVMBasicBlockRef exit_block; // Made for the first bet.
    Exit *exit;                   // In hot code.
};

// The ways into a resumption, or into a slow copy. The arrays go by a node's index, less `first`.
struct Entries {
    LLVMValueRef operands;
    LLVMValueRef remainder;
    LLVMBasicBlockRef (*blocks)[STAGE_COUNT];
    uint32_t *earlier; // How many entries lie before the node.
    size_t operand_room;
    uint32_t first;
    uint32_t count;   // Of the nodes from `first` on.
    Storage *waiting; // In a slow copy, which has no `operands`: where the node's value waits.
};

// No entries yet, for the nodes with indices from `first` up to `end`.
Entries entries_for(Arena *arena, uint32_t first, uint32_t end);

// Turns the counts of entries at each node into counts of those before it.
void entries_sum(Entries *entries);

// For use in the exit's block.
Operand value_at_checkpoint(Emitter *emitter, const Checkpoint *checkpoint, const Variable *local);
