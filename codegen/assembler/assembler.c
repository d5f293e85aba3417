#include "codegen/assembler/assembler.h"

#include "codegen/assembler/assembly.h"
#include "codegen/draft/draft.h"

static void open_sections(Assembler *assembler) {
    for (Section section = 0; section < SECTION_COUNT; section++) {
        assembler->sections[section].arena = assembler->arena;
    }
    for (Section section = 0; section < LOADED_SECTIONS; section++) {
        add_symbol(assembler, "", section, false);
    }
    assembler->code = &assembler->sections[SECTION_CODE];
}

LLVMValueRef assemble(Unit *unit, Slice *module) {
    Assembler assembler = {unit, unit->arena, LLVMGetModuleDataLayout(unit->module)};
    open_sections(&assembler);
    for (size_t i = 0; i < unit->marks.count; i++) {
        local_of(&assembler, unit->marks.items[i].call)->mark = &unit->marks.items[i];
    }
    for (LLVMValueRef function = LLVMGetFirstFunction(unit->module); function && !assembler.obstacle;
         function = LLVMGetNextFunction(function)) {
        if (!LLVMIsDeclaration(function)) {
            unit_note_frame(unit, function,
                            (unit->hot ? draft_function : assemble_function)(&assembler, function));
        }
    }
    unit_record_frames(unit);
    for (LLVMValueRef global = LLVMGetFirstGlobal(unit->module); global && !assembler.obstacle;
         global = LLVMGetNextGlobal(global)) {
        if (!LLVMIsDeclaration(global)) {
            assemble_variable(&assembler, global);
        }
    }
    BUFFER_ADD(&assembler.sections[SECTION_FRAMES], uint32_t, 0); // An empty entry is the last.
    *module = module_pack(unit->arena, assembler.sections);
    return assembler.obstacle;
}
