// The two copies of a region, and the exits that lead from one to the other.
#include "codegen/guessing/guessing.h"

#include "codegen/tiers/checkpoints.h"
#include "codegen/tiers/liveness.h"
#include "codegen/unit/debug_info.h"
#include "codegen/unit/sinking.h"

enum { INLINING_ALLOWANCE = 400 }; // For one function, in the weights of small_callees.c.

// The part of a slow copy that belongs to the function itself, or to one inlined call.
typedef struct {
    const Activation *activation;
    Entries entries;
} Part;

struct Region {
    uint32_t number;
    bool allocates;
    VECTOR(Part *) parts; // The function's own first, once there is an exit.
};

// What an exit leaves for the slow copy.
typedef struct {
    Storage storage;
    Operand value;
} Handed;

typedef VECTOR(Handed) Handover;

// A generic instance beside specialised ones is there for the calls that are too odd to be direct.
void emitter_start_guessing(Emitter *emitter) {
    if (!emitter->plan->guesses || !emitter->unit->is_optimised || emitter->unit->is_hasty ||
        emitter->is_compact) {
        return;
    }
    const Activation root = {emitter->instance, 0, emitter->bindings, emitter->closure};
    emitter->activation = arena_copy(emitter->unit->arena, &root, sizeof root);
    emitter->may_open_region = true;
    bool is_spare = emitter->instance->is_generic && emitter->facts->instances.count > 0;
    emitter->inlining_allowance = is_spare ? 0 : INLINING_ALLOWANCE;
}

size_t region_length(const Emitter *emitter, const Node *const *nodes, size_t count) {
    if (!emitter->may_open_region ||
        !(emitter->instance->may_repeat || emitter_place(emitter, nodes[0])->looped)) {
        return 0;
    }
    size_t length = 0;
    while (length < count && !emitter->plan->guesses->has_control[nodes[length]->number]) {
        length++;
    }
    return length == 1 && nodes[0]->children.count == 0 ? 0 : length;
}

void region_note_allocation(Emitter *emitter, LLVMValueRef allocation) {
    if (emitter->region) {
        emitter->region->allocates = true;
        mark_region(emitter->unit, allocation, emitter->region->number);
    }
}

// Parts

static Part *add_part(Emitter *emitter, const Activation *activation, const Node *first, const Node *last) {
    Arena *arena = emitter->unit->arena;
    Part *part = ARENA_NEW(arena, Part);
    *part = (Part){activation, entries_for(arena, emitter_place(emitter, first)->index,
                                           emitter_place(emitter, last)->end)};
    part->entries.waiting = ARENA_ARRAY(arena, Storage, part->entries.count);
    VECTOR_PUSH(arena, &emitter->region->parts, part);
    return part;
}

static Part *part_for(Emitter *emitter, const Activation *activation) {
    for (size_t i = 0; i < emitter->region->parts.count; i++) {
        if (emitter->region->parts.items[i]->activation == activation) {
            return emitter->region->parts.items[i];
        }
    }
    const Node *body = activation->instance->procedure->body;
    return add_part(emitter, activation, body, body);
}

// Exits

// The locals that the region has not stored in need nothing done.
static void gather(Emitter *emitter, const Checkpoint *checkpoint, const Activation *activation, Point point,
                   Holdings held, Handover *handover) {
    Arena *arena = emitter->unit->arena;
    emitter_switch(emitter, activation);
    Entries *entries = emitter->entries = &part_for(emitter, activation)->entries;
    entries->earlier[emitter_place(emitter, point.node)->index - entries->first + 1]++;
    for (const Held *local = held.locals; local; local = local->next) {
        const Binding *binding = &emitter->bindings[variable_facts(emitter->plan, local->local)->number];
        if (binding->stored_in == emitter->region && local_is_live_at(emitter->plan, local->local, point)) {
            Handed handed = {binding->storage, value_at_checkpoint(emitter, checkpoint, local->local)};
            VECTOR_PUSH(arena, handover, handed);
        }
    }
    for (const Held *operand = held.operands; operand; operand = operand->next) {
        VECTOR_PUSH(arena, handover, ((Handed){waiting_operand(emitter, operand->node, 0), operand->value}));
    }
    if (activation->caller) {
        gather(emitter, checkpoint, activation->caller, (Point){activation->call, STAGE_CALLING},
               activation->held_by_caller, handover);
    }
}

// One that went round the mark would still be the original, where the others had become its copy.
static bool may_be_allocated(Operand value) {
    return value.type.tags & T_POINTER;
}

static void pass_through_exit_mark(Emitter *emitter, const Handover *handover) {
    LLVMValueRef *payloads = ARENA_ARRAY(emitter->unit->arena, LLVMValueRef, handover->count);
    unsigned count = 0;
    for (size_t i = 0; i < handover->count; i++) {
        if (may_be_allocated(handover->items[i].value)) {
            payloads[count++] = handover->items[i].value.payload;
        }
    }
    LLVMValueRef mark = emit_exit_mark(emitter->unit, emitter->region->number, payloads, count);
    for (size_t i = handover->count; i-- > 0;) {
        Operand *value = &handover->items[i].value;
        if (may_be_allocated(*value)) {
            *value = (Operand){value->type, value->tag,
                               LLVMBuildExtractValue(emitter->builder, mark, --count, "")};
        }
    }
}

