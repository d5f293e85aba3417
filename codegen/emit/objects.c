// Classes, and members found through a shape's caches (see runtime/values/object.h).
#include "codegen/emit/emitter.h"

#include "codegen/analysis/cases.h"
#include "codegen/emit/feedback.h"

// A class has its ancestors in an array, so the test is one comparison, at the depth of the one wanted.
static Operand emit_is_instance(Emitter *emitter, LLVMValueRef class, LLVMValueRef wanted) {
    LLVMBuilderRef builder = emitter->builder;
    LLVMValueRef depth =
        load(emitter, emitter->types->word, class, offsetof(Class, depth), MEMORY_IMMUTABLE, "depth");
    LLVMValueRef wanted_depth =
        load(emitter, emitter->types->word, wanted, offsetof(Class, depth), MEMORY_IMMUTABLE, "depth");
    LLVMValueRef index =
        LLVMBuildSelect(builder, compare(emitter, LLVMIntULT, wanted_depth, depth), wanted_depth, depth, "");
    LLVMValueRef ancestors =
        load_pointer(emitter, class, offsetof(Class, ancestors), MEMORY_IMMUTABLE, "ancestors");
    LLVMValueRef address = LLVMBuildInBoundsGEP2(builder, emitter->types->pointer, ancestors, &index, 1, "");
    return tagged(
        emitter->unit, T_BOOL,
        compare(emitter, LLVMIntEQ, load_pointer(emitter, address, 0, MEMORY_IMMUTABLE, "ancestor"), wanted));
}

Operand emit_class_primitive(Emitter *emitter, const PrimitiveUse *use) {
    LLVMValueRef class = load_pointer(emitter, shape_of(emitter, use->operands[0].payload),
                                      offsetof(Shape, class), MEMORY_IMMUTABLE, "class");
    if (use->rule->primitive == PRIM_CLASS_OF) {
        return tagged(emitter->unit, T_CLASS, class);
    }
    return emit_is_instance(emitter, class, use->operands[1].payload);
}

// A library's selectors get their numbers when it starts.
static LLVMValueRef cache_entry(Emitter *emitter, const Member *member, LLVMValueRef object) {
    Unit *unit = emitter->unit;
    LLVMValueRef table =
        load_pointer(emitter, shape_of(emitter, object), offsetof(Shape, members), MEMORY_SHAPE, "members");
    if (!unit->is_library) {
        return offset_by(emitter, table, member->index * sizeof(MemberCache));
    }
    LLVMValueRef index = load(emitter, unit->types.word, unit_selector(unit, member),
                              offsetof(Selector, index), MEMORY_SHAPE, "selector");
    return LLVMBuildInBoundsGEP2(emitter->builder, unit->types.integer, table, &index, 1, "");
}

// A hot unit expects a field where the running program has always found it. The address is then known
// without waiting for three loads, and LLVM can tell one field from another.
int32_t expected_offset(const Emitter *emitter, const Member *member) {
    int32_t slot = emitter->unit->tier == TIER_HOT && member->use != MEMBER_METHOD
                       ? shapes_common_slot(member->index)
                       : -1;
    return slot < 0 ? 0 : (int32_t)slot_tag_offset((size_t)slot);
}

static Slot expected_slot(Emitter *emitter, const Member *member, LLVMValueRef object, LLVMValueRef entry,
                          LLVMBasicBlockRef miss) {
    LLVMTypeRef stored = LLVMInt16TypeInContext(emitter->unit->context);
    LLVMValueRef offset =
        load(emitter, stored, entry, offsetof(MemberCache, field.tag_offset), MEMORY_SHAPE, "offset");
    LLVMValueRef expected = LLVMConstInt(stored, (uint64_t)expected_offset(emitter, member), false);
    guard(emitter, compare(emitter, LLVMIntEQ, offset, expected), miss);
    return slot_at(emitter, object, (uint32_t)shapes_common_slot(member->index));
}

