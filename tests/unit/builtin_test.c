// Reading signatures, calling routines by their descriptions, and every row of every language's tables.
#include "frontend/language.h"
#include "runtime/host/file.h"
#include "runtime/interface/builtin.h"
#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"

#include <criterion/criterion.h>
#include <stdio.h>

static Value adapt(Value argument, int32_t accepts, Text *place) {
    return value_is(argument, (Tags)accepts) ? argument : value_text(place);
}

static void name_parameter(char place[BUILTIN_PLACE_ROOM], const Builtin *builtin, size_t index) {
    Slice name = builtin->parameters[index].name;
    (void)snprintf(place, BUILTIN_PLACE_ROOM, "%.*s", (int)name.length, name.bytes);
}

static double mix(double first, int64_t whole, Value optional, double second, int32_t variant) {
    return first + (10.0 * (double)whole) + (optional.tag == TAG_ABSENT ? 100 : 200) + (1000 * second) +
           variant;
}

static Text *label(Text *text, Arguments rest) {
    return text_concat_int(text, (int64_t)rest.count);
}

static const BuiltinRules rules = {
    (const BuiltinType[]){{"int", T_INT}, {"float", T_FLOAT}, {"text", T_TEXT}, {NULL}}, T_ANY,
    ROUTINE(RARE, Value, adapt, Value, int32_t, Text *), name_parameter};

static const BuiltinTable table = {
    "sample", &rules,
    BUILTIN_ROWS(
        BUILTIN("mix|blend(this: int|float, whole: int, optional?, second?: float) -> float", "",
                ROUTINE(READS, double, mix, double, int64_t, Value, double, int32_t), .variant = 50000),
        BUILTIN("label(text: text, ...rest)", "", ROUTINE(READS, Text *, label, Text *, Arguments)),
        BUILTIN("label(...rest)", "", ROUTINE(READS, List *, list_copy, const List *)),
        BUILTIN("pack(text: text, optional?)", "", ROUTINE(READS, List *, list_of, Arguments), .variant = 7),
        BUILTIN("half -> float", "", .constant = 0.5))};

Test(builtin, a_signature_is_read) {
    Builtin found;
    cr_assert(builtin_find(&table, SLICE("blend"), &found));
    cr_expect(slice_equal(found.name, SLICE("blend")) && found.is_method && !found.has_rest);
    cr_expect(found.required == 2 && found.count == 4 && found.result.accepts == T_FLOAT);
    cr_expect(found.parameters[0].accepts == (T_INT | T_FLOAT) && found.parameters[2].accepts == T_ALL);
    cr_expect(!builtin_takes(&found, 1) && builtin_takes(&found, 4) && !builtin_takes(&found, 5));
    cr_expect(!builtin_find(&table, SLICE("mi"), &found));
}

Test(builtin, a_call_fills_both_rows_of_registers) {
    Builtin found;
    builtin_find(&table, SLICE("mix"), &found);
    Value sum = builtin_call(&found, ARGUMENTS(value_int(1), value_int(2), value_nil(), value_float(3)));
    cr_expect(sum.tag == TAG_FLOAT && sum.as.real == 53221);
}

Test(builtin, the_rest_is_lent_or_listed_and_a_wrong_argument_adapted) {
    Builtin found;
    builtin_find(&table, SLICE("label"), &found);
    cr_expect(text_equal(builtin_call(&found, ARGUMENTS(value_int(1), value_nil())).as.text, TEXT("text1")));
    cr_assert(builtin_next(&found, SLICE("label")));
    cr_expect(builtin_call(&found, ARGUMENTS(value_int(1), value_nil())).as.list->length == 2);
    cr_expect(!builtin_next(&found, SLICE("label")));
}

Test(builtin, packed_parameters_are_checked_and_followed_by_the_variant) {
    Builtin found;
    builtin_find(&table, SLICE("pack"), &found);
    const List *packed = builtin_call(&found, ARGUMENTS(value_int(1))).as.list;
    cr_assert_eq(packed->length, 3);
    cr_expect(list_get(packed, 0).tag == TAG_TEXT && list_get(packed, 1).tag == TAG_ABSENT);
    cr_expect_eq(list_get(packed, 2).as.integer, 7);
}

Test(builtin, a_constant_is_not_callable) {
    Builtin found;
    builtin_find(&table, SLICE("half"), &found);
    cr_expect(!found.is_callable && builtin_call(&found, (Arguments){0}).as.real == 0.5);
}

