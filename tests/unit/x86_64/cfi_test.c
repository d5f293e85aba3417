// The decoder of call frame information, on entries written out byte by byte.
#include "runtime/exceptions/unwind/cfi.h"
#include "runtime/exceptions/unwind/dwarf.h"

#include <criterion/criterion.h>
#include <string.h>

enum { FUNCTION = 0x1000, PERSONALITY = 0x2000, LSDA = 0x3000 };

// Instructions, from section 7.23 of DWARF 4.
enum {
    ADVANCE = 0x40,
    OFFSET = 0x80,
    RESTORE = 0xc0,
    ADVANCE1 = 0x02,
    ADVANCE2 = 0x03,
    ADVANCE4 = 0x04,
    UNDEFINED = 0x07,
    REMEMBER_STATE = 0x0a,
    RESTORE_STATE = 0x0b,
    DEF_CFA = 0x0c,
    DEF_CFA_REGISTER = 0x0d,
    DEF_CFA_OFFSET = 0x0e,
    DEF_CFA_EXPRESSION = 0x0f,
    ARGS_SIZE = 0x2e,
};

typedef struct {
    const uint8_t *bytes;
    size_t size;
} Bytes;

#define BYTES(...) ((Bytes){(const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})})
#define TWO_BYTES(number) (number) & 0xff, (number) >> 8

// What every x86-64 compiler writes: the alignment factors and return column, and the rules at entry.
#define FACTORS 1, 0x78, DWARF_RETURN_ADDRESS
#define AT_ENTRY DEF_CFA, DWARF_STACK_POINTER, 8, OFFSET | DWARF_RETURN_ADDRESS, 1

static uint8_t *put_record(uint8_t *cursor, uint32_t link, Bytes head, Bytes tail) {
    uint32_t words[] = {(uint32_t)(sizeof link + head.size + tail.size), link};
    cursor = mempcpy(cursor, words, sizeof words);
    cursor = mempcpy(cursor, head.bytes, head.size);
    return mempcpy(cursor, tail.bytes, tail.size);
}

static bool decode_entry(Bytes common, Bytes head, Bytes instructions, uintptr_t offset,
                         FrameDescription *description) {
    uint8_t section[128];
    uint8_t *entry = put_record(section, 0, common, BYTES(AT_ENTRY));
    put_record(entry, (uint32_t)(entry + sizeof(uint32_t) - section), head, instructions);
    return cfi_decode(entry, FUNCTION + offset, description);
}

static bool decode(Bytes instructions, uintptr_t offset, FrameDescription *description) {
    return decode_entry(BYTES(1, 'z', 'R', 0, FACTORS, 1, ENCODING_UDATA2),
                        BYTES(TWO_BYTES(FUNCTION), TWO_BYTES(0xffff), 0), instructions, offset, description);
}

static FrameRules rules_at(Bytes instructions, uintptr_t offset) {
    FrameDescription description;
    cr_assert(decode(instructions, offset, &description));
    return description.rules;
}

static bool is_declined(Bytes instructions) {
    FrameDescription description;
    return !decode(instructions, 0, &description);
}

Test(cfi, follows_a_prologue_instruction_by_instruction) {
    Bytes prologue = BYTES(ADVANCE | 1, DEF_CFA_OFFSET, 16, OFFSET | DWARF_FRAME_POINTER, 2, // push %rbp
                           ADVANCE | 3, DEF_CFA_REGISTER, DWARF_FRAME_POINTER,               // mov %rsp, %rbp
                           ADVANCE | 3, OFFSET | DWARF_R15, 3, OFFSET | DWARF_RBX, 4);
    cr_expect_eq(rules_at(prologue, 0).cfa_offset, 8);
    cr_expect_eq(rules_at(prologue, 0).saved_at[SAVED_FRAME_POINTER], 0);
    cr_expect_eq(rules_at(prologue, 1).cfa_offset, 16);
    cr_expect_eq(rules_at(prologue, 1).saved_at[SAVED_FRAME_POINTER], -2);
    cr_expect_not(rules_at(prologue, 3).cfa_from_frame_pointer);
    cr_expect(rules_at(prologue, 4).cfa_from_frame_pointer);
    cr_expect_arr_eq(rules_at(prologue, 7).saved_at, ((int8_t[]){-4, -2, 0, 0, 0, -3}), SAVED_COUNT);
}

