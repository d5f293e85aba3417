// Holding a value of a known type: in memory that only compiled code sees, or across a join.
#include "codegen/emit/emitter.h"

#include "codegen/emit/explaining.h"
#include "codegen/unit/debug_info.h"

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

static Field part_of(Storage storage, size_t offset, const char *part) {
    Field field = {storage.offset};
    if (storage.capture) {
        field = (Field){storage.offset, "captured", slice_of(storage.capture)};
    }
    return field_part(field, offset, tags_are_single(storage.type.tags) ? NULL : part);
}

Operand storage_read(Emitter *emitter, Storage storage, const char *name) {
    const Unit *unit = emitter->unit;
    if (type_is_empty(storage.type)) {
        return emit_unreachable(emitter);
    }
    LLVMValueRef tag = NULL;
    LLVMValueRef payload = NULL;
    if (!tags_are_single(storage.type.tags)) {
        tag = load(emitter, unit->types.word, storage.base, part_of(storage, 0, "tag"), storage.memory,
                   SOME_TAG);
    }
    if (payload_varies(storage.type)) {
        payload = load(emitter, payload_type(unit, storage.type), storage.base,
                       part_of(storage, payload_offset(unit, storage.type), "payload"), storage.memory, name);
    }
    Operand value = make_operand(unit, storage.type, tag, payload);
    value.real =
        storage.real ? load(emitter, unit->types.real, storage.real, AT_START, MEMORY_UNKNOWN, name) : NULL;
    return value;
}

void storage_write(Emitter *emitter, Storage storage, Operand operand) {
    if (!(operand.type.tags & storage.type.tags)) {
        return;
    }
    operand = convert(emitter, operand, storage.type);
    if (storage.real) {
        store(emitter, bits_as_real(emitter, operand), storage.real, AT_START, MEMORY_UNKNOWN);
    }
    if (!tags_are_single(storage.type.tags)) {
        store_tag(emitter, operand.tag, storage.base, part_of(storage, 0, "tag"), storage.memory);
    }
    if (payload_varies(storage.type)) {
        store(emitter, operand.payload, storage.base,
              part_of(storage, payload_offset(emitter->unit, storage.type), "payload"), storage.memory);
    }
}

Join join_for(const Emitter *emitter, const Node *node, const char *name) {
    return (Join){node_facts(emitter, node)->type, name, emitter_place(emitter, node)->discarded};
}

LLVMBasicBlockRef join_block(Emitter *emitter, Join *join) {
    if (!join->block) {
        join->block = new_block(emitter, join->name);
    }
    return join->block;
}

void join_add(Emitter *emitter, Join *join, Operand operand) {
    operand = refine(emitter, join->discards && !is_dead(operand) ? nil_operand(emitter->unit) : operand,
                     join->type);
    if (!is_dead(operand)) {
        JoinPath path = {LLVMGetInsertBlock(emitter->builder), operand,
                         LLVMGetCurrentDebugLocation2(emitter->builder)};
        VECTOR_PUSH(emitter->unit->arena, &join->paths, path);
    }
}

// A phi of one part of the paths' operands.
static LLVMValueRef merge_part(Emitter *emitter, const Join *join, size_t offset, const char *name) {
    LLVMValueRef phi = NULL;
    for (JoinPath *path = join->paths.items; path < join->paths.items + join->paths.count; path++) {
        LLVMValueRef *part = (LLVMValueRef *)((char *)&path->value + offset);
        phi = phi ? phi : LLVMBuildPhi(emitter->builder, LLVMTypeOf(*part), name);
        LLVMAddIncoming(phi, part, &path->block, 1);
    }
    return phi;
}

static Operand merge_paths(Emitter *emitter, Join *join) {
    Type type = join->block ? join->type : (Type){0};
    for (size_t i = 0; i < join->paths.count; i++) {
        type = type_join(type, join->paths.items[i].value.type);
    }
    bool has_real = wants_real(emitter->unit, type) && !emitter->is_compact;
    LLVMMetadataRef location = LLVMGetCurrentDebugLocation2(emitter->builder);
    for (JoinPath *path = join->paths.items; path < join->paths.items + join->paths.count; path++) {
        LLVMPositionBuilderAtEnd(emitter->builder, path->block);
        LLVMSetCurrentDebugLocation2(emitter->builder, path->location);
        path->value = convert(emitter, path->value, type);
        path->value.real = has_real ? bits_as_real(emitter, path->value) : NULL;
        LLVMBuildBr(emitter->builder, join_block(emitter, join));
    }
    LLVMSetCurrentDebugLocation2(emitter->builder, location);
    if (!enter_block(emitter, join->block)) {
        return dead;
    }
    LLVMValueRef tag =
        tags_are_single(type.tags) ? NULL : merge_part(emitter, join, offsetof(Operand, tag), SOME_TAG);
    LLVMValueRef payload =
        payload_varies(type) ? merge_part(emitter, join, offsetof(Operand, payload), "") : NULL;
    Operand merged = make_operand(emitter->unit, type, tag, payload);
    merged.real = has_real ? merge_part(emitter, join, offsetof(Operand, real), "") : NULL;
    return merged;
}

Operand join_finish_at(Emitter *emitter, Join *join, Operand last, Position position) {
    join_add(emitter, join, last);
    if (join->block || join->paths.count > 1) {
        emit_position(emitter, join->discards ? (Position){0} : position);
    } else if (join->paths.count == 1) {
        LLVMSetCurrentDebugLocation2(emitter->builder, join->paths.items[0].location);
    }
    return join_finish(emitter, join, dead);
}

Operand join_finish(Emitter *emitter, Join *join, Operand last) {
    join_add(emitter, join, last);
    if (join->block || join->paths.count > 1) {
        return merge_paths(emitter, join);
    }
    if (join->paths.count == 0) {
        return dead;
    }
    continue_block(emitter, join->paths.items[0].block);
    return join->paths.items[0].value;
}
