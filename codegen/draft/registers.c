// Gives each temp a register for its whole life, or else a slot. Those that are used most densely choose
// first.
//
// A call saves and restores the registers that it may destroy. So a call on a rare path costs the temps that
// live across it next to nothing, and no life has to be split.
#include "codegen/draft/ops.h"

#include <stdlib.h>

enum {
    REGISTER_LIMIT = 32,
    LEAST_LENGTH = 24, // Added to each life, so that a short one on a rare path does not come first.
    NEGLIGIBLE_PART = 32,
};

typedef struct {
    Draft *draft;
    RegisterFile file;
    uint64_t *taken[REGISTER_LIMIT]; // A bit for each position.
    Op **calls;
    uint32_t *calls_before; // By the number of an op.
    double *frequencies;    // Of all the calls before each call.
} Allocation;

typedef struct {
    Temp *temp;
    double priority;
    size_t number;
} Claim;

static void list_calls(Allocation *allocation) {
    const Draft *draft = allocation->draft;
    allocation->calls = ARENA_ARRAY(draft->arena, Op *, draft->op_count);
    allocation->calls_before = ARENA_ARRAY(draft->arena, uint32_t, draft->op_count + 1);
    allocation->frequencies = ARENA_ARRAY(draft->arena, double, draft->op_count + 1);
    uint32_t count = 0;
    uint32_t number = 0;
    for (size_t b = 0; b < draft->blocks.count; b++) {
        const DraftBlock *block = draft->blocks.items[b];
        for (size_t i = 0; i < block->ops.count; i++) {
            if (block->ops.items[i]->kind == OP_CALL) {
                allocation->calls[count] = block->ops.items[i];
                allocation->frequencies[count + 1] = allocation->frequencies[count] + block->frequency;
                count++;
            }
            allocation->calls_before[++number] = count;
        }
    }
}

// The indices of the calls that a range lasts through.
static Range calls_within(const Allocation *allocation, Range range) {
    uint32_t first = allocation->calls_before[(range.start + 1) / 2];
    uint32_t end = allocation->calls_before[range.end / 2];
    return (Range){first, end > first ? end : first};
}

// The bits of a range in one word of a set.
static uint64_t bits_in_word(Range range, uint32_t word) {
    uint64_t from_start =
        word == range.start / WORD_BITS ? UINT64_MAX << range.start % WORD_BITS : UINT64_MAX;
    return word == range.end / WORD_BITS ? from_start & ~(UINT64_MAX << range.end % WORD_BITS) : from_start;
}

static bool is_free(const uint64_t *taken, const Ranges *life) {
    for (const Range *range = life->items; range < life->items + life->count; range++) {
        for (uint32_t word = range->start / WORD_BITS; word <= range->end / WORD_BITS; word++) {
            if (taken[word] & bits_in_word(*range, word)) {
                return false;
            }
        }
    }
    return true;
}

static void give_register(Allocation *allocation, Temp *temp, int home) {
    temp->home = home;
    allocation->draft->used_registers |= 1U << home;
    for (const Range *range = temp->life.items; range < temp->life.items + temp->life.count; range++) {
        for (uint32_t word = range->start / WORD_BITS; word <= range->end / WORD_BITS; word++) {
            allocation->taken[home][word] |= bits_in_word(*range, word);
        }
        Range calls = calls_within(allocation, *range);
        for (uint32_t i = calls.start; i < calls.end; i++) {
            allocation->calls[i]->saved |= 1U << home & ~allocation->file.preserved;
        }
    }
}

static double calls_survived(const Allocation *allocation, const Temp *temp) {
    double frequency = 0;
    for (size_t i = 0; i < temp->life.count; i++) {
        Range calls = calls_within(allocation, temp->life.items[i]);
        frequency += allocation->frequencies[calls.end] - allocation->frequencies[calls.start];
    }
    return frequency;
}

// Returns false if none of these registers is free.
static bool take_one_of(Allocation *allocation, Temp *temp, uint32_t registers) {
    int wish = temp->partner ? final_temp(temp->partner)->home : NO_REGISTER;
    if (wish != NO_REGISTER && (registers >> wish & 1) && is_free(allocation->taken[wish], &temp->life)) {
        give_register(allocation, temp, wish);
        return true;
    }
    for (; registers; registers &= registers - 1) {
        if (is_free(allocation->taken[__builtin_ctz(registers)], &temp->life)) {
            give_register(allocation, temp, __builtin_ctz(registers));
            return true;
        }
    }
    return false;
}

// Costs are in accesses to memory. The first use of a preserved register has the function save and restore
// it.
static void place_temp(Allocation *allocation, Temp *temp) {
    uint32_t all = temp->is_real ? allocation->file.reals : allocation->file.integers;
    uint32_t preserved = all & allocation->file.preserved;
    uint32_t paid_for = preserved & allocation->draft->used_registers;
    double saving_cost = 2 * calls_survived(allocation, temp);
    const struct {
        uint32_t registers;
        bool is_cheap;
    } choices[] = {{all & ~preserved, saving_cost * NEGLIGIBLE_PART < temp->weight},
                   {paid_for, true},
                   {preserved & ~paid_for, saving_cost > 2 && temp->weight > 2},
                   {all & ~preserved, saving_cost < temp->weight},
                   {preserved & ~paid_for, temp->weight > 2}};
    for (size_t i = 0; i < COUNT(choices); i++) {
        if (choices[i].is_cheap && take_one_of(allocation, temp, choices[i].registers)) {
            return;
        }
    }
    temp->slot = (int32_t)frame_room(allocation->draft->assembler, WORD_SIZE, WORD_SIZE).addend;
}

static double priority_of(const Temp *temp) {
    uint32_t length = LEAST_LENGTH;
    for (size_t i = 0; i < temp->life.count; i++) {
        length += temp->life.items[i].end - temp->life.items[i].start;
    }
    return temp->weight / length;
}

static int by_priority(const void *left, const void *right) {
    const Claim *first = left;
    const Claim *second = right;
    if (first->priority != second->priority) {
        return first->priority > second->priority ? -1 : 1;
    }
    return first->number < second->number ? -1 : 1;
}

void allocate_registers(Draft *draft) {
    Allocation allocation = {draft, register_file()};
    for (int i = 0; i < REGISTER_LIMIT; i++) {
        allocation.taken[i] = ARENA_ARRAY(draft->arena, uint64_t, (2 * draft->op_count / WORD_BITS) + 1);
    }
    list_calls(&allocation);
    Claim *claims = ARENA_ARRAY(draft->arena, Claim, draft->temps.count);
    size_t count = 0;
    for (size_t i = 0; i < draft->temps.count; i++) {
        Temp *temp = draft->temps.items[i];
        if (!temp->merged) {
            claims[count++] = (Claim){temp, priority_of(temp), i};
        }
    }
    qsort(claims, count, sizeof *claims, by_priority);
    for (size_t i = 0; i < count; i++) {
        place_temp(&allocation, claims[i].temp);
    }
}
