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
    return (Storage){type, stored ? stack_slot(emitter, stored, name) : NULL, 0, MEMORY_UNKNOWN};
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
    return make_operand(unit, storage.type, tag, payload);
}

void storage_write(Emitter *emitter, Storage storage, Operand operand) {
    if (!(operand.type.tags & storage.type.tags)) {
        return;
    }
    operand = convert(emitter, operand, storage.type);
    if (!tags_are_single(storage.type.tags)) {
        store(emitter, operand.tag, storage.base, storage.offset, storage.memory);
    }
    if (payload_varies(storage.type)) {
        store(emitter, operand.payload, storage.base,
              storage.offset + payload_offset(emitter->unit, storage.type), storage.memory);
    }
}

Join join_for(const Emitter *emitter, const Node *node, const char *name) {
    return (Join){node_facts(emitter, node)->type, name, node->discarded};
}

static void open_join(Emitter *emitter, Join *join) {
    LLVMBuilderRef builder = emitter->unit->entry_builder;
    join->block = new_block(emitter, join->name);
    LLVMPositionBuilderAtEnd(builder, join->block);
    LLVMSetCurrentDebugLocation2(builder, NULL);
    LLVMValueRef tag =
        tags_are_single(join->type.tags) ? NULL : LLVMBuildPhi(builder, emitter->types->word, "tag");
    LLVMValueRef payload = payload_varies(join->type)
                               ? LLVMBuildPhi(builder, payload_type(emitter->unit, join->type), "")
                               : NULL;
    join->result = make_operand(emitter->unit, join->type, tag, payload);
}

static Operand arriving(Emitter *emitter, const Join *join, Operand operand) {
    return fit(emitter, join->discards && !is_dead(operand) ? nil_operand(emitter->unit) : operand,
               join->type);
}

void join_add(Emitter *emitter, Join *join, Operand operand) {
    operand = arriving(emitter, join, operand);
    if (is_dead(operand)) {
        return;
    }
    if (!join->block) {
        open_join(emitter, join);
    }
    LLVMBasicBlockRef from = LLVMGetInsertBlock(emitter->builder);
    if (!tags_are_single(join->type.tags)) {
        LLVMAddIncoming(join->result.tag, &operand.tag, &from, 1);
    }
    if (payload_varies(join->type)) {
        LLVMAddIncoming(join->result.payload, &operand.payload, &from, 1);
    }
    LLVMBuildBr(emitter->builder, join->block);
}

Operand join_finish(Emitter *emitter, Join *join, Operand last) {
    if (!join->block) {
        return arriving(emitter, join, last);
    }
    join_add(emitter, join, last);
    enter_block(emitter, join->block);
    return join->result;
}
