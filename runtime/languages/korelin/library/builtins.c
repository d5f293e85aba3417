// How Korelin checks the arguments of a built-in, and makes a value of one.
#include "runtime/languages/korelin/library/library.h"

#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/members.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <stdio.h>

Value korelin_adapt_argument(Value argument, int32_t accepts, Text *place) {
    return korelin_conform(argument, accepts, KORELIN_ILLEGAL_ARGUMENT, place);
}

static void name_parameter(char place[BUILTIN_PLACE_ROOM], const Builtin *builtin, size_t index) {
    (void)snprintf(place, BUILTIN_PLACE_ROOM, "argument %zu of '%s.%.*s'", index + !builtin->is_method,
                   builtin->table->name, (int)builtin->name.length, builtin->name.bytes);
}

static const BuiltinType types[] = {
    {"int", T_INT},    {"float", T_FLOAT}, {"bool", T_BOOL}, {"string", T_TEXT},
    {"array", T_LIST}, {"Map", T_MAP},     {"nil", T_NIL},   {NULL}};

const BuiltinRules korelin_builtin_rules = {
    types, T_ANY, ROUTINE(RARE, Value, korelin_adapt_argument, Value, int32_t, Text *), name_parameter};

static Value enter_builtin(Function *self, Arguments arguments) {
    const Builtin *builtin = builtin_of(self);
    if (!builtin->has_rest) {
        korelin_check_count(self->signature->name, builtin->count - builtin->is_method,
                            arguments.count - builtin->is_method);
    }
    return builtin_call(builtin, arguments);
}

Function *korelin_variadic_function(Text *qualified_name) {
    static Map *functions; // There is one of each, since `==` compares functions by identity.
    functions = functions ? functions : map_new();
    if (!map_contains(functions, value_text(qualified_name))) {
        const BuiltinTable *table = text_bytes(qualified_name)[0] == 'o' ? &korelin_os : &korelin_time;
        Builtin builtin;
        builtin_find(table,
                     slice_part(text_slice(qualified_name), strlen(table->name) + 1, qualified_name->length),
                     &builtin);
        map_set(functions, value_text(qualified_name),
                value_function(builtin_function(&builtin, enter_builtin, qualified_name, 0)));
    }
    return map_get(functions, value_text(qualified_name)).as.function;
}

typedef struct {
    Function function;
    Function *wrapper;
} Gatherer;

static Value gather(Function *self, Arguments arguments) {
    return function_enter(((Gatherer *)self)->wrapper, ARGUMENTS(value_list(list_of(arguments))));
}

Function *korelin_gathering_function(Function *wrapper) {
    static Map *functions; // One of each, likewise.
    functions = functions ? functions : map_new();
    if (!map_contains(functions, value_function(wrapper))) {
        Function *function = function_new(gather, wrapper->signature->name, sizeof(Gatherer));
        ((Gatherer *)function)->wrapper = wrapper;
        map_set(functions, value_function(wrapper), value_function(function));
    }
    return map_get(functions, value_function(wrapper)).as.function;
}

void korelin_require_library(Text *failure) {
    if (failure) {
        korelin_raise(KORELIN_RUNTIME_ERROR, failure);
    }
}

Value korelin_array_member(List *array, Text *name) {
    Builtin method;
    if (builtin_find(&korelin_array_methods, text_slice(name), &method)) {
        return value_function(
            korelin_bind(builtin_function(&method, enter_builtin, name, 0), value_list(array)));
    }
    return text_equal(name, TEXT("length")) ? value_int(array->length) : value_absent();
}

static const BuiltinRow rows[] = {
    BUILTIN("typeof(value) -> string", "The name of the value's type.",
            ROUTINE(READS, Text *, korelin_type_name, Value)),
    {NULL},
};

const BuiltinTable korelin_globals = {"", &korelin_builtin_rules, rows};
