#include "runtime/languages/quail/hooks.h"

#include "runtime/languages/quail/calls.h"
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/members.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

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
bool quail_function_fields_are_hooked;

static Tags storable_tags[QUAIL_HOOK_COUNT];
static Text *names[QUAIL_HOOK_COUNT][2];

// The field hooks that have been stored anywhere, by QuailAccessor.
static struct {
    Text *general;
    Map *particular; // From the name of a field to that of its hook; null if there are none.
} accessors[2];

void quail_enable_hook(int32_t hook, int32_t tags, int32_t storable) {
    quail_hooked_tags[hook] |= (Tags)tags & T_OBJECT;
    storable_tags[hook] |= (Tags)storable;
    for (size_t i = 0; i < 2 && quail_hook_spellings[hook].names[i]; i++) {
        names[hook][i] = text_from_string(quail_hook_spellings[hook].names[i]);
    }
}

List *quail_hook_alarm(void) {
    static List alarm;
    return &alarm;
}

// QUAIL_HOOK_COUNT if there is none.
static QuailHook hook_named(Slice name) {
    for (QuailHook hook = 0; hook < QUAIL_HOOK_COUNT; hook++) {
        for (size_t i = 0; i < 2 && quail_hook_spellings[hook].names[i]; i++) {
            if (slice_equal(name, slice_of(quail_hook_spellings[hook].names[i]))) {
                return hook;
            }
        }
    }
    return QUAIL_HOOK_COUNT;
}

// `general` itself, or that with an underscore and a field's name after it.
static bool is_accessor_name(Slice name, Slice general) {
    return name.length >= general.length && slice_equal(slice_take(&name, general.length), general) &&
           (name.length == 0 || name.bytes[0] == '_');
}

bool quail_is_hook_name(Slice name) {
    return name.length > 0 && name.bytes[0] == '_' &&
           (is_accessor_name(name, SLICE("_get")) || is_accessor_name(name, SLICE("_set")) ||
            hook_named(name) < QUAIL_HOOK_COUNT);
}

static void note_accessor(QuailAccessor accessor, Text *general, Text *name) {
    if (!accessors[accessor].general && text_equal(name, general)) {
        accessors[accessor].general = general;
        shapes_forget_members();
    }
    if (name->length <= general->length || text_bytes(name)[general->length] != '_' ||
        !text_starts_with(name, general)) {
        return;
    }
    Map **particular = &accessors[accessor].particular;
    *particular = *particular ? *particular : map_new();
    Value field = value_text(text_bytes_between(name, general->length + 1, name->length));
    if (!map_contains(*particular, field)) {
        map_set(*particular, field, value_text(name));
        shapes_forget_members();
    }
}

// A value that could yet gain a `_call` counts as a method.
void quail_admit_hook(Text *name, Value value, Tags reach) {
    bool may_be_accessor = text_starts_with(name, TEXT("_get")) || text_starts_with(name, TEXT("_set"));
    map_members_are_hooked |= may_be_accessor && (reach & T_MAP);
    quail_function_fields_are_hooked |= may_be_accessor && (reach & T_FUNCTION);
    note_accessor(QUAIL_GETTER, TEXT("_get"), name);
    note_accessor(QUAIL_SETTER, TEXT("_set"), name);
    bool is_method = value_is(value, T_FUNCTION | T_CLASS | storable_tags[QUAIL_CALL]);
    QuailHook hook = is_method ? hook_named(text_slice(name)) : QUAIL_HOOK_COUNT;
    if (hook < QUAIL_HOOK_COUNT && (reach & ~storable_tags[hook])) {
        quail_raise_value(
            text_format("Cannot set the hook %.*s here: the program was compiled without it. Write "
                        "the names of the hook and of its class at the store",
                        TEXT_FORMAT(name)),
            value);
    }
    if (hook < QUAIL_HOOK_COUNT && (reach & ~quail_hooked_tags[hook])) {
        quail_hooked_tags[hook] |= reach;
        list_push(quail_hook_alarm(), value_nil());
    }
}

QuailFieldHooks quail_field_hooks(QuailAccessor accessor, Text *field) {
    const Map *particular = accessors[accessor].particular;
    const Value *name = particular ? map_find(particular, value_text(field)) : NULL;
    return (QuailFieldHooks){accessors[accessor].general, name ? name->as.text : NULL};
}

Value quail_hook_field(Value owner, Text *name) {
    Value found = name && owner.tag != TAG_CLASS ? quail_get_field(owner, name) : value_nil();
    bool is_method = value_is(found, T_FUNCTION | T_CLASS) ||
                     (value_is(found, storable_tags[QUAIL_CALL]) &&
                      quail_get_field(found, names[QUAIL_CALL][0]).tag != TAG_NIL);
    return is_method ? found : value_nil();
}

