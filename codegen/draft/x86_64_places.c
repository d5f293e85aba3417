#include "codegen/draft/x86_64.h"

// Prefixes, and the forms of the ModRM byte.
enum { REX = 0x40, REX_WIDE = 8, HALF = 0x66, ESCAPE = 0x0f, NEAR = 0x40, FAR = 0x80, DIRECT = 0xc0 };

RegisterFile register_file(void) {
    uint32_t preserved = 1U << RBX | 1U << R12 | 1U << R13 | 1U << R14 | 1U << R15;
    return (RegisterFile){preserved | 1U << RSI | 1U << RDI | 1U << R8 | 1U << R9 | 1U << R10 | 1U << R11,
                          (1U << REAL_SECOND) - (1U << XMM0), preserved, __builtin_cpu_supports("sse4.1")};
}

Place place_of(Temp *temp) {
    temp = final_temp(temp);
    return temp->home == NO_REGISTER ? in_memory(RBP, temp->slot) : in_register(temp->home);
}

static void add_byte(Buffer *code, unsigned byte) {
    BUFFER_ADD(code, uint8_t, (uint8_t)byte);
}

static unsigned low(int home) {
    return (unsigned)home & 7;
}

static unsigned high(int home) {
    return (unsigned)home >> 3 & 1;
}

static void add_place(Buffer *code, int subject, Place place) {
    if (!place.is_memory) {
        add_byte(code, DIRECT | low(subject) << 3 | low(place.home));
        return;
    }
    bool is_near = place.offset == (int8_t)place.offset;
    bool has_index_byte = place.scale || low(place.home) == RSP;
    add_byte(code, (is_near ? NEAR : FAR) | low(subject) << 3 | (has_index_byte ? RSP : low(place.home)));
    if (has_index_byte) {
        unsigned index = place.scale ? (unsigned)__builtin_ctz(place.scale) << 3 | low(place.index) : RSP;
        add_byte(code, index << 3 | low(place.home));
    }
    buffer_add(code, &place.offset, is_near ? 1 : sizeof place.offset);
}

void encode(Buffer *code, uint32_t opcode, unsigned bits, int subject, Place place) {
    int shift = (31 - __builtin_clz(opcode | 1)) & ~7;
    if (bits == 16) {
        add_byte(code, HALF);
    }
    if (shift > 0 && opcode >> shift != ESCAPE) {
        add_byte(code, opcode >> shift);
        shift -= 8;
    }
    unsigned rex = (bits == WORD_BITS ? REX_WIDE : 0) | high(subject) << 2 |
                   (place.scale ? high(place.index) << 1 : 0) | high(place.home);
    if (rex || bits == 8) {
        add_byte(code, REX | rex);
    }
    for (; shift >= 0; shift -= 8) {
        add_byte(code, opcode >> shift);
    }
    add_place(code, subject, place);
}

bool is_immediate(Input input, unsigned bits) {
    return is_number(input) && (bits < WORD_BITS || input.number == (int32_t)input.number);
}

void add_immediate(Buffer *code, Input input, unsigned bits) {
    buffer_add(code, &input.number, bits < 32 ? bits / 8 : sizeof(int32_t));
}

static bool is_real_register(Place place) {
    return !place.is_memory && place.home >= XMM0;
}

static bool same_place(Place left, Place right) {
    return left.home == right.home && left.is_memory == right.is_memory && left.offset == right.offset &&
           !left.scale && !right.scale;
}

void move(Buffer *code, Place target, Place source) {
    if (same_place(target, source)) {
        return;
    }
    if (is_real_register(target) && is_real_register(source)) {
        encode(code, 0x0f28, 32, target.home, source); // movaps
    } else if (is_real_register(target)) {
        encode(code, 0x660f6e, WORD_BITS, target.home, source); // movq
    } else if (is_real_register(source)) {
        encode(code, 0x660f7e, WORD_BITS, source.home, target); // movq
    } else if (!target.is_memory) {
        encode(code, 0x8b, WORD_BITS, target.home, source); // mov
    } else if (!source.is_memory) {
        encode(code, 0x89, WORD_BITS, source.home, target); // mov
    } else {
        move(code, in_register(RAX), source);
        move(code, target, in_register(RAX));
    }
}

void widen(Buffer *code, int target, Place source, unsigned bits, bool is_signed) {
    if (bits == WORD_BITS) {
        move(code, in_register(target), source);
    } else if (bits == 32) {
        encode(code, is_signed ? 0x63 : 0x8b, is_signed ? WORD_BITS : 32, target, source); // movsxd, mov
    } else {
        encode(code, (is_signed ? 0x0fbeU : 0x0fb6U) + (bits == 16), WORD_BITS, target,
               source); // movsx, movzx
    }
}

