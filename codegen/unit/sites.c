#include "codegen/unit/sites.h"

#include "codegen/unit/debug_info.h"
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
static LLVMValueRef mark_metadata(Unit *unit, Call call) {
    uint64_t place = call.position.line | (uint64_t)call.position.column << 32;
    call.position = (Position){call.position.source};
    LLVMMetadataRef contents[] = {LLVMValueAsMetadata(constant_word(unit, 0)),
                                  LLVMValueAsMetadata(unit_site(unit, call)),
                                  LLVMValueAsMetadata(constant_integer(unit, (int64_t)place))};
    LLVMMetadataRef entry[] = {LLVMMDStringInContext2(unit->context, MARKS_SECTION, strlen(MARKS_SECTION)),
                               LLVMMDNodeInContext2(unit->context, contents, COUNT(contents))};
    return LLVMMetadataAsValue(unit->context, LLVMMDNodeInContext2(unit->context, entry, COUNT(entry)));
}

// A fence for one thread takes no code. LLVM's fast instruction selector cannot do fences, so where that
// runs, and one more instruction does not matter, the mark is a store.
static void emit_mark(Emitter *emitter, Call call, bool is_optimised) {
    Unit *unit = emitter->unit;
    LLVMValueRef site = mark_metadata(unit, call);
    LLVMBasicBlockRef block = LLVMGetInsertBlock(emitter->builder);
    if (block == emitter->marked_block && site == emitter->marked_site) {
        return;
    }
    emitter->marked_block = block;
    emitter->marked_site = site;
    LLVMValueRef mark;
    if (is_optimised) {
        mark = LLVMBuildFence(emitter->builder, LLVMAtomicOrderingSequentiallyConsistent, true, "");
    } else {
        if (!emitter->mark_slot) {
            emitter->mark_slot = stack_slot(emitter, unit->types.byte, "mark");
        }
        mark = LLVMBuildStore(emitter->builder, LLVMConstNull(unit->types.byte), emitter->mark_slot);
        LLVMSetVolatile(mark, true);
    }
    set_metadata(unit, mark, "pcsections", site);
}

void emit_site(Emitter *emitter) {
    if (!emitter->unit->debug) {
        Call call = {emitter->instance->procedure, emitter->position, constant_null(emitter->unit)};
        emit_mark(emitter, is_traced(call.procedure, call.position) ? call : (Call){0}, false);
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

void unit_mark_sites(Unit *unit) {
    for (LLVMValueRef function = LLVMGetFirstFunction(unit->module); function;
         function = LLVMGetNextFunction(function)) {
        Emitter emitter = {unit, unit->plan, unit->builder, &unit->types, .function = function};
        bool is_optimised = unit->is_optimised && !unit->is_hasty && !has_attribute(function, "optnone");
        for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block;
             block = LLVMGetNextBasicBlock(block)) {
            for (LLVMValueRef call = LLVMGetFirstInstruction(block); call;
                 call = LLVMGetNextInstruction(call)) {
                if (may_throw(call)) {
                    LLVMPositionBuilderBefore(unit->builder, call);
                    emit_mark(&emitter, call_at(unit, LLVMInstructionGetDebugLoc(call)), is_optimised);
                }
            }
        }
    }
}
