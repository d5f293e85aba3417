// The primitives on lists and maps, and every length.
#include "codegen/emit/emitter.h"

#include "codegen/emit/explaining.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <assert.h>
#include <math.h>

enum { INDEX_BITS = 32 };

static_assert(offsetof(List, shared) == offsetof(Map, shared), "one primitive serves both");

LLVMValueRef load_count(Emitter *emitter, LLVMValueRef base, Field field, Memory memory, const char *name) {
    return LLVMBuildZExt(emitter->builder, load(emitter, emitter->types->word, base, field, memory, name),
                         emitter->types->integer, "");
}

LLVMValueRef load_byte(Emitter *emitter, LLVMValueRef base, Field field, Memory memory, const char *name) {
    return LLVMBuildZExt(emitter->builder, load(emitter, emitter->types->byte, base, field, memory, name),
                         emitter->types->word, "");
}

LLVMValueRef element_of(Emitter *emitter, LLVMTypeRef type, LLVMValueRef array, LLVMValueRef index) {
    return LLVMBuildInBoundsGEP2(emitter->builder, type, array, &index, 1, "");
}

static Operand emit_length(Emitter *emitter, const PrimitiveUse *use, Field field, Memory memory) {
    LLVMValueRef length = load_count(emitter, use->operands[0].payload, field, memory, "length");
    return make_operand(
        emitter->unit, use->result, NULL,
        LLVMBuildTruncOrBitCast(emitter->builder, length, payload_type(emitter->unit, use->result), ""));
}

LLVMValueRef checked_index(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef length) {
    Operand operand = use->operands[1];
    LLVMValueRef index;
    if (type_is_whole(operand.type) || !(operand.type.tags & T_FLOAT)) {
        index = as_integer(emitter, operand, emitter->types->integer);
        if (use->rule->counts_back && LLVMIsAConstantInt(index) && LLVMConstIntGetSExtValue(index) < 0) {
            index = LLVMBuildAdd(emitter->builder, length, index, "index");
        }
    } else {
        LLVMValueRef real = as_real(emitter, operand);
        decline_unless(emitter, use, is_natural_below(emitter, real, ldexp(1, INDEX_BITS)));
        index = LLVMBuildFPToSI(emitter->builder, real, emitter->types->integer, "index");
    }
    decline_unless(emitter, use, compare(emitter, LLVMIntULT, index, length));
    return index;
}

static Operand emit_map_lacks(Emitter *emitter, const PrimitiveUse *use) {
    LLVMValueRef bits = load(emitter, LLVMInt16TypeInContext(emitter->unit->context),
                             use->operands[0].payload, FIELD(Map, lacks), MEMORY_LIST, "lacks");
    return make_operand(emitter->unit, use->result, NULL,
                        LLVMBuildZExt(emitter->builder, bits, emitter->types->integer, ""));
}

// Lists

static LLVMValueRef list_length(Emitter *emitter, LLVMValueRef list) {
    return load_count(emitter, list, FIELD(List, length), MEMORY_LIST, "length");
}

static LLVMValueRef list_kind(Emitter *emitter, LLVMValueRef list) {
    return load_byte(emitter, list, FIELD(List, kind), MEMORY_LIST, "kind" TAG_SUFFIX);
}

// With the count of views above it, so that one comparison tests both.
static LLVMValueRef kind_unless_viewed(Emitter *emitter, LLVMValueRef list) {
    static_assert(offsetof(List, views) == offsetof(List, kind) + 1, "one load reads both");
    LLVMValueRef both = load(emitter, LLVMInt16TypeInContext(emitter->unit->context), list, FIELD(List, kind),
                             MEMORY_LIST, "kind" TAG_SUFFIX);
    LLVMSetAlignment(both, 1);
    return LLVMBuildZExt(emitter->builder, both, emitter->types->word, "");
}

static LLVMValueRef item_address(Emitter *emitter, LLVMValueRef list, LLVMValueRef index) {
    LLVMValueRef items =
        load(emitter, emitter->types->pointer, list, FIELD(List, items), MEMORY_LIST, "items");
    return element_of(emitter, emitter->types->integer, items, index);
}

// Only the tag is wanted here, so it goes through the join as a plain integer.
static LLVMValueRef element_tag(Emitter *emitter, LLVMValueRef list, LLVMValueRef index, Tags likely) {
    const Unit *unit = emitter->unit;
    LLVMValueRef kind = list_kind(emitter, list);
    Join join = {type_of_tags(T_INT32), "element"};
    if (tags_are_single(likely)) {
        LLVMBasicBlockRef other = new_block(emitter, "other_kind");
        guard(emitter, compare(emitter, LLVMIntEQ, kind, constant_word(unit, tags_first(likely))), other);
        join_add(emitter, &join, word_operand(unit, tags_first(likely)));
        enter_block(emitter, other);
    }
    LLVMBasicBlockRef mixed = new_block(emitter, "mixed");
    guard(emitter, compare(emitter, LLVMIntNE, kind, constant_word(unit, LIST_MIXED)), mixed);
    join_add(emitter, &join, tagged(unit, T_INT32, kind));
    enter_block(emitter, mixed);
    LLVMValueRef tags = load(emitter, unit->types.pointer, list, FIELD(List, tags), MEMORY_LIST, "tags");
    LLVMValueRef tag = load_byte(emitter, element_of(emitter, unit->types.byte, tags, index), AT_START,
                                 MEMORY_LIST, SOME_TAG);
    tag = join_finish(emitter, &join, tagged(unit, T_INT32, tag)).payload;
    explain_name(unit, tag, "element" TAG_SUFFIX);
    return tag;
}

