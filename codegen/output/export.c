#include "codegen/output/export.h"

#include "codegen/output/c_names.h"
#include "runtime/embed/library.h"

#include <assert.h>

enum { INTEGER_REGISTERS = 6, VALUE_WORDS = sizeof(QuipuValue) / sizeof(uint64_t) };

// How an argument reaches a C function. On both targets a QuipuValue takes two integer registers, or lies in
// the stack if two are not left. For AArch64, LLVM sees to that if it is given as an array.
typedef enum { AS_ITSELF, AS_TWO_WORDS, AS_STACK_COPY, AS_ARRAY } Way;

typedef struct {
    CType type;
    Way way;
    unsigned first; // Among the LLVM parameters.
} Arrival;

static Way way_of(const TargetSystem *target, CType type, unsigned registers_taken) {
    if (type != C_VALUE) {
        return AS_ITSELF;
    }
    if (target->passes_structs_as_arrays) {
        return AS_ARRAY;
    }
    return registers_taken + VALUE_WORDS > INTEGER_REGISTERS ? AS_STACK_COPY : AS_TWO_WORDS;
}

static LLVMTypeRef host_value_type(const Unit *unit) {
    LLVMTypeRef words[VALUE_WORDS] = {unit->types.integer, unit->types.integer};
    return LLVMStructTypeInContext(unit->context, words, VALUE_WORDS, false);
}

static LLVMTypeRef c_type(const Unit *unit, CType type) {
    switch (type) {
    case C_VOID:
        return unit->types.nothing;
    case C_BOOL:
        return unit->types.byte;
    case C_INT32:
        return unit->types.word;
    case C_INT64:
        return unit->types.integer;
    case C_DOUBLE:
        return unit->types.real;
    case C_STRING:
        return unit->types.pointer;
    default:
        return host_value_type(unit);
    }
}

// The parameters are the procedure's, and then the QuipuError. Fills in `arrivals`.
static LLVMTypeRef wrapper_type(const Unit *unit, const TargetSystem *target, const Procedure *procedure,
                                Arrival *arrivals) {
    LLVMTypeRef *types =
        ARENA_ARRAY(unit->arena, LLVMTypeRef, (VALUE_WORDS * procedure->parameters.count) + 1);
    unsigned count = 0;
    unsigned registers = 0;
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        CType type = c_parameter_type(procedure->parameters.items[i]->tags);
        arrivals[i] = (Arrival){type, way_of(target, type, registers), count};
        if (arrivals[i].way == AS_ARRAY) {
            types[count++] = LLVMArrayType2(unit->types.integer, VALUE_WORDS);
        } else if (arrivals[i].way == AS_STACK_COPY) {
            types[count++] = unit->types.pointer;
        } else if (arrivals[i].way == AS_TWO_WORDS) {
            types[count++] = unit->types.integer;
            types[count++] = unit->types.integer;
            registers += VALUE_WORDS;
        } else {
            types[count++] = c_type(unit, type);
            registers += type != C_DOUBLE;
        }
    }
    types[count++] = unit->types.pointer;
    return LLVMFunctionType(c_type(unit, c_result_type(procedure->result)), types, count, false);
}

static LLVMValueRef open_wrapper(Unit *unit, const char *name, LLVMTypeRef type) {
    LLVMValueRef function = unit_add_function(unit, name, type);
    LLVMSetValueName(LLVMGetLastParam(function), "error");
    LLVMPositionBuilderAtEnd(unit->builder, LLVMAppendBasicBlockInContext(unit->context, function, "entry"));
    LLVMSetCurrentDebugLocation2(unit->builder, NULL);
    return function;
}

// Calls a function of the runtime whose parameters are all pointers.
static LLVMValueRef call_runtime(Unit *unit, const char *name, LLVMTypeRef result, LLVMValueRef *arguments,
                                 unsigned count) {
    LLVMTypeRef pointers[] = {unit->types.pointer, unit->types.pointer, unit->types.pointer};
    assert(count <= COUNT(pointers));
    LLVMTypeRef type = LLVMFunctionType(result, pointers, count, false);
    const char *symbol = runtime_symbol(unit->arena, name);
    LLVMValueRef function = LLVMGetNamedFunction(unit->module, symbol);
    return LLVMBuildCall2(unit->builder, type,
                          function ? function : LLVMAddFunction(unit->module, symbol, type), arguments, count,
                          "result");
}

