// Taking memory from the collector.
#include "codegen/emit/emitter.h"

#include "codegen/guessing/guessing.h"
#include "runtime/values/memory.h"

#define ALLOCATOR "quipu.allocate"

// From llvm::AllocFnKind, llvm::MemoryEffects and the packing of `allocsize(0)`.
enum { ALLOCATES_ZEROED = 1 | 16, TOUCHES_HIDDEN_STATE = 3 << 2 };
#define SIZE_IS_FIRST_ARGUMENT UINT64_C(0xffffffff)

// While LLVM optimises, an allocation is a call that it knows the meaning of, and so can delete when the
// object never escapes. Its arguments are the size, and a constant that this is not below.
static LLVMValueRef declare_allocator(Unit *unit) {
    LLVMValueRef allocator = LLVMGetNamedFunction(unit->module, ALLOCATOR);
    if (!allocator) {
        LLVMTypeRef sizes[] = {unit->types.integer, unit->types.integer};
        allocator = LLVMAddFunction(unit->module, ALLOCATOR,
                                    LLVMFunctionType(unit->types.pointer, sizes, COUNT(sizes), false));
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

LLVMValueRef emit_allocate_sized(Emitter *emitter, LLVMValueRef size, size_t least) {
    if (emitter->is_compact || !emitter->unit->is_optimised) {
        Operand bytes = tagged(emitter->unit, T_INT, size);
        return call_core(emitter, CORE_ALLOCATE, &bytes, 1).payload;
    }
    LLVMValueRef allocator = declare_allocator(emitter->unit);
    LLVMValueRef sizes[] = {size, constant_integer(emitter->unit, (int64_t)least)};
    LLVMValueRef block =
        emit_call(emitter, LLVMGlobalGetValueType(allocator), allocator, sizes, COUNT(sizes), false);
    region_note_allocation(emitter, block);
    return block;
}

LLVMValueRef emit_allocate(Emitter *emitter, size_t size) {
    return emit_allocate_sized(emitter, constant_integer(emitter->unit, (int64_t)memory_small_size(size)),
                               size);
}

// As memory_take does. A size that is not small goes to the first run, which is always empty.
static void emit_take(Emitter *emitter, LLVMValueRef size) {
    Unit *unit = emitter->unit;
    LLVMBuilderRef builder = emitter->builder;
    LLVMValueRef is_small = compare(emitter, LLVMIntULE, size, constant_integer(unit, MEMORY_SMALL_SIZE));
    LLVMValueRef place =
        LLVMBuildMul(builder, LLVMBuildSelect(builder, is_small, size, constant_integer(unit, 0), ""),
                     constant_integer(unit, sizeof(FreeRun) / MEMORY_GRANULE), "");
    LLVMValueRef run =
        LLVMBuildGEP2(builder, unit->types.byte, unit_runtime_data(unit, DATA_FREE_RUNS), &place, 1, "run");
    LLVMValueRef block = load_pointer(emitter, run, FIELD(FreeRun, next), MEMORY_UNKNOWN, "block");
    LLVMValueRef end = load_pointer(emitter, run, FIELD(FreeRun, end), MEMORY_UNKNOWN, "end");
    LLVMBasicBlockRef refill = new_block(emitter, "refill");
    guard(emitter, compare(emitter, LLVMIntNE, block, end), refill);
    store(emitter, LLVMBuildGEP2(builder, unit->types.byte, block, &size, 1, "next"), run,
          FIELD(FreeRun, next), MEMORY_UNKNOWN);
    LLVMBuildRet(builder, block);
    enter_block(emitter, refill);
    Operand bytes = tagged(unit, T_INT, size);
    LLVMBuildRet(builder, call_core(emitter, CORE_REFILL, &bytes, 1).payload);
}

bool unit_define_allocator(Unit *unit) {
    LLVMValueRef declared = LLVMGetNamedFunction(unit->module, ALLOCATOR);
    if (!declared) {
        return false;
    }
    LLVMValueRef allocator =
        LLVMAddFunction(unit->module, "quipu.take_block", LLVMGlobalGetValueType(declared));
    LLVMSetLinkage(allocator, LLVMInternalLinkage);
    add_attribute(unit, allocator, "alwaysinline", 0);
    add_attribute(unit, allocator, "nounwind", 0);
    LLVMReplaceAllUsesWith(declared, allocator);
    LLVMDeleteFunction(declared);

    Emitter *emitter = &(Emitter){unit, unit->plan, unit->builder, &unit->types, .function = allocator};
    LLVMPositionBuilderAtEnd(unit->builder, new_block(emitter, "entry"));
    LLVMSetCurrentDebugLocation2(unit->builder, NULL);
    emit_take(emitter, LLVMGetParam(allocator, 0));
    return true;
}

bool is_allocation(LLVMValueRef instruction) {
    LLVMValueRef callee = LLVMIsACallInst(instruction) ? LLVMGetCalledValue(instruction) : NULL;
    return callee && LLVMIsAFunction(callee) && has_attribute(callee, "allockind");
}

bool unit_allocates(const Unit *unit) {
    return LLVMGetNamedFunction(unit->module, ALLOCATOR) != NULL;
}