Value quail_find_hook(QuailHook hook, Value owner) {
    if (!value_is(owner, quail_hooked_tags[hook])) {
        return value_nil();
    }
    Value found = quail_hook_field(owner, names[hook][0]);
    return found.tag == TAG_NIL ? quail_hook_field(owner, names[hook][1]) : found;
}

Value quail_run_enabled_hook(QuailHook hook, Arguments arguments) {
    Value method = quail_find_hook(hook, arguments.values[0]);
    return method.tag == TAG_NIL ? value_absent() : quail_call_method(method, arguments);
}

// Whether all objects of the shape have the same hook of this name, or all have none, until a class changes.
static bool is_settled(const Shape *shape, Text *name) {
    return !name || (shape_find(shape, name) < 0 &&
                     value_is(quail_class_find(shape->class, name), T_ABSENT | T_FUNCTION));
}

static bool hook_is_settled(const Shape *shape, QuailHook hook) {
    return is_settled(shape, names[hook][0]) && is_settled(shape, names[hook][1]);
}

// A loop may be so short that finding these would be most of it, so they are kept for the last few shapes.
QuailIteration quail_find_iteration(Value owner) {
    enum { KEPT = 8 };
    static struct {
        const Shape *shape;
        uint64_t epoch;
        QuailIteration hooks;
    } recent[KEPT];
    static size_t kept_count;
    const Shape *shape = owner.tag == TAG_OBJECT ? owner.as.object->shape : NULL;
    for (size_t i = 0; shape && i < KEPT; i++) {
        if (recent[i].shape == shape && recent[i].epoch == shapes_epoch) {
            return recent[i].hooks;
        }
    }
    QuailIteration hooks = {quail_find_hook(QUAIL_ITERATE, owner), quail_find_hook(QUAIL_NEXT, owner)};
    if (shape && !shape->is_private && hook_is_settled(shape, QUAIL_ITERATE) &&
        hook_is_settled(shape, QUAIL_NEXT)) {
        quail_class_rely(shape->class);
        size_t place = kept_count++ % KEPT;
        recent[place].shape = shape;
        recent[place].epoch = shapes_epoch;
        recent[place].hooks = hooks;
    }
    return hooks;
}

static Function *as_accessor(Value hook) {
    return hook.tag == TAG_NIL ? function_none() : quail_as_method(hook, quail_takes_receiver(hook));
}

Value quail_find_operator(const Selector *selector, Value owner) {
    QuailHook hook = (QuailHook)selector->detail;
    Shape *shape = owner.as.object->shape;
    Function *method = as_accessor(quail_find_hook(hook, owner));
    return hook_is_settled(shape, hook) ? quail_cache_method(shape, selector, method)
                                        : value_function(method);
}

Value quail_find_general_accessor(const Selector *selector, Value owner) {
    Text *name = accessors[selector->detail].general;
    Shape *shape = owner.as.object->shape;
    Function *method = as_accessor(quail_hook_field(owner, name));
    return is_settled(shape, name) ? quail_cache_method(shape, selector, method) : value_function(method);
}

static Function *getter_maker;

void quail_enable_class_getters(Function *maker) {
    getter_maker = maker;
}

// Where this finds none, the plain access still applies every rule.
static Function *find_accessor(QuailAccessor accessor, Value owner, Text *field) {
    const Shape *shape = owner.as.object->shape;
    QuailFieldHooks hooks = quail_field_hooks(accessor, field);
    if (quail_may_have_field(shape, hooks.general) || !is_settled(shape, hooks.particular)) {
        return function_none();
    }
    Value hook = quail_hook_field(owner, hooks.particular);
    bool reads_class =
        accessor == QUAIL_GETTER && getter_maker && hook.tag == TAG_NIL && shape_find(shape, field) < 0;
    Object *cell = reads_class ? quail_class_find_cell(shape->class, field) : NULL;
    return cell ? function_enter(getter_maker, ARGUMENTS(value_object(cell))).as.function : as_accessor(hook);
}

Value quail_find_getter(const Selector *selector, Value owner) {
    return quail_cache_method(owner.as.object->shape, selector,
                              find_accessor(QUAIL_GETTER, owner, selector->name));
}

Value quail_find_setter(const Selector *selector, Value owner) {
    return quail_cache_method(owner.as.object->shape, selector,
                              find_accessor(QUAIL_SETTER, owner, selector->name));
}
