// The frame of a function: its type, how it takes its arguments, the stack check, and its return.
#include "codegen/emit/emitter.h"

#include "codegen/analysis/cases.h"
#include "codegen/emit/explaining.h"
#include "codegen/guessing/guessing.h"
#include "codegen/tiers/tiers.h"
#include "codegen/unit/debug_info.h"

static bool returns_value_pair(const Unit *unit, const Instance *instance) {
    return instance->is_generic || instance == unit->plan->entry;
}

// A specialised instance takes its closure if it captures anything, then only the tags and payloads that
// its types leave open, and returns likewise.
LLVMTypeRef instance_type(const Unit *unit, const Instance *instance) {
    if (instance->is_generic) {
        return unit->types.code;
    }
    size_t count = instance->procedure->parameters.count;
    LLVMTypeRef *parameters = ARENA_ARRAY(unit->arena, LLVMTypeRef, 1 + (2 * count));
    unsigned used = 0;
    if (procedure_facts(unit->plan, instance->procedure)->captures.count > 0) {
        parameters[used++] = unit->types.pointer;
    }
    for (size_t i = 0; i < count; i++) {
        if (!tags_are_single(instance->parameters[i].tags)) {
            parameters[used++] = unit->types.word;
        }
        if (payload_varies(instance->parameters[i])) {
            parameters[used++] = payload_type(unit, instance->parameters[i]);
        }
    }
    LLVMTypeRef result =
        returns_value_pair(unit, instance) ? unit->types.value : storage_type(unit, instance->result);
    return LLVMFunctionType(result ? result : unit->types.nothing, parameters, used, false);
}

Emitter emitter_open(Unit *unit, const Instance *instance, LLVMValueRef function) {
    const ProcedureFacts *facts = procedure_facts(unit->plan, instance->procedure);
    Emitter emitter = {unit, unit->plan, unit->builder, &unit->types, instance, facts, function};
    emitter.checks = unit->checks;
    emitter.returning = (Join){instance->result, "return"};
    emitter.bindings = ARENA_ARRAY(unit->arena, Binding, facts->local_count);
    LLVMPositionBuilderAtEnd(unit->builder, new_block(&emitter, "entry"));
    debug_open_function(&emitter);
    return emitter;
}

void emitter_start_hot(Emitter *emitter) {
    const Activation root = {emitter->instance, emitter->unit->hot->spot, emitter->bindings, emitter->closure,
                             1};
    emitter->activation = arena_copy(emitter->unit->arena, &root, sizeof root);
    emitter->may_bet = emitter->unit->hot->may_bet;
}

static LLVMValueRef take_parameter(Emitter *emitter, unsigned *next, const char *name) {
    LLVMValueRef parameter = LLVMGetParam(emitter->function, (*next)++);
    LLVMSetValueName(parameter, name);
    return parameter;
}

static Operand load_argument(Emitter *emitter, LLVMValueRef array, size_t number) {
    const char *name = emitter->instance->procedure->parameters.items[number]->name;
    Field field = {number * sizeof(Value), "argument", slice_of(name)};
    return load_value(emitter, emitter->instance->parameters[number], array, field, MEMORY_UNKNOWN);
}

static void take_arguments(Emitter *emitter) {
    const Instance *instance = emitter->instance;
    unsigned next = 0;
    if (instance->is_generic || emitter->facts->captures.count > 0) {
        emitter->closure = take_parameter(emitter, &next, "closure");
        declare_captures(emitter);
    }
    if (emitter->unit->hot) {
        emitter_start_hot(emitter);
    }
    emitter_start_guessing(emitter);
    LLVMValueRef array = instance->is_generic ? take_parameter(emitter, &next, "arguments") : NULL;
    for (size_t i = 0; i < instance->procedure->parameters.count; i++) {
        const Variable *parameter = instance->procedure->parameters.items[i];
        Type type = instance->parameters[i];
        if (array) {
            emit_declare(emitter, parameter, load_argument(emitter, array, i));
            continue;
        }
        LLVMValueRef tag = tags_are_single(type.tags) ? NULL : take_parameter(emitter, &next, SOME_TAG);
        LLVMValueRef payload = payload_varies(type) ? take_parameter(emitter, &next, parameter->name) : NULL;
        explain_name(emitter->unit, tag, "%s" TAG_SUFFIX, *parameter->name ? parameter->name : "value");
        emit_declare(emitter, parameter, make_operand(emitter->unit, type, tag, payload));
    }
}

