#include "codegen/unit/sites.h"

#include "codegen/unit/debug_info.h"
#include "runtime/exceptions/trace.h"

#include <assert.h>
#include <llvm-c/DebugInfo.h>
#include <string.h>

// The Site for a call at `position` in `procedure`, which was inlined at `caller`.
static LLVMValueRef unit_site(Unit *unit, const Procedure *procedure, Position position,
                              LLVMValueRef caller) {
    static_assert(sizeof(Site) == 4 * sizeof(void *), "a site sets every field");
    if (!position.source || !procedure || procedure->hidden) {
        return caller;
    }
    struct {
        const Procedure *procedure;
        Position position;
        LLVMValueRef caller;
    } identity = {procedure, position, caller};
    Slice key = {(const char *)&identity, sizeof identity};
    LLVMValueRef site = table_get_slice(&unit->sites, key);
    if (!site) {
        LLVMValueRef fields[] = {procedure->top_level ? constant_null(unit)
                                                      : unit_string(unit, procedure->name),
                                 unit_string(unit, position.source->path), caller,
                                 constant_word(unit, position.line), constant_word(unit, position.column)};
        site = unit_record(unit, "site", fields, COUNT(fields));
        LLVMSetGlobalConstant(site, true);
        key.bytes = arena_copy(unit->arena, key.bytes, key.length);
        table_set_slice(unit->arena, &unit->sites, key, site);
    }
    return site;
}

// A fence for one thread takes no code. LLVM's fast instruction selector cannot do fences, so where that
// runs, and one more instruction does not matter, the mark is a store.
static void emit_mark(Emitter *emitter, LLVMValueRef site, bool is_optimised) {
    Unit *unit = emitter->unit;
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
    LLVMMetadataRef contents[] = {LLVMValueAsMetadata(constant_word(unit, 0)), LLVMValueAsMetadata(site)};
    LLVMMetadataRef entry[] = {LLVMMDStringInContext2(unit->context, MARKS_SECTION, strlen(MARKS_SECTION)),
                               LLVMMDNodeInContext2(unit->context, contents, COUNT(contents))};
    set_metadata(
        unit, mark, "pcsections",
        LLVMMetadataAsValue(unit->context, LLVMMDNodeInContext2(unit->context, entry, COUNT(entry))));
}

void emit_site(Emitter *emitter) {
    Unit *unit = emitter->unit;
    if (!unit->debug) {
        emit_mark(emitter,
                  unit_site(unit, emitter->instance->procedure, emitter->position, constant_null(unit)),
                  false);
    }
}

static LLVMValueRef site_of_location(Unit *unit, LLVMMetadataRef location) {
    if (!location) {
        return constant_null(unit);
    }
    LLVMValueRef caller = site_of_location(unit, LLVMDILocationGetInlinedAt(location));
    SourcePlace place = debug_place(unit, location);
    return unit_site(unit, place.procedure, place.position, caller);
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
                    emit_mark(&emitter, site_of_location(unit, LLVMInstructionGetDebugLoc(call)),
                              is_optimised);
                }
            }
        }
    }
}