static LLVMValueRef host_value(const Unit *unit, LLVMValueRef head, LLVMValueRef bits) {
    LLVMValueRef value =
        LLVMBuildInsertValue(unit->builder, LLVMGetPoison(host_value_type(unit)), head, 0, "");
    return LLVMBuildInsertValue(unit->builder, value, bits, 1, "");
}

static LLVMValueRef bits_of(const Unit *unit, LLVMValueRef plain, CType type) {
    switch (type) {
    case C_DOUBLE:
        return LLVMBuildBitCast(unit->builder, plain, unit->types.integer, "bits");
    case C_STRING:
        return LLVMBuildPtrToInt(unit->builder, plain, unit->types.integer, "bits");
    default:
        return LLVMBuildIntCast2(unit->builder, plain, unit->types.integer, true, "bits");
    }
}

static LLVMValueRef take_argument(const Unit *unit, LLVMValueRef function, Arrival arrival) {
    LLVMValueRef first = LLVMGetParam(function, arrival.first);
    if (arrival.way == AS_ARRAY) {
        LLVMValueRef head = LLVMBuildExtractValue(unit->builder, first, 0, "");
        return host_value(unit, head, LLVMBuildExtractValue(unit->builder, first, 1, ""));
    }
    if (arrival.way == AS_STACK_COPY) {
        unsigned byval = LLVMGetEnumAttributeKindForName("byval", sizeof "byval" - 1);
        LLVMAddAttributeAtIndex(function, arrival.first + 1,
                                LLVMCreateTypeAttribute(unit->context, byval, host_value_type(unit)));
        return LLVMBuildLoad2(unit->builder, host_value_type(unit), first, "");
    }
    if (arrival.way == AS_TWO_WORDS) {
        return host_value(unit, first, LLVMGetParam(function, arrival.first + 1));
    }
    return host_value(unit, constant_integer(unit, 0), bits_of(unit, first, arrival.type));
}

static void give_result(const Unit *unit, LLVMValueRef result, CType type) {
    LLVMBuilderRef builder = unit->builder;
    if (type == C_VOID) {
        LLVMBuildRetVoid(builder);
    } else if (type == C_VALUE) {
        LLVMBuildRet(builder, result);
    } else {
        LLVMValueRef bits = LLVMBuildExtractValue(builder, result, 1, "bits");
        LLVMBuildRet(builder, type == C_STRING
                                  ? LLVMBuildIntToPtr(builder, bits, unit->types.pointer, "")
                                  : LLVMBuildTruncOrBitCast(builder, bits, c_type(unit, type), ""));
    }
}

static LLVMValueRef export_record(Unit *unit, const Instance *instance, LLVMValueRef library) {
    static_assert(sizeof(Export) == 5 * sizeof(void *), "an export sets every field");
    const Procedure *procedure = instance->procedure;
    size_t count = procedure->parameters.count;
    LLVMValueRef *tags = ARENA_ARRAY(unit->arena, LLVMValueRef, count);
    for (size_t i = 0; i < count; i++) {
        tags[i] = constant_word(unit, procedure->parameters.items[i]->tags);
    }
    LLVMValueRef fields[] = {
        library,
        unit_function(unit, instance),
        unit_string(unit, procedure->name),
        unit_private(unit, "parameter_tags", LLVMConstArray2(unit->types.word, tags, count)),
        constant_word(unit, (int64_t)count),
        constant_word(unit, procedure->result),
    };
    return unit_record(unit, unit_symbol(unit, "export.", procedure->name, instance->index), fields,
                       COUNT(fields));
}

