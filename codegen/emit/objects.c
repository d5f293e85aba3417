// Allocation, instances, and members found through a shape's caches (see runtime/values/object.h).
#include "codegen/emit/emitter.h"

#include "codegen/analysis/cases.h"
#include "codegen/emit/feedback.h"
#include "runtime/values/memory.h"

#define ALLOCATOR "quipu.allocate"

// From llvm::AllocFnKind, llvm::MemoryEffects and the packing of `allocsize(0)`.
enum { ALLOCATES_ZEROED = 1 | 16, TOUCHES_HIDDEN_STATE = 3 << 2 };
#define SIZE_IS_FIRST_ARGUMENT UINT64_C(0xffffffff)

// While LLVM optimises, an allocation is a call that it knows the meaning of, and so can delete when the
// object never escapes.
static LLVMValueRef declare_allocator(Unit *unit) {
    LLVMValueRef allocator = LLVMGetNamedFunction(unit->module, ALLOCATOR);
    if (!allocator) {
        allocator = LLVMAddFunction(unit->module, ALLOCATOR,
                                    LLVMFunctionType(unit->types.pointer, &unit->types.integer, 1, false));
        add_attribute(unit, allocator, "nounwind", 0);
        add_attribute(unit, allocator, "willreturn", 0);
        add_attribute(unit, allocator, "memory", TOUCHES_HIDDEN_STATE);
        add_attribute(unit, allocator, "allockind", ALLOCATES_ZEROED);
        add_attribute(unit, allocator, "allocsize", SIZE_IS_FIRST_ARGUMENT);
        add_string_attribute(unit, allocator, "alloc-family", ALLOCATOR);
        add_result_attribute(unit, allocator, "noalias");
        add_result_attribute(unit, allocator, "nonnull");
    }
    return allocator;
}

LLVMValueRef emit_allocate(Emitter *emitter, size_t size) {
    Operand bytes = tagged(emitter->unit, T_INT, constant_integer(emitter->unit, (int64_t)size));
    if (emitter->is_compact || !emitter->unit->is_optimised ||
        size > (size_t)MEMORY_SMALL_GRANULES * MEMORY_GRANULE) {
        return call_core(emitter, CORE_ALLOCATE, &bytes, 1).payload;
    }
    LLVMValueRef allocator = declare_allocator(emitter->unit);
    return emit_call(emitter, LLVMGlobalGetValueType(allocator), allocator, &bytes.payload, 1, false);
}

bool unit_define_allocator(Unit *unit) {
    LLVMValueRef declared = LLVMGetNamedFunction(unit->module, ALLOCATOR);
    if (!declared) {
        return false;
    }
    LLVMValueRef allocator =
        LLVMAddFunction(unit->module, "quipu.pop_free_list", LLVMGlobalGetValueType(declared));
    LLVMSetLinkage(allocator, LLVMInternalLinkage);
    add_attribute(unit, allocator, "alwaysinline", 0);
    add_attribute(unit, allocator, "nounwind", 0);
    LLVMReplaceAllUsesWith(declared, allocator);
    LLVMDeleteFunction(declared);

    Emitter *emitter = &(Emitter){unit, unit->plan, unit->builder, &unit->types, .function = allocator};
    LLVMPositionBuilderAtEnd(unit->builder, new_block(emitter, "entry"));
    LLVMSetCurrentDebugLocation2(unit->builder, NULL);
    LLVMValueRef granules = LLVMBuildUDiv(unit->builder, LLVMGetParam(allocator, 0),
                                          constant_integer(unit, MEMORY_GRANULE), "granules");
    LLVMValueRef head = LLVMBuildGEP2(unit->builder, unit->types.pointer,
                                      unit_runtime_data(unit, DATA_FREE_LISTS), &granules, 1, "");
    LLVMValueRef block = load(emitter, unit->types.pointer, head, 0, MEMORY_UNKNOWN, "block");
    LLVMBasicBlockRef refill = new_block(emitter, "refill");
    guard(emitter, LLVMBuildIsNotNull(unit->builder, block, ""), refill);
    store(emitter, load(emitter, unit->types.pointer, block, 0, MEMORY_UNKNOWN, "next"), head, 0,
          MEMORY_UNKNOWN);
    store(emitter, constant_null(unit), block, 0, MEMORY_UNKNOWN);
    LLVMBuildRet(unit->builder, block);
    enter_block(emitter, refill);
    Operand count = tagged(unit, T_INT, granules);
    LLVMBuildRet(unit->builder, call_core(emitter, CORE_REFILL, &count, 1).payload);
    return true;
}