static Operand emit_list_get(Emitter *emitter, const PrimitiveUse *use) {
    LLVMValueRef list = use->operands[0].payload;
    LLVMValueRef index = checked_index(emitter, use, list_length(emitter, list));
    LLVMValueRef tag = element_tag(emitter, list, index, use->likely_result);
    decline_unless(emitter, use, has_tags(emitter, (Operand){type_of_tags(T_ANY), tag}, use->result.tags));
    return load_payload(emitter, use->result, tag, item_address(emitter, list, index), AT_START,
                        MEMORY_ELEMENT);
}

// Ends the fast path of a store, and adds the slow one.
static Operand or_call(Emitter *emitter, LLVMBasicBlockRef slow, CoreRoutine routine, const Operand *operands,
                       size_t count) {
    Join join = {type_of_tags(T_NIL), "stored"};
    join_add(emitter, &join, nil_operand(emitter->unit));
    enter_block(emitter, slow);
    return join_finish(emitter, &join, call_core(emitter, routine, operands, count));
}

static Operand emit_list_set(Emitter *emitter, const PrimitiveUse *use) {
    LLVMValueRef list = use->operands[0].payload;
    LLVMValueRef index = checked_index(emitter, use, list_length(emitter, list));
    Operand value = use->operands[2];
    Operand operands[] = {use->operands[0], tagged(emitter->unit, T_INT, index), value};
    if (emitter->is_compact) {
        return call_core(emitter, CORE_LIST_SET, operands, COUNT(operands));
    }
    LLVMBasicBlockRef slow = new_block(emitter, "other_kind");
    guard(emitter, compare(emitter, LLVMIntEQ, kind_unless_viewed(emitter, list), value.tag), slow);
    store_payload(emitter, value, item_address(emitter, list, index), AT_START, MEMORY_ELEMENT);
    return or_call(emitter, slow, CORE_LIST_SET, operands, COUNT(operands));
}

static Operand emit_list_push(Emitter *emitter, const PrimitiveUse *use) {
    if (emitter->is_compact) {
        return call_core(emitter, CORE_LIST_PUSH, use->operands, 2);
    }
    LLVMValueRef list = use->operands[0].payload;
    Operand value = use->operands[1];
    LLVMBasicBlockRef slow = new_block(emitter, "grow");
    LLVMValueRef length = list_length(emitter, list);
    guard(emitter,
          compare(emitter, LLVMIntULT, length,
                  load_count(emitter, list, FIELD(List, capacity), MEMORY_LIST, "capacity")),
          slow);
    guard(emitter, compare(emitter, LLVMIntEQ, list_kind(emitter, list), value.tag), slow);
    store_payload(emitter, value, item_address(emitter, list, length), AT_START, MEMORY_ELEMENT);
    LLVMValueRef longer = LLVMBuildAdd(emitter->builder, length, constant_integer(emitter->unit, 1), "");
    store(emitter, LLVMBuildTrunc(emitter->builder, longer, emitter->types->word, ""), list,
          FIELD(List, length), MEMORY_LIST);
    return or_call(emitter, slow, CORE_LIST_PUSH, use->operands, 2);
}

static LLVMValueRef shared_state(Emitter *emitter, const PrimitiveUse *use) {
    return load(emitter, emitter->types->byte, use->operands[0].payload, FIELD(List, shared),
                MEMORY_SHARED_FLAG, "shared");
}

static Operand emit_share(Emitter *emitter, const PrimitiveUse *use) {
    LLVMValueRef mark = LLVMConstInt(emitter->types->byte, SHARED_MARK, false);
    store(emitter, LLVMBuildOr(emitter->builder, shared_state(emitter, use), mark, "marked"),
          use->operands[0].payload, FIELD(List, shared), MEMORY_SHARED_FLAG);
    return use->operands[0];
}

// The state is read as volatile, since a routine that only copies, and so counts as READS, may set the mark.
static Operand emit_unshared(Emitter *emitter, const PrimitiveUse *use) {
    LLVMValueRef state = shared_state(emitter, use);
    LLVMSetVolatile(state, true);
    decline_unless(emitter, use, LLVMBuildIsNull(emitter->builder, state, ""));
    return use->operands[0];
}

static Operand emit_filled(Emitter *emitter, const PrimitiveUse *use) {
    LLVMValueRef hollow = LLVMBuildAnd(emitter->builder, shared_state(emitter, use),
                                       LLVMConstInt(emitter->types->byte, SHARED_HOLLOW, false), "hollow");
    decline_unless(emitter, use, LLVMBuildIsNull(emitter->builder, hollow, ""));
    return nil_operand(emitter->unit);
}

Operand emit_container_primitive(Emitter *emitter, const PrimitiveUse *use) {
    switch (use->rule->primitive) {
    case PRIM_LIST_LENGTH:
        return emit_length(emitter, use, FIELD(List, length), MEMORY_LIST);
    case PRIM_LIST_GET:
        return emit_list_get(emitter, use);
    case PRIM_LIST_SET:
        return emit_list_set(emitter, use);
    case PRIM_LIST_PUSH:
        return emit_list_push(emitter, use);
    case PRIM_MAP_COUNT:
        return emit_length(emitter, use, FIELD(Map, count), MEMORY_LIST);
    case PRIM_MAP_LACKS:
        return emit_map_lacks(emitter, use);
    case PRIM_TEXT_BYTES:
        return emit_length(emitter, use, FIELD(Text, length), MEMORY_IMMUTABLE);
    case PRIM_TEXT_CHARACTERS:
        return emit_length(emitter, use, FIELD(Text, characters), MEMORY_IMMUTABLE);
    case PRIM_SHARE:
        return emit_share(emitter, use);
    case PRIM_UNSHARED:
        return emit_unshared(emitter, use);
    default:
        return emit_filled(emitter, use);
    }
}
