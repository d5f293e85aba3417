// Texts that share bytes: what is copied and when, and that no text ever changes.
#include "runtime/library/text/texts.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/builder.h"
#include "runtime/values/memory.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static bool shares(const Text *part, const Text *whole) {
    return (uintptr_t)text_bytes(part) - (uintptr_t)text_bytes(whole) < whole->length;
}

Test(text_storage, two_continuations_of_one_text_do_not_meet) {
    Text *stem = text_concat(text_repeat(TEXT("a"), 1000), TEXT("b"));
    Text *first = text_concat(stem, TEXT("1"));
    Text *second = text_concat_int(stem, 2);
    cr_expect_eq(first->ready_bytes, stem->ready_bytes, "the first continues in place");
    cr_expect_null(second->ready_bytes, "the second is put off");
    cr_expect(text_ends_with(stem, TEXT("ab")));
    cr_expect(text_ends_with(first, TEXT("ab1")));
    cr_expect(text_ends_with(second, TEXT("ab2")));
}

Test(text_storage, growing_at_both_ends_seldom_moves) {
    Text *text = text_repeat(TEXT("x"), TEXT_LONG);
    size_t moves = 0;
    for (size_t i = 0; i < 100000; i++) {
        Text *wrapped = text_concat(text_concat(TEXT("("), text), TEXT(")"));
        moves += !shares(text, wrapped);
        text = wrapped;
    }
    cr_expect_lt(moves, 30);
    cr_expect_eq(text_find(text, TEXT("(x")), 99999);
}

Test(text_storage, a_long_chain_of_pairs_is_gathered) {
    Text *piece = text_between(text_repeat(TEXT("ab"), 200), 1, 399);
    Text *text = piece;
    for (size_t i = 0; i < 100000; i++) {
        text = i % 2 ? text_concat(text, piece) : text_concat(piece, text);
    }
    cr_expect_null(text->ready_bytes);
    cr_expect(text_equal(text, text_repeat(piece, 100001)));
}

Test(text_storage, a_look_at_the_end_of_a_pair_does_not_gather_it) {
    Text *stem = text_between(text_repeat(text_from_string("é"), 1000), 0, 999);
    Text *pair = text_concat(stem, TEXT("xy"));
    cr_expect(text_ends_with(pair, text_from_string("éxy")));
    cr_expect_eq(text_code_at(pair, 1000), 'y');
    cr_expect_eq(text_between(pair, 0, 999), stem);
    cr_expect_null(pair->ready_bytes);
    for (size_t i = 0; i < 999; i++) {
        cr_assert_eq(text_code_at(pair, i), 0xe9);
    }
    cr_expect_not_null(pair->ready_bytes, "a walk does");
}

Test(text_storage, only_a_large_part_keeps_the_whole_alive) {
    Text *whole = text_repeat(TEXT("0123456789"), 100000);
    Text *half = text_between(whole, 10, 500000);
    cr_expect(shares(half, whole));
    cr_expect_not(shares(text_between(whole, 10, 100000), whole));
    cr_expect_not(shares(text_between(half, 10, 200000), whole), "it is large beside the half alone");
    for (size_t start = 0; start < 100; start++) {
        text_between(whole, start, start + 100000);
    }
    cr_expect(shares(text_between(whole, 10, 100000), whole), "copying has cost too much");
    cr_expect_not(shares(text_between(whole, 10, 3000), whole));
}

static Text *numbered_lines(int64_t first, size_t length) {
    Builder lines = {0};
    for (int64_t number = first; lines.length < length; number++) {
        builder_add_int(&lines, number);
        builder_add_string(&lines, " ñ\n");
    }
    return text_new(slice_part(builder_slice(&lines), 0, length));
}

// Gives how many of the windows were copies.
static size_t slide(Text *whole, size_t start, ptrdiff_t step, size_t count) {
    enum { WIDTH = 200 };
    size_t copies = 0;
    for (const Text *before = TEXT(""); count > 0; count--, start += (size_t)step) {
        Text *window = text_bytes_between(whole, start, start + WIDTH);
        cr_assert(slice_equal(text_slice(window), slice_part(text_slice(whole), start, start + WIDTH)));
        cr_assert(text_ends_with(text_concat(window, TEXT("!")), TEXT("!")) && !shares(window, whole));
        copies += !shares(window, before) && !shares(before, window);
        before = window;
    }
    return copies;
}

Test(text_storage, a_sliding_window_is_seldom_copied_and_keeps_little_alive) {
    Text *whole = numbered_lines(0, 100000);
    cr_expect_lt(slide(whole, 0, 1, 5000), 250);
    cr_expect_lt(slide(whole, 5000, -1, 5001), 250);
    cr_expect_lt(slide(whole, 99000, 2, 401), 50);
}

Test(text_storage, the_windows_of_a_dead_text_are_not_those_of_the_next_in_its_place) {
    for (int64_t round = 0; round < 30; round++) {
        slide(numbered_lines(round, 100000), 500, 1, 20);
        memory_collect();
    }
}

Test(text_storage, a_part_of_a_valid_text_may_not_be_valid) {
    Text *whole = text_repeat(text_from_string("é"), 200);
    cr_expect(text_is_valid(whole, TEXT_VALID));
    cr_expect_eq(text_known_validity(text_bytes_between(whole, 2, 398)), TEXT_VALID);
    cr_expect_not(text_is_valid(text_bytes_between(whole, 1, 400), TEXT_VALID_BUT_FOR_SURROGATES));
    cr_expect_not(text_is_valid(text_bytes_between(whole, 0, 399), TEXT_VALID));
    Text *longer = text_concat(whole, TEXT("a"));
    cr_expect(text_is_valid(longer, TEXT_VALID));
    cr_expect_not(text_is_valid(text_concat(longer, &text_of_byte[0xff]), TEXT_VALID));
}

