// Taking memory from the collector.
#include "codegen/emit/emitter.h"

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
