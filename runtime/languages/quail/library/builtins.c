// How Quail binds and checks the arguments of a built-in, and makes a value of one.
#include "runtime/languages/quail/library/library.h"

#include "runtime/languages/quail/members.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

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
    Function *compiled; // See quail_offer_compiled; may be null.
} BuiltinSignature;

static Value enter_builtin(const QuailNative *native, const QuailArguments *arguments) {
    const Builtin *builtin = &((const BuiltinSignature *)native)->builtin;
    if (arguments->keywords.count == 0 || builtin->has_rest) {
        return builtin_call(builtin, arguments->positional);
    }
    Value bound[BUILTIN_PARAMETERS];
    for (size_t i = 0; i < builtin->count; i++) {
        bound[i] = quail_argument(arguments, i, builtin->parameters[i].name);
    }
    return builtin_call(builtin, (Arguments){bound, builtin->count});
}

// Null for any other value.
static const BuiltinSignature *as_builtin(Value value) {
    if (value.tag != TAG_FUNCTION || !(value.as.function->signature->detail & QUAIL_NATIVE)) {
        return NULL;
    }
    const QuailNative *native = (const QuailNative *)value.as.function->signature;
    return native->code == enter_builtin ? (const BuiltinSignature *)native : NULL;
}

bool quail_shows_builtin(Value receiver, Text *name) {
    const BuiltinSignature *found = as_builtin(quail_get_field(receiver, name));
    return found && found->builtin.is_method && found->builtin.parameters[0].accepts == 1U << receiver.tag &&
           slice_equal(found->builtin.name, text_slice(name));
}

Function *quail_as_method(Value callee, bool takes_receiver) {
    const BuiltinSignature *found = as_builtin(callee);
    if (found && found->compiled && found->builtin.is_method == takes_receiver) {
        return found->compiled;
    }
    return takes_receiver ? callee.as.function : quail_without_receiver(callee);
}

static Map *offers;

static Value offer_key(Slice table, const Text *name) {
    return value_text(text_format("%.*s.%.*s", (int)table.length, table.bytes, TEXT_FORMAT(name)));
}

void quail_offer_compiled(const Text *table, const Text *name, Function *compiled) {
    offers = offers ? offers : map_new();
    map_set(offers, offer_key(text_slice(table), name), value_function(compiled));
}

static Value function_of(const Builtin *builtin, Text *name) {
    int64_t flags = QUAIL_BUILTIN | (builtin->row->traits & QUAIL_IS_STATIC ? QUAIL_STATIC : 0);
    Function *function = quail_native_new(enter_builtin, name, flags, sizeof(BuiltinSignature));
    BuiltinSignature *signature = (BuiltinSignature *)function->signature;
    signature->builtin = *builtin;
    if (offers) {
        signature->compiled = map_get(offers, offer_key(slice_of(builtin->table->name), name)).as.function;
    }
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
    quail_class_add_builtins(class, methods);
    map_set(library, value_text(name), value_class(class));
    return class;
}

Payload quail_find_storage(Object *object, QuailStorage *storage) {
    Text *name = &storage->name;
    Value value = object_get(object, name);
    if (value.tag != storage->tag) {
        value = storage->tag == TAG_LIST ? value_list(list_new()) : value_map(map_new());
    }
    uint32_t slot = object_set(object, name, value);
    storage->shape = slot < object->shape->inline_slots ? object->shape : NULL;
    storage->tag_offset = slot_tag_offset(slot);
    storage->payload_offset = slot_payload_offset(slot);
    return value.as;
}

typedef struct {
    const QuailRecordKind *kind;
    void *record;
} RecordField;

static Value record_field(const QuailRecordKind *kind, void *record) {
    RecordField *field = memory_allocate(sizeof(RecordField));
    *field = (RecordField){kind, record};
    return (Value){QUAIL_RECORD_TAG, {.pointer = field}};
}

void *quail_record(Object *object, QuailRecordKind *kind) {
    Value field = object_get(object, &kind->name);
    return field.tag == QUAIL_RECORD_TAG ? ((const RecordField *)field.as.pointer)->record : NULL;
}

void quail_set_record(Object *object, QuailRecordKind *kind, void *record) {
    object_set(object, &kind->name, record_field(kind, record));
}

Value quail_copy_record(Value field) {
    const RecordField *held = field.as.pointer;
    return held->kind->copy ? record_field(held->kind, held->kind->copy(held->record)) : field;
}
