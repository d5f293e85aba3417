// Calls: of routines, of instances, and of function values.
#include "codegen/emit/emitter.h"

#include "codegen/analysis/cases.h"
#include "codegen/emit/checks.h"
#include "codegen/emit/explaining.h"
#include "codegen/guessing/guessing.h"
#include "codegen/tiers/tiers.h"
#include "runtime/values/function.h"

#include <assert.h>
#include <limits.h>

enum {
    // A small function that calls itself more than once, so that most of its calls are near the leaves, is
    // inlined into itself. LLVM never does that.
    UNROLLED_SIZE = 400, // In nodes, with all its copies.
    UNROLLED_LEVELS = 3,
};

Operand address_operand(const Unit *unit, LLVMValueRef pointer) {
    return tagged(unit, T_NATIVE, pointer);
}

static LLVMValueRef constant_values(Emitter *emitter, const Operand *operands, size_t count) {
    LLVMValueRef *values = ARENA_ARRAY(emitter->unit->arena, LLVMValueRef, count);
    for (size_t i = 0; i < count; i++) {
        values[i] = pack(emitter, box(emitter, operands[i]));
    }
    LLVMValueRef array =
        unit_private(emitter->unit, "values", LLVMConstArray2(emitter->types->value, values, count));
    LLVMSetGlobalConstant(array, true);
    return array;
}

// A constant expression does not count, since converting it may take an instruction.
bool is_constant(Operand operand) {
    LLVMValueRef payload = operand.payload;
    return LLVMIsAConstantInt(operand.tag) &&
           (!payload || (LLVMIsConstant(payload) && !LLVMIsAConstantExpr(payload)));
}

LLVMValueRef lend_values(Emitter *emitter, const Operand *operands, size_t count) {
    size_t constants = 0;
    while (constants < count && is_constant(operands[constants])) {
        constants++;
    }
    if (constants == count) {
        return count > 0 ? constant_values(emitter, operands, count) : constant_null(emitter->unit);
    }
    if (!emitter->scratch) {
        emitter->scratch = stack_slot(emitter, emitter->types->value, "arguments");
    }
    if (count > emitter->scratch_size) {
        emitter->scratch_size = count;
        LLVMSetOperand(emitter->scratch, 0, constant_word(emitter->unit, (int64_t)count));
    }
    for (size_t i = 0; i < count; i++) {
        store_value(emitter, operands[i], emitter->scratch, (Field){i * sizeof(Value), "argument"},
                    MEMORY_UNKNOWN);
    }
    return emitter->scratch;
}

// Appends the registers of one argument, and returns the end.
static LLVMValueRef *pass(Emitter *emitter, Passing passing, Operand operand, LLVMValueRef *next) {
    switch (passing) {
    case PASS_VALUE:
        *next++ = operand.tag;
        *next++ = box(emitter, operand).payload;
        break;
    case PASS_BOOL:
    case PASS_INT32:
        *next++ = as_integer(emitter, operand, emitter->types->word);
        break;
    case PASS_INT:
        *next++ = as_integer(emitter, operand, emitter->types->integer);
        break;
    case PASS_FLOAT:
        *next++ = as_real(emitter, operand);
        break;
    default:
        *next++ = operand.payload;
    }
    return next;
}

// What a routine that calls nothing back may touch.
static Memory routine_memory(const Routine *routine) {
    bool changes_list = routine == &core_routines[CORE_LIST_SET] || routine == &core_routines[CORE_LIST_PUSH];
    return changes_list ? MEMORY_CONTAINER : MEMORY_HEAP;
}