// Every cycle of calls has a direct call in it, or enters a generic instance from something opaque. Hot code
// may have inlined that instance where it applies a value.
static bool needs_stack_check(const Emitter *emitter) {
    const Instance *instance = emitter->instance;
    for (size_t i = 1; i < emitter->facts->nodes.count; i++) {
        const NodeFacts *facts = &instance->nodes[i];
        if (facts->callee_count > 0 || facts->guessed || (facts->opaque && instance->is_generic)) {
            return instance != emitter->plan->entry;
        }
    }
    return false;
}

// The limit and the frame's address are both constant, so a function and all that is inlined into it
// need one check between them.
static void emit_stack_check(Emitter *emitter) {
    Unit *unit = emitter->unit;
    LLVMValueRef here = emitter->is_compact ? stack_slot(emitter, unit->types.byte, "here")
                                            : call_intrinsic(emitter, "llvm.addressofreturnaddress",
                                                             unit->types.pointer, NULL, 0);
    LLVMValueRef limit = load(emitter, unit->types.pointer, unit_runtime_data(unit, DATA_STACK_LIMIT),
                              AT_START, MEMORY_IMMUTABLE, "limit");
    LLVMBasicBlockRef overflow = new_block(emitter, "overflow");
    LLVMBasicBlockRef body = new_block(emitter, "body");
    LLVMValueRef has_room = compare(emitter, LLVMIntUGE, here, limit);
    explain_name(unit, here, "here");
    explain_name(unit, has_room, "stack_has_room");
    branch_likely(emitter, has_room, body, overflow);
    enter_block(emitter, overflow);
    call_routine(emitter, &unit->plan->tree->overflow, NULL, 0, (Type){0});
    enter_block(emitter, body);
}

// The fast instruction selector cannot return a pair, and leaves the whole block to the slow one. So compact
// code has one such block, with nothing else in it.
static void return_apart(Emitter *emitter, LLVMValueRef tag, LLVMValueRef payload) {
    LLVMBuilderRef builder = emitter->builder;
    LLVMBasicBlockRef from = LLVMGetInsertBlock(builder);
    if (!emitter->pair_return) {
        emitter->pair_return = new_block(emitter, "return");
        LLVMPositionBuilderAtEnd(builder, emitter->pair_return);
        LLVMValueRef tags = LLVMBuildPhi(builder, LLVMTypeOf(tag), SOME_TAG);
        LLVMValueRef payloads = LLVMBuildPhi(builder, LLVMTypeOf(payload), SOME_PAYLOAD);
        LLVMBuildAggregateRet(builder, (LLVMValueRef[]){tags, payloads}, 2);
        LLVMPositionBuilderAtEnd(builder, from);
    }
    LLVMValueRef tags = LLVMGetFirstInstruction(emitter->pair_return);
    LLVMAddIncoming(tags, &tag, &from, 1);
    LLVMAddIncoming(LLVMGetNextInstruction(tags), &payload, &from, 1);
    LLVMBuildBr(builder, emitter->pair_return);
}

void emit_return_pair(Emitter *emitter, Operand result) {
    if (emitter->is_compact) {
        return_apart(emitter, result.tag, result.payload);
    } else {
        LLVMBuildRet(emitter->builder, pack(emitter, result));
    }
}

