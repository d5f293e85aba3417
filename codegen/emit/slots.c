// The layout of an instance, and of the entries that say where its fields are.
#include "codegen/emit/emitter.h"

LLVMValueRef shape_of(Emitter *emitter, LLVMValueRef object) {
    return load_pointer(emitter, object, offsetof(Object, shape), MEMORY_SHAPE, "shape");
}

Operand emit_new(Emitter *emitter, const Node *node, Operand class) {
    LLVMValueRef object = emit_allocate(emitter, sizeof(Object) + (node->slot * sizeof(Value)));
    store(emitter, load_pointer(emitter, class.payload, offsetof(Class, shape), MEMORY_SHAPE, "shape"),
          object, offsetof(Object, shape), MEMORY_SHAPE);
    return tagged(emitter->unit, T_OBJECT, object);
}

static Slot slot_of_value(Emitter *emitter, LLVMValueRef value) {
    return (Slot){value, offset_by(emitter, value, offsetof(Value, as))};
}

Slot slot_at(Emitter *emitter, LLVMValueRef object, uint32_t index) {
    return slot_of_value(emitter, offset_by(emitter, object, sizeof(Object) + (index * sizeof(Value))));
}

Slot slot_by_cache(Emitter *emitter, LLVMValueRef object, LLVMValueRef entry, LLVMBasicBlockRef miss) {
    LLVMValueRef offset = load(emitter, emitter->types->word, entry, offsetof(MemberCache, field.offset),
                               MEMORY_SHAPE, "offset");
    guard(emitter, LLVMBuildIsNotNull(emitter->builder, offset, ""), miss);
    return slot_of_value(
        emitter, LLVMBuildInBoundsGEP2(emitter->builder, emitter->types->byte, object, &offset, 1, "slot"));
}

static LLVMValueRef load_slot_tag(Emitter *emitter, Slot slot) {
    return load(emitter, emitter->types->word, slot.tag, 0, MEMORY_SLOT, "tag");
}

Operand load_slot(Emitter *emitter, Slot slot, Tags tags) {
    if (emitter->checks && tags != T_ALL) {
        return convert(emitter, load_slot(emitter, slot, T_ALL), type_of_tags(tags));
    }
    LLVMValueRef tag = tags_are_single(tags) ? NULL : load_slot_tag(emitter, slot);
    return load_payload(emitter, type_of_tags(tags), tag, slot.payload, 0, MEMORY_SLOT);
}

Operand load_slot_if(Emitter *emitter, Slot slot, Tags tags, LLVMBasicBlockRef otherwise) {
    LLVMValueRef tag = load_slot_tag(emitter, slot);
    guard(emitter, has_tags(emitter, (Operand){type_of_tags(T_ALL), tag}, tags), otherwise);
    return load_payload(emitter, type_of_tags(tags), tag, slot.payload, 0, MEMORY_SLOT);
}

void store_slot(Emitter *emitter, Slot slot, Operand value) {
    store(emitter, value.tag, slot.tag, 0, MEMORY_SLOT);
    store_payload(emitter, value, slot.payload, 0, MEMORY_SLOT);
}

void store_by_cache(Emitter *emitter, LLVMValueRef object, LLVMValueRef entry, Operand value,
                    LLVMBasicBlockRef miss) {
    Slot slot = slot_by_cache(emitter, object, entry, miss);
    LLVMValueRef accepts = load(emitter, emitter->types->word, entry, offsetof(MemberCache, field.accepts),
                                MEMORY_SHAPE, "accepts");
    guard(emitter, tag_is_among(emitter, value.tag, accepts), miss);
    store_slot(emitter, slot, value);
}
