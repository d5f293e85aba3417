#include "runtime/languages/cfgs/library/builtins.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/tasks.h"
#include "runtime/values/builder.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

typedef struct {
    Function function;
    Signature signature;
    const CfgsMethod *method;
    bool is_async;
} LibraryMethod;

void *cfgs_native_new(CfgsType *type, size_t size) {
    CfgsNative *native = memory_allocate(size);
    native->type = type;
    return native;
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

static Value call_library_method(Function *self, Arguments arguments) {
    const LibraryMethod *callee = (const LibraryMethod *)self;
    const CfgsMethod *method = callee->method;
    const Value *given = arguments.values + CFGS_RECEIVERS;
    size_t count = arguments.count - CFGS_RECEIVERS;
    cfgs_refuse_names(arguments);
    if (count < method->least || count > method->most) {
        cfgs_fault("%.*s expects %u..%u args, got %zu", TEXT_FORMAT(callee->signature.name), method->least,
                   method->most, count);
    }
    CfgsOperands operands = {arguments.values[0], count > 0 ? given[0] : value_absent(),
                             count > 1 ? given[1] : value_absent(), count > 2 ? given[2] : value_absent(),
                             method->variant};
    return callee->is_async ? cfgs_task_perform(method->code, &operands) : method->code(&operands);
}

static void add_function(CfgsType *type, const CfgsMethod *method, bool is_async) {
    Text *name = text_format("%s%s", method->name, is_async ? "Async" : "");
    LibraryMethod *callee = memory_allocate(sizeof(LibraryMethod));
    Signature signature = {call_library_method, ARITY_ANY, .name = name, .detail = CFGS_LIBRARY};
    *callee = (LibraryMethod){{&callee->signature}, signature, method, is_async};
    map_set(type->functions, value_text(name), value_function(&callee->function));
}

Function *cfgs_find_library_method(CfgsType *type, Text *name) {
    if (!type->functions) {
        type->functions = map_new();
        for (const CfgsMethod *method = type->methods; method && method->name; method++) {
            add_function(type, method, false);
            if (method->has_async) {
                add_function(type, method, true);
            }
        }
    }
    const Value *found = map_find(type->functions, value_text(name));
    return found ? found->as.function : NULL;
}
