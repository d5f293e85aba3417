#include "runtime/quail/hooks.h"

#include "runtime/quail/calls.h"
#include "runtime/quail/fields.h"

const QuailHookSpelling quail_hook_spellings[QUAIL_HOOK_COUNT] = {
    [QUAIL_ADD] = {{"_add"}, "+", "+"},
    [QUAIL_SUBTRACT] = {{"_sub"}, "-", "-"},
    [QUAIL_MULTIPLY] = {{"_mul"}, "*", "*"},
    [QUAIL_DIVIDE] = {{"_div"}, "/", "/"},
    [QUAIL_QUOTIENT] = {{"_intdiv"}, "//", "//"},
    [QUAIL_REMAINDER] = {{"_mod"}, "%", "%"},
    [QUAIL_POWER] = {{"_pow"}, "^", "^"},
    [QUAIL_EQUAL] = {{"_eq"}, "==", "=="},
    [QUAIL_NOT_EQUAL] = {{"_neq"}, "!=", "!="},
    [QUAIL_LESS] = {{"_cmpl"}, "<", "<"},
    [QUAIL_LESS_EQUAL] = {{"_cmple"}, "<=", "<="},
    [QUAIL_GREATER] = {{"_cmpg"}, ">", ">"},
    [QUAIL_GREATER_EQUAL] = {{"_cmpge"}, ">=", ">="},
    [QUAIL_SHIFT_LEFT] = {{"_shl"}, "<<", "<<"},
    [QUAIL_SHIFT_RIGHT] = {{"_shr"}, ">>", ">>"},
    [QUAIL_AND] = {{"_and"}, "and"},
    [QUAIL_OR] = {{"_or"}, "or"},
    [QUAIL_IN] = {{"_contains"}, "in"},
    [QUAIL_NOT_IN] = {{"_notcontains"}, "not in"},
    [QUAIL_NOT] = {{"_not"}, "!", "!"},
    [QUAIL_NEGATE] = {{"_neg"}, "-"},
    [QUAIL_TO_STRING] = {{"_tostring"}, .shorthand = "string"},
    [QUAIL_TO_BOOL] = {{"_tobool"}, .shorthand = "bool"},
    [QUAIL_TO_NUMBER] = {{"_tonumber", "_tonum"}, .shorthand = "num"},
    [QUAIL_INDEX] = {{"_index"}, .shorthand = "index"},
    [QUAIL_SET_INDEX] = {{"_indexSet", "_setIndex"}, .shorthand = "setIndex"},
    [QUAIL_SLICE] = {{"_subscriptStartEnd"}},
    [QUAIL_STEP_SLICE] = {{"_subscriptStartEndStep"}},
    [QUAIL_CALL] = {{"_call"}, .shorthand = "call"},
    [QUAIL_ITERATE] = {{"_iterate"}},
    [QUAIL_NEXT] = {{"_next"}},
};

Tags quail_hooked_tags[QUAIL_HOOK_COUNT];

static Text *names[QUAIL_HOOK_COUNT][2];

void quail_enable_hook(int32_t hook, int32_t tags) {
    quail_hooked_tags[hook] |= (Tags)tags;
    for (size_t i = 0; i < 2 && quail_hook_spellings[hook].names[i]; i++) {
        names[hook][i] = text_from_string(quail_hook_spellings[hook].names[i]);
    }
}

Value quail_find_hook(QuailHook hook, Value owner) {
    if (!value_is(owner, quail_hooked_tags[hook])) {
        return value_nil();
    }
    Value found = quail_get_field(owner, names[hook][0]);
    return found.tag == TAG_NIL && names[hook][1] ? quail_get_field(owner, names[hook][1]) : found;
}

Value quail_run_enabled_hook(QuailHook hook, Arguments arguments) {
    Value method = quail_find_hook(hook, arguments.values[0]);
    return method.tag == TAG_NIL ? value_absent() : quail_call_method(method, arguments);
}
