#include "codegen/unit/unit.h"

#include "codegen/emit/emitter.h"
#include "codegen/unit/debug_info.h"
#include "runtime/interface/program.h"
#include "runtime/interface/stamp.h"

#include <assert.h>
#include <string.h>

enum { LIKELY_WEIGHT = 2000, UNWIND_TABLE_ASYNCHRONOUS = 2, BORROWABLE_SIZE = 200 };

static void make_types(Types *types, LLVMContextRef context) {
    *types = (Types){LLVMVoidTypeInContext(context),      LLVMInt1TypeInContext(context),
                     LLVMInt8TypeInContext(context),      LLVMInt32TypeInContext(context),
                     LLVMInt64TypeInContext(context),     LLVMDoubleTypeInContext(context),
                     LLVMPointerTypeInContext(context, 0)};
    LLVMTypeRef parts[] = {types->word, types->integer};
    types->value = LLVMStructTypeInContext(context, parts, COUNT(parts), false);
    LLVMTypeRef parameters[] = {types->pointer, types->pointer, types->integer};
    types->code = LLVMFunctionType(types->value, parameters, COUNT(parameters), false);
}

static LLVMMetadataRef metadata_string(const Unit *unit, const char *string) {
    return LLVMMDStringInContext2(unit->context, string, strlen(string));
}

static LLVMValueRef metadata_tuple(const Unit *unit, LLVMMetadataRef *items, size_t count) {
    return LLVMMetadataAsValue(unit->context, LLVMMDNodeInContext2(unit->context, items, count));
}

// Type-based alias analysis, as a tree of scalar types: a kind aliases only its ancestors and descendants.
static void make_alias_tags(Unit *unit) {
    static const char *const names[MEMORY_KINDS] = {"variable",  "heap",  "slot",   "shape",
                                                    "signature", "epoch", "credit", "shared",
                                                    "container", "list",  "element"};
    LLVMMetadataRef zero = LLVMValueAsMetadata(constant_integer(unit, 0));
    LLVMMetadataRef root =
        LLVMMDNodeInContext2(unit->context, (LLVMMetadataRef[]){metadata_string(unit, "quipu")}, 1);
    LLVMMetadataRef kinds[MEMORY_KINDS];
    for (int kind = 0; kind < MEMORY_KINDS; kind++) {
        Memory parent = kind > MEMORY_CONTAINER ? MEMORY_CONTAINER : MEMORY_HEAP;
        LLVMMetadataRef type[] = {metadata_string(unit, names[kind]),
                                  kind > MEMORY_HEAP ? kinds[parent] : root, zero};
        kinds[kind] = LLVMMDNodeInContext2(unit->context, type, COUNT(type));
        LLVMMetadataRef access[] = {kinds[kind], kinds[kind], zero};
        unit->alias_tags[kind] = metadata_tuple(unit, access, COUNT(access));
    }
}

LLVMValueRef unit_branch_weights(const Unit *unit, uint32_t yes, uint32_t no) {
    LLVMMetadataRef weights[] = {metadata_string(unit, "branch_weights"),
                                 LLVMValueAsMetadata(constant_word(unit, yes)),
                                 LLVMValueAsMetadata(constant_word(unit, no))};
    return metadata_tuple(unit, weights, COUNT(weights));
}

void unit_open(Unit *unit, const char *name) {
    const Tree *tree = unit->plan->tree;
    unit->context = LLVMContextCreate();
    unit->module = LLVMModuleCreateWithNameInContext(name, unit->context);
    unit->builder = LLVMCreateBuilderInContext(unit->context);
    unit->side_builder = LLVMCreateBuilderInContext(unit->context);
    make_types(&unit->types, unit->context);
    unit->small_constants = ARENA_NEW(unit->arena, SmallConstants);
    make_alias_tags(unit);
    unit->likely = unit_branch_weights(unit, LIKELY_WEIGHT, 1);
    unit->functions = ARENA_ARRAY(unit->arena, LLVMValueRef, unit->plan->instances.count);
    unit->globals = ARENA_ARRAY(unit->arena, LLVMValueRef, tree->variables.count);
    unit->signatures = ARENA_ARRAY(unit->arena, LLVMValueRef, tree->procedures.count);
    unit->layouts = ARENA_ARRAY(unit->arena, LLVMValueRef, tree->layouts.count);
    unit->selectors = ARENA_ARRAY(unit->arena, LLVMValueRef, tree->members.count);
}

void unit_dispose(Unit *unit) {
    LLVMDisposeBuilder(unit->side_builder);
    LLVMDisposeBuilder(unit->builder);
    LLVMDisposeModule(unit->module);
    LLVMContextDispose(unit->context);
}

void unit_forget_values(Unit *unit) {
    unit->routines = (PointerTable){0};
    unit->texts = unit->strings = (Table){0};
}

const char *unit_symbol(const Unit *unit, const char *kind, const char *name, uint32_t number) {
    bool is_reserved = kind[0] == '\0' && strncmp(name, "llvm", strlen("llvm")) == 0;
    char *symbol = arena_format(unit->arena, "%s%s%s.%u", unit->shared_prefix ? unit->shared_prefix : "",
                                is_reserved ? "_" : kind, name, number);
    for (char *at = strchr(symbol, '@'); at; at = strchr(at, '@')) {
        *at = '_'; // A linker would read what follows as a version.
    }
    return symbol;
}

