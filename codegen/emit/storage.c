// Holding a value of a known type: in memory that only compiled code sees, or across a join.
#include "codegen/emit/emitter.h"

LLVMTypeRef storage_type(const Unit *unit, Type type) {
    LLVMTypeRef payload = payload_varies(type) ? payload_type(unit, type) : NULL;
    if (type_is_empty(type) || tags_are_single(type.tags)) {
        return payload;
    }
    LLVMTypeRef parts[] = {unit->types.word, payload};
    return payload ? LLVMStructTypeInContext(unit->context, parts, COUNT(parts), false) : unit->types.word;
}

size_t payload_offset(const Unit *unit, Type type) {
    if (tags_are_single(type.tags)) {
        return 0;
    }
    LLVMTypeRef payload = payload_type(unit, type);
    return payload == unit->types.bit || payload == unit->types.word ? sizeof(Tag) : offsetof(Value, as);
}

Storage new_storage(Emitter *emitter, Type type, const char *name) {
    LLVMTypeRef stored = storage_type(emitter->unit, type);
    LLVMValueRef real = wants_real(emitter->unit, type) && !emitter->is_compact
                            ? stack_slot(emitter, emitter->types->real, name)
                            : NULL;
    return (Storage){type, stored ? stack_slot(emitter, stored, name) : NULL, 0, MEMORY_UNKNOWN, real};
}

Operand storage_read(Emitter *emitter, Storage storage, const char *name) {
    const Unit *unit = emitter->unit;
    if (type_is_empty(storage.type)) {
        return emit_unreachable(emitter);
    }
    LLVMValueRef tag = NULL;
    LLVMValueRef payload = NULL;
    if (!tags_are_single(storage.type.tags)) {
        tag = load(emitter, unit->types.word, storage.base, storage.offset, storage.memory, "tag");
    }
    if (payload_varies(storage.type)) {
        payload = load(emitter, payload_type(unit, storage.type), storage.base,
                       storage.offset + payload_offset(unit, storage.type), storage.memory, name);
    }
    Operand value = make_operand(unit, storage.type, tag, payload);
    value.real = storage.real ? load(emitter, unit->types.real, storage.real, 0, MEMORY_UNKNOWN, name) : NULL;
    return value;
}

void storage_write(Emitter *emitter, Storage storage, Operand operand) {
    if (!(operand.type.tags & storage.type.tags)) {
        return;
    }
    operand = convert(emitter, operand, storage.type);
    if (storage.real) {
        store(emitter, bits_as_real(emitter, operand), storage.real, 0, MEMORY_UNKNOWN);
    }
    if (!tags_are_single(storage.type.tags)) {
        store(emitter, operand.tag, storage.base, storage.offset, storage.memory);
    }
    if (payload_varies(storage.type)) {
        store(emitter, operand.payload, storage.base,
              storage.offset + payload_offset(emitter->unit, storage.type), storage.memory);
    }
}

Join join_for(const Emitter *emitter, const Node *node, const char *name) {
    return (Join){node_facts(emitter, node)->type, name, emitter_place(emitter, node)->discarded};
}

static bool joins_reals(const Emitter *emitter, const Join *join) {
    return wants_real(emitter->unit, join->type) && !emitter->is_compact;
}

static void link_to_join(Emitter *emitter, const Join *join, LLVMBasicBlockRef from, Operand operand) {
    if (!tags_are_single(join->type.tags)) {
        LLVMAddIncoming(join->result.tag, &operand.tag, &from, 1);
    }
    if (payload_varies(join->type)) {
        LLVMAddIncoming(join->result.payload, &operand.payload, &from, 1);
    }
    if (join->result.real) {
        LLVMAddIncoming(join->result.real, &operand.real, &from, 1);
    }
    LLVMPositionBuilderAtEnd(emitter->unit->side_builder, from);
    LLVMBuildBr(emitter->unit->side_builder, join->block);
}

LLVMBasicBlockRef join_block(Emitter *emitter, Join *join) {
    if (join->block) {
        return join->block;
    }
    LLVMBuilderRef builder = emitter->unit->side_builder;
    join->block = new_block(emitter, join->name);
    LLVMPositionBuilderAtEnd(builder, join->block);
    LLVMSetCurrentDebugLocation2(builder, NULL);
    LLVMValueRef tag =
        tags_are_single(join->type.tags) ? NULL : LLVMBuildPhi(builder, emitter->types->word, "tag");
    LLVMValueRef payload = payload_varies(join->type)
                               ? LLVMBuildPhi(builder, payload_type(emitter->unit, join->type), "")
                               : NULL;
    Operand first = join->result;
    join->result = make_operand(emitter->unit, join->type, tag, payload);
    if (joins_reals(emitter, join)) {
        join->result.real = LLVMBuildPhi(builder, emitter->types->real, "");
    }
    if (join->waiting) {
        link_to_join(emitter, join, join->waiting, first);
    }
    return join->block;
}

void join_add(Emitter *emitter, Join *join, Operand operand) {
    operand =
        fit(emitter, join->discards && !is_dead(operand) ? nil_operand(emitter->unit) : operand, join->type);
    if (is_dead(operand)) {
        return;
    }
    if (joins_reals(emitter, join)) {
        operand.real = bits_as_real(emitter, operand);
    }
    if (join->block || join->waiting) {
        join_block(emitter, join);
        link_to_join(emitter, join, LLVMGetInsertBlock(emitter->builder), operand);
    } else {
        join->waiting = LLVMGetInsertBlock(emitter->builder);
        join->result = operand;
    }
}

Operand join_finish(Emitter *emitter, Join *join, Operand last) {
    join_add(emitter, join, last);
    if (join->block) {
        return enter_block(emitter, join->block) ? join->result : dead;
    }
    if (join->waiting) {
        continue_block(emitter, join->waiting);
    }
    return join->result;
}
