#include "runtime/languages/quail/library/builtins.h"

#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/members.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <string.h>

static const QuailBuiltin *const tables[] = {
    [QUAIL_GLOBALS] = quail_global_functions,
    [QUAIL_STRING_METHODS] = quail_string_methods,
    [QUAIL_LIST_METHODS] = quail_list_methods,
    [QUAIL_DICT_METHODS] = quail_dict_methods,
};

const QuailBuiltin *quail_find_builtin(QuailTable table, const char *name, int32_t *index) {
    for (*index = 0; tables[table][*index].name; ++*index) {
        if (strcmp(tables[table][*index].name, name) == 0) {
            return &tables[table][*index];
        }
    }
    return NULL;
}

static Text *describe_clarifiers(Tags accepts) {
    static const struct {
        Tags tags;
        const char *word;
    } words[] = {{T_FLOAT, "num"}, {T_TEXT, "string"},   {T_LIST, "list"},     {T_MAP, "dict"},
                 {T_BOOL, "bool"}, {T_FUNCTION, "func"}, {T_OBJECT, "object"}, {T_NIL, "void"}};
    Builder description = {0};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (accepts & words[i].tags) {
            builder_format(&description, "%s%s ", description.length > 0 ? "| " : "", words[i].word);
        }
    }
    return builder_text(&description);
}

static Value checked(const QuailParameter *parameter, Value argument) {
    if (value_is(argument, parameter->accepts)) {
        return argument;
    }
    argument = quail_or_null(argument);
    if (parameter->accepts == 0) {
        return argument;
    }
    if (!quail_fits(argument, parameter->accepts)) {
        quail_check_argument(argument, (int32_t)parameter->accepts, describe_clarifiers(parameter->accepts),
                             text_from_string(parameter->name));
    }
    return quail_unbox(argument);
}

static Value run_builtin(const QuailBuiltin *builtin, Arguments positional, const Map *keywords) {
    Value given[QUAIL_BUILTIN_PARAMETERS];
    for (size_t i = 0; i < QUAIL_BUILTIN_PARAMETERS && builtin->parameters[i].name; i++) {
        const QuailParameter *parameter = &builtin->parameters[i];
        const Value *named =
            keywords ? map_find(keywords, value_text(text_from_string(parameter->name))) : NULL;
        if (parameter->accepts == QUAIL_REST) {
            given[i] = value_list(list_of(positional));
        } else if (named) {
            given[i] = checked(parameter, *named);
        } else {
            given[i] = checked(parameter, i < positional.count ? positional.values[i] : value_absent());
        }
    }
    return builtin->code(given);
}

Value quail_call_builtin(int32_t table, int32_t index, Arguments arguments) {
    return run_builtin(&tables[table][index], arguments, NULL);
}

typedef struct {
    QuailNative native;
    const QuailBuiltin *builtin;
} BuiltinSignature;

static Value enter_builtin(const QuailNative *native, QuailArguments arguments) {
    return run_builtin(((const BuiltinSignature *)native)->builtin, arguments.positional, arguments.keywords);
}

bool quail_shows_builtin(Value receiver, Text *name, int32_t table, int32_t index) {
    Value found = quail_get_field(receiver, name);
    if (found.tag != TAG_FUNCTION || !(found.as.function->signature->detail & QUAIL_NATIVE)) {
        return false;
    }
    const BuiltinSignature *signature = (const BuiltinSignature *)found.as.function->signature;
    return signature->native.code == enter_builtin && signature->builtin == &tables[table][index];
}

static Function *builtin_function(const QuailBuiltin *builtin) {
    int64_t flags = QUAIL_BUILTIN | (builtin->is_static ? QUAIL_STATIC : 0);
    Function *function =
        quail_native_new(enter_builtin, text_from_string(builtin->name), flags, sizeof(BuiltinSignature));
    ((BuiltinSignature *)function->signature)->builtin = builtin;
    return function;
}

Function *quail_global_function(int32_t index) {
    static List *functions;
    if (!functions) {
        functions = map_values(quail_add_builtins(map_new(), quail_global_functions));
    }
    return list_get(functions, (size_t)index).as.function;
}

Map *quail_add_builtins(Map *members, const QuailBuiltin *table) {
    for (; table->name; table++) {
        Function *function = builtin_function(table);
        map_set(members, value_text(function->signature->name), value_function(function));
    }
    return members;
}

Class *quail_add_class(Map *library, Text *name, const QuailBuiltin *methods) {
    enum { SPARE_SLOTS = 2 };
    Class *class =
        quail_derive(name, value_class(quail_builtin_class(QUAIL_OBJECT)), list_new(), SPARE_SLOTS);
    quail_add_builtins(class->methods, methods);
    map_set(library, value_text(name), value_class(class));
    return class;
}

Payload quail_storage(Value object, Text *name, Tag tag) {
    Value storage = object_get(object.as.object, name);
    if (storage.tag != tag) {
        storage = tag == TAG_LIST ? value_list(list_new()) : value_map(map_new());
        object_set(object.as.object, name, storage);
    }
    return storage.as;
}
