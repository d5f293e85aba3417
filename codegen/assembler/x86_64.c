// The assembler's instructions, for x86-64 with the System V calling convention.
#include "codegen/assembler/machine.h"

#include "runtime/exceptions/unwind/dwarf.h"
#include "runtime/exceptions/unwind/machine.h"

#define BYTES(...) {(const char *)(const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})}
#define ADD(code, ...) add(code, (Slice)BYTES(__VA_ARGS__))

enum { RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11 };

// Prefixes, and the forms of the ModRM byte.
enum { REX = 0x40, WIDE = 0x48, HALF = 0x66, ESCAPE = 0x0f, NEAR = 0x40, FAR = 0x80, DIRECT = 0xc0 };

static const uint8_t numbers[] = {RAX, RDX, RCX, R11, RBP, RSP, RDI, RSI, RDX, RCX, R8, R9};

const Machine machine = {
    .integer_arguments = 6,
    .real_arguments = 8,
    .return_address = 8,
    .stack_arguments = 16,
    .return_column = DWARF_RETURN_ADDRESS,
    .rules_on_entry = BYTES(CFA_DEF_CFA, DWARF_STACK_POINTER, 8, CFA_OFFSET | DWARF_RETURN_ADDRESS, 1),
    .rules_in_frame = BYTES(CFA_ADVANCE_LOC | 1, CFA_DEF_CFA_OFFSET, 16, CFA_OFFSET | DWARF_FRAME_POINTER, 2,
                            CFA_ADVANCE_LOC | 3, CFA_DEF_CFA_REGISTER, DWARF_FRAME_POINTER),
};

static inline void add(Buffer *code, Slice bytes) {
    buffer_add(code, bytes.bytes, bytes.length);
}

// An instruction with a register and an address. `rex` is REX or WIDE, and `opcode` may have two bytes.
static void access_memory(Buffer *code, uint8_t rex, unsigned opcode, Register subject, Address address) {
    uint8_t number = numbers[subject];
    uint8_t base = numbers[address.base];
    bool is_near = address.offset == (int8_t)address.offset;
    ADD(code, rex | (number >> 3 << 2) | (base >> 3));
    if (opcode >> 8) {
        ADD(code, opcode >> 8);
    }
    ADD(code, opcode & 0xff, (is_near ? NEAR : FAR) | (number & 7) << 3 | (base & 7));
    if (base == RSP) {
        ADD(code, RSP << 3 | RSP); // No index.
    }
    if (is_near) {
        ADD(code, (uint8_t)address.offset);
    } else {
        BUFFER_ADD(code, int32_t, address.offset);
    }
}

uint32_t machine_set_word(Buffer *code, Register target, uint64_t value) {
    ADD(code, WIDE | numbers[target] >> 3, 0xb8 | (numbers[target] & 7)); // movabs
    return BUFFER_ADD(code, uint64_t, value);
}

void machine_set(Buffer *code, Register target, uint64_t value) {
    if (value > UINT32_MAX) {
        machine_set_word(code, target, value);
        return;
    }
    if (numbers[target] >= R8) {
        ADD(code, REX | 1);
    }
    ADD(code, 0xb8 | (numbers[target] & 7)); // mov
    BUFFER_ADD(code, uint32_t, (uint32_t)value);
}

void machine_address(Buffer *code, Register target, Address address) {
    access_memory(code, WIDE, 0x8d, target, address); // lea
}

void machine_load(Buffer *code, Register target, Address address, unsigned bits, bool is_signed) {
    if (bits == 64) {
        access_memory(code, WIDE, 0x8b, target, address); // mov
    } else if (bits == 32) {
        access_memory(code, is_signed ? WIDE : REX, is_signed ? 0x63 : 0x8b, target, address); // movsxd, mov
    } else {
        access_memory(code, WIDE, (is_signed ? 0x0fbe : 0x0fb6) + (bits == 16), target,
                      address); // movsx, movzx
    }
    if (bits == 1) {
        uint8_t number = numbers[target];
        ADD(code, WIDE | number >> 3, 0x83, DIRECT | 4 << 3 | (number & 7), 1); // and 1
        if (is_signed) {
            ADD(code, WIDE | number >> 3, 0xf7, DIRECT | 3 << 3 | (number & 7)); // neg
        }
    }
}

void machine_store(Buffer *code, Address address, Register source, unsigned bits) {
    if (bits == 16) {
        ADD(code, HALF);
    }
    access_memory(code, bits == 64 ? WIDE : REX, bits <= 8 ? 0x88 : 0x89, source, address); // mov
}

