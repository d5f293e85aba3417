// Checkpoints and exits: hot code's side of bailing out (see bail_outs.h).
//
// A checkpoint costs nothing until a bet uses it, and all the bets up to the next effect share its one exit.
// Storing in a local is no effect, since the exit saves what the local held at the checkpoint. Nor is storing
// in memory that was allocated since then, which starting again simply abandons.
#include "codegen/tiers/checkpoints.h"

#include "codegen/tiers/liveness.h"
#include "codegen/unit/debug_info.h"

static bool keeps_checkpoints(const Emitter *emitter) {
    return emitter->activation != NULL;
}

static Checkpoint **checkpoint_in(Emitter *emitter, LLVMBasicBlockRef block) {
    return (Checkpoint **)pointer_table_at(emitter->unit->arena, &emitter->checkpoints, block);
}

Checkpoint *current_checkpoint(Emitter *emitter) {
    return keeps_checkpoints(emitter) ? *checkpoint_in(emitter, LLVMGetInsertBlock(emitter->builder)) : NULL;
}

void set_checkpoint(Emitter *emitter, Checkpoint *checkpoint) {
    if (checkpoint != current_checkpoint(emitter)) {
        *checkpoint_in(emitter, LLVMGetInsertBlock(emitter->builder)) = checkpoint;
    }
}

static bool is_under_way(const Emitter *emitter, const Activation *activation) {
    const Activation *outer = emitter->activation;
    while (outer && outer != activation) {
        outer = outer->caller;
    }
    return outer != NULL;
}

// One that lies in a callee which has returned would keep that frame alive, so it gives way while unused.
void offer_checkpoint(Emitter *emitter, const Node *node, Stage stage) {
    const Checkpoint *current = current_checkpoint(emitter);
    if (!emitter->may_bet ||
        (current && (current->exit_block || is_under_way(emitter, current->activation)))) {
        return;
    }
    LLVMBasicBlockRef block = LLVMGetInsertBlock(emitter->builder);
    Checkpoint *checkpoint = ARENA_NEW(emitter->unit->arena, Checkpoint);
    *checkpoint =
        (Checkpoint){emitter->activation, {node, stage}, emitter->held, block, LLVMGetLastInstruction(block)};
    set_checkpoint(emitter, checkpoint);
}

static const Held *new_held(const Emitter *emitter, Held held) {
    return arena_copy(emitter->unit->arena, &held, sizeof held);
}

void hold_local(Emitter *emitter, const Variable *local) {
    const Held *newest = emitter->held.locals;
    size_t slot = variable_facts(emitter->plan, local)->slot;
    const Held *older = newest;
    while (older && older->depth > slot) {
        older = older->next;
    }
    if (keeps_checkpoints(emitter) && !(older && older->local == local)) {
        // The list stays in the order of the slots, even if an arm that declared this one first was left out.
        size_t depth = newest && newest->depth > slot ? newest->depth : slot;
        emitter->held.locals = new_held(emitter, (Held){newest, local, .depth = depth});
    }
}

void hold_operand(Emitter *emitter, const Node *node, Operand value) {
    const Held *newest = emitter->held.operands;
    if (keeps_checkpoints(emitter)) {
        emitter->held.operands =
            new_held(emitter, (Held){newest, NULL, node, value, newest ? newest->depth + 1 : 0});
    }
}

void release_locals(Emitter *emitter, const Node *node) {
    while (emitter->held.locals && emitter->held.locals->depth >= emitter_place(emitter, node)->scope) {
        emitter->held.locals = emitter->held.locals->next;
    }
}

// Effects

void checkpoint_after_store(Emitter *emitter, LLVMValueRef address) {
    const Checkpoint *current = current_checkpoint(emitter);
    if (!current) {
        return;
    }
    while (LLVMIsAGetElementPtrInst(address) || LLVMIsAIntToPtrInst(address) ||
           LLVMIsAPtrToIntInst(address)) {
        address = LLVMGetOperand(address, 0);
    }
    bool is_private = LLVMIsAAllocaInst(address);
    for (size_t i = 0; i < current->allocations.count; i++) {
        is_private |= current->allocations.items[i] == address;
    }
    if (!is_private) {
        set_checkpoint(emitter, NULL);
    }
}

