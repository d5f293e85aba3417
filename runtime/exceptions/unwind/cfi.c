#include "runtime/exceptions/unwind/cfi.h"

#include "runtime/exceptions/unwind/dwarf.h"

#include <string.h>

enum { REMEMBERED_LIMIT = 4, WORD = sizeof(uintptr_t) };

// A common information entry: what the entries of many functions share.
typedef struct {
    uint64_t code_factor;
    int64_t data_factor;
    uint8_t address_encoding;
    uint8_t lsda_encoding;
    uintptr_t personality;
    const uint8_t *instructions;
    const uint8_t *end;
} Common;

typedef struct {
    const Common *common;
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
    *common = (Common){
        .address_encoding = ENCODING_NATIVE, .lsda_encoding = ENCODING_OMITTED, .end = cursor + length};
    cursor += sizeof(uint32_t); // The identifier.
    uint8_t version = *cursor++;
    const char *augmentation = (const char *)cursor;
    cursor += strlen(augmentation) + 1;
    if (length == UINT32_MAX || version != 1 || augmentation[0] != 'z') {
        return false;
    }
    common->code_factor = dwarf_unsigned(&cursor);
    common->data_factor = dwarf_signed(&cursor);
    if (*cursor++ != DWARF_RETURN_ADDRESS) {
        return false;
    }
    uint64_t size = dwarf_unsigned(&cursor);
    common->instructions = cursor + size;
    return read_augmentation(augmentation + 1, cursor, common);
}

static bool advance(Machine *machine, uint64_t distance) {
    machine->location += distance * machine->common->code_factor;
    return true;
}

static bool set_saved_at(FrameRules *rules, uint64_t dwarf, SavedAt words) {
    int index = saved_register(dwarf);
    if (index >= 0) {
        rules->saved_at[index] = words;
    } else if (dwarf == DWARF_RETURN_ADDRESS) {
        rules->return_address_at = words;
    }
    return index >= 0 || dwarf == DWARF_RETURN_ADDRESS;
}

static bool set_saved(Machine *machine, uint64_t dwarf) {
    int64_t offset = (int64_t)dwarf_unsigned(&machine->cursor) * machine->common->data_factor;
    SavedAt words = (SavedAt)(offset / WORD);
    return words < 0 && (int64_t)words * WORD == offset && set_saved_at(&machine->rules, dwarf, words);
}

static bool set_cfa_register(Machine *machine) {
    uint64_t dwarf = dwarf_unsigned(&machine->cursor);
    machine->rules.cfa_from_frame_pointer = dwarf == DWARF_FRAME_POINTER;
    return dwarf == DWARF_FRAME_POINTER || dwarf == DWARF_STACK_POINTER;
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
    case CFA_NEGATE_RA_STATE: // See plain_return_address.
        return true;
    case CFA_ADVANCE_LOC:
        return advance(machine, operand);
    case CFA_ADVANCE_LOC1:
        return advance(machine, *machine->cursor++);
    case CFA_ADVANCE_LOC2:
        return advance(machine, dwarf_pointer(&machine->cursor, ENCODING_UDATA2));
    case CFA_ADVANCE_LOC4:
        return advance(machine, dwarf_pointer(&machine->cursor, ENCODING_UDATA4));
    case CFA_OFFSET:
        return set_saved(machine, operand);
    case CFA_OFFSET_EXTENDED:
        return set_saved(machine, dwarf_unsigned(&machine->cursor));
    case CFA_RESTORE:
        return set_saved_at(&machine->rules, operand, 0);
    case CFA_RESTORE_EXTENDED:
    case CFA_SAME_VALUE:
        return set_saved_at(&machine->rules, dwarf_unsigned(&machine->cursor), 0);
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
    Machine machine = {&common, .location = description->function};
    bool is_understood =
        run(&machine, common.instructions, common.end, address) && run(&machine, instructions, end, address);
    description->rules = machine.rules;
    return is_understood && machine.rules.return_address_at != 0;
}
