// How often each block runs, and their order: the likely way falls through, and rare ones come last.
#include "codegen/draft/ops.h"

#include <stdlib.h>

enum { LOOP_ROUNDS = 8 };
#define RARE_CHANCE 0.02

static double chance_of(const DraftBlock *block, size_t successor) {
    return successor == 0 ? block->chance : 1 - block->chance;
}

// Lists each block after all that follow it, and last among those, the likelier successor.
static void visit(Draft *draft, DraftBlock *block) {
    block->is_visited = true;
    size_t unlikely = chance_of(block, 0) >= chance_of(block, 1);
    for (size_t i = 0; i < 2; i++) {
        DraftBlock *successor = block->successors[i ^ unlikely];
        if (successor) {
            VECTOR_PUSH(draft->arena, &successor->predecessors, block);
        }
        if (successor && !successor->is_visited) {
            visit(draft, successor);
        }
    }
    VECTOR_PUSH(draft->arena, &draft->blocks, block);
}

// The blocks that rank before it have been estimated.
static void estimate(DraftBlock *block) {
    bool heads_loop = false;
    block->frequency = block->rank == 0;
    block->rarity = block->rank == 0 ? 0 : UINT32_MAX;
    for (size_t i = 0; i < block->predecessors.count; i++) {
        const DraftBlock *from = block->predecessors.items[i];
        if (from->rank >= block->rank) {
            heads_loop = true;
            continue;
        }
        double chance = chance_of(from, from->successors[0] != block);
        uint32_t rarity = from->rarity + (chance < RARE_CHANCE);
        block->frequency += from->frequency * chance;
        block->rarity = rarity < block->rarity ? rarity : block->rarity;
    }
    block->frequency *= heads_loop ? LOOP_ROUNDS : 1;
}

static int by_rarity(const void *left, const void *right) {
    const DraftBlock *first = *(const DraftBlock *const *)left;
    const DraftBlock *second = *(const DraftBlock *const *)right;
    if (first->rarity != second->rarity) {
        return first->rarity < second->rarity ? -1 : 1;
    }
    return (int)first->rank - (int)second->rank;
}

void order_blocks(Draft *draft, DraftBlock *entry) {
    visit(draft, entry);
    size_t count = draft->blocks.count;
    for (size_t i = 0; i < count; i++) {
        draft->blocks.items[i]->rank = (uint32_t)(count - 1 - i);
    }
    for (size_t i = count; i > 0; i--) {
        estimate(draft->blocks.items[i - 1]);
    }
    qsort((void *)draft->blocks.items, count, sizeof(DraftBlock *), by_rarity);
}
