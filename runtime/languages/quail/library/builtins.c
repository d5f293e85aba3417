// How Quail binds and checks the arguments of a built-in, and makes a value of one.
#include "runtime/languages/quail/library/library.h"

#include "runtime/languages/quail/members.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <stdio.h>

// A box is passed as its content.
static const Case from_box[] = {{{QUAIL_BOX}}, {{0}}};

// The clarifiers, in the order in which messages list them, and then a word for results.
static const BuiltinType types[] = {{"num", T_FLOAT, from_box}, {"string", T_TEXT, from_box},
                                    {"list", T_LIST},           {"dict", T_MAP},
                                    {"bool", T_BOOL, from_box}, {"func", T_FUNCTION},
                                    {"object", T_OBJECT},       {"void", T_NIL},
                                    {"any", QUAIL_VALUE},       {NULL}};

static Text *describe_clarifiers(Tags accepts) {
    Builder description = {0};
    for (const BuiltinType *type = types; type->tags != QUAIL_VALUE; type++) {
        if (accepts & type->tags) {
            builder_format(&description, "%s%s ", description.length > 0 ? "| " : "", type->word);
        }
    }
    return builder_text(&description);
}

// An omitted argument counts as null.
Value quail_adapt_argument(Value argument, int32_t accepts, Text *name) {
    argument = quail_or_null(argument);
    if (!quail_fits(argument, (Tags)accepts)) {
        quail_check_argument(argument, accepts, describe_clarifiers((Tags)accepts), name);
    }
    return value_is(argument, (Tags)accepts) ? argument : quail_unbox(argument);
}

static void name_parameter(char place[BUILTIN_PLACE_ROOM], const Builtin *builtin, size_t index) {
    Slice name = builtin->parameters[index].name;
    (void)snprintf(place, BUILTIN_PLACE_ROOM, "%.*s", (int)name.length, name.bytes);
}

const BuiltinRules quail_builtin_rules = {
    types, QUAIL_VALUE, ROUTINE(RARE, Value, quail_adapt_argument, Value, int32_t, Text *), name_parameter};

typedef struct {
    QuailNative native;
    Builtin builtin;
} BuiltinSignature;

static Value enter_builtin(const QuailNative *native, Arguments positional, Map *keywords) {
    const Builtin *builtin = &((const BuiltinSignature *)native)->builtin;
    if (!keywords || builtin->has_rest) {
        return builtin_call(builtin, positional);
    }
    Value bound[BUILTIN_PARAMETERS];
    for (size_t i = 0; i < builtin->count; i++) {
        bound[i] =
            quail_argument((QuailArguments){positional, keywords}, i, text_new(builtin->parameters[i].name));
    }
    return builtin_call(builtin, (Arguments){bound, builtin->count});
}

bool quail_shows_builtin(Value receiver, Text *name) {
    Value found = quail_get_field(receiver, name);
    if (found.tag != TAG_FUNCTION || !(found.as.function->signature->detail & QUAIL_NATIVE)) {
        return false;
    }
    const BuiltinSignature *signature = (const BuiltinSignature *)found.as.function->signature;
    const Builtin *builtin = &signature->builtin;
    return signature->native.code == enter_builtin && builtin->is_method &&
           builtin->parameters[0].accepts == 1U << receiver.tag &&
           slice_equal(builtin->name, text_slice(name));
}

static Value function_of(const Builtin *builtin, Text *name) {
    int64_t flags = QUAIL_BUILTIN | (builtin->row->traits & QUAIL_IS_STATIC ? QUAIL_STATIC : 0);
    Function *function = quail_native_new(enter_builtin, name, flags, sizeof(BuiltinSignature));
    ((BuiltinSignature *)function->signature)->builtin = *builtin;
    return value_function(function);
}

Map *quail_add_builtins(Map *members, const BuiltinTable *table) {
    for (Builtin builtin = {table}; builtin_next(&builtin, (Slice){0});) {
        Text *name = text_new(builtin.name);
        map_set(members, value_text(name),
                builtin.is_callable ? function_of(&builtin, name) : value_float(builtin.row->constant));
    }
    return members;
}

Function *quail_global_function(Text *name) {
    static Map *functions;
    functions = functions ? functions : quail_add_builtins(map_new(), &quail_globals);
    return map_get(functions, value_text(name)).as.function;
}

Class *quail_add_class(Map *library, const BuiltinTable *methods) {
    enum { SPARE_SLOTS = 2 };
    Text *name = text_from_string(methods->name);
    Class *class =
        quail_derive(name, value_class(quail_builtin_class(QUAIL_OBJECT)), list_new(), SPARE_SLOTS);
    quail_add_builtins(class->methods, methods);
    map_set(library, value_text(name), value_class(class));
    return class;
}

Payload quail_storage(Object *object, Text *name, Tag tag) {
    Value storage = object_get(object, name);
    if (storage.tag != tag) {
        storage = tag == TAG_LIST ? value_list(list_new()) : value_map(map_new());
        object_set(object, name, storage);
    }
    return storage.as;
}