static void emit_result(Emitter *emitter, Operand result) {
    result = fit(emitter, result, emitter->instance->result);
    if (is_dead(result)) {
        return;
    }
    if (returns_value_pair(emitter->unit, emitter->instance)) {
        result = box(emitter, result);
    }
    if (tags_are_single(result.type.tags)) {
        emit_return(emitter, payload_varies(result.type) ? result.payload : NULL);
    } else if (result.payload) {
        emit_return_pair(emitter, result);
    } else {
        explain_tags(emitter->unit, LLVMBuildRet(emitter->builder, result.tag), 1);
    }
}

void emit_return(Emitter *emitter, LLVMValueRef result) {
    if (result && emitter->is_compact && LLVMGetTypeKind(LLVMTypeOf(result)) == LLVMStructTypeKind) {
        LLVMValueRef tag = LLVMBuildExtractValue(emitter->builder, result, 0, SOME_TAG);
        return_apart(emitter, tag, LLVMBuildExtractValue(emitter->builder, result, 1, SOME_PAYLOAD));
    } else if (result && LLVMTypeOf(result) != emitter->types->nothing) {
        LLVMBuildRet(emitter->builder, result);
    } else {
        LLVMBuildRetVoid(emitter->builder);
    }
}

static bool is_worth_optimising(const Emitter *emitter) {
    bool may_be_hot = emitter->instance->may_repeat || emitter->facts->loops.count > 0;
    return (may_be_hot || !emitter->unit->spares_cold_code) &&
           emitter->facts->nodes.count <= OPTIMISABLE_SIZE;
}

static void open_frame(Emitter *emitter) {
    if (emitter->facts->loops.count > 0) {
        size_t size = frame_size(emitter->facts);
        emitter->frame =
            stack_slot(emitter, LLVMArrayType2(emitter->types->integer, size / sizeof(int64_t)), "frame");
        if (emitter->facts->captures.count > 0) {
            store(emitter, LLVMGetParam(emitter->function, 0), emitter->frame, (Field){FRAME_CLOSURE},
                  MEMORY_UNKNOWN);
        }
    }
}

void emit_job(Unit *unit, Job job) {
    Emitter emitter = emitter_open(unit, job.instance, job.function);
    emitter.unrolling = job.unrolling;
    procedure_fetch(unit->plan, job.instance->procedure);
    bool checks_stack = needs_stack_check(&emitter);
    if (unit->tier == TIER_BASELINE) {
        emitter.is_compact = true;
        open_frame(&emitter);
        if (job.instance->may_repeat) {
            emit_entry_counter(&emitter, checks_stack);
            checks_stack = false;
        }
    } else if ((unit->is_optimised || unit->spares_cold_code) && !unit->hot &&
               !is_worth_optimising(&emitter)) {
        emitter.is_compact = true;
        add_attribute(unit, job.function, "noinline", 0);
        add_attribute(unit, job.function, "optnone", 0);
    }
    // A breakpoint on the function lies at its first instruction with a line, which the check has.
    bool takes_arguments_first = unit->plan->purpose == PLAN_FOR_DEBUGGER;
    if (checks_stack && !takes_arguments_first) {
        emit_stack_check(&emitter);
    }
    if (unit->hot && unit->hot->is_draft) {
        emit_entry_payment(&emitter);
    }
    // With no line of its own this counts as prologue, so a breakpoint on the function sees the arguments.
    emit_position(&emitter, (Position){0});
    take_arguments(&emitter);
    emit_position(&emitter, job.instance->procedure->position);
    if (takes_arguments_first && checks_stack) {
        emit_stack_check(&emitter);
    }
    Operand last = emit_node(&emitter, job.instance->procedure->body);
    emit_result(&emitter, join_finish_at(&emitter, &emitter.returning, last, (Position){0}));
    emit_result(&emitter, emit_exits(&emitter, NULL));
    explain_function(unit, job.function, job.instance);
}