void checkpoint_after_call(Emitter *emitter, LLVMValueRef call) {
    Checkpoint *current = current_checkpoint(emitter);
    if (current && is_allocation(call)) {
        VECTOR_PUSH(emitter->unit->arena, &current->allocations, call);
    } else {
        set_checkpoint(emitter, NULL);
    }
}

void checkpoint_at_block(Emitter *emitter, LLVMBasicBlockRef block) {
    if (!keeps_checkpoints(emitter)) {
        return;
    }
    LLVMUseRef first = LLVMGetFirstUse(LLVMBasicBlockAsValue(block));
    Checkpoint *common = *checkpoint_in(emitter, LLVMGetInstructionParent(LLVMGetUser(first)));
    for (LLVMUseRef use = first; use && common; use = LLVMGetNextUse(use)) {
        common =
            *checkpoint_in(emitter, LLVMGetInstructionParent(LLVMGetUser(use))) == common ? common : NULL;
    }
    set_checkpoint(emitter, common);
}

// Bets

LLVMBasicBlockRef bet_on(Emitter *emitter, const Node *node) {
    Checkpoint *checkpoint = emitter->may_bet ? current_checkpoint(emitter) : NULL;
    if (!checkpoint) {
        return NULL;
    }
    if (!checkpoint->exit_block) {
        checkpoint->exit_block = new_block(emitter, "bail_out");
        VECTOR_PUSH(emitter->unit->arena, &emitter->used_checkpoints, checkpoint);
    }
    if (!emitter->unit->hot) {
        return checkpoint->exit_block;
    }
    Arena *lasting = emitter->plan->tree->arena;
    checkpoint->exit = checkpoint->exit ? checkpoint->exit : ARENA_NEW(lasting, Exit);
    Bet bet = {emitter->instance, node, profile_outline(emitter->instance, node),
               profile_of(emitter->instance, node)->doubt};
    VECTOR_PUSH(lasting, &checkpoint->exit->bets, bet);
    return checkpoint->exit_block;
}

bool bet_against(Emitter *emitter, const Node *node) {
    const NodeProfile *profile = trusted_profile(emitter, node);
    LLVMBasicBlockRef exit = profile && profile->doubt == DOUBT_NONE ? bet_on(emitter, node) : NULL;
    if (exit) {
        LLVMBuildBr(emitter->builder, exit);
    }
    return exit != NULL;
}

// Exits

typedef struct {
    Emitter *emitter;
    const Checkpoint *checkpoint;
    ExitFrame frame;
    VECTOR(LLVMValueRef) arguments;
} Saving;

static void save_word(Saving *saving, LLVMValueRef value, size_t offset, bool is_operand) {
    Emitter *emitter = saving->emitter;
    LLVMTypeRef type = LLVMTypeOf(value);
    if (type == emitter->types->pointer) {
        value = LLVMBuildPtrToInt(emitter->builder, value, emitter->types->integer, "");
    } else if (type == emitter->types->real) {
        value = LLVMBuildBitCast(emitter->builder, value, emitter->types->integer, "");
    } else {
        value = LLVMBuildZExtOrBitCast(emitter->builder, value, emitter->types->integer, "");
    }
    Word word = {(uint32_t)offset, is_operand, LLVMIsAConstantInt(value) != NULL};
    if (word.is_constant) {
        word.bits = LLVMConstIntGetZExtValue(value);
    } else {
        VECTOR_PUSH(emitter->unit->arena, &saving->arguments, value);
    }
    VECTOR_PUSH(emitter->plan->tree->arena, &saving->frame.words, word);
}

// Does what storage_write would. A payload that follows its tag closely is stored second, over its end.
static void save(Saving *saving, Storage storage, Operand value, bool is_operand) {
    if (!(value.type.tags & storage.type.tags)) {
        return;
    }
    value = convert(saving->emitter, value, storage.type);
    if (!tags_are_single(storage.type.tags)) {
        save_word(saving, value.tag, storage.offset, is_operand);
    }
    if (payload_varies(storage.type)) {
        save_word(saving, value.payload, storage.offset + payload_offset(saving->emitter->unit, storage.type),
                  is_operand);
    }
}

