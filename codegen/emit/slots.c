// The layout of an instance, and of the entries that say where its fields are.
#include "codegen/emit/emitter.h"

#include "codegen/emit/explaining.h"

#include <assert.h>
#include <string.h>

LLVMValueRef shape_of(Emitter *emitter, LLVMValueRef object) {
    return load_pointer(emitter, object, FIELD(Object, shape), MEMORY_SHAPE, "shape");
}

LLVMValueRef shape_for_instances(Emitter *emitter, LLVMValueRef class) {
    return load_pointer(emitter, class, FIELD(Class, shape), MEMORY_SHAPE, "shape");
}

static Operand give_shape(Emitter *emitter, LLVMValueRef object, LLVMValueRef shape) {
    store(emitter, shape, object, FIELD(Object, shape), MEMORY_SHAPE);
    return tagged(emitter->unit, T_OBJECT, object);
}

// The size is the shape's to say, since a class may come to need more slots than the compiler saw.
Operand emit_new(Emitter *emitter, Operand class, uint32_t least_slots) {
    LLVMValueRef shape = shape_for_instances(emitter, class.payload);
    LLVMValueRef size =
        load(emitter, emitter->types->integer, shape, FIELD(Shape, size), MEMORY_SHAPE, "size");
    size_t least = least_slots > 0 ? slot_payload_offset(least_slots - 1) + sizeof(Payload) : sizeof(Object);
    return give_shape(emitter, emit_allocate_sized(emitter, size, least), shape);
}

Operand emit_new_of_shape(Emitter *emitter, const Shape *shape) {
    return give_shape(emitter, emit_allocate(emitter, shape->size), constant_address(emitter->unit, shape));
}

Slot slot_at(Emitter *emitter, LLVMValueRef object, uint32_t index, const char *name) {
    Field slot = {0, "slot", slice_of(name ? name : "")};
    return (Slot){field_address(emitter, object, field_part(slot, slot_tag_offset(index), "tag")),
                  field_address(emitter, object, field_part(slot, slot_payload_offset(index), "payload"))};
}

static LLVMValueRef load_offset(Emitter *emitter, LLVMValueRef entry, Field field) {
    LLVMTypeRef stored = LLVMInt16TypeInContext(emitter->unit->context);
    return LLVMBuildZExt(emitter->builder, load(emitter, stored, entry, field, MEMORY_SHAPE, ""),
                         emitter->types->integer, "offset");
}

Slot slot_by_cache(Emitter *emitter, LLVMValueRef object, LLVMValueRef entry, LLVMBasicBlockRef miss) {
    LLVMBuilderRef builder = emitter->builder;
    LLVMValueRef tag = load_offset(emitter, entry, FIELD(MemberCache, field.tag_offset));
    guard(emitter, LLVMBuildIsNotNull(builder, tag, ""), miss);
    LLVMValueRef payload = load_offset(emitter, entry, FIELD(MemberCache, field.payload_offset));
    return (Slot){LLVMBuildInBoundsGEP2(builder, emitter->types->byte, object, &tag, 1, "slot.tag"),
                  LLVMBuildInBoundsGEP2(builder, emitter->types->byte, object, &payload, 1, "slot.payload")};
}

static LLVMValueRef load_slot_tag(Emitter *emitter, Slot slot) {
    LLVMValueRef tag =
        load(emitter, emitter->types->byte, slot.tag, AT_START, MEMORY_SLOT, "stored" TAG_SUFFIX);
    return LLVMBuildZExt(emitter->builder, tag, emitter->types->word, SOME_TAG);
}

Operand load_slot(Emitter *emitter, Slot slot, Tags tags) {
    if (emitter->checks && tags != T_ALL) {
        return convert(emitter, load_slot(emitter, slot, T_ALL), type_of_tags(tags));
    }
    LLVMValueRef tag = tags_are_single(tags) ? NULL : load_slot_tag(emitter, slot);
    return load_payload(emitter, type_of_tags(tags), tag, slot.payload, AT_START, MEMORY_SLOT);
}

