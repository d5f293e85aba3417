// The JSON reader and writer that the languages share.
#include "runtime/library/json.h"
#include "runtime/values/list.h"
#include "runtime/values/nesting.h"

#include <criterion/criterion.h>

static Value read_json(const char *text, JsonReading reading) {
    return json_read(slice_of(text), reading, &(JsonError){0});
}

static const char *rewritten(const char *text, JsonWriting writing) {
    return text_to_string(json_write(read_json(text, (JsonReading){0}), &writing));
}

Test(json, order_and_escapes_survive) {
    const char *text = "{\"z\":[1,true,null],\"a\":\"\\u0000\\n\\\"\",\"m\":{}}";
    cr_expect_str_eq(rewritten(text, (JsonWriting){0}), text);
}

Test(json, indenting_leaves_empty_containers_closed) {
    cr_expect_str_eq(rewritten("{\"a\":[],\"b\":[1],\"c\":null}",
                               (JsonWriting){.indents = true, .drops_null_members = true}),
                     "{\n  \"a\": [],\n  \"b\": [\n    1\n  ]\n}");
}

Test(json, an_integer_that_does_not_fit_is_a_double) {
    const List *numbers =
        read_json("[9223372036854775807, 9223372036854775808, 1e0]", (JsonReading){0}).as.list;
    cr_expect(value_same(list_get(numbers, 0), value_int(INT64_MAX)));
    cr_expect(value_same(list_get(numbers, 1), value_float(0x1p63)));
    cr_expect(value_same(list_get(numbers, 2), value_float(1)));
}

Test(json, an_escaped_pair_is_one_character_or_two_units) {
    const char *pair = "\"\\ud83d\\ude00\"";
    cr_expect_str_eq(text_to_string(read_json(pair, (JsonReading){0}).as.text), "\U0001f600");
    cr_expect_eq(read_json(pair, (JsonReading){.keeps_surrogates = true}).as.text->characters, 2);
}

Test(json, malformed_text_is_refused_at_its_place) {
    static const struct {
        const char *text;
        size_t offset;
    } cases[] = {{"", 0}, {"[1,]", 3}, {"{\"a\" 1}", 5}, {"01", 1}, {"[1] x", 4}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        JsonError error = {0};
        Value value = json_read(slice_of(cases[i].text), (JsonReading){0}, &error);
        cr_expect_eq(value.tag, TAG_ABSENT, "%s", cases[i].text);
        cr_expect_eq(error.offset, cases[i].offset, "%s: at %zu", cases[i].text, error.offset);
    }
}

Test(json, depth_and_cycles_are_refused) {
    Builder deep = {0};
    builder_add_repeated(&deep, SLICE("["), DATA_NESTING_LIMIT + 1);
    builder_add_repeated(&deep, SLICE("]"), DATA_NESTING_LIMIT + 1);
    cr_expect_eq(json_read(builder_slice(&deep), (JsonReading){0}, &(JsonError){0}).tag, TAG_ABSENT);
    List *ring = list_new();
    list_push(ring, value_list(ring));
    cr_expect_null(json_write(value_list(ring), &(JsonWriting){0}));
}