// One test both rules out an absent slot and, if the field has always had one tag, finds that tag.
static Operand cached_load(Emitter *emitter, const Node *node, LLVMValueRef object, LLVMValueRef entry,
                           LLVMBasicBlockRef miss) {
    int32_t offset = expected_offset(emitter, node->member);
    Slot slot = offset ? expected_slot(emitter, node->member, object, entry, miss)
                       : slot_by_cache(emitter, object, entry, miss);
    Tags seen = feedback_for(emitter, node, 0) & T_ANY;
    return load_slot_if(emitter, slot, tags_are_single(seen) && offset ? seen : T_ANY, miss);
}

static Operand cached_method(Emitter *emitter, LLVMValueRef entry, LLVMBasicBlockRef miss) {
    LLVMValueRef method = load_pointer(emitter, entry, offsetof(MemberCache, method), MEMORY_SHAPE, "method");
    guard(emitter, LLVMBuildIsNotNull(emitter->builder, method, ""), miss);
    return tagged(emitter->unit, T_FUNCTION, method);
}

static Operand cached_member(Emitter *emitter, const Node *node, const Operand *operands,
                             LLVMBasicBlockRef miss) {
    const Member *member = node->member;
    guard(emitter, has_tags(emitter, operands[0], T_OBJECT), miss);
    LLVMValueRef object = narrow(emitter, operands[0], T_OBJECT).payload;
    LLVMValueRef entry = cache_entry(emitter, member, object);
    switch (member->use) {
    case MEMBER_LOAD:
        return cached_load(emitter, node, object, entry, miss);
    case MEMBER_STORE:
        store_by_cache(emitter, object, entry, operands[1], miss);
        return nil_operand(emitter->unit);
    default:
        return cached_method(emitter, entry, miss);
    }
}

// Calls the language's miss routine; or, if the cache may yet have the answer, one that looks there first.
static Operand call_miss(Emitter *emitter, const Node *node, const Operand *operands, bool has_missed) {
    static const CoreRoutine out_of_line[] = {[MEMBER_LOAD] = CORE_LOAD_MEMBER,
                                              [MEMBER_STORE] = CORE_STORE_MEMBER,
                                              [MEMBER_METHOD] = CORE_FIND_METHOD};
    if (emitter->start_again) {
        return start_again(emitter);
    }
    Unit *unit = emitter->unit;
    const Member *member = node->member;
    size_t count = 1 + node->children.count;
    Operand arguments[4] = {address_operand(unit, unit_selector(unit, member)), operands[0], operands[1]};
    if (has_missed) {
        return call_routine(emitter, &member->miss, arguments, count, routine_result(&member->miss));
    }
    arguments[count] = address_operand(unit, unit_routine(unit, &member->miss));
    return call_routine(emitter, &core_routines[out_of_line[member->use]], arguments, count + 1,
                        type_of_tags(T_ALL));
}

static Operand reach_member(Emitter *emitter, const Node *node, const Operand *operands) {
    const Member *member = node->member;
    bool may_be_object = operands[0].type.tags & T_OBJECT;
    if (!may_be_object || emitter->is_compact) {
        return call_miss(emitter, node, operands, !may_be_object);
    }
    Join join = member->use == MEMBER_STORE ? (Join){type_of_tags(T_NIL), member->name, true}
                                            : join_for(emitter, node, member->name);
    LLVMBasicBlockRef miss = new_block(emitter, "miss");
    join_add(emitter, &join, cached_member(emitter, node, operands, miss));
    enter_block(emitter, miss);
    return join_finish(emitter, &join, call_miss(emitter, node, operands, false));
}

Operand emit_member(Emitter *emitter, const Node *node, const Operand *operands) {
    Operand result = reach_member(emitter, node, operands);
    if (node->member->use == MEMBER_LOAD && !is_dead(result)) {
        emit_feedback(emitter, node, &result, 1);
    }
    return node->member->use == MEMBER_STORE && !is_dead(result) ? operands[1] : result;
}
