// Declaring runtime functions, with the attributes that let LLVM optimise round them.
#include "codegen/unit/unit.h"

#include <assert.h>
#include <string.h>

// llvm::MemoryEffects has two bits (read, write) each for arguments, hidden state and everything else.
enum { READS_ALL_WRITES_HIDDEN = 1 | 3 << 2 | 1 << 4, ARGUMENT_REGISTERS = 6 };

static LLVMAttributeRef attribute(const Unit *unit, const char *name, uint64_t value) {
    return LLVMCreateEnumAttribute(unit->context, LLVMGetEnumAttributeKindForName(name, strlen(name)), value);
}

void add_attribute(const Unit *unit, LLVMValueRef function, const char *name, uint64_t value) {
    LLVMAddAttributeAtIndex(function, LLVMAttributeFunctionIndex, attribute(unit, name, value));
}

void add_call_attribute(const Unit *unit, LLVMValueRef call, const char *name) {
    LLVMAddCallSiteAttribute(call, LLVMAttributeFunctionIndex, attribute(unit, name, 0));
}

void add_result_attribute(const Unit *unit, LLVMValueRef function, const char *name) {
    LLVMAddAttributeAtIndex(function, LLVMAttributeReturnIndex, attribute(unit, name, 0));
}

bool has_attribute(LLVMValueRef function, const char *name) {
    return LLVMGetEnumAttributeAtIndex(function, LLVMAttributeFunctionIndex,
                                       LLVMGetEnumAttributeKindForName(name, strlen(name)));
}

void add_string_attribute(const Unit *unit, LLVMValueRef function, const char *name, const char *value) {
    LLVMAddAttributeAtIndex(function, LLVMAttributeFunctionIndex,
                            LLVMCreateStringAttribute(unit->context, name, (unsigned)strlen(name), value,
                                                      (unsigned)strlen(value)));
}

static LLVMTypeRef passing_type(const Types *types, Passing passing) {
    switch (passing) {
    case PASS_NOTHING:
        return types->nothing;
    case PASS_VALUE:
        return types->value;
    case PASS_BOOL:
        return types->bit;
    case PASS_INT:
        return types->integer;
    case PASS_INT32:
        return types->word;
    case PASS_FLOAT:
        return types->real;
    default:
        return types->pointer;
    }
}

// The System V ABI passes a 16-byte struct as two integers, as long as both fit in registers.
static LLVMTypeRef routine_type(const Types *types, const Routine *routine) {
    LLVMTypeRef parameters[2 * ROUTINE_PARAMETERS];
    unsigned count = 0;
    unsigned doubles = 0;
    for (size_t i = 0; i < ROUTINE_PARAMETERS && routine->parameters[i] != PASS_NOTHING; i++) {
        Passing passing = routine->parameters[i];
        if (passing == PASS_VALUE || passing == PASS_ARGUMENTS) {
            parameters[count++] = passing == PASS_VALUE ? types->word : types->pointer;
            parameters[count++] = types->integer;
            assert(count - doubles <= ARGUMENT_REGISTERS);
        } else {
            parameters[count++] = passing == PASS_BOOL ? types->word : passing_type(types, passing);
            doubles += passing == PASS_FLOAT;
        }
    }
    return LLVMFunctionType(passing_type(types, routine->result), parameters, count,
                            (routine->flags & VARIADIC) != 0);
}

static void describe_routine(const Unit *unit, LLVMValueRef function, const Routine *routine) {
    if (routine->flags & (NO_THROW | READS)) {
        add_attribute(unit, function, "nounwind", 0);
    }
    if (routine->flags & READS) {
        add_attribute(unit, function, "memory", READS_ALL_WRITES_HIDDEN);
        add_attribute(unit, function, "willreturn", 0);
    }
    if (routine->flags & RAISES) {
        add_attribute(unit, function, "noreturn", 0);
    }
    if (routine->flags & (RARE | RAISES)) {
        add_attribute(unit, function, "cold", 0);
    }
    if (routine->result >= PASS_TEXT) {
        add_result_attribute(unit, function, "nonnull");
    }
}

static LLVMValueRef declare_routine(Unit *unit, const Routine *routine) {
    const char *symbol = runtime_symbol(unit->arena, routine->name);
    LLVMValueRef function = LLVMGetNamedFunction(unit->module, symbol);
    if (!function) {
        function = LLVMAddFunction(unit->module, symbol, routine_type(&unit->types, routine));
        if (!unit->checks) {
            describe_routine(unit, function, routine); // LLVM would take the checks for needless.
        }
    }
    return function;
}

LLVMValueRef unit_routine(Unit *unit, const Routine *routine) {
    void **known = pointer_table_at(unit->arena, &unit->routines, routine->name);
    if (!*known) {
        *known = declare_routine(unit, routine);
    }
    return *known;
}

LLVMValueRef unit_runtime_data(Unit *unit, CoreData data) {
    void **known = pointer_table_at(unit->arena, &unit->routines, core_data[data].name);
    if (!*known) {
        const char *symbol = runtime_symbol(unit->arena, core_data[data].name);
        LLVMValueRef global = LLVMGetNamedGlobal(unit->module, symbol);
        *known = global ? global : LLVMAddGlobal(unit->module, LLVMArrayType2(unit->types.byte, 0), symbol);
    }
    return *known;
}