Operand call_routine(Emitter *emitter, const Routine *routine, const Operand *operands, size_t count,
                     Type result) {
    LLVMValueRef arguments[2 * ROUTINE_PARAMETERS];
    LLVMValueRef *next = arguments;
    uint64_t tags = 0;
    for (size_t i = 0; i < ROUTINE_PARAMETERS && routine->parameters[i] != PASS_NOTHING; i++) {
        if (routine->parameters[i] == PASS_ARGUMENTS) {
            *next++ = lend_values(emitter, operands + i, count - i);
            *next++ = constant_integer(emitter->unit, (int64_t)(count - i));
            break;
        }
        assert(i < count);
        Operand operand = narrow(emitter, operands[i], passing_admits(routine->parameters[i]));
        if (is_dead(operand)) {
            return dead;
        }
        tags |= (uint64_t)(routine->parameters[i] == PASS_VALUE) << (next - arguments);
        next = pass(emitter, routine->parameters[i], operand, next);
    }
    LLVMValueRef function = unit_routine(emitter->unit, routine);
    bool may_throw = routine_may_throw(routine);
    unsigned used = (unsigned)(next - arguments);
    Checkpoint *checkpoint = current_checkpoint(emitter);
    const KnownShape *shapes = known_shapes(emitter);
    LLVMValueRef call;
    if (emitter->checks && !may_throw) {
        call = emit_checked_call(emitter, routine, arguments, used);
    } else {
        call = emit_call(emitter, LLVMGlobalGetValueType(function), function, arguments, used, may_throw);
        tag_access(emitter->unit, call, may_throw ? MEMORY_UNKNOWN : routine_memory(routine));
        explain_tags(emitter->unit, call, tags);
    }
    if (routine->flags & READS) {
        set_checkpoint(emitter, checkpoint);
    }
    if ((routine->flags & READS) || routine_memory(routine) == MEMORY_CONTAINER) {
        set_known_shapes(emitter, shapes);
    }
    if (type_is_empty(result) || (routine->flags & RAISES)) {
        return emit_unreachable(emitter);
    }
    Operand value = routine->result == PASS_VALUE
                        ? unpack(emitter, call, type_of_tags(T_ALL))
                        : make_operand(emitter->unit, routine_result(routine), NULL, call);
    if (type_includes(result, value.type)) {
        check_operand(emitter, value, result); // A conversion would not look at it.
    }
    return fit(emitter, value, result);
}

Operand call_core(Emitter *emitter, CoreRoutine routine, const Operand *operands, size_t count) {
    return call_routine(emitter, &core_routines[routine], operands, count,
                        routine_result(&core_routines[routine]));
}

static bool has_room_to_unroll(const Emitter *emitter) {
    size_t self_calls = 0;
    for (size_t i = 1; i < emitter->facts->nodes.count; i++) {
        const NodeFacts *facts = &emitter->instance->nodes[i];
        for (size_t c = 0; c < facts->callee_count; c++) {
            self_calls += facts->callees[c] == emitter->instance;
        }
    }
    size_t copies = 1;
    for (unsigned level = 0; level <= emitter->unrolling; level++) {
        copies = 1 + (copies * self_calls);
    }
    return self_calls > 1 && emitter->unrolling < UNROLLED_LEVELS &&
           copies * emitter->facts->nodes.count <= UNROLLED_SIZE;
}

static LLVMValueRef direct_target(Emitter *emitter, const Node *call, const Instance *callee) {
    Unit *unit = emitter->unit;
    bool may_unroll = callee == emitter->instance && unit->tier == TIER_WHOLE && unit->is_optimised &&
                      !unit->is_hasty && !emitter->is_compact && emitter->facts->loops.count == 0 &&
                      emitter->facts->nodes.count <= UNROLLED_SIZE;
    if (!may_unroll || !has_room_to_unroll(emitter)) {
        return instance_code(emitter, call, callee);
    }
    if (!emitter->unrolled) {
        emitter->unrolled = unit_add_job(unit, callee, emitter->unrolling + 1);
        add_attribute(unit, emitter->unrolled, "alwaysinline", 0);
    }
    return emitter->unrolled;
}