void machine_to_real(Buffer *code, unsigned argument, Register source) {
    ADD(code, HALF, WIDE, ESCAPE, 0x6e, DIRECT | argument << 3 | numbers[source]); // movq
}

void machine_from_real(Buffer *code, Register target, unsigned argument) {
    ADD(code, HALF, WIDE, ESCAPE, 0x7e, DIRECT | argument << 3 | numbers[target]); // movq
}

#define TO_REAL HALF, WIDE, ESCAPE, 0x6e, 0xc0                    // movq xmm0, rax
#define TO_REALS TO_REAL, HALF, WIDE, ESCAPE, 0x6e, 0xc9          // ...; movq xmm1, rcx
#define FROM_REAL HALF, WIDE, ESCAPE, 0x7e, 0xc0                  // movq rax, xmm0
#define DIVIDE 0x31, 0xd2, WIDE, 0xf7, 0xf1                       // xor edx, edx; div rcx
#define DIVIDE_SIGNED WIDE, 0x99, WIDE, 0xf7, 0xf9                // cqo; idiv rcx
#define REMAINDER WIDE, 0x89, 0xd0                                // mov rax, rdx
#define SET(test) ESCAPE, 0x90 | (test), 0xc0, ESCAPE, 0xb6, 0xc0 // setcc al; movzx eax, al

static const Slice calculations[] = {
    [LLVMAdd] = BYTES(WIDE, 0x01, 0xc8),
    [LLVMSub] = BYTES(WIDE, 0x29, 0xc8),
    [LLVMMul] = BYTES(WIDE, ESCAPE, 0xaf, 0xc1),
    [LLVMUDiv] = BYTES(DIVIDE),
    [LLVMURem] = BYTES(DIVIDE, REMAINDER),
    [LLVMSDiv] = BYTES(DIVIDE_SIGNED),
    [LLVMSRem] = BYTES(DIVIDE_SIGNED, REMAINDER),
    [LLVMShl] = BYTES(WIDE, 0xd3, 0xe0),
    [LLVMLShr] = BYTES(WIDE, 0xd3, 0xe8),
    [LLVMAShr] = BYTES(WIDE, 0xd3, 0xf8),
    [LLVMAnd] = BYTES(WIDE, 0x21, 0xc8),
    [LLVMOr] = BYTES(WIDE, 0x09, 0xc8),
    [LLVMXor] = BYTES(WIDE, 0x31, 0xc8),
    [LLVMFAdd] = BYTES(TO_REALS, 0xf2, ESCAPE, 0x58, 0xc1, FROM_REAL),
    [LLVMFSub] = BYTES(TO_REALS, 0xf2, ESCAPE, 0x5c, 0xc1, FROM_REAL),
    [LLVMFMul] = BYTES(TO_REALS, 0xf2, ESCAPE, 0x59, 0xc1, FROM_REAL),
    [LLVMFDiv] = BYTES(TO_REALS, 0xf2, ESCAPE, 0x5e, 0xc1, FROM_REAL),
    [LLVMFNeg] = BYTES(WIDE, ESCAPE, 0xba, 0xf8, 63),                                    // btc rax, 63
    [LLVMSIToFP] = BYTES(ESCAPE, 0x57, 0xc0, 0xf2, WIDE, ESCAPE, 0x2a, 0xc0, FROM_REAL), // xorps; cvtsi2sd
    [LLVMFPToSI] = BYTES(TO_REAL, 0xf2, WIDE, ESCAPE, 0x2c, 0xc0),                       // cvttsd2si
};

bool machine_calculate(Buffer *code, LLVMOpcode opcode) {
    if (opcode >= sizeof calculations / sizeof calculations[0] || !calculations[opcode].bytes) {
        return false;
    }
    add(code, calculations[opcode]);
    return true;
}

bool machine_calculate_checked(Buffer *code, LLVMOpcode opcode, unsigned bits) {
    if (bits < 32) {
        return false;
    }
    size_t prefix = bits == 32; // Without it, the same instruction is narrow.
    add(code, (Slice){calculations[opcode].bytes + prefix, calculations[opcode].length - prefix});
    ADD(code, ESCAPE, 0x90, DIRECT | RDX); // seto dl
    return true;
}

// Condition codes.
enum { BELOW = 2, NOT_BELOW, EQUAL, UNEQUAL, NOT_ABOVE, ABOVE };
enum { UNORDERED = 10, ORDERED, LESS, NOT_LESS, NOT_GREATER, GREATER };