Operand load_slot_if(Emitter *emitter, Slot slot, Tags tags, LLVMBasicBlockRef otherwise) {
    LLVMValueRef tag = load_slot_tag(emitter, slot);
    guard(emitter, has_tags(emitter, (Operand){type_of_tags(T_ALL), tag}, tags), otherwise);
    return load_payload(emitter, type_of_tags(tags), tag, slot.payload, AT_START, MEMORY_SLOT);
}

void store_slot(Emitter *emitter, Slot slot, Operand value) {
    store_tag(emitter, LLVMBuildTrunc(emitter->builder, value.tag, emitter->types->byte, ""), slot.tag,
              AT_START, MEMORY_SLOT);
    store_payload(emitter, value, slot.payload, AT_START, MEMORY_SLOT);
}

// Both offsets are compared at once, the first in the low half.
void guard_entry_slot(Emitter *emitter, LLVMValueRef entry, uint32_t index, LLVMBasicBlockRef miss) {
    static_assert(offsetof(MemberCache, field.payload_offset) == sizeof(uint16_t), "they make one word");
    size_t both = slot_tag_offset(index) | (slot_payload_offset(index) * (UINT16_MAX + 1));
    LLVMValueRef found = load(emitter, emitter->types->word, entry, AT_START, MEMORY_SHAPE, "offsets");
    LLVMValueRef is_there =
        compare(emitter, LLVMIntEQ, LLVMBuildZExt(emitter->builder, found, emitter->types->integer, ""),
                constant_integer(emitter->unit, (int64_t)both));
    explain_note(emitter->unit, is_there, "%zu = the offsets of slot %u", both, index);
    guard(emitter, is_there, miss);
}

void guard_entry_accepts(Emitter *emitter, LLVMValueRef entry, Operand value, LLVMBasicBlockRef miss) {
    LLVMValueRef accepts = load(emitter, emitter->types->word, entry, FIELD(MemberCache, field.accepts),
                                MEMORY_SHAPE, "accepts");
    guard(emitter, tag_is_among(emitter, value.tag, accepts), miss);
}

void store_by_cache(Emitter *emitter, LLVMValueRef object, LLVMValueRef entry, Operand value,
                    LLVMBasicBlockRef miss) {
    Slot slot = slot_by_cache(emitter, object, entry, miss);
    guard_entry_accepts(emitter, entry, value, miss);
    store_slot(emitter, slot, value);
}

Slot slot_of_entry(Emitter *emitter, LLVMValueRef object, const MemberCache *entry) {
    return (Slot){field_address(emitter, object, (Field){entry->field.tag_offset}),
                  field_address(emitter, object, (Field){entry->field.payload_offset})};
}

void store_by_entry(Emitter *emitter, LLVMValueRef object, const MemberCache *entry, Operand value,
                    LLVMBasicBlockRef miss) {
    guard(emitter, has_tags(emitter, value, entry->field.accepts), miss);
    store_slot(emitter, slot_of_entry(emitter, object, entry), value);
}

void add_by_detour(Emitter *emitter, LLVMValueRef object, const Detour *detour, Operand value,
                   LLVMBasicBlockRef miss) {
    guard(emitter, has_tags(emitter, value, detour->accepts), miss);
    store_slot(emitter, slot_at(emitter, object, detour->slot, NULL), value);
    give_shape(emitter, object, constant_address(emitter->unit, detour->after));
}

void guard_entry(Emitter *emitter, LLVMValueRef address, const MemberCache *entry, LLVMBasicBlockRef miss) {
    int64_t bits = 0;
    static_assert(sizeof bits == sizeof *entry, "one comparison tests it all");
    memcpy(&bits, entry, sizeof bits);
    guard(emitter,
          compare(emitter, LLVMIntEQ,
                  load(emitter, emitter->types->integer, address, AT_START, MEMORY_SHAPE, "entry"),
                  constant_integer(emitter->unit, bits)),
          miss);
}
