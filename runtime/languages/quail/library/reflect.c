// lang/reflect.
#include "runtime/languages/quail/library/library.h"

#include "runtime/values/map.h"

// `target` is taken unclarified, so that a box arrives whole.
void quail_reflect_set_content(Value target, Value content) {
    quail_adapt_argument(target, 1 << content.tag, TEXT("obj"));
    if (target.tag != TAG_NATIVE || quail_is_plain(target)) {
        quail_raise_value(TEXT("Only an instance of a derived class can be overwritten"), target);
    }
    quail_set_box_content(target, content);
}

void quail_reflect_call(Value function, const List *arguments) {
    quail_call_with_list(function, arguments);
}

#define SET_CONTENT ROUTINE(MAY_THROW, void, quail_reflect_set_content, Value, Value)

static const BuiltinRow rows[] = {
    BUILTIN("setNumberValue(obj, value: num)", "Overwrites an instance of a class like Number.", SET_CONTENT),
    BUILTIN("setStringValue(obj, value: string)", "Overwrites an instance of a class like String.",
            SET_CONTENT),
    BUILTIN("setBoolValue(obj, value: bool)", "Overwrites an instance of a class like Bool.", SET_CONTENT),
    BUILTIN("setFuncValue(obj: func, value: func)", "Makes the first do what the second does now.",
            ROUTINE(NO_THROW, void, quail_redirect, Function *, Function *)),
    BUILTIN("callFunction(f: func, args: list)", "Calls it, and drops the result.",
            ROUTINE(MAY_THROW, void, quail_reflect_call, Value, const List *)),
    {NULL},
};

const BuiltinTable quail_reflect = {"lang/reflect", &quail_builtin_rules, rows};

Map *quail_library_reflect(void) {
    return quail_add_builtins(map_new(), &quail_reflect);
}