static void emit_exit(Emitter *emitter, const Checkpoint *checkpoint) {
    Handover handover = {0};
    gather(emitter, checkpoint, checkpoint->activation, checkpoint->point, checkpoint->held, &handover);
    if (emitter->region->allocates) {
        pass_through_exit_mark(emitter, &handover);
    }
    for (size_t i = 0; i < handover.count; i++) {
        storage_write(emitter, handover.items[i].storage, handover.items[i].value);
    }
    const Entries *entries = &part_for(emitter, checkpoint->activation)->entries;
    uint32_t index = emitter_place(emitter, checkpoint->point.node)->index - entries->first;
    LLVMBasicBlockRef *entry = &entries->blocks[index][checkpoint->point.stage];
    *entry = *entry ? *entry : new_block(emitter, "slow");
    LLVMBuildBr(emitter->builder, *entry);
}

// Returns whether there are any.
static bool emit_region_exits(Emitter *emitter, const Node *first, const Node *last) {
    Region *region = emitter->region;
    emit_position(emitter, (Position){0});
    for (size_t i = 0; i < emitter->used_checkpoints.count; i++) {
        const Checkpoint *checkpoint = emitter->used_checkpoints.items[i];
        if (!enter_block(emitter, checkpoint->exit_block)) {
            continue;
        }
        if (region->parts.count == 0) {
            add_part(emitter, emitter->activation, first, last);
        }
        emit_exit(emitter, checkpoint);
    }
    emitter->used_checkpoints.count = 0;
    for (size_t i = 0; i < region->parts.count; i++) {
        entries_sum(&region->parts.items[i]->entries);
    }
    return region->parts.count > 0;
}

// The copies

static Operand emit_statements(Emitter *emitter, const Node *const *nodes, size_t count) {
    Operand value = emit_node(emitter, nodes[0]);
    for (size_t i = 1; i < count && !is_dead(value); i++) {
        value = emit_node(emitter, nodes[i]);
    }
    return value;
}

// Nothing leads to the start of a part: its entries are the only ways in.
static void open_part(Emitter *emitter, Part *part) {
    emitter->entries = &part->entries;
    continue_block(emitter, new_block(emitter, "unentered"));
}

Operand join_resumed_callees(Emitter *emitter, const Node *call, Operand result) {
    Entries *entries = emitter->entries;
    if ((call->kind != NODE_CALL && call->kind != NODE_APPLY) || !has_entry_within(emitter, call)) {
        return result;
    }
    Join join = join_for(emitter, call, "called");
    join_add(emitter, &join, result);
    for (size_t i = 1; i < emitter->region->parts.count; i++) {
        Part *part = emitter->region->parts.items[i];
        if (part->activation->caller == emitter->activation && part->activation->call == call) {
            Holdings held = emitter->held;
            open_part(emitter, part);
            join_add(emitter, &join, emit_activation(emitter, part->activation, NULL));
            emitter->entries = entries;
            emitter->held = held;
        }
    }
    return join_finish(emitter, &join, dead);
}

static Operand emit_fast_copy(Emitter *emitter, const Node *const *nodes, size_t count) {
    LLVMBasicBlockRef start = new_block(emitter, "region");
    LLVMBuildBr(emitter->builder, start);
    enter_block(emitter, start);
    set_checkpoint(emitter, NULL);
    emitter->held.operands = NULL;
    emitter->may_bet = true;
    Operand value = emit_statements(emitter, nodes, count);
    emitter->may_bet = false;
    return value;
}

static Operand emit_slow_copy(Emitter *emitter, const Node *const *nodes, size_t count) {
    open_part(emitter, emitter->region->parts.items[0]);
    emitter->is_compact = true;
    Operand value = emit_statements(emitter, nodes, count);
    emitter->is_compact = false;
    return value;
}

Operand emit_region(Emitter *emitter, const Node *const *nodes, size_t count) {
    Holdings before = emitter->held;
    emitter->region = ARENA_NEW(emitter->unit->arena, Region);
    emitter->region->number = nodes[0]->number;
    emitter->may_open_region = false;

    Join join = join_for(emitter, nodes[count - 1], "end_region");
    join_add(emitter, &join, emit_fast_copy(emitter, nodes, count));
    if (emit_region_exits(emitter, nodes[0], nodes[count - 1])) {
        emitter->held = before;
        join_add(emitter, &join, emit_slow_copy(emitter, nodes, count));
    }

    emitter->held.operands = before.operands;
    emitter->entries = NULL;
    emitter->region = NULL;
    emitter->may_open_region = true;
    return join_finish_at(emitter, &join, dead, nodes[count - 1]->position);
}
