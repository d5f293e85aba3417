#include "codegen/emit/checks.h"

#include "codegen/analysis/primitives.h"
#include "runtime/interface/check.h"

#include <assert.h>
#include <string.h>

static LLVMValueRef belief(Emitter *emitter, Type type) {
    static_assert(sizeof(Belief) == 5 * sizeof(void *), "a belief sets every field");
    Unit *unit = emitter->unit;
    Position position = emitter->position.source ? emitter->position : emitter->instance->procedure->position;
    const Procedure *procedure = type_procedure(type);
    LLVMValueRef fields[] = {
        unit_string(unit, position.source ? position.source->path : "quipu"),
        constant_word(unit, position.line),
        constant_word(unit, position.column),
        constant_word(unit, type.tags),
        LLVMConstInt(unit->types.byte, type.bits, false),
        LLVMConstInt(unit->types.byte, type.may_be_negative, false),
        LLVMConstInt(unit->types.byte, type.is_constant, false),
        constant_integer(unit, type.is_constant ? type.constant.integer : 0),
        procedure ? unit_signature(unit, procedure) : constant_null(unit),
    };
    LLVMValueRef record = unit_record(unit, "belief", fields, COUNT(fields));
    LLVMSetGlobalConstant(record, true);
    return record;
}

// Past call_routine, which would check the check.
static void call_check(Emitter *emitter, CoreRoutine check, Type type, LLVMValueRef first,
                       LLVMValueRef second) {
    LLVMValueRef function = unit_routine(emitter->unit, &core_routines[check]);
    LLVMValueRef arguments[] = {belief(emitter, type), first, second};
    LLVMBuildCall2(emitter->builder, LLVMGlobalGetValueType(function), function, arguments, second ? 3 : 2,
                   "");
}

void check_operand(Emitter *emitter, Operand operand, Type type) {
    if (emitter->checks) {
        call_check(emitter, CORE_CHECK_VALUE, type, operand.tag, box(emitter, operand).payload);
    }
}

void check_layout(Emitter *emitter, const Node *node, Operand target) {
    if (emitter->checks) {
        call_check(emitter, node->kind == NODE_NEW ? CORE_CHECK_SLOT_COUNT : CORE_CHECK_SLOT, target.type,
                   target.payload, constant_integer(emitter->unit, node->slot));
    }
}

void check_fail(Emitter *emitter, const char *fault) {
    if (emitter->checks) {
        call_check(emitter, CORE_CHECK_FAILED, (Type){0}, unit_text(emitter->unit, slice_of(fault)), NULL);
    }
}

// Fills a block, if anything leads there, and comes back to the current one.
static void fail_in(Emitter *emitter, LLVMBasicBlockRef block, const char *fault) {
    LLVMBasicBlockRef current = LLVMGetInsertBlock(emitter->builder);
    if (enter_block(emitter, block)) {
        check_fail(emitter, fault);
        LLVMBuildUnreachable(emitter->builder);
    }
    LLVMPositionBuilderAtEnd(emitter->builder, current);
}

Operand emit_checked_primitive(Emitter *emitter, const PrimitiveUse *use) {
    Operand operands[OPERATION_OPERANDS] = {0};
    Type types[OPERATION_OPERANDS] = {0};
    for (size_t i = 0; i < OPERATION_OPERANDS && !is_dead(use->operands[i]); i++) {
        types[i] = type_of_tags(use->operands[i].type.tags);
        operands[i] = convert(emitter, use->operands[i], types[i]);
    }
    LLVMBasicBlockRef failure = new_block(emitter, "wrongly_declined");
    PrimitiveUse plain = {use->rule, operands, primitive_result(use->rule, types)};
    if (primitive_may_decline(use->rule, types)) {
        plain.declined = use->declined ? use->declined : failure;
    }
    Operand result = fit(emitter, emit_primitive(emitter, &plain), use->result);
    fail_in(emitter, failure, "a primitive has declined, with nothing to take its place");
    return result;
}

LLVMValueRef emit_checked_call(Emitter *emitter, const Routine *routine, LLVMValueRef *arguments,
                               unsigned count) {
    LLVMValueRef function = unit_routine(emitter->unit, routine);
    Enclosure watch = {emitter->enclosure, ENCLOSURE_CATCH};
    emitter->enclosure = &watch;
    LLVMValueRef call =
        emit_call(emitter, LLVMGlobalGetValueType(function), function, arguments, count, true);
    emitter->enclosure = watch.outer;

    LLVMBasicBlockRef returned = LLVMGetInsertBlock(emitter->builder);
    enter_pad(emitter, &watch);
    check_fail(emitter,
               arena_format(emitter->unit->arena, "%s has thrown, against its flags", routine->name));
    LLVMBuildUnreachable(emitter->builder);
    continue_block(emitter, returned);
    return call;
}
