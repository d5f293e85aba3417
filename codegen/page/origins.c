#include "codegen/page/origins.h"

#include "codegen/unit/debug_info.h"
#include "codegen/unit/walk.h"

#include <llvm-c/DebugInfo.h>

static const Origin *origin_of(const Unit *unit, LLVMMetadataRef location) {
    if (!location) {
        return NULL;
    }
    const Origin *caller = origin_of(unit, LLVMDILocationGetInlinedAt(location));
    SourcePlace place = debug_place(unit, location);
    Origin origin = {place.procedure, place.position, caller};
    return place.position.source ? arena_copy(unit->arena, &origin, sizeof origin) : caller;
}

const Origin *instruction_origin(const Unit *unit, LLVMValueRef instruction) {
    return origin_of(unit, LLVMInstructionGetDebugLoc(instruction));
}

static bool is_same_origin(const Origin *left, const Origin *right) {
    for (; left && right; left = left->caller, right = right->caller) {
        if (left->position.source != right->position.source || left->position.line != right->position.line) {
            return false;
        }
    }
    return left == right;
}

static const Origin *declaration_of(Arena *arena, const Instance *instance) {
    if (!instance || !instance->procedure->position.source) {
        return NULL;
    }
    return arena_copy(arena, &(Origin){instance->procedure, instance->procedure->position}, sizeof(Origin));
}

// LLVM puts the prologue at the function's own line, so the numbers start there.
NumberedOrigins number_origins(const Unit *unit, LLVMValueRef function, const Instance *instance) {
    LLVMMetadataRef subprogram = LLVMGetSubprogram(function);
    if (!subprogram) {
        return (NumberedOrigins){0};
    }
    NumberedOrigins origins = {LLVMDISubprogramGetLine(subprogram)};
    VECTOR_PUSH(unit->arena, &origins.all, declaration_of(unit->arena, instance));
    for (LLVMValueRef step = first_instruction(function); step; step = next_instruction(step)) {
        LLVMMetadataRef location = LLVMInstructionGetDebugLoc(step);
        if (!location) {
            continue;
        }
        const Origin *origin = origin_of(unit, location);
        if (!is_same_origin(origin, origins.all.items[origins.all.count - 1])) {
            VECTOR_PUSH(unit->arena, &origins.all, origin);
        }
        unsigned number = (unsigned)(origins.first + origins.all.count - 1);
        LLVMInstructionSetDebugLoc(
            step, LLVMDIBuilderCreateDebugLocation(unit->context, number, 0, subprogram, NULL));
    }
    return origins;
}

const Origin *numbered_origin(const NumberedOrigins *origins, size_t number) {
    bool is_known = number >= origins->first && number - origins->first < origins->all.count;
    return is_known ? origins->all.items[number - origins->first] : NULL;
}