static Operand call_code(Emitter *emitter, LLVMValueRef code, LLVMValueRef function, const Operand *arguments,
                         size_t count) {
    LLVMValueRef registers[] = {function ? function : constant_null(emitter->unit),
                                lend_values(emitter, arguments, count),
                                constant_integer(emitter->unit, (int64_t)count)};
    return unpack(emitter, emit_call(emitter, emitter->types->code, code, registers, COUNT(registers), true),
                  type_of_tags(T_ALL));
}

static Operand call_specialised(Emitter *emitter, LLVMValueRef code, const Instance *callee,
                                LLVMValueRef closure, const Operand *arguments) {
    Unit *unit = emitter->unit;
    size_t count = callee->procedure->parameters.count;
    LLVMValueRef *registers = ARENA_ARRAY(unit->arena, LLVMValueRef, 1 + (2 * count));
    unsigned used = 0;
    uint64_t tags = 0;
    if (procedure_facts(unit->plan, callee->procedure)->captures.count > 0) {
        registers[used++] = closure;
    }
    for (size_t i = 0; i < count; i++) {
        Operand argument = fit(emitter, arguments[i], callee->parameters[i]);
        if (is_dead(argument)) {
            return dead;
        }
        if (!tags_are_single(argument.type.tags)) {
            tags |= used < CHAR_BIT * sizeof tags ? UINT64_C(1) << used : 0;
            registers[used++] = argument.tag;
        }
        if (payload_varies(argument.type)) {
            registers[used++] = argument.payload;
        }
    }
    LLVMValueRef call = emit_call(emitter, instance_type(unit, callee), code, registers, used, true);
    explain_tags(unit, call, tags);
    Type result = callee->result;
    if (type_is_empty(result)) {
        return emit_unreachable(emitter);
    }
    return !tags_are_single(result.tags) && payload_varies(result) ? unpack(emitter, call, result)
                                                                   : make_operand(unit, result, call, call);
}

Operand call_instance(Emitter *emitter, const Node *call, const Instance *callee, LLVMValueRef closure,
                      const Operand *arguments) {
    if (!callee) {
        return emit_unreachable(emitter);
    }
    if (is_worth_inlining(emitter, call, callee) || claim_inlining(emitter, call, callee)) {
        return emit_inlined(emitter, call, callee, closure, arguments);
    }
    LLVMValueRef code = direct_target(emitter, call, callee);
    if (!callee->is_generic) {
        return call_specialised(emitter, code, callee, closure, arguments);
    }
    return fit(emitter, call_code(emitter, code, closure, arguments, callee->procedure->parameters.count),
               callee->result);
}

LLVMValueRef signature_of(Emitter *emitter, LLVMValueRef function) {
    return load_pointer(emitter, function, FIELD(Function, signature), MEMORY_SIGNATURE, "signature");
}

static bool has_escaped(const Plan *plan, const Procedure *procedure) {
    const Instance *generic = procedure_facts(plan, procedure)->generic;
    return generic && generic->is_live;
}

static bool may_be_entered(const Emitter *emitter, const Instance *callee) {
    return callee && has_escaped(emitter->plan, callee->procedure);
}

// Calls directly each likely method that the signature turns out to be.
static void try_guesses(Emitter *emitter, const Node *node, LLVMValueRef function, LLVMValueRef signature,
                        const Operand *arguments, Join *join) {
    const NodeFacts *facts = node_facts(emitter, node);
    size_t remaining = 0;
    for (size_t i = 0; i < facts->callee_count; i++) {
        remaining += may_be_entered(emitter, facts->callees[i]);
    }
    for (size_t i = 0; i < facts->callee_count; i++) {
        const Instance *callee = facts->callees[i];
        if (!may_be_entered(emitter, callee)) {
            continue;
        }
        LLVMBasicBlockRef right = new_block(emitter, callee->procedure->name);
        LLVMBasicBlockRef wrong = new_block(emitter, "other_method");
        LLVMValueRef is_right =
            compare(emitter, LLVMIntEQ, signature, unit_signature(emitter->unit, callee->procedure));
        if (--remaining == 0) {
            branch_likely(emitter, is_right, right, wrong);
        } else {
            LLVMBuildCondBr(emitter->builder, is_right, right, wrong);
        }
        enter_block(emitter, right);
        join_add(emitter, join, call_instance(emitter, node, callee, function, arguments));
        enter_block(emitter, wrong);
    }
}

