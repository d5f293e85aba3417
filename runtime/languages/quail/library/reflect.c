// lang/reflect.
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/values/map.h"

// `obj` is taken unclarified, so that a box arrives whole.
static Value set_content(const Value *given, Text *clarifiers) {
    Value target = given[0];
    quail_check_argument(target, 1 << given[1].tag, clarifiers, TEXT("obj"));
    if (target.tag != TAG_NATIVE || quail_is_plain(target)) {
        quail_raise_value(TEXT("Only an instance of a derived class can be overwritten"), target);
    }
    quail_set_box_content(target, given[1]);
    return value_nil();
}

static Value set_number_value(const Value *given) {
    return set_content(given, TEXT("num "));
}

static Value set_string_value(const Value *given) {
    return set_content(given, TEXT("string "));
}

static Value set_bool_value(const Value *given) {
    return set_content(given, TEXT("bool "));
}

static Value set_func_value(const Value *given) {
    quail_redirect(given[0].as.function, given[1].as.function);
    return value_nil();
}

static Value call_function(const Value *given) {
    quail_call_with_list(given[0], given[1].as.list, NULL);
    return value_nil();
}

static const QuailBuiltin functions[] = {
    {"setNumberValue", set_number_value, T_NIL, {{"obj"}, {"value", T_FLOAT}}},
    {"setStringValue", set_string_value, T_NIL, {{"obj"}, {"value", T_TEXT}}},
    {"setBoolValue", set_bool_value, T_NIL, {{"obj"}, {"value", T_BOOL}}},
    {"setFuncValue", set_func_value, T_NIL, {{"obj", T_FUNCTION}, {"value", T_FUNCTION}}},
    {"callFunction", call_function, T_NIL, {{"f", T_FUNCTION}, {"args", T_LIST}}},
    {0},
};

Map *quail_library_reflect(void) {
    return quail_add_builtins(map_new(), functions);
}