// A number, with or without a symbol.
static void set_constant(Assembler *assembler, int target, Input constant) {
    Buffer *code = assembler->code;
    bool is_wide = constant.symbol || (uint64_t)constant.number > UINT32_MAX;
    if (is_wide || high(target)) {
        add_byte(code, REX | (is_wide ? REX_WIDE : 0) | high(target));
    }
    add_byte(code, 0xb8 | low(target)); // mov
    uint32_t offset = buffer_add(code, &constant.number, is_wide ? sizeof(int64_t) : sizeof(int32_t));
    if (constant.symbol) {
        add_fixup(assembler, SECTION_CODE, offset, constant.symbol, false);
    }
}

int register_for(Assembler *assembler, Input input, int spare) {
    Place place = reach(assembler, input, spare);
    if (place.is_memory) {
        move(assembler->code, in_register(spare), place);
    }
    return place.is_memory ? spare : place.home;
}

Place memory_at(Assembler *assembler, Input address) {
    Buffer *code = assembler->code;
    Place place = in_memory(RDX, 0);
    if (address.base || address.in_frame) {
        int base = address.base ? register_for(assembler, (Input){address.base}, RDX) : RBP;
        place = in_memory(base, (int32_t)address.number);
    } else {
        set_constant(assembler, RDX, address);
    }
    if (address.index) {
        place.index = register_for(assembler, (Input){address.index}, RCX);
        place.scale = address.scale;
    }
    if (place_uses(place, RCX)) {
        encode(code, 0x8d, WORD_BITS, RDX, place); // lea
        return in_memory(RDX, 0);
    }
    return place;
}

void put(Assembler *assembler, Place target, Input input) {
    Buffer *code = assembler->code;
    if (is_temp(input)) {
        move(code, target, place_of(input.base));
        return;
    }
    if (input.loaded_bits == WORD_BITS) {
        move(code, target, memory_at(assembler, input));
        return;
    }
    if (is_real_register(target) && is_number(input) && input.number == 0) {
        encode(code, 0x0f57, 32, target.home, target); // xorps
        return;
    }
    int home = target.is_memory || is_real_register(target) ? RAX : target.home;
    if (input.loaded_bits) {
        widen(code, home, memory_at(assembler, input), input.loaded_bits, false);
    } else if (input.base || input.index || input.in_frame) {
        encode(code, 0x8d, WORD_BITS, home, memory_at(assembler, input)); // lea
    } else {
        set_constant(assembler, home, input);
    }
    move(code, target, in_register(home));
}

Place reach(Assembler *assembler, Input input, int spare) {
    if (input.loaded_bits) {
        return memory_at(assembler, input);
    }
    if (is_temp(input)) {
        return place_of(input.base);
    }
    put(assembler, in_register(spare), input);
    return in_register(spare);
}

static bool is_wanted(const Transfer *transfers, size_t count, Place place) {
    for (size_t i = 0; i < count; i++) {
        if (same_place(transfers[i].source, place)) {
            return true;
        }
    }
    return false;
}

// Makes the moves whose targets no other still reads, and gives the number of those left, which come first.
static size_t make_free_moves(Buffer *code, Transfer *transfers, size_t count) {
    for (size_t i = count; i > 0; i--) {
        Transfer next = transfers[i - 1];
        if (same_place(next.target, next.source) || !is_wanted(transfers, count, next.target)) {
            move(code, next.target, next.source);
            transfers[i - 1] = transfers[--count];
        }
    }
    return count;
}

// Only cycles are left, and one is broken by setting a value aside.
static void break_cycle(Buffer *code, Transfer *transfers, size_t count) {
    Place aside = transfers[0].source;
    move(code, in_register(REAL_FIRST), aside);
    for (size_t i = 0; i < count; i++) {
        transfers[i].source =
            same_place(transfers[i].source, aside) ? in_register(REAL_FIRST) : transfers[i].source;
    }
}

// Constants come last, since they read nothing.
void transfer_all(Assembler *assembler, Transfer *transfers, size_t count) {
    size_t moves = 0;
    for (size_t i = 0; i < count; i++) {
        Transfer next = transfers[i];
        if (next.has_source || next.input.base) {
            next.source = next.has_source ? next.source : place_of(next.input.base);
            transfers[i] = transfers[moves];
            transfers[moves++] = next;
        }
    }
    for (size_t left = moves; left > 0;) {
        size_t before = left;
        left = make_free_moves(assembler->code, transfers, left);
        if (left == before) {
            break_cycle(assembler->code, transfers, left);
        }
    }
    for (size_t i = moves; i < count; i++) {
        put(assembler, transfers[i].target, transfers[i].input);
    }
}