static LLVMValueRef load_pointer(Emitter *emitter, LLVMValueRef base, size_t offset, Memory memory,
                                 const char *name) {
    return load(emitter, emitter->types->pointer, base, offset, memory, name);
}

static LLVMValueRef shape_of(Emitter *emitter, LLVMValueRef object) {
    return load_pointer(emitter, object, offsetof(Object, shape), MEMORY_SHAPE, "shape");
}

Operand emit_new(Emitter *emitter, const Node *node, Operand class) {
    LLVMValueRef object = emit_allocate(emitter, sizeof(Object) + (node->slot * sizeof(Value)));
    store(emitter, load_pointer(emitter, class.payload, offsetof(Class, shape), MEMORY_SHAPE, "shape"),
          object, offsetof(Object, shape), MEMORY_SHAPE);
    return tagged(emitter->unit, T_OBJECT, object);
}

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
    return emitter->unit->tier == TIER_HOT && member->use != MEMBER_METHOD
               ? shapes_common_offset(member->index)
               : 0;
}

static LLVMValueRef cached_slot(Emitter *emitter, const Member *member, LLVMValueRef object,
                                LLVMValueRef entry, LLVMBasicBlockRef miss) {
    LLVMValueRef offset = load(emitter, emitter->types->word, entry, offsetof(MemberCache, field.offset),
                               MEMORY_SHAPE, "offset");
    int32_t expected = expected_offset(emitter, member);
    guard(emitter,
          compare(emitter, expected ? LLVMIntEQ : LLVMIntNE, offset, constant_word(emitter->unit, expected)),
          miss);
    if (expected) {
        return offset_by(emitter, object, (size_t)expected);
    }
    return LLVMBuildInBoundsGEP2(emitter->builder, emitter->types->byte, object, &offset, 1, "slot");
}

// One test both rules out an absent slot and, if the field has always had one tag, finds that tag.
static Operand cached_load(Emitter *emitter, const Node *node, LLVMValueRef slot, LLVMBasicBlockRef miss) {
    Tags seen = feedback_for(emitter, node, 0) & T_ANY;
    Tags expected = tags_are_single(seen) && expected_offset(emitter, node->member) ? seen : T_ANY;
    LLVMValueRef tag = load(emitter, emitter->types->word, slot, offsetof(Value, tag), MEMORY_SLOT, "tag");
    guard(emitter, has_tags(emitter, (Operand){type_of_tags(T_ALL), tag}, expected), miss);
    return load_payload(emitter, type_of_tags(expected), tag, slot, offsetof(Value, as), MEMORY_SLOT);
}

static Operand cached_store(Emitter *emitter, LLVMValueRef slot, LLVMValueRef entry, Operand value,
                            LLVMBasicBlockRef miss) {
    LLVMValueRef accepts = load(emitter, emitter->types->word, entry, offsetof(MemberCache, field.accepts),
                                MEMORY_SHAPE, "accepts");
    guard(emitter, tag_is_among(emitter, value.tag, accepts), miss);
    store_value(emitter, value, slot, 0, MEMORY_SLOT);
    return nil_operand(emitter->unit);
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
        return cached_load(emitter, node, cached_slot(emitter, member, object, entry, miss), miss);
    case MEMBER_STORE:
        return cached_store(emitter, cached_slot(emitter, member, object, entry, miss), entry, operands[1],
                            miss);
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
    return join_finish(emitter, &join, call_miss(emitter, node, operands, !expected_offset(emitter, member)));
}

Operand emit_member(Emitter *emitter, const Node *node, const Operand *operands) {
    Operand result = reach_member(emitter, node, operands);
    if (node->member->use == MEMBER_LOAD && !is_dead(result)) {
        emit_feedback(emitter, node, &result, 1);
    }
    return node->member->use == MEMBER_STORE && !is_dead(result) ? operands[1] : result;
}
