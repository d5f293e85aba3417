// The places of values on x86-64, and the encoding of instructions that reach them.
#pragma once

#include "codegen/draft/ops.h"

// No temp lives in RAX, RCX, RDX or the last two real registers. An op calculates in RAX or REAL_FIRST if its
// result has no register, and brings its second input to RCX or REAL_SECOND, and an address to RDX.
enum { RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11, R12, R13, R14, R15 };
enum { XMM0 = 16, REAL_SECOND = 30, REAL_FIRST, REGISTER_COUNT };

// A register, or memory at home + index * scale + offset.
typedef struct {
    int home;
    bool is_memory;
    uint8_t scale; // Zero if there is no index.
    int index;
    int32_t offset;
} Place;

static inline Place in_register(int home) {
    return (Place){home};
}

static inline Place in_memory(int base, int32_t offset) {
    return (Place){base, true, .offset = offset};
}

static inline bool place_uses(Place place, int home) {
    return place.home == home || (place.scale && place.index == home);
}

Place place_of(Temp *temp);

// An instruction with a ModRM byte. `opcode` has all its bytes, the prefix of an SSE instruction first, and
// `subject` is a register or the digit that extends the opcode. `bits` chooses the other prefixes.
void encode(Buffer *code, uint32_t opcode, unsigned bits, int subject, Place place);

// Whether an instruction on so many bits can hold the input, and adds it there.
bool is_immediate(Input input, unsigned bits);
void add_immediate(Buffer *code, Input input, unsigned bits);

// None of these changes the flags.

// A whole word, between any two places. May use RAX.
void move(Buffer *code, Place target, Place source);

// Widens the lowest `bits` at a place to a word.
void widen(Buffer *code, int target, Place source, unsigned bits, bool is_signed);

// The memory at the input's address. May use RCX and RDX, but the result has only the second.
Place memory_at(Assembler *assembler, Input address);

// Any input. A simple one may use RAX, and others RCX and RDX too.
void put(Assembler *assembler, Place target, Input input);

// Where a simple or loaded input is, or else `spare`, to which this brings it.
Place reach(Assembler *assembler, Input input, int spare);

// The register that has a simple input, which may be `spare`.
int register_for(Assembler *assembler, Input input, int spare);

// One of several moves that happen at once: of a simple input, or with `has_source` from a place.
typedef struct {
    Place target;
    Input input;
    bool has_source;
    Place source;
} Transfer;

void transfer_all(Assembler *assembler, Transfer *transfers, size_t count);

// The ops that neither call nor jump (x86_64_calculations.c).
void encode_calculation(Draft *draft, const Op *op);
