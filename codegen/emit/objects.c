// Classes, and members found through a shape's caches (see runtime/values/object.h).
#include "codegen/emit/emitter.h"

#include "codegen/analysis/cases.h"
#include "codegen/guessing/guessing.h"
#include "codegen/tiers/tiers.h"

// A class has its ancestors in an array, so the test is one comparison, at the depth of the one wanted.
static Operand emit_is_instance(Emitter *emitter, LLVMValueRef class, LLVMValueRef wanted) {
    LLVMBuilderRef builder = emitter->builder;
    LLVMValueRef depth =
        load(emitter, emitter->types->word, class, FIELD(Class, depth), MEMORY_IMMUTABLE, "depth");
    LLVMValueRef wanted_depth =
        load(emitter, emitter->types->word, wanted, FIELD(Class, depth), MEMORY_IMMUTABLE, "wanted_depth");
    LLVMValueRef index = LLVMBuildSelect(builder, compare(emitter, LLVMIntULT, wanted_depth, depth),
                                         wanted_depth, depth, "generation");
    LLVMValueRef ancestors =
        load_pointer(emitter, class, FIELD(Class, ancestors), MEMORY_IMMUTABLE, "ancestors");
    LLVMValueRef address = LLVMBuildInBoundsGEP2(builder, emitter->types->pointer, ancestors, &index, 1, "");
    return tagged(emitter->unit, T_BOOL,
                  compare(emitter, LLVMIntEQ,
                          load_pointer(emitter, address, AT_START, MEMORY_IMMUTABLE, "ancestor"), wanted));
}

Operand emit_class_primitive(Emitter *emitter, const PrimitiveUse *use) {
    LLVMValueRef class = load_pointer(emitter, shape_of(emitter, use->operands[0].payload),
                                      FIELD(Shape, class), MEMORY_IMMUTABLE, "class");
    if (use->rule->primitive == PRIM_CLASS_OF) {
        return tagged(emitter->unit, T_CLASS, class);
    }
    return emit_is_instance(emitter, class, use->operands[1].payload);
}

// A library's selectors get their numbers when it starts.
LLVMValueRef cache_entry(Emitter *emitter, const Member *member, LLVMValueRef object) {
    Unit *unit = emitter->unit;
    LLVMValueRef table =
        load_pointer(emitter, shape_of(emitter, object), FIELD(Shape, members), MEMORY_SHAPE, "members");
    if (!unit->is_library) {
        return field_address(emitter, table,
                             (Field){member->index * sizeof(MemberCache), "cache", slice_of(member->name)});
    }
    LLVMValueRef index = load(emitter, unit->types.word, unit_selector(unit, member), FIELD(Selector, index),
                              MEMORY_SHAPE, "selector");
    return LLVMBuildInBoundsGEP2(emitter->builder, unit->types.integer, table, &index, 1, "");
}

static Operand cached_method(Emitter *emitter, LLVMValueRef entry, LLVMBasicBlockRef miss) {
    LLVMValueRef method = load_pointer(emitter, entry, FIELD(MemberCache, method), MEMORY_SHAPE, "method");
    guard(emitter, LLVMBuildIsNotNull(emitter->builder, method, ""), miss);
    return tagged(emitter->unit, T_FUNCTION, method);
}

Operand reach_by_cache(Emitter *emitter, const Node *node, Tags tags, const Operand *operands,
                       LLVMBasicBlockRef miss) {
    LLVMValueRef object = operands[0].payload;
    LLVMValueRef entry = cache_entry(emitter, node->member, object);
    switch (node->member->use) {
    case MEMBER_LOAD:
        return load_slot_if(emitter, slot_by_cache(emitter, object, entry, miss), tags, miss);
    case MEMBER_STORE:
        store_by_cache(emitter, object, entry, operands[1], miss);
        return nil_operand(emitter->unit);
    default:
        return cached_method(emitter, entry, miss);
    }
}

static Operand call_miss(Emitter *emitter, const Node *node, const Operand *operands) {
    const Member *member = node->member;
    Operand arguments[] = {address_operand(emitter->unit, unit_selector(emitter->unit, member)), operands[0],
                           operands[1]};
    return call_routine(emitter, &member->miss, arguments, 1 + node->children.count,
                        routine_result(&member->miss));
}

