// The readers of DWARF numbers and of language-specific data areas, on tables written out byte by byte.
#include "runtime/exceptions/exception.h"
#include "runtime/exceptions/unwind/dwarf.h"
#include "runtime/exceptions/unwind/lsda.h"

#include <criterion/criterion.h>
#include <string.h>

enum { FUNCTION = 0x400000 };

#define BYTES(...) ((const uint8_t[]){__VA_ARGS__})

// The examples of DWARF section 7.6, and the extremes.
Test(dwarf, reads_leb128) {
    const uint8_t *cursor =
        BYTES(2, 127, 0x80, 1, 0xb9, 100, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 1);
    cr_expect_eq(dwarf_unsigned(&cursor), 2);
    cr_expect_eq(dwarf_unsigned(&cursor), 127);
    cr_expect_eq(dwarf_unsigned(&cursor), 128);
    cr_expect_eq(dwarf_unsigned(&cursor), 12857);
    cr_expect_eq(dwarf_unsigned(&cursor), UINT64_MAX);

    cursor = BYTES(0x7e, 0xff, 0, 0x81, 0x7f, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x7f);
    cr_expect_eq(dwarf_signed(&cursor), -2);
    cr_expect_eq(dwarf_signed(&cursor), 127);
    cr_expect_eq(dwarf_signed(&cursor), -127);
    cr_expect_eq(dwarf_signed(&cursor), INT64_MIN);
}

Test(dwarf, extends_only_signed_formats) {
    const uint8_t *cursor = BYTES(0xfe, 0xff, 0xfe, 0xff, 0xfe, 0xff, 0xff, 0xff, 0xfe, 0xff, 0xff, 0xff);
    cr_expect_eq(dwarf_pointer(&cursor, ENCODING_UDATA2), 0xfffe);
    cr_expect_eq(dwarf_pointer(&cursor, ENCODING_SDATA2), (uintptr_t)-2);
    cr_expect_eq(dwarf_pointer(&cursor, ENCODING_UDATA4), 0xfffffffe);
    cr_expect_eq(dwarf_pointer(&cursor, ENCODING_SDATA4), (uintptr_t)-2);
}

Test(dwarf, follows_relative_and_indirect_pointers) {
    const struct {
        uintptr_t target;
        int32_t distances[3];
    } table = {0x1234, {-8, -12, 0}};
    const uint8_t *cursor = (const uint8_t *)table.distances;
    uint8_t relative = ENCODING_PC_RELATIVE | ENCODING_SDATA4;
    cr_expect_eq(dwarf_pointer(&cursor, relative), (uintptr_t)&table.target);
    cr_expect_eq(dwarf_pointer(&cursor, relative | ENCODING_INDIRECT), 0x1234);
    cr_expect_eq(dwarf_pointer(&cursor, relative | ENCODING_INDIRECT), 0, "null stays null");
}

// Type 1 is a stranger's, and type 2 is Quipu's.
static Landing landing_after(uintptr_t offset) {
    // clang-format off
    static const uint8_t head[] = {
        ENCODING_OMITTED, ENCODING_NATIVE, 50, ENCODING_ULEB128, 24,
        // Start, length, pad, action.
        0x10, 5, 0x60, 1,
        0x15, 5, 0x61, 0,
        0x20, 5, 0,    0,
        0x30, 5, 0x62, 3,
        0x40, 5, 0x63, 5,
        0x50, 5, 0x64, 7,
        // Filter, distance to the next.
        2, 0,    // 1: catch ours.
        1, 0,    // 3: catch the stranger's.
        0, 0x7b, // 5: clean up, then as 1.
        1, 0x79, // 7: catch the stranger's, then as 1.
    };
    // clang-format on
    const void *types[] = {&quipu_exception, &head};
    uint8_t table[sizeof head + sizeof types];
    memcpy(table, head, sizeof head);
    memcpy(table + sizeof head, (const void *)types, sizeof types);
    return lsda_find(table, FUNCTION, FUNCTION + offset);
}

static bool lands(Landing landing, uintptr_t pad, intptr_t selector, bool cleans_up) {
    return landing.pad == pad && landing.selector == selector && landing.cleans_up == cleans_up;
}

Test(lsda, finds_the_selector_of_our_type) {
    cr_expect(lands(landing_after(0x12), FUNCTION + 0x60, 2, false));
}

Test(lsda, a_return_address_at_the_end_of_a_range_belongs_to_it) {
    cr_expect(lands(landing_after(0x10), 0, 0, false));
    cr_expect(lands(landing_after(0x15), FUNCTION + 0x60, 2, false));
    cr_expect(lands(landing_after(0x16), FUNCTION + 0x61, 0, true));
}

Test(lsda, a_call_without_a_pad_or_an_entry_is_passed) {
    cr_expect(lands(landing_after(0x22), 0, 0, false));
    cr_expect(lands(landing_after(0x2a), 0, 0, false));
    cr_expect(lands(landing_after(0x1000), 0, 0, false));
    cr_expect(lands(lsda_find(NULL, FUNCTION, FUNCTION + 1), 0, 0, false));
}

Test(lsda, another_type_does_not_catch) {
    cr_expect(lands(landing_after(0x32), FUNCTION + 0x62, 0, false));
}

Test(lsda, follows_chains_of_actions) {
    cr_expect(lands(landing_after(0x42), FUNCTION + 0x63, 2, true));
    cr_expect(lands(landing_after(0x52), FUNCTION + 0x64, 2, false));
}

Test(lsda, reads_a_pad_base_and_fixed_size_call_sites) {
    const uint8_t *table = BYTES(ENCODING_UDATA2, 0x00, 0x70, ENCODING_OMITTED, ENCODING_UDATA2, 7, // Header.
                                 0x00, 0x01, 0x00, 0x02, 0x08, 0x00, 0);
    cr_expect(lands(lsda_find(table, FUNCTION, FUNCTION + 0x2ff), 0x7008, 0, true));
}
