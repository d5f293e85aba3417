// Texts and numbers: character positions, cases, and digits.
#include "runtime/library/bytes/base64.h"
#include "runtime/library/bytes/byte_encodings.h"
#include "runtime/library/text/texts.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/builder.h"
#include "runtime/values/number.h"

#include <criterion/criterion.h>
#include <float.h>

#define EXPECT_TEXT(text, expected) cr_expect_str_eq(text_to_string(text), expected)

static Text *repeated(const char *piece, size_t count) {
    Builder builder = {0};
    builder_add_repeated(&builder, slice_of(piece), count);
    return builder_text(&builder);
}

Test(text, characters_are_found_in_any_order) {
    enum { ROUNDS = 500, CHARACTERS = 3 * ROUNDS };
    static const size_t within_round[] = {0, 1, 3};
    const Text *texts[] = {repeated("añ€", ROUNDS), repeated("bé€", ROUNDS)};
    for (size_t step = 0; step < 4 * CHARACTERS; step++) {
        size_t index = (step % 3 == 0 ? step * 7919 : (4 * CHARACTERS) - step) % CHARACTERS;
        cr_assert_eq(text_offset(texts[step % 2], index), (index / 3 * 6) + within_round[index % 3]);
    }
    cr_expect_eq(text_offset(texts[0], CHARACTERS), texts[0]->length);
}

// There are more of them than directories to lend, and each is walked often enough to fill one.
Test(text, short_texts_keep_their_characters_apart) {
    enum { TEXTS = 1000, WIDE = 20 };
    static const Text *texts[TEXTS];
    for (size_t i = 0; i < TEXTS; i++) {
        texts[i] = text_concat(repeated("a", i % 47), repeated("ñ", WIDE));
    }
    for (size_t step = 0; step < 3 * TEXTS; step++) {
        size_t narrow = step * 7 % TEXTS % 47;
        const Text *text = texts[step * 7 % TEXTS];
        for (size_t index = 0; index < text->characters; index++) {
            cr_assert_eq(text_offset(text, index), index < narrow ? index : (2 * index) - narrow);
            cr_assert_eq(text_code_at(text, index), index < narrow ? 'a' : 0xf1);
        }
    }
}

Test(text, the_first_look_into_a_long_text_finds_any_character) {
    static const size_t within_round[] = {0, 1, 3};
    for (size_t index = 0; index < 1500; index++) {
        cr_assert_eq(text_offset(repeated("añ€", 500), index), (index / 3 * 6) + within_round[index % 3]);
    }
}

static void expect_plain_search(Slice text, Slice sought, size_t from) {
    int64_t first = -1;
    int64_t last = -1;
    for (size_t place = 0; place + sought.length <= text.length; place++) {
        if (memcmp(text.bytes + place, sought.bytes, sought.length) == 0) {
            last = (int64_t)place;
            first = first < 0 && place >= from ? last : first;
        }
    }
    cr_assert(slice_find(text, sought, from) == first && slice_find_last(text, sought) == last,
              "%.*s in %.*s from %zu", (int)sought.length, sought.bytes, (int)text.length, text.bytes, from);
}

// The backgrounds have no first byte of what is sought, only first bytes, and only false candidates.
Test(text, a_part_is_found_wherever_it_stands) {
    static const char *const parts[] = {"", "b", "ab", "aba", "aaaaaaaaabaaaaaaaaaa", "añ"};
    static const char *const backgrounds[] = {"-", "a-", "a"};
    for (size_t i = 0; i < 6 * 3; i++) {
        Text *part = text_from_string(parts[i % 6]);
        for (size_t before = 0; before < 600; before += before < 40 || before > 490 ? 1 : 30) {
            Text *head = repeated(backgrounds[i / 6], before);
            Text *text = text_concat(text_concat(head, part), repeated(backgrounds[i / 6], before * 7 % 600));
            expect_plain_search(text_slice(text), text_slice(part), 0);
            expect_plain_search(text_slice(text), text_slice(part), head->length + (before % 2));
            expect_plain_search(text_slice(head), text_slice(part), head->length + (before % 2));
        }
    }
}

Test(text, stray_continuation_bytes_belong_to_the_character_before) {
    enum { STRAYS = 300, ROUNDS = 100 };
    const Text *text = text_repeat(text_concat(TEXT("a"), repeated("\x80", STRAYS)), ROUNDS);
    for (size_t step = 0; step < 10 * ROUNDS; step++) {
        cr_assert_eq(text_offset(text, step * 7 % ROUNDS), step * 7 % ROUNDS * (STRAYS + 1));
    }
}

