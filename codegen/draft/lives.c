// Where each temp is alive. The two ends of a copy then become one temp, if their lives do not overlap.
#include "codegen/draft/ops.h"

#include <stdlib.h>

static bool is_write(Mention mention) {
    return mention.position % 2 == 1;
}

static void mention(Draft *draft, Temp *temp, DraftBlock *block, uint32_t position) {
    if (temp) {
        VECTOR_PUSH(draft->arena, &temp->mentions, ((Mention){block, position}));
        temp->weight += block->frequency;
        temp->is_read |= position % 2 == 0;
    }
}

static void number_ops(Draft *draft, DraftBlock *block) {
    block->range.start = 2 * draft->op_count;
    for (size_t n = 0; n < block->ops.count; n++) {
        const Op *op = block->ops.items[n];
        uint32_t position = 2 * draft->op_count++;
        for (size_t i = 0; i < op->inputs.count; i++) {
            mention(draft, op->inputs.items[i].base, block, position);
            mention(draft, op->inputs.items[i].index, block, position);
        }
        for (size_t i = 0; i < op->results.count; i++) {
            mention(draft, op->results.items[i], block, position + 1);
            op->results.items[i]->partner = i < op->inputs.count ? op->inputs.items[i].base : NULL;
        }
    }
    block->range.end = 2 * draft->op_count;
}

static int by_start(const void *left, const void *right) {
    return (int)((const Range *)left)->start - (int)((const Range *)right)->start;
}

// Ranges that meet inside an op stay apart, since nothing has to last through that op.
static void tidy_ranges(Ranges *ranges) {
    if (ranges->count < 2) {
        return;
    }
    qsort(ranges->items, ranges->count, sizeof(Range), by_start);
    Range *last = ranges->items;
    for (const Range *next = last + 1; next < ranges->items + ranges->count; next++) {
        if (next->start > last->end || (next->start == last->end && next->start % 2 == 1)) {
            *++last = *next;
        } else if (next->end > last->end) {
            last->end = next->end;
        }
    }
    ranges->count = (size_t)(last - ranges->items) + 1;
}

typedef struct {
    Draft *draft;
    Ranges found;
    VECTOR(Mention) needs; // Places where the temp must be alive, and from which it has not been traced back.
} Tracing;

static void trace_back(Tracing *tracing, const Temp *temp, Mention need) {
    Arena *arena = tracing->draft->arena;
    DraftBlock *block = need.block;
    bool starts_here = block->written == temp && block->written_at <= need.position;
    VECTOR_PUSH(arena, &tracing->found,
                ((Range){starts_here ? block->written_at : block->range.start, need.position + 1}));
    if (starts_here || block->entered == temp) {
        return;
    }
    block->entered = temp;
    for (size_t i = 0; i < block->predecessors.count; i++) {
        DraftBlock *from = block->predecessors.items[i];
        VECTOR_PUSH(arena, &tracing->needs, ((Mention){from, from->range.end - 1}));
    }
}

// No block writes a temp twice.
static void trace_life(Tracing *tracing, Temp *temp) {
    Arena *arena = tracing->draft->arena;
    tracing->found.count = 0;
    for (const Mention *next = temp->mentions.items; next < temp->mentions.items + temp->mentions.count;
         next++) {
        if (is_write(*next)) {
            next->block->written = temp;
            next->block->written_at = next->position;
        }
        VECTOR_PUSH(arena, &tracing->needs, *next);
    }
    while (tracing->needs.count > 0) {
        trace_back(tracing, temp, tracing->needs.items[--tracing->needs.count]);
    }
    tidy_ranges(&tracing->found);
    size_t count = tracing->found.count;
    temp->life = (Ranges){arena_copy(arena, tracing->found.items, count * sizeof(Range)), count, count};
}

static bool lives_overlap(const Ranges *left, const Ranges *right) {
    for (size_t l = 0, r = 0; l < left->count && r < right->count;) {
        if (left->items[l].end <= right->items[r].start) {
            l++;
        } else if (right->items[r].end <= left->items[l].start) {
            r++;
        } else {
            return true;
        }
    }
    return false;
}

static void merge_if_apart(Draft *draft, Temp *kept, Temp *other) {
    if (kept->is_real != other->is_real || lives_overlap(&kept->life, &other->life)) {
        return;
    }
    for (size_t i = 0; i < other->life.count; i++) {
        VECTOR_PUSH(draft->arena, &kept->life, other->life.items[i]);
    }
    tidy_ranges(&kept->life);
    kept->weight += other->weight;
    kept->is_read |= other->is_read;
    other->merged = kept;
}

// Those of phis, which come just before a jump.
static void merge_copies(Draft *draft, const DraftBlock *block) {
    const Op *copy = block->ops.count > 1 ? block->ops.items[block->ops.count - 2] : NULL;
    for (size_t i = 0; copy && copy->kind == OP_COPY && i < copy->inputs.count; i++) {
        if (copy->inputs.items[i].base) {
            merge_if_apart(draft, final_temp(copy->results.items[i]), final_temp(copy->inputs.items[i].base));
        }
    }
}

void trace_lives(Draft *draft) {
    for (size_t i = 0; i < draft->blocks.count; i++) {
        number_ops(draft, draft->blocks.items[i]);
    }
    Tracing tracing = {draft};
    for (size_t i = 0; i < draft->temps.count; i++) {
        trace_life(&tracing, draft->temps.items[i]);
    }
    for (size_t i = 0; i < draft->blocks.count; i++) {
        merge_copies(draft, draft->blocks.items[i]);
    }
}
