#include "runtime/interface/builtin.h"

#include "runtime/values/list.h"
#include "runtime/values/memory.h"

#include <assert.h>

static Slice take_until(const char **cursor, const char *stops) {
    Slice taken = {*cursor, strcspn(*cursor, stops)};
    *cursor += taken.length;
    return taken;
}

static bool skip(const char **cursor, const char *expected) {
    bool is_there = strncmp(*cursor, expected, strlen(expected)) == 0;
    *cursor += is_there ? strlen(expected) : 0;
    return is_there;
}

Slice builtin_next_choice(Slice *choices) {
    const char *bar = memchr(choices->bytes, '|', choices->length);
    Slice first = {choices->bytes, bar ? (size_t)(bar - choices->bytes) : choices->length};
    *choices = slice_part(*choices, first.length + (bar != NULL), choices->length);
    return first;
}

const BuiltinType *builtin_type(const BuiltinRules *rules, Slice word) {
    for (const BuiltinType *type = rules->types; type->word; type++) {
        if (slice_equal(slice_of(type->word), word)) {
            return type;
        }
    }
    return NULL;
}

static void read_type(const BuiltinRules *rules, const char **cursor, BuiltinParameter *typed) {
    typed->type = take_until(cursor, ",)");
    for (Slice words = typed->type; words.length > 0;) {
        const BuiltinType *type = builtin_type(rules, builtin_next_choice(&words));
        assert(type);
        typed->accepts |= type->tags;
    }
}

static void read_parameter(Builtin *builtin, const char **cursor) {
    assert(builtin->count < BUILTIN_PARAMETERS && !builtin->has_rest);
    builtin->has_rest = skip(cursor, "...");
    BuiltinParameter *parameter = &builtin->parameters[builtin->count];
    *parameter = (BuiltinParameter){take_until(cursor, "?:,)")};
    if (builtin->has_rest) {
        return;
    }
    builtin->count++;
    if (skip(cursor, "?")) {
        parameter->accepts = T_ABSENT;
    } else {
        builtin->required = builtin->count;
    }
    if (skip(cursor, ": ")) {
        read_type(builtin->table->rules, cursor, parameter);
    } else {
        parameter->accepts |= builtin->table->rules->any;
    }
}

// `cursor` is past the names.
static void read_signature(Builtin *builtin, const char *cursor) {
    *builtin = (Builtin){builtin->table, builtin->row, builtin->name, skip(&cursor, "(")};
    while (builtin->is_callable && !skip(&cursor, ")")) {
        skip(&cursor, ", ");
        read_parameter(builtin, &cursor);
    }
    if (skip(&cursor, " -> ")) {
        read_type(builtin->table->rules, &cursor, &builtin->result);
    }
    assert(*cursor == '\0');
    builtin->is_method = builtin->count > 0 && slice_equal(builtin->parameters[0].name, SLICE("this"));
}

bool builtin_next(Builtin *builtin, Slice name) {
    for (const BuiltinRow *row = builtin->row ? builtin->row + 1 : builtin->table->rows; row->signature;
         row++) {
        const char *cursor = row->signature;
        for (Slice names = take_until(&cursor, "( "); names.length > 0;) {
            Slice candidate = builtin_next_choice(&names);
            if (!name.bytes || slice_equal(candidate, name)) {
                builtin->row = row;
                builtin->name = candidate;
                read_signature(builtin, cursor);
                return true;
            }
        }
    }
    return false;
}

const BuiltinTable *builtin_table(const BuiltinTable *const *tables, const char *name) {
    while (*tables && strcmp((*tables)->name, name) != 0) {
        tables++;
    }
    return *tables;
}

bool builtin_takes_variant(const Builtin *builtin) {
    size_t place = builtin->count + builtin->has_rest;
    return builtin_is_packed(builtin) ||
           (place < ROUTINE_PARAMETERS && builtin->row->routine.parameters[place] != PASS_NOTHING);
}

static Value checked(const Builtin *builtin, size_t index, Value argument) {
    Tags accepts = builtin->parameters[index].accepts;
    if (value_is(argument, accepts)) {
        return argument;
    }
    const BuiltinRules *rules = builtin->table->rules;
    char place[BUILTIN_PLACE_ROOM];
    rules->name_parameter(place, builtin, index);
    return routine_call(
        &rules->adapt,
        ARGUMENTS(argument, value_int32((int32_t)accepts), value_text(text_from_string(place))),
        (Arguments){0});
}

Value builtin_call(const Builtin *builtin, Arguments arguments) {
    const BuiltinRow *row = builtin->row;
    if (!row->routine.name) {
        assert(!row->cases);
        return value_float(row->constant);
    }
    Value operands[BUILTIN_PARAMETERS + 2];
    size_t count = 0;
    for (; count < builtin->count; count++) {
        operands[count] =
            checked(builtin, count, count < arguments.count ? arguments.values[count] : value_absent());
    }
    Arguments rest = {0};
    if (builtin->has_rest) {
        rest =
            count < arguments.count ? (Arguments){arguments.values + count, arguments.count - count} : rest;
        operands[count] =
            row->routine.parameters[count] == PASS_LIST ? value_list(list_of(rest)) : value_nil();
        count++;
    }
    operands[count++] = value_int32(row->variant);
    Arguments all = {operands, count};
    return routine_call(&row->routine, all, builtin_is_packed(builtin) ? all : rest);
}

Function *builtin_function(const Builtin *builtin, Code *code, Text *name, int64_t detail) {
    BuiltinFunction *record = memory_allocate(sizeof(BuiltinFunction));
    *record =
        (BuiltinFunction){{&record->signature}, {code, ARITY_ANY, .name = name, .detail = detail}, *builtin};
    return &record->function;
}