Test(text, an_offset_has_the_index_of_the_characters_before_it) {
    Text *strays = repeated("\x80", 400);
    const Text *texts[] = {repeated("añ€", 700), text_concat(strays, text_concat(repeated("ñ", 120), strays)),
                           strays};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        for (size_t offset = 0; offset <= texts[i]->length; offset++) {
            size_t index = text_index(texts[i], offset);
            cr_assert_eq(index, slice_count_characters(slice_part(text_slice(texts[i]), 0, offset)));
        }
    }
}

Test(text, a_part_between_any_bytes_counts_its_characters) {
    Text *text = repeated("añ€ 😀", 50);
    for (size_t start = 0; start < text->length; start++) {
        uint32_t count = 0;
        for (size_t end = start + 1; end <= text->length; end++) {
            count += !byte_continues_character(text_bytes(text)[end - 1]);
            cr_assert(text_bytes_between(text, start, end)->characters == count, "%zu to %zu", start, end);
        }
    }
}

Test(text, only_letters_change_case) {
    Text *edges = text_from_string("@AZ[`az{ @AZ[`az{ \xc1\xe1 @AZ[`az{");
    EXPECT_TEXT(text_upper(edges), "@AZ[`AZ{ @AZ[`AZ{ \xc1\xe1 @AZ[`AZ{");
    EXPECT_TEXT(text_lower(edges), "@az[`az{ @az[`az{ \xc1\xe1 @az[`az{");
    EXPECT_TEXT(text_upper(text_from_string("straße del año")), "STRASSE DEL AÑO");
    EXPECT_TEXT(text_change_simple_case(text_from_string("straße del año"), 'a'), "STRAßE DEL AÑO");
    EXPECT_TEXT(text_lower(text_from_string("ÉİÉȺÉ")), "éi̇éⱥé");
    EXPECT_TEXT(text_lower(text_from_string("Σ ΟΔΟΣ AΣ ΣA")), "σ οδος aς σa");
}

// A long text is changed many bytes at a time, and a short one by characters.
Test(text, a_letter_changes_case_alike_wherever_it_stands) {
    Text *(*const changes[])(const Text *) = {text_upper, text_lower};
    Text *tail = text_repeat(text_from_string("Ñ é"), 8);
    for (int32_t character = 0x80; character < 0x250; character++) {
        Builder bytes = {0};
        builder_add_character(&bytes, character);
        Text *letter = builder_text(&bytes);
        for (size_t i = 0; i < 2 * 34; i++) {
            Text *(*change)(const Text *) = changes[i % 2];
            Text *head = text_repeat(TEXT("."), (int64_t)i / 2);
            Text *changed_tail = text_repeat(change(text_from_string("Ñ é")), 8);
            cr_assert(text_equal(change(text_concat(text_concat(head, letter), tail)),
                                 text_concat(text_concat(head, change(letter)), changed_tail)),
                      "U+%04X after %zu bytes", character, i / 2);
        }
    }
}

Test(text, short_slices_differ_in_any_byte) {
    for (size_t length = 1; length <= 9; length++) {
        for (size_t changed = 0; changed < length; changed++) {
            char other[] = "abcdefghi";
            other[changed] ^= 0x10;
            cr_expect_not(slice_equal((Slice){"abcdefghi", length}, (Slice){other, length}));
            cr_expect(slice_equal((Slice){"abcdefghi", changed}, (Slice){other, changed}));
        }
    }
}

Test(text, trimming_takes_spaces_of_any_width) {
    static const char *const spaces[] = {"", " ", "\t\r\n", " \u00a0 ", "\u2003"};
    static const char *const middles[] = {"", "a", "a ñ b", "ña", "añ"};
    for (size_t i = 0; i < 5 * 5 * 5 * 2; i++) {
        Text *middle = repeated(middles[i / 25 % 5], i < 125 ? 1 : 100);
        Text *front = text_concat(text_from_string(spaces[i % 5]), middle);
        const Text *trimmed = text_trim(text_concat(front, text_from_string(spaces[i / 5 % 5])));
        cr_assert(text_equal(trimmed, middle) && trimmed->characters == middle->characters, "case %zu", i);
    }
}