Test(cfi, advances_by_every_width) {
    Bytes steps = BYTES(ADVANCE1, 200, DEF_CFA_OFFSET, 16, ADVANCE2, TWO_BYTES(1000), DEF_CFA_OFFSET, 24,
                        ADVANCE4, TWO_BYTES(2000), 0, 0, DEF_CFA_OFFSET, 0x80, 0x80, 0x04);
    cr_expect_eq(rules_at(steps, 199).cfa_offset, 8);
    cr_expect_eq(rules_at(steps, 200).cfa_offset, 16);
    cr_expect_eq(rules_at(steps, 3199).cfa_offset, 24);
    cr_expect_eq(rules_at(steps, 3200).cfa_offset, 1 << 16);
}

Test(cfi, recovers_the_state_after_an_early_epilogue) {
    Bytes body = BYTES(DEF_CFA_OFFSET, 16, OFFSET | DWARF_RBX, 2, ADVANCE | 10, REMEMBER_STATE,
                       RESTORE | DWARF_RBX, DEF_CFA_OFFSET, 8, ADVANCE | 1, RESTORE_STATE);
    cr_expect_eq(rules_at(body, 10).cfa_offset, 8);
    cr_expect_eq(rules_at(body, 10).saved_at[SAVED_RBX], 0);
    cr_expect_eq(rules_at(body, 11).cfa_offset, 16);
    cr_expect_eq(rules_at(body, 11).saved_at[SAVED_RBX], -2);
}

Test(cfi, pushed_arguments_are_not_part_of_the_remembered_state) {
    cr_expect_eq(rules_at(BYTES(REMEMBER_STATE, ARGS_SIZE, 32, RESTORE_STATE), 0).pushed_arguments, 32);
}

Test(cfi, finds_the_personality_and_its_table) {
    FrameDescription description;
    cr_assert(decode_entry(BYTES(1, 'z', 'P', 'L', 'R', 0, FACTORS, 5, ENCODING_UDATA2,
                                 TWO_BYTES(PERSONALITY), ENCODING_UDATA2, ENCODING_UDATA2),
                           BYTES(TWO_BYTES(FUNCTION), TWO_BYTES(0xffff), 2, TWO_BYTES(LSDA)),
                           BYTES(DEF_CFA_OFFSET, 48), 0, &description));
    cr_expect_eq(description.function, FUNCTION);
    cr_expect_eq(description.personality, PERSONALITY);
    cr_expect_eq((uintptr_t)description.lsda, LSDA);
    cr_expect_eq(description.rules.cfa_offset, 48);
}

Test(cfi, declines_what_a_row_cannot_hold) {
    enum { DWARF_R10 = 10 };
    cr_expect(is_declined(BYTES(DEF_CFA_EXPRESSION, 0)));
    cr_expect(is_declined(BYTES(DEF_CFA, DWARF_R10, 0)));
    cr_expect(is_declined(BYTES(OFFSET | DWARF_R10, 2)));
    cr_expect(is_declined(BYTES(OFFSET | DWARF_RBX, 0x80, 0x02)));
    cr_expect(is_declined(BYTES(RESTORE | DWARF_RETURN_ADDRESS)));
    cr_expect(is_declined(BYTES(UNDEFINED, DWARF_RETURN_ADDRESS)));
    cr_expect(is_declined(BYTES(RESTORE_STATE)));
    cr_expect(
        is_declined(BYTES(REMEMBER_STATE, REMEMBER_STATE, REMEMBER_STATE, REMEMBER_STATE, REMEMBER_STATE)));
}

Test(cfi, declines_a_signal_frame) {
    FrameDescription description;
    cr_expect_not(decode_entry(BYTES(1, 'z', 'R', 'S', 0, FACTORS, 1, ENCODING_UDATA2),
                               BYTES(TWO_BYTES(FUNCTION), TWO_BYTES(0xffff), 0), BYTES(0), 0, &description));
}