LLVMValueRef unit_add_function(Unit *unit, const char *name, LLVMTypeRef type) {
    LLVMValueRef function = LLVMAddFunction(unit->module, name, type);
    add_attribute(unit, function, "uwtable", UNWIND_TABLE_ASYNCHRONOUS);
    if (unit->is_for_jit) {
        LLVMSetSection(function, ".text"); // The perf map knows no other, and LLVM sets cold functions apart.
    }
    // Endless recursion has to overflow, and every caller belongs in a trace.
    add_string_attribute(unit, function, "disable-tail-calls", "true");
    return function;
}

static LLVMValueRef declare_instance(Unit *unit, const Instance *instance) {
    const char *name = unit_symbol(unit, "", instance->procedure->name, instance->index);
    return unit_add_function(unit, name, instance_type(unit, instance));
}

LLVMValueRef unit_add_job(Unit *unit, const Instance *instance, unsigned unrolling) {
    LLVMValueRef function = declare_instance(unit, instance);
    LLVMSetLinkage(function, LLVMInternalLinkage);
    if (!instance->may_repeat) {
        add_attribute(unit, function, "norecurse", 0);
    }
    VECTOR_PUSH(unit->arena, &unit->jobs, ((Job){function, instance, unrolling}));
    return function;
}

static LLVMValueRef share_function(LLVMValueRef function, LLVMLinkage linkage) {
    LLVMSetLinkage(function, linkage);
    LLVMSetVisibility(function, LLVMHiddenVisibility);
    return function;
}

void unit_own_function(Unit *unit, const Instance *instance) {
    unit->functions[instance->index] = share_function(unit_add_job(unit, instance, 0), LLVMExternalLinkage);
}

static LLVMValueRef function_of_other_share(Unit *unit, const Instance *instance) {
    size_t size = procedure_facts(unit->plan, instance->procedure)->nodes.count;
    if (!instance->may_repeat || size > BORROWABLE_SIZE || size > unit->may_borrow) {
        return share_function(declare_instance(unit, instance), LLVMExternalLinkage);
    }
    unit->may_borrow -= size;
    return share_function(unit_add_job(unit, instance, 0), LLVMAvailableExternallyLinkage);
}

LLVMValueRef unit_function(Unit *unit, const Instance *instance) {
    assert(instance->is_live);
    if (!unit->functions[instance->index]) {
        unit->functions[instance->index] =
            unit->shared_prefix ? function_of_other_share(unit, instance) : unit_add_job(unit, instance, 0);
    }
    return unit->functions[instance->index];
}

void unit_finish_jobs(Unit *unit) {
    for (size_t i = 0; i < unit->jobs.count; i++) {
        emit_job(unit, unit->jobs.items[i]);
    }
    unit->jobs.count = 0;
}

// The linker defines these for a section whose name is an identifier. The JIT finds the marks itself.
static LLVMValueRef marks_bound(Unit *unit, const char *name) {
    if (unit->is_for_jit) {
        return constant_null(unit);
    }
    LLVMValueRef bound = LLVMAddGlobal(unit->module, unit->types.byte, name);
    LLVMSetLinkage(bound, LLVMExternalWeakLinkage);
    LLVMSetVisibility(bound, LLVMHiddenVisibility);
    return bound;
}

// The JIT fills in its own.
static LLVMValueRef wanted_stamp(Unit *unit) {
    return unit->is_for_jit ? constant_null(unit)
                            : LLVMAddGlobal(unit->module, unit->types.byte, runtime_stamp);
}

LLVMValueRef unit_add_program(Unit *unit) {
    const Tree *tree = unit->plan->tree;
    LLVMValueRef fields[IMAGE_FIELD_COUNT] = {
        wanted_stamp(unit),
        unit_function(unit, unit->plan->entry),
        unit_routine(unit, &tree->summarise),
        marks_bound(unit, "__start_" MARKS_SECTION),
        marks_bound(unit, "__stop_" MARKS_SECTION),
        [IMAGE_STACK_SIZE] = constant_integer(unit, 0),
        [IMAGE_LARGEST_FRAME] = constant_integer(unit, 0),
        constant_word(unit, (int64_t)tree->members.count),
        LLVMConstInt(unit->types.byte, tree->full_traces, false),
        unit_routine(unit, &tree->overflow),
        unit->sources ? unit->sources : constant_null(unit),
    };
    static_assert(sizeof(ProgramImage) == 10 * sizeof(void *), "the image sets every field");
    LLVMValueRef image = unit_public_record(unit, IMAGE_SYMBOL, fields, COUNT(fields));
    LLVMSetLinkage(image, unit->is_for_jit ? LLVMExternalLinkage : LLVMInternalLinkage);
    unit_finish_jobs(unit);
    return image;
}

void unit_add_main(Unit *unit, LLVMValueRef image) {
    LLVMTypeRef parameters[] = {unit->types.word, unit->types.pointer};
    LLVMValueRef main = LLVMAddFunction(
        unit->module, "main", LLVMFunctionType(unit->types.word, parameters, COUNT(parameters), false));
    LLVMPositionBuilderAtEnd(unit->builder, LLVMAppendBasicBlockInContext(unit->context, main, "entry"));
    LLVMSetCurrentDebugLocation2(unit->builder, NULL);
    LLVMValueRef run = unit_routine(unit, &core_routines[CORE_RUN_PROGRAM]);
    LLVMValueRef arguments[] = {image, LLVMGetParam(main, 0), LLVMGetParam(main, 1)};
    LLVMBuildRet(unit->builder, LLVMBuildCall2(unit->builder, LLVMGlobalGetValueType(run), run, arguments,
                                               COUNT(arguments), "status"));
}