Test(text, invalid_bytes_pass_through) {
    Text *broken = text_from_string("\x80 a\xff\xc3");
    cr_expect_not(unicode_is_valid(text_slice(broken)));
    EXPECT_TEXT(text_upper(broken), "\x80 A\xff\xc3");
    EXPECT_TEXT(text_trim(broken), "\x80 a\xff\xc3");
    cr_expect_eq(text_reverse(broken)->length, broken->length);
}

Test(text, base64_is_padded) {
    static const char *const encoded[] = {"", "cQ==", "cXU=", "cXVp", "cXVpcA=="};
    for (size_t length = 0; length < sizeof encoded / sizeof *encoded; length++) {
        const Text *digits = base64_encode((Slice){"quip", length});
        EXPECT_TEXT(digits, encoded[length]);
        cr_expect(slice_equal(text_slice(base64_decode(text_slice(digits))), (Slice){"quip", length}));
    }
    cr_expect_null(base64_decode(SLICE("cQ")));
    cr_expect_null(base64_decode(SLICE("c===")));
}

Test(text, long_base64_is_that_of_its_groups) {
    char bytes[300];
    Builder groups = {0};
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (char)(i * 167);
    }
    for (size_t length = 0; length < sizeof bytes; length++) {
        groups.length = length == 0 ? 0 : (length - 1) / 3 * 4;
        size_t start = groups.length / 4 * 3;
        builder_add_text(&groups, base64_encode((Slice){bytes + start, length - start}));
        cr_assert(text_equal(base64_encode((Slice){bytes, length}), builder_text(&groups)));
        cr_assert(slice_equal(text_slice(base64_decode(builder_slice(&groups))), (Slice){bytes, length}));
    }
    for (int byte = 0; byte <= UINT8_MAX; byte++) {
        groups.bytes[byte] = (char)byte;
        const Text *decoded = base64_decode(builder_slice(&groups));
        cr_assert_eq(decoded != NULL, base64_is_digit((char)byte));
        cr_assert(!decoded || text_bytes(base64_encode(text_slice(decoded)))[byte] == (char)byte);
        groups.bytes[byte] = 'A';
    }
}

Test(text, hexadecimal_and_percent_encoding) {
    EXPECT_TEXT(hex_encode(SLICE("ñz")), "c3b17a");
    cr_expect(text_equal(hex_decode(SLICE("C3b17A")), TEXT("ñz")));
    cr_expect_eq(hex_decode(SLICE("c3b1"))->characters, 1);
    cr_expect(!hex_decode(SLICE("g0")) && !hex_decode(SLICE("0g")) && !hex_decode(SLICE("abc")));
    EXPECT_TEXT(percent_encode(SLICE("Az09 ñ-_\0"), "-", 0), "Az09%20%C3%B1-%5F%00");
    EXPECT_TEXT(percent_encode(SLICE("a +"), "", '+'), "a+%2B");
}

static void expect_digits(Digits digits, const char *expected, int exponent) {
    cr_expect_str_eq(digits.digits, expected);
    cr_expect_eq(digits.exponent, exponent, "%s has the exponent %d", expected, digits.exponent);
}

Test(number, the_shortest_digits_read_back) {
    expect_digits(number_shortest(0), "0", 0);
    expect_digits(number_shortest(1200), "12", 3);
    expect_digits(number_shortest(0.00125), "125", -3);
    expect_digits(number_shortest(0.1 + 0.2), "30000000000000004", -1);
    expect_digits(number_shortest(DBL_TRUE_MIN), "5", -324);
    expect_digits(number_shortest(DBL_MAX), "17976931348623157", 308);
    expect_digits(number_shortest_float(0.1F), "1", -1);
}

Test(number, parsing_takes_the_whole_text) {
    int64_t integer;
    double real;
    cr_expect(number_parse_integer(SLICE("-9223372036854775808"), &integer) && integer == INT64_MIN);
    cr_expect_not(number_parse_integer(SLICE("9223372036854775808"), &integer));
    cr_expect_not(number_parse_integer(SLICE("+"), &integer));
    cr_expect(number_parse_float(SLICE("-.5e+1"), &real) && real == -5);
    cr_expect_not(number_parse_float(SLICE("."), &real));
    cr_expect_not(number_parse_float(SLICE("inf"), &real));
    cr_expect_eq(number_float_prefix(SLICE("2.5e")), 3);
}
