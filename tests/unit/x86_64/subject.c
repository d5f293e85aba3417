#include "tests/unit/x86_64/subject.h"

#include "codegen/assembler/assembler.h"
#include "codegen/jit/module.h"
#include "codegen/tiers/bail_outs.h"

#include <criterion/criterion.h>
#include <sys/mman.h>

LLVMValueRef subject_open(Unit *unit) {
    static Tree tree;
    static Plan plan = {&tree};
    *unit = (Unit){&plan, arena_new(), TIER_BASELINE};
    unit_open(unit, "test");
    LLVMSetDataLayout(unit->module, "e-i64:64-n8:16:32:64");
    LLVMTypeRef parameters[] = {unit->types.integer, unit->types.integer};
    LLVMTypeRef type = LLVMFunctionType(unit->types.integer, parameters, COUNT(parameters), false);
    LLVMValueRef function = LLVMAddFunction(unit->module, "subject", type);
    LLVMPositionBuilderAtEnd(unit->builder, LLVMAppendBasicBlockInContext(unit->context, function, ""));
    return function;
}

Binary *subject_assemble(Unit *unit, Translation translation) {
    static HotCode draft = {.is_draft = true};
    unit->hot = translation == AS_DRAFT ? &draft : NULL;
    Slice module;
    Slice sections[SECTION_COUNT];
    if (assemble(unit, &module)) {
        return NULL;
    }
    cr_assert(module_unpack(module, sections));
    cr_assert_eq(sections[SECTION_FIXUPS].length, sizeof(Fixup), "only its frame's entry may have a fixup");
    Slice code = sections[SECTION_CODE];
    char *memory = mmap(NULL, code.length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    memcpy(memory, code.bytes, code.length);
    cr_assert_eq(mprotect(memory, code.length, PROT_READ | PROT_EXEC), 0);
    __builtin___clear_cache(memory, memory + code.length);
    return (Binary *)memory;
}

void subject_close(Unit *unit) {
    unit_dispose(unit);
    arena_free(unit->arena);
}