Test(text_storage, a_text_with_surrogates_is_remembered_as_that) {
    Text *whole = text_concat(text_repeat(TEXT("a"), 200), text_from_string("\xed\xa0\xbd\xed\xb8\x80"));
    cr_expect(text_is_valid(whole, TEXT_VALID_BUT_FOR_SURROGATES));
    cr_expect_eq(text_known_validity(text_between(whole, 1, 202)), TEXT_VALID_BUT_FOR_SURROGATES);
    cr_expect_not(text_is_valid(text_between(whole, 1, 202), TEXT_VALID));
    cr_expect(text_is_valid(text_between(whole, 0, 200), TEXT_VALID));
    cr_expect_not(text_is_valid(whole, TEXT_VALID));
}

Test(text_storage, what_lies_around_a_checked_part_is_checked_too) {
    Text *middle = text_repeat(text_from_string("é"), 200);
    Text *whole = text_new(text_slice(
        text_concat(text_concat(text_from_string("\xff€"), middle), text_from_string("€\xed\xa0\xbd\x80"))));
    const struct {
        size_t start;
        size_t end;
        TextValidity validity;
    } parts[] = {
        {1, 407, TEXT_VALID},    {1, 200, TEXT_VALID},    {200, 410, TEXT_VALID_BUT_FOR_SURROGATES},
        {0, 404, TEXT_DOUBTFUL}, {2, 404, TEXT_DOUBTFUL}, {4, 406, TEXT_DOUBTFUL},
        {1, 201, TEXT_DOUBTFUL}, {5, 407, TEXT_DOUBTFUL}, {4, 411, TEXT_DOUBTFUL},
    };
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        for (TextValidity least = TEXT_VALID_BUT_FOR_SURROGATES; least <= TEXT_VALID; least++) {
            text_note_validity(text_bytes_between(whole, 4, 404), TEXT_VALID);
            Text *part = text_bytes_between(whole, parts[i].start, parts[i].end);
            cr_expect_eq(text_is_valid(part, least), parts[i].validity >= least, "part %zu", i);
            cr_expect_eq(text_known_validity(part), parts[i].validity, "part %zu", i);
        }
    }
}

// A text, beside a plain copy of what it should hold.
typedef struct {
    Text *text;
    Builder expected;
} Sample;

static size_t below(size_t limit) {
    static uint64_t state = 1;
    state = (state * 6364136223846793005) + 1442695040888963407;
    return (state >> 33) % limit;
}

static Sample new_sample(void) {
    static const char *const pieces[] = {"a", "bc", "é", "x€y", "😀"};
    Sample sample = {0};
    builder_add_repeated(&sample.expected, slice_of(pieces[below(5)]), below(4) == 0 ? below(300) : 1);
    sample.text = builder_text(&sample.expected);
    return sample;
}

static Sample joined(Sample left, Sample right) {
    Sample sample = {text_concat(left.text, right.text)};
    builder_add(&sample.expected, builder_slice(&left.expected));
    builder_add(&sample.expected, builder_slice(&right.expected));
    return sample;
}

static size_t plain_offset(Slice text, size_t index) {
    size_t offset = 0;
    for (; index > 0; index--) {
        offset = slice_next_character(text, offset);
    }
    return offset;
}

static Sample part_of(Sample whole) {
    size_t count = whole.text->characters;
    size_t start = below(2) * below((count / 2) + 1);
    size_t end = count - (below(2) * below((count / 2) + 1));
    Slice plain = builder_slice(&whole.expected);
    Slice part = slice_part(plain, plain_offset(plain, start), plain_offset(plain, end));
    size_t offset = (size_t)(part.bytes - plain.bytes);
    Sample sample = {below(2) ? text_between(whole.text, start, end)
                              : text_bytes_between(whole.text, offset, offset + part.length)};
    builder_add(&sample.expected, part);
    return sample;
}

static bool is_intact(Sample sample) {
    Slice plain = builder_slice(&sample.expected);
    size_t index = 0;
    for (size_t offset = 0; offset < plain.length; offset = slice_next_character(plain, offset)) {
        if (text_offset(sample.text, index++) != offset) {
            return false;
        }
    }
    return index == sample.text->characters && slice_equal(text_slice(sample.text), plain);
}

static void join_and_cut_at_random(size_t rounds) {
    enum { SAMPLES = 8, LONGEST = 5000 };
    Sample samples[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++) {
        samples[i] = new_sample();
    }
    for (size_t round = 0; round < rounds; round++) {
        Sample first = samples[below(SAMPLES)];
        Sample second = below(8) == 0 ? samples[below(SAMPLES)] : new_sample();
        Sample *replaced = &samples[below(SAMPLES)];
        if (below(8) == 0) {
            cr_assert(is_intact(*replaced), "in round %zu", round);
        }
        if (first.text->length > LONGEST || below(16) == 0) {
            *replaced = part_of(first);
        } else {
            *replaced = below(2) ? joined(first, second) : joined(second, first);
        }
    }
}

Test(text_storage, no_text_changes_however_others_are_made_from_it) {
    join_and_cut_at_random(50000);
}

Test(text_storage, the_collector_keeps_all_that_a_text_needs) {
    setenv("QUIPU_GC_STRESS", "1", true);
    join_and_cut_at_random(5000);
}
