#include "runtime/exceptions/unwind/cfi.h"

#include "runtime/exceptions/unwind/dwarf.h"

#include <string.h>

enum { REMEMBERED_LIMIT = 4, WORD = sizeof(uintptr_t) };

// A common information entry: what the entries of many functions share.
typedef struct {
    uint8_t address_encoding;
    uint8_t lsda_encoding;
    uintptr_t personality;
    const uint8_t *instructions;
    const uint8_t *end;
} Common;

typedef struct {
    const uint8_t *cursor;
    uintptr_t location;
    FrameRules rules;
    FrameRules remembered[REMEMBERED_LIMIT];
    size_t depth;
} Machine;

static uint32_t read_u32(const uint8_t **cursor) {
    return (uint32_t)dwarf_pointer(cursor, ENCODING_UDATA4);
}

static bool is_plain(uint8_t encoding) {
    return (encoding & ENCODING_BASE) <= ENCODING_PC_RELATIVE;
}

static bool read_augmentation(const char *letters, const uint8_t *cursor, Common *common) {
    for (; *letters; letters++) {
        uint8_t encoding = *cursor++;
        if (!strchr("RLP", *letters) || !is_plain(encoding)) {
            return false;
        }
        if (*letters == 'P') {
            common->personality = dwarf_pointer(&cursor, encoding);
        } else {
            *(*letters == 'R' ? &common->address_encoding : &common->lsda_encoding) = encoding;
        }
    }
    return true;
}

static bool read_common(const uint8_t *cursor, Common *common) {
    uint32_t length = read_u32(&cursor);
    *common = (Common){ENCODING_NATIVE, ENCODING_OMITTED, .end = cursor + length};
    cursor += sizeof(uint32_t); // The identifier.
    uint8_t version = *cursor++;
    const char *augmentation = (const char *)cursor;
    cursor += strlen(augmentation) + 1;
    if (length == UINT32_MAX || version != 1 || augmentation[0] != 'z' || dwarf_unsigned(&cursor) != 1 ||
        dwarf_signed(&cursor) != -WORD || *cursor != DWARF_RETURN_ADDRESS) {
        return false;
    }
    cursor++;
    uint64_t size = dwarf_unsigned(&cursor);
    common->instructions = cursor + size;
    return read_augmentation(augmentation + 1, cursor, common);
}

static bool set_saved(FrameRules *rules, uint64_t dwarf, uint64_t words_below) {
    int index = saved_register(dwarf);
    if (index < 0 || words_below > INT8_MAX) {
        return dwarf == DWARF_RETURN_ADDRESS && words_below == 1;
    }
    rules->saved_at[index] = (int8_t)-(int)words_below;
    return true;
}

static bool set_cfa_register(Machine *machine) {
    uint64_t dwarf = dwarf_unsigned(&machine->cursor);
    machine->rules.cfa_from_frame_pointer = dwarf == DWARF_RBP;
    return dwarf == DWARF_RBP || dwarf == DWARF_RSP;
}

static bool set_cfa_offset(Machine *machine) {
    uint64_t offset = dwarf_unsigned(&machine->cursor);
    machine->rules.cfa_offset = (int32_t)offset;
    return offset <= INT32_MAX;
}

static bool restore_state(Machine *machine) {
    if (machine->depth == 0) {
        return false;
    }
    uint32_t pushed_arguments = machine->rules.pushed_arguments; // Not part of the remembered state.
    machine->rules = machine->remembered[--machine->depth];
    machine->rules.pushed_arguments = pushed_arguments;
    return true;
}

static bool step(Machine *machine) {
    uint8_t instruction = *machine->cursor++;
    uint8_t operand = instruction & CFA_OPERAND;
    switch (instruction > CFA_OPERAND ? instruction - operand : instruction) {
    case CFA_NOP:
        return true;
    case CFA_ADVANCE_LOC:
        machine->location += operand;
        return true;
    case CFA_ADVANCE_LOC1:
        machine->location += *machine->cursor++;
        return true;
    case CFA_ADVANCE_LOC2:
    case CFA_ADVANCE_LOC4:
        machine->location += dwarf_pointer(
            &machine->cursor, instruction == CFA_ADVANCE_LOC2 ? ENCODING_UDATA2 : ENCODING_UDATA4);
        return true;
    case CFA_OFFSET:
        return set_saved(&machine->rules, operand, dwarf_unsigned(&machine->cursor));
    case CFA_RESTORE:
        return set_saved(&machine->rules, operand, 0);
    case CFA_REMEMBER_STATE:
        if (machine->depth == REMEMBERED_LIMIT) {
            return false;
        }
        machine->remembered[machine->depth++] = machine->rules;
        return true;
    case CFA_RESTORE_STATE:
        return restore_state(machine);
    case CFA_DEF_CFA:
        return set_cfa_register(machine) && set_cfa_offset(machine);
    case CFA_DEF_CFA_REGISTER:
        return set_cfa_register(machine);
    case CFA_DEF_CFA_OFFSET:
        return set_cfa_offset(machine);
    case CFA_GNU_ARGS_SIZE:
        machine->rules.pushed_arguments = (uint32_t)dwarf_unsigned(&machine->cursor);
        return true;
    default:
        return false;
    }
}

static bool run(Machine *machine, const uint8_t *start, const uint8_t *end, uintptr_t address) {
    for (machine->cursor = start; machine->cursor < end && machine->location <= address;) {
        if (!step(machine)) {
            return false;
        }
    }
    return true;
}

bool cfi_decode(const uint8_t *fde, uintptr_t address, FrameDescription *description) {
    const uint8_t *cursor = fde;
    uint32_t length = read_u32(&cursor);
    const uint8_t *end = cursor + length;
    const uint8_t *link = cursor;
    Common common;
    if (length == UINT32_MAX || !read_common(link - read_u32(&cursor), &common)) {
        return false;
    }
    *description = (FrameDescription){.function = dwarf_pointer(&cursor, common.address_encoding),
                                      .personality = common.personality};
    cursor += dwarf_pointer_size(common.address_encoding); // The function's length.
    uint64_t augmentation_size = dwarf_unsigned(&cursor);
    const uint8_t *instructions = cursor + augmentation_size;
    if (common.lsda_encoding != ENCODING_OMITTED) {
        description->lsda = (const uint8_t *)dwarf_pointer(
            &cursor, common.lsda_encoding); // NOLINT(performance-no-int-to-ptr)
    }
    Machine machine = {.location = description->function};
    bool is_understood =
        run(&machine, common.instructions, common.end, address) && run(&machine, instructions, end, address);
    description->rules = machine.rules;
    return is_understood;
}