static bool fits_registers(const Routine *routine) {
    enum { INTEGER_REGISTERS = 6 };
    size_t needed = 0;
    for (size_t i = 0; i < ROUTINE_PARAMETERS && routine->parameters[i] != PASS_NOTHING; i++) {
        Passing passing = routine->parameters[i];
        needed += passing == PASS_VALUE || passing == PASS_ARGUMENTS ? 2 : passing != PASS_FLOAT;
    }
    return needed <= INTEGER_REGISTERS;
}

// Null if the routine can take all that the signature lets through, and gives what that promises.
static const char *disagreement(const Builtin *builtin) {
    const Routine *routine = &builtin->row->routine;
    if (!fits_registers(routine)) {
        return "needs more registers than there are";
    }
    if (builtin_is_packed(builtin)) {
        return routine->parameters[1] == PASS_NOTHING ? NULL : "has more than its packed parameters";
    }
    for (size_t i = 0; i < builtin->count; i++) {
        Passing passing = i < ROUTINE_PARAMETERS ? routine->parameters[i] : PASS_NOTHING;
        if (passing == PASS_ARGUMENTS) {
            return "lends a named parameter";
        }
        if (passing == PASS_NOTHING || (builtin->parameters[i].accepts & ~passing_admits(passing))) {
            return "passes what its routine cannot take";
        }
    }
    size_t next = builtin->count + builtin->has_rest;
    Passing rest = builtin->has_rest ? routine->parameters[builtin->count] : PASS_LIST;
    if (rest != PASS_LIST && (rest != PASS_ARGUMENTS || builtin_takes_variant(builtin))) {
        return "has a rest that its routine cannot take";
    }
    if (builtin_takes_variant(builtin) &&
        (routine->parameters[next] != PASS_INT32 ||
         (next + 1 < ROUTINE_PARAMETERS && routine->parameters[next + 1]))) {
        return "has fewer parameters than its routine";
    }
    bool is_typed = routine->result != PASS_VALUE && !(routine->flags & RAISES) && builtin->result.accepts;
    return is_typed && !(builtin->result.accepts & passing_tags(routine->result)) ? "gives another result"
                                                                                  : NULL;
}

Test(builtin, every_row_agrees_with_its_routine_and_has_help) {
    size_t rows = 0;
    for (const Language *const *language = languages; *language; language++) {
        for (const BuiltinTable *const *each = (*language)->library; each && *each; each++) {
            for (Builtin builtin = {*each}; builtin_next(&builtin, (Slice){0}); rows++) {
                const BuiltinRow *row = builtin.row;
                const char *fault = row->routine.name ? disagreement(&builtin) : NULL;
                cr_expect(!fault, "%s: %s %s", (*language)->name, row->signature, fault);
                cr_expect(row->help && row->help[0] && !strchr(row->help, '\n'), "%s: %s", (*language)->name,
                          row->signature);
            }
        }
    }
    cr_expect(rows > 0);
}

// Each line of `names` starts with an external name of libquipu.a.
static void expect_to_link(const Text *names, const Routine *routine, const char *user) {
    if (routine && routine->name) {
        cr_expect(text_contains(names, text_format("\n%s ", routine->name)),
                  "%s: %s is no external function of the runtime", user, routine->name);
    }
}

static void expect_cases_to_link(const Text *names, const Case *cases, const char *user) {
    for (const Case *rule = cases; rule && rule->operands[0]; rule++) {
        expect_to_link(names, rule->routine, user);
    }
}

// The JIT finds a routine by its address, so one that is static, or the C library's, fails only when built.
Test(builtin, every_routine_of_every_table_links) {
    const Text *names = file_read(text_from_string(QUIPU_BUILD "/libquipu.a.names"));
    cr_assert(names);
    for (const Language *const *language = languages; *language; language++) {
        for (const BuiltinTable *const *each = (*language)->library; each && *each; each++) {
            expect_to_link(names, &(*each)->rules->adapt, (*language)->name);
            for (const BuiltinType *type = (*each)->rules->types; type->word; type++) {
                expect_cases_to_link(names, type->conversions, type->word);
            }
            for (const BuiltinRow *row = (*each)->rows; row->signature; row++) {
                expect_to_link(names, &row->routine, row->signature);
                expect_cases_to_link(names, row->cases, row->signature);
            }
        }
    }
}