Operand value_at_checkpoint(Emitter *emitter, const Checkpoint *checkpoint, const Variable *local) {
    const Binding *binding = &emitter->bindings[variable_facts(emitter->plan, local)->number];
    if (!binding->has_storage) {
        return binding->value;
    }
    if (type_is_empty(binding->storage.type)) {
        return dead;
    }
    LLVMPositionBuilder(emitter->builder, checkpoint->block,
                        checkpoint->last ? LLVMGetNextInstruction(checkpoint->last)
                                         : LLVMGetFirstInstruction(checkpoint->block));
    Operand value = storage_read(emitter, binding->storage, local->name);
    LLVMPositionBuilderAtEnd(emitter->builder, checkpoint->exit_block);
    return value;
}

static uint32_t number_of_point(uint32_t spot, Point point) {
    Arena *lasting = experience.plan->tree->arena;
    Resumption **resumption = &experience.spots[spot].resumption;
    *resumption = *resumption ? *resumption : ARENA_NEW(lasting, Resumption);
    for (uint32_t i = 0; i < (*resumption)->points.count; i++) {
        const Point *known = &(*resumption)->points.items[i];
        if (known->node == point.node && known->stage == point.stage) {
            return i;
        }
    }
    VECTOR_PUSH(lasting, &(*resumption)->points, point);
    return (uint32_t)(*resumption)->points.count - 1;
}

static void save_frames(Saving *saving, const Activation *activation, Point point, Holdings held) {
    if (activation->caller) {
        save_frames(saving, activation->caller, (Point){activation->call, STAGE_CALLING},
                    activation->held_by_caller);
    }
    Emitter *emitter = saving->emitter;
    emitter_switch(emitter, activation);
    saving->frame = (ExitFrame){activation->spot, number_of_point(activation->spot, point)};
    if (emitter->facts->captures.count > 0) {
        save_word(saving, emitter->closure, FRAME_CLOSURE, false);
    }
    for (const Held *local = held.locals; local; local = local->next) {
        if (local_is_live_at(emitter->plan, local->local, point)) {
            save(saving, local_in_frame(emitter, local->local, NULL),
                 value_at_checkpoint(emitter, saving->checkpoint, local->local), false);
        }
    }
    for (const Held *operand = held.operands; operand; operand = operand->next) {
        save(saving, waiting_operand(emitter, operand->node, operand->depth), operand->value, true);
    }
    VECTOR_PUSH(emitter->plan->tree->arena, &saving->checkpoint->exit->frames, saving->frame);
}

static Operand emit_exit(Emitter *emitter, const Checkpoint *checkpoint, LLVMValueRef frame) {
    Unit *unit = emitter->unit;
    const Activation *root = emitter->activation;
    Exit *exit = checkpoint->exit;
    Saving saving = {emitter, checkpoint};
    VECTOR_PUSH(unit->arena, &saving.arguments, constant_address(unit, exit));
    VECTOR_PUSH(unit->arena, &saving.arguments, frame ? frame : constant_null(unit));
    size_t fixed = saving.arguments.count;
    save_frames(&saving, checkpoint->activation, checkpoint->point, checkpoint->held);
    emitter_switch(emitter, root);
    exit->owner = unit->hot;
    exit->passed_words = saving.arguments.count - fixed;
    VECTOR_PUSH(unit->plan->tree->arena, &unit->hot->exits, exit);

    emit_position(emitter, (Position){0}); // The resumptions report their own places in a trace.
    LLVMValueRef bail_out = unit_routine(unit, &core_routines[CORE_BAIL_OUT]);
    LLVMValueRef result = emit_call(emitter, LLVMGlobalGetValueType(bail_out), bail_out,
                                    saving.arguments.items, (unsigned)saving.arguments.count, true);
    return unpack(emitter, result, type_of_tags(T_ALL));
}

Operand emit_exits(Emitter *emitter, LLVMValueRef frame) {
    Join resumed = {type_of_tags(T_ALL), "resumed"};
    for (size_t i = 0; i < emitter->used_checkpoints.count; i++) {
        const Checkpoint *checkpoint = emitter->used_checkpoints.items[i];
        if (enter_block(emitter, checkpoint->exit_block)) {
            join_add(emitter, &resumed, emit_exit(emitter, checkpoint, frame));
        }
    }
    return join_finish(emitter, &resumed, dead);
}