static void add_wrapper(Unit *unit, const TargetSystem *target, const Instance *instance, const char *name,
                        LLVMValueRef library) {
    const Procedure *procedure = instance->procedure;
    size_t count = procedure->parameters.count;
    Arrival *arrivals = ARENA_ARRAY(unit->arena, Arrival, count);
    LLVMValueRef function = open_wrapper(unit, name, wrapper_type(unit, target, procedure, arrivals));
    LLVMTypeRef value_type = host_value_type(unit);
    LLVMValueRef array = LLVMBuildAlloca(unit->builder, LLVMArrayType2(value_type, count), "arguments");
    for (size_t i = 0; i < count; i++) {
        LLVMValueRef index = constant_integer(unit, (int64_t)i);
        LLVMValueRef place = LLVMBuildInBoundsGEP2(unit->builder, value_type, array, &index, 1, "");
        LLVMBuildStore(unit->builder, take_argument(unit, function, arrivals[i]), place);
    }
    LLVMValueRef arguments[] = {export_record(unit, instance, library), array, LLVMGetLastParam(function)};
    give_result(unit, call_runtime(unit, "library_call", value_type, arguments, COUNT(arguments)),
                c_result_type(procedure->result));
}

static void add_init(Unit *unit, const char *name, LLVMValueRef library) {
    LLVMValueRef function =
        open_wrapper(unit, name, LLVMFunctionType(unit->types.byte, &unit->types.pointer, 1, false));
    LLVMValueRef arguments[] = {library, LLVMGetLastParam(function)};
    LLVMBuildRet(unit->builder,
                 call_runtime(unit, "library_start", unit->types.byte, arguments, COUNT(arguments)));
}

// Those that the code uses, so all of it must have been emitted.
static LLVMValueRef selector_list(Unit *unit) {
    size_t member_count = unit->plan->tree->members.count;
    LLVMValueRef *selectors = ARENA_ARRAY(unit->arena, LLVMValueRef, member_count + 1);
    size_t count = 0;
    for (size_t i = 0; i < member_count; i++) {
        if (unit->selectors[i]) {
            selectors[count++] = unit->selectors[i];
        }
    }
    selectors[count++] = constant_null(unit);
    return unit_private(unit, "selectors", LLVMConstArray2(unit->types.pointer, selectors, count));
}

static const Instance *exported_instance(const Plan *plan, const Procedure *procedure) {
    size_t i = 0;
    while (plan->exports.items[i]->procedure != procedure) {
        i++;
    }
    return plan->exports.items[i];
}

static LLVMValueRef library_record(Unit *unit, LLVMValueRef image) {
    static_assert(sizeof(Library) == 9 * sizeof(void *), "a library sets every field");
    const Plan *plan = unit->plan;
    const HostRules *host = &plan->tree->host;
    LLVMValueRef fields[] = {
        image,
        selector_list(unit),
        host->raise.name ? unit_routine(unit, &host->raise) : constant_null(unit),
        host->caller ? unit_function(unit, exported_instance(plan, host->caller)) : constant_null(unit),
        host->resume ? unit_function(unit, exported_instance(plan, host->resume)) : constant_null(unit),
        constant_word(unit, host->integers),
        LLVMConstInt(unit->types.byte, host->utf16_texts, false),
        LLVMConstInt(unit->types.byte, host->has_decimals, false),
        LLVMConstInt(unit->types.byte, host->copies_on_write, false),
        constant_word(unit, 0),
        constant_null(unit),
        constant_null(unit),
    };
    return unit_record(unit, "quipu.library", fields, COUNT(fields));
}

void unit_add_exports(Unit *unit, LLVMValueRef image, const CodegenOptions *options) {
    const Instances *exports = &unit->plan->exports;
    for (size_t i = 0; i < exports->count; i++) {
        unit_function(unit, exports->items[i]);
    }
    unit_finish_jobs(unit);

    LLVMValueRef library = library_record(unit, image);
    add_init(unit, arena_format(unit->arena, "%s_" INIT_NAME, options->prefix), library);
    const char **names = c_export_names(unit->plan->tree, options->prefix);
    for (size_t i = 0; i < exports->count; i++) {
        if (names[i]) {
            add_wrapper(unit, target_of(options), exports->items[i], names[i], library);
        }
    }
}
