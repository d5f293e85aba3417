// Resumptions: the baseline's side of bailing out (see bail_outs.h).
//
// A resumption is the ordinary baseline of a body, with more ways in. Whatever is live at one of them lies in
// memory, where the bail-out has put it: every local in the frame, and the operands of the nodes around it.
#include "codegen/guessing/guessing.h"
#include "codegen/tiers/checkpoints.h"
#include "codegen/tiers/units.h"

Entries entries_for(Arena *arena, uint32_t first, uint32_t end) {
    Entries entries = {.first = first, .count = end - first};
    entries.blocks = arena_allocate(arena, entries.count * sizeof *entries.blocks);
    entries.earlier = ARENA_ARRAY(arena, uint32_t, entries.count + 1);
    return entries;
}

void entries_sum(Entries *entries) {
    for (size_t i = 0; i < entries->count; i++) {
        entries->earlier[i + 1] += entries->earlier[i];
    }
}

static LLVMBasicBlockRef entry_at(const Emitter *emitter, const Node *node, Stage stage) {
    const Entries *entries = emitter->entries;
    return entries ? entries->blocks[emitter_place(emitter, node)->index - entries->first][stage] : NULL;
}

void admit_entry(Emitter *emitter, const Node *node, Stage stage) {
    LLVMBasicBlockRef block = entry_at(emitter, node, stage);
    if (block) {
        LLVMBuildBr(emitter->builder, block);
        enter_block(emitter, block);
    }
}

bool has_entry_within(const Emitter *emitter, const Node *node) {
    const NodePlace *place = emitter_place(emitter, node);
    const Entries *entries = emitter->entries;
    return entries &&
           entries->earlier[place->end - entries->first] > entries->earlier[place->index - entries->first];
}

Storage waiting_operand(Emitter *emitter, const Node *node, size_t depth) {
    Entries *entries = emitter->entries;
    if (entries && entries->waiting) {
        Storage *own = &entries->waiting[emitter_place(emitter, node)->index - entries->first];
        *own = own->base ? *own : new_storage(emitter, node_facts(emitter, node)->type, "waiting");
        return *own;
    }
    if (entries && depth >= entries->operand_room) {
        entries->operand_room = depth + 1;
    }
    return (Storage){node_facts(emitter, node)->type, entries ? entries->operands : NULL,
                     depth * sizeof(Value), MEMORY_UNKNOWN};
}

Operand admit_resumed_call(Emitter *emitter, const Node *call, Operand result) {
    if (emitter->region) {
        return join_resumed_callees(emitter, call, result);
    }
    LLVMBasicBlockRef block = entry_at(emitter, call, STAGE_CALLING);
    if (!block) {
        return result;
    }
    Join join = join_for(emitter, call, "called");
    join_add(emitter, &join, result);
    enter_block(emitter, block);
    Operand remainder = address_operand(emitter->unit, emitter->entries->remainder);
    return join_finish(emitter, &join,
                       call_routine(emitter, &core_routines[CORE_RESUME_CALLEE], &remainder, 1,
                                    join.discards ? type_of_tags(T_ALL) : join.type));
}

// A chain of tests, which LLVM's fast instruction selector can do. The body's start is never taken.
static void open_entries(Emitter *emitter, const Resumption *resumption) {
    Unit *unit = emitter->unit;
    Entries *entries = emitter->entries = ARENA_NEW(unit->arena, Entries);
    *entries = entries_for(unit->arena, 0, (uint32_t)emitter->facts->nodes.count);
    entries->operands = LLVMGetParam(emitter->function, 1);
    entries->remainder = LLVMGetParam(emitter->function, 3);
    for (size_t i = 0; i < resumption->points.count; i++) {
        Point point = resumption->points.items[i];
        uint32_t index = emitter_place(emitter, point.node)->index;
        entries->earlier[index + 1]++;
        entries->blocks[index][point.stage] = new_block(emitter, "resume");
        guard(
            emitter,
            compare(emitter, LLVMIntNE, LLVMGetParam(emitter->function, 2), constant_word(unit, (int64_t)i)),
            entries->blocks[index][point.stage]);
    }
    entries_sum(entries);
}

// Only the rest of this round runs here. The baseline that owns the frame then goes round again.
static Operand resume_loop(Emitter *emitter, const Loop *loop) {
    Enclosure boundary = loop_boundary(emitter, loop, emitter->frame);
    emitter->enclosure = &boundary;
    bool goes_on = !is_dead(emit_node(emitter, node_child(loop->node, 0)));
    emitter->enclosure = NULL;
    return join_finish(emitter, &boundary.join, goes_on ? word_operand(emitter->unit, ROUTE_AGAIN) : dead);
}

void unit_add_resumption(Unit *unit, uint32_t spot) {
    SpotPlace place = spot_place(unit->plan, spot);
    Resumption *resumption = experience.spots[spot].resumption;
    LLVMTypeRef parameters[] = {unit->types.pointer, unit->types.pointer, unit->types.word,
                                unit->types.pointer};
    LLVMValueRef function =
        unit_add_function(unit, unit_symbol(unit, "resume.", place.instance->procedure->name, spot),
                          LLVMFunctionType(unit->types.value, parameters, COUNT(parameters), false));
    LLVMSetLinkage(function, LLVMInternalLinkage);
    Emitter emitter = emitter_open(unit, place.instance, function);
    emitter.is_compact = true;
    emitter.frame = LLVMGetParam(function, 0);
    emitter.closure =
        load_pointer(&emitter, emitter.frame, (Field){FRAME_CLOSURE}, MEMORY_UNKNOWN, "closure");
    open_entries(&emitter, resumption);
    Operand result = place.loop ? resume_loop(&emitter, place.loop)
                                : join_finish(&emitter, &emitter.returning,
                                              emit_node(&emitter, place.instance->procedure->body));
    if (!is_dead(result)) {
        emit_return_pair(&emitter, box(&emitter, result));
    }
    resumption->compiled_points = resumption->points.count;
    resumption->operand_room = emitter.entries->operand_room;
    unit_deliver(unit, function, spot);
}
