#include "codegen/unit/sites.h"

#include "codegen/emit/explaining.h"
#include "codegen/unit/debug_info.h"
#include "codegen/unit/walk.h"
#include "runtime/exceptions/trace.h"

#include <assert.h>
#include <llvm-c/DebugInfo.h>
#include <string.h>

// A call at `position` in `procedure`, which was inlined at the Site `caller`.
typedef struct {
    const Procedure *procedure; // Null for one that traces leave out.
    Position position;
    LLVMValueRef caller;
} Call;

static bool is_traced(const Procedure *procedure, Position position) {
    return position.source && procedure && !procedure->hidden;
}

static LLVMValueRef unit_site(Unit *unit, Call call) {
    static_assert(sizeof(Site) == 4 * sizeof(void *), "a site sets every field");
    if (!call.procedure) {
        return constant_null(unit);
    }
    Slice key = {(const char *)&call, sizeof call};
    LLVMValueRef site = table_get_slice(&unit->sites, key);
    if (!site) {
        LLVMValueRef fields[] = {
            call.procedure->top_level ? constant_null(unit) : unit_string(unit, call.procedure->name),
            unit_string(unit, call.position.source->path), call.caller,
            constant_word(unit, call.position.line), constant_word(unit, call.position.column)};
        site = unit_record(unit, "site", fields, COUNT(fields));
        LLVMSetGlobalConstant(site, true);
        key.bytes = arena_copy(unit->arena, key.bytes, key.length);
        table_set_slice(unit->arena, &unit->sites, key, site);
    }
    return site;
}

// A record for each call would take an eighth of the baseline's time. So the calls of a function share one,
// and the mark has the line and the column.
static void note_call(Unit *unit, LLVMValueRef instruction, Call call) {
    Position position = call.position;
    call.position = (Position){position.source};
    Mark mark = {instruction, unit_site(unit, call), position.line, position.column};
    VECTOR_PUSH(unit->arena, &unit->marks, mark);
}

void note_site(Emitter *emitter, LLVMValueRef call) {
    Unit *unit = emitter->unit;
    if (!unit->marks_by_location) {
        Call place = {emitter->instance->procedure, emitter->position, constant_null(unit)};
        note_call(unit, call, is_traced(place.procedure, place.position) ? place : (Call){0});
    }
}

static Call call_at(Unit *unit, LLVMMetadataRef location) {
    if (!location) {
        return (Call){0};
    }
    Call outer = call_at(unit, LLVMDILocationGetInlinedAt(location));
    SourcePlace place = debug_place(unit, location);
    return is_traced(place.procedure, place.position)
               ? (Call){place.procedure, place.position, unit_site(unit, outer)}
               : outer;
}

static bool may_throw(LLVMValueRef instruction) {
    if (!LLVMIsACallInst(instruction) && !LLVMIsAInvokeInst(instruction)) {
        return false;
    }
    LLVMValueRef callee = LLVMGetCalledValue(instruction);
    return !LLVMIsAFunction(callee) || !has_attribute(callee, "nounwind");
}

void unit_note_located_calls(Unit *unit) {
    unit->marks.count = 0;
    for (LLVMValueRef function = LLVMGetFirstFunction(unit->module); function;
         function = LLVMGetNextFunction(function)) {
        for (LLVMValueRef call = first_instruction(function); call; call = next_instruction(call)) {
            if (may_throw(call)) {
                note_call(unit, call, call_at(unit, LLVMInstructionGetDebugLoc(call)));
            }
        }
    }
}

static LLVMValueRef mark_metadata(const Unit *unit, const Mark *mark) {
    uint64_t place = mark->line | (uint64_t)mark->column << 32;
    LLVMMetadataRef contents[] = {LLVMValueAsMetadata(constant_word(unit, 0)),
                                  LLVMValueAsMetadata(mark->model),
                                  LLVMValueAsMetadata(constant_integer(unit, (int64_t)place))};
    LLVMMetadataRef entry[] = {LLVMMDStringInContext2(unit->context, MARKS_SECTION, strlen(MARKS_SECTION)),
                               LLVMMDNodeInContext2(unit->context, contents, COUNT(contents))};
    return LLVMMetadataAsValue(unit->context, LLVMMDNodeInContext2(unit->context, entry, COUNT(entry)));
}

// A fence for one thread takes no code. LLVM's fast instruction selector cannot do fences, so where that
// runs, and one more instruction does not matter, the mark is a store to this slot. LLVM would
// rewrite the store of a byte for AArch64, and spread the mark to other instructions.
static LLVMValueRef slot_for_marks(Unit *unit, LLVMValueRef function) {
    if (unit->is_optimised && !unit->is_hasty && !has_attribute(function, "optnone")) {
        return NULL;
    }
    return stack_slot(&(Emitter){unit, .function = function}, unit->types.word, "mark");
}

static void insert_mark(const Unit *unit, const Mark *mark, LLVMValueRef slot) {
    LLVMPositionBuilderBefore(unit->builder, mark->call);
    LLVMValueRef instruction;
    if (slot) {
        instruction = LLVMBuildStore(unit->builder, constant_word(unit, 0), slot);
        LLVMSetVolatile(instruction, true);
    } else {
        instruction = LLVMBuildFence(unit->builder, LLVMAtomicOrderingSequentiallyConsistent, true, "");
    }
    set_metadata(unit, instruction, "pcsections", mark_metadata(unit, mark));
    explain_note(unit, instruction, "marks the call for traces");
}

void unit_mark_sites(Unit *unit) {
    if (unit->marks_by_location) {
        unit_note_located_calls(unit);
    }
    LLVMValueRef function = NULL;
    LLVMValueRef slot = NULL;
    for (size_t i = 0; i < unit->marks.count; i++) {
        const Mark *mark = &unit->marks.items[i];
        LLVMBasicBlockRef block = LLVMGetInstructionParent(mark->call);
        if (LLVMGetBasicBlockParent(block) != function) {
            function = LLVMGetBasicBlockParent(block);
            slot = slot_for_marks(unit, function);
        }
        if (i == 0 || LLVMGetInstructionParent(mark[-1].call) != block || !marks_agree(mark, &mark[-1])) {
            insert_mark(unit, mark, slot);
        }
    }
}