void machine_compare(Buffer *code, LLVMIntPredicate predicate) {
    static const uint8_t tests[] = {
        [LLVMIntEQ] = EQUAL,  [LLVMIntNE] = UNEQUAL,     [LLVMIntUGT] = ABOVE,   [LLVMIntUGE] = NOT_BELOW,
        [LLVMIntULT] = BELOW, [LLVMIntULE] = NOT_ABOVE,  [LLVMIntSGT] = GREATER, [LLVMIntSGE] = NOT_LESS,
        [LLVMIntSLT] = LESS,  [LLVMIntSLE] = NOT_GREATER};
    ADD(code, WIDE, 0x39, 0xc8, SET(tests[predicate])); // cmp rax, rcx
}

#define FORWARDS(test) BYTES(TO_REALS, HALF, ESCAPE, 0x2e, 0xc1, SET(test))   // ucomisd xmm0, xmm1
#define BACKWARDS(test) BYTES(TO_REALS, HALF, ESCAPE, 0x2e, 0xc8, SET(test))  // ucomisd xmm1, xmm0
#define MASK(kind) BYTES(TO_REALS, 0xf2, ESCAPE, 0xc2, 0xc1, kind, FROM_REAL) // cmpsd

static const Slice real_comparisons[LLVMRealPredicateTrue + 1] = {
    [LLVMRealOEQ] = MASK(0),           [LLVMRealUNE] = MASK(4),
    [LLVMRealUEQ] = FORWARDS(EQUAL),   [LLVMRealONE] = FORWARDS(UNEQUAL),
    [LLVMRealOGT] = FORWARDS(ABOVE),   [LLVMRealOGE] = FORWARDS(NOT_BELOW),
    [LLVMRealOLT] = BACKWARDS(ABOVE),  [LLVMRealOLE] = BACKWARDS(NOT_BELOW),
    [LLVMRealULT] = FORWARDS(BELOW),   [LLVMRealULE] = FORWARDS(NOT_ABOVE),
    [LLVMRealUGT] = BACKWARDS(BELOW),  [LLVMRealUGE] = BACKWARDS(NOT_ABOVE),
    [LLVMRealORD] = FORWARDS(ORDERED), [LLVMRealUNO] = FORWARDS(UNORDERED),
};

bool machine_compare_reals(Buffer *code, LLVMRealPredicate predicate) {
    if (!real_comparisons[predicate].bytes) {
        return false;
    }
    add(code, real_comparisons[predicate]);
    return true;
}

void machine_magnitude(Buffer *code) {
    ADD(code, WIDE, 0x89, 0xc1, WIDE, 0xf7, 0xd8); // mov rcx, rax; neg rax
    ADD(code, WIDE, ESCAPE, 0x48, 0xc1);           // cmovs rax, rcx
}

void machine_select(Buffer *code) {
    ADD(code, 0x85, 0xd2, WIDE, ESCAPE, 0x40 | EQUAL, 0xc1); // test edx, edx; cmovz rax, rcx
}

uint32_t machine_jump(Buffer *code) {
    ADD(code, 0xe9);
    return buffer_skip(code, sizeof(int32_t));
}

uint32_t machine_jump_if(Buffer *code, bool truth) {
    ADD(code, 0x85, 0xc0, ESCAPE, 0x80 | (truth ? UNEQUAL : EQUAL)); // test eax, eax; jcc
    return buffer_skip(code, sizeof(int32_t));
}

void machine_aim(Buffer *code, uint32_t jump, uint32_t target) {
    buffer_patch(code, jump, target - jump - sizeof(int32_t));
}

uint32_t machine_enter(Buffer *code) {
    ADD(code, 0x55, WIDE, 0x89, 0xe5, WIDE, 0x81, 0xec); // push rbp; mov rbp, rsp; sub rsp
    return buffer_skip(code, sizeof(int32_t));
}

void machine_size_frame(Buffer *code, uint32_t entry, uint32_t size) {
    buffer_patch(code, entry, size);
}

void machine_call(Buffer *code, bool is_variadic, unsigned real_arguments) {
    if (is_variadic) {
        machine_set(code, REGISTER_FIRST, real_arguments);
    }
    ADD(code, REX | 1, 0xff, 0xd3); // call r11
}

void machine_return(Buffer *code) {
    ADD(code, 0xc9, 0xc3); // leave; ret
}

void machine_trap(Buffer *code) {
    ADD(code, ESCAPE, 0x0b); // ud2
}