// Calls a routine that looks in the cache and for a detour, and then calls the miss routine.
static Operand reach_out_of_line(Emitter *emitter, const Node *node, const Operand *operands) {
    static const CoreRoutine routines[][2] = {[MEMBER_LOAD] = {CORE_LOAD_MEMBER, CORE_PROFILE_LOAD},
                                              [MEMBER_STORE] = {CORE_STORE_MEMBER, CORE_PROFILE_STORE},
                                              [MEMBER_METHOD] = {CORE_FIND_METHOD, CORE_PROFILE_METHOD}};
    Unit *unit = emitter->unit;
    const Member *member = node->member;
    size_t last = 2 + node->children.count;
    Operand arguments[5] = {note_number(emitter, node), address_operand(unit, unit_selector(unit, member)),
                            operands[0], operands[1]};
    arguments[last] = address_operand(unit, unit_routine(unit, &member->miss));
    bool notes = takes_notes(emitter, node);
    return call_routine(emitter, &core_routines[routines[member->use][notes]], arguments + !notes,
                        last + notes, type_of_tags(T_ALL));
}

static bool may_be_entry(const Node *node, Operand receiver) {
    return node->member->entry != ENTRY_NEVER && (receiver.type.tags & T_MAP);
}

static Join join_for_member(const Emitter *emitter, const Node *node) {
    const Member *member = node->member;
    return member->use == MEMBER_STORE ? (Join){type_of_tags(T_NIL), member->name, true}
                                       : join_for(emitter, node, member->name);
}

static Operand reach_member(Emitter *emitter, const Node *node, const Operand *operands) {
    Operand result;
    if (bet_on_member(emitter, node, operands, &result) ||
        guess_at_member(emitter, node, operands, &result)) {
        return result;
    }
    if (!(operands[0].type.tags & T_OBJECT) &&
        !(may_be_entry(node, operands[0]) && takes_notes(emitter, node))) {
        return call_miss(emitter, node, operands);
    }
    if (emitter->is_compact) {
        return reach_out_of_line(emitter, node, operands);
    }
    Join join = join_for_member(emitter, node);
    LLVMBasicBlockRef miss = new_block(emitter, "miss");
    guard(emitter, has_tags(emitter, operands[0], T_OBJECT), miss);
    Operand narrowed[] = {narrow(emitter, operands[0], T_OBJECT), operands[1]};
    join_add(emitter, &join, reach_by_cache(emitter, node, T_ANY, narrowed, miss));
    enter_block(emitter, miss);
    return join_finish(emitter, &join, reach_out_of_line(emitter, node, operands));
}

static bool expects_entry(const Emitter *emitter, const Node *node, Operand receiver) {
    if (emitter->is_compact || !may_be_entry(node, receiver)) {
        return false;
    }
    const NodeProfile *profile = trusted_profile(emitter, node);
    return profile ? profile->maps.has_found || (profile->maps.has_lacked && node->member->lack_is_nil)
                   : member_suggests_entry(emitter, node->member, receiver.type);
}

static Operand reach_entry_or_member(Emitter *emitter, const Node *node, const Operand *operands) {
    Operand result;
    if (bet_on_entry(emitter, node, operands, &result)) {
        return result;
    }
    Join join = join_for_member(emitter, node);
    LLVMBasicBlockRef map = new_block(emitter, "map");
    LLVMBasicBlockRef other = new_block(emitter, "no_entry");
    LLVMBuildCondBr(emitter->builder, has_tags(emitter, operands[0], T_MAP), map, other);
    enter_block(emitter, map);
    Operand narrowed[] = {narrow(emitter, operands[0], T_MAP), operands[1]};
    join_add(emitter, &join,
             reach_entry(emitter, node->member, narrowed, (EntryPlace){.may_lack = true}, other));
    enter_block(emitter, other);
    return join_finish(emitter, &join, reach_member(emitter, node, operands));
}

Operand emit_member(Emitter *emitter, const Node *node, const Operand *operands) {
    Operand result = expects_entry(emitter, node, operands[0])
                         ? reach_entry_or_member(emitter, node, operands)
                         : reach_member(emitter, node, operands);
    return node->member->use == MEMBER_STORE && !is_dead(result) ? operands[1] : result;
}