static Operand enter_function(Emitter *emitter, LLVMValueRef function, LLVMValueRef signature,
                              const Operand *arguments, size_t count, LLVMBasicBlockRef binding) {
    const Unit *unit = emitter->unit;
    LLVMValueRef arity =
        load(emitter, unit->types.word, signature, FIELD(Signature, arity), MEMORY_SHAPE, "arity");
    LLVMValueRef takes_any = compare(emitter, LLVMIntEQ, arity, constant_word(unit, ARITY_ANY));
    explain_name(unit, takes_any, "takes_any_number");
    LLVMValueRef takes_these = compare(emitter, LLVMIntEQ, arity, constant_word(unit, (int64_t)count));
    guard(emitter, LLVMBuildOr(emitter->builder, takes_these, takes_any, ""), binding);
    LLVMValueRef code =
        load(emitter, unit->types.pointer, signature, FIELD(Signature, code), MEMORY_SHAPE, "code");
    return call_code(emitter, code, function, arguments, count);
}

static Operand apply_out_of_line(Emitter *emitter, const Node *node, const Operand *operands) {
    size_t count = node->children.count;
    Operand *all = ARENA_ARRAY(emitter->unit->arena, Operand, count + 2);
    all[0] = note_number(emitter, node);
    all[1] = address_operand(emitter->unit, unit_routine(emitter->unit, node->binder));
    for (size_t i = 0; i < count; i++) {
        all[i + 2] = operands[i];
    }
    bool notes = takes_notes(emitter, node);
    return call_routine(emitter, &core_routines[notes ? CORE_PROFILE_APPLY : CORE_APPLY], all + !notes,
                        count + 1 + notes, type_of_tags(T_ALL));
}

Operand emit_apply(Emitter *emitter, const Node *node, const Operand *operands) {
    const NodeFacts *facts = node_facts(emitter, node);
    size_t count = node->children.count;
    if (facts->guessed && emitter->is_compact) {
        return apply_out_of_line(emitter, node, operands);
    }
    Join join = join_for(emitter, node, "applied");
    if (facts->guessed && !call_targets(emitter, node, operands, &join)) {
        return join_finish(emitter, &join, dead);
    }
    LLVMBasicBlockRef exit = facts->guessed ? bet_on_likely_methods(emitter, node, operands[0]) : NULL;
    if (exit) {
        try_guesses(emitter, node, operands[0].payload, signature_of(emitter, operands[0].payload),
                    operands + 1, &join);
        LLVMBuildBr(emitter->builder, exit);
        return join_finish(emitter, &join, dead);
    }
    LLVMBasicBlockRef binding = new_block(emitter, "bind");
    if (operands[0].type.tags & T_FUNCTION) {
        guard(emitter, has_tags(emitter, operands[0], T_FUNCTION), binding);
        LLVMValueRef function = narrow(emitter, operands[0], T_FUNCTION).payload;
        Operand result;
        if (facts->guessed) {
            LLVMValueRef signature = signature_of(emitter, function);
            try_guesses(emitter, node, function, signature, operands + 1, &join);
            result = enter_function(emitter, function, signature, operands + 1, count - 1, binding);
        } else {
            result = call_instance(emitter, node, facts->callees[0], function, operands + 1);
        }
        if (!facts->guessed && operands[0].type.tags == T_FUNCTION) {
            LLVMDeleteBasicBlock(binding);
            return result;
        }
        join_add(emitter, &join, result);
    } else {
        LLVMBuildBr(emitter->builder, binding);
    }
    enter_block(emitter, binding);
    return join_finish(emitter, &join,
                       call_routine(emitter, node->binder, operands, count, routine_result(node->binder)));
}
