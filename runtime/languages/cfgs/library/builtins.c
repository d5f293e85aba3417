// How CFGS converts the arguments of a built-in, and finds and calls a method at run time.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/interface/builtin_names.h"
#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/containers.h"
#include "runtime/languages/cfgs/tasks.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

Value cfgs_adapt_argument(Value argument, int32_t accepts, Text *place) {
    (void)place; // The faults of .NET's conversions name no parameter.
    switch (accepts) {
    case T_TEXT:
        return value_text(cfgs_text_form(argument));
    case T_INT32:
        return value_int32(cfgs_as_int(argument));
    case T_INT:
        return value_int(cfgs_as_long(argument));
    case T_FLOAT:
        return value_float(cfgs_as_double(argument));
    case T_CHAR:
        return (Value){TAG_CHAR, {.integer = cfgs_as_unit(argument)}};
    default:
        return argument;
    }
}

static void name_parameter(char place[BUILTIN_PLACE_ROOM], const Builtin *builtin, size_t index) {
    (void)builtin;
    (void)index;
    place[0] = '\0';
}

static const BuiltinType types[] = {
    {"String", T_TEXT, CASES({{T_ANY}})},
    {"Int", T_INT32, CASES({{T_INT}, PRIM_TO_INT32}, {{T_ANY}})},
    {"Long", T_INT, CASES({{T_INT32}, PRIM_TO_INT}, {{T_ANY}})},
    {"Double", T_FLOAT, CASES({{CFGS_WHOLE}, PRIM_TO_FLOAT}, {{T_ANY}})},
    {"Char", T_CHAR, CASES({{T_ANY}})},
    // The others are only for receivers and results.
    {"Null", T_NIL},
    {"Boolean", T_BOOL},
    {"Int16", T_INT16},
    {"Byte", T_BYTE},
    {"Float", T_FLOAT32},
    {"BigInt", T_BIGINT},
    {"Decimal", T_DECIMAL},
    {"number", CFGS_NUMBERS},
    {"Array", T_LIST},
    {"Dictionary", T_MAP},
    {"Exception", T_THROWN},
    {"Task", T_NATIVE},
    {"TaskNamespace", T_NATIVE},
    {"FileHandle", T_NATIVE},
    {"BinaryFileHandle", T_NATIVE},
    {"DirectoryInfo", T_NATIVE},
    {"DateTime", T_NATIVE},
    {"ServerHandle", T_NATIVE},
    {"handle", T_NATIVE},
    {NULL},
};

const BuiltinRules cfgs_builtin_rules = {
    types, T_ANY, ROUTINE(RARE, Value, cfgs_adapt_argument, Value, int32_t, Text *), name_parameter};

void *cfgs_native_new(CfgsType *type, size_t size) {
    CfgsNative *native = memory_allocate(size);
    native->type = type;
    return native;
}

Value cfgs_itself(Value self) {
    return self;
}

CfgsType *cfgs_type_of(Value value) {
    switch (value.tag) {
    case TAG_TEXT:
        return &cfgs_string_type;
    case TAG_LIST:
        return &cfgs_array_type;
    case TAG_MAP:
        return &cfgs_dictionary_type;
    case TAG_THROWN:
        return &cfgs_exception_type;
    case TAG_NATIVE:
        return ((const CfgsNative *)value.as.pointer)->type;
    default:
        return NULL;
    }
}

// The view is the receiver again, so the row's arguments start there.
static Value run_method(Function *self, Arguments arguments) {
    return builtin_call(builtin_of(self), (Arguments){arguments.values + 1, arguments.count - 1});
}

static Value enter_method(Function *self, Arguments arguments) {
    const Builtin *method = builtin_of(self);
    cfgs_refuse_names(arguments);
    if (!builtin_takes(method, arguments.count - 1)) {
        cfgs_fault("%.*s expects %u..%u args, got %zu", TEXT_FORMAT(self->signature->name),
                   method->required - 1, method->count - 1, arguments.count - CFGS_RECEIVERS);
    }
    bool is_async = (method->row->traits & CFGS_HAS_ASYNC) && method->name.bytes != method->row->signature;
    return is_async ? cfgs_task_perform(run_method, self, arguments) : run_method(self, arguments);
}

static void add_methods(Map *functions, const BuiltinTable *table) {
    for (BuiltinNames names = {table ? table->rows : NULL}; builtin_names_next(&names);) {
        Builtin method;
        builtin_find(table, names.name, &method);
        Text *name = text_new(method.name);
        map_set(functions, value_text(name),
                value_function(builtin_function(&method, enter_method, name, CFGS_LIBRARY)));
    }
}

static uint64_t hint_of(const Text *name) {
    return name->length > 0 ? UINT64_C(1) << (((uint8_t)text_bytes(name)[0] + (7 * name->length)) % 64) : 0;
}

__attribute__((noinline)) static void prepare_methods(CfgsType *type) {
    type->functions = map_new();
    add_methods(type->functions, type->inherited);
    add_methods(type->functions, &type->methods);
    for (MapEntry entry = {0}; map_next(type->functions, &entry);) {
        type->hints |= hint_of(entry.key.as.text);
    }
}

__attribute__((noinline)) static Function *search_methods(CfgsType *type, Text *name) {
    if (!type->functions) {
        prepare_methods(type);
    }
    const Value *found = type->hints & hint_of(name) ? map_find_text(type->functions, name) : NULL;
    return found ? found->as.function : NULL;
}

// A native has no shape to cache its methods, so recent ones are kept, by the address of the name.
Function *cfgs_find_library_method(CfgsType *type, Text *name) {
    enum { KEPT = 64 };
    static struct Finding {
        const CfgsType *type;
        const Text *name;
        Function *method;
    } recent[KEPT];
    struct Finding *kept = &recent[(uintptr_t)name / _Alignof(Text) % KEPT];
    if (kept->name == name && kept->type == type) {
        return kept->method;
    }
    Function *method = search_methods(type, name);
    if (method) {
        *kept = (struct Finding){type, name, method};
    }
    return method;
}

static const BuiltinRow rows[] = {
    BUILTIN("typeof(value)", "The name of the value's type.", ROUTINE(READS, Text *, cfgs_type_name, Value)),
    BUILTIN("isarray(value) -> Boolean", "Whether it is an Array.",
            .cases = CASES({{T_LIST}, PRIM_TRUE}, {{T_ALL}, PRIM_FALSE})),
    BUILTIN("isdict(value) -> Boolean", "Whether it is a Dictionary.",
            .cases = CASES({{T_MAP}, PRIM_TRUE}, {{T_ALL}, PRIM_FALSE})),
    BUILTIN("len(value)", "The length of a String, an Array or a Dictionary; otherwise -1.",
            ROUTINE(READS, int32_t, cfgs_length, Value), CASES(CFGS_LENGTH_CASES)),
    {NULL},
};

const BuiltinTable cfgs_globals = {"", &cfgs_builtin_rules, rows};
