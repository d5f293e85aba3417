// The form that a function has between IR and machine code, shared by the files of this folder.
#pragma once

#include "codegen/draft/draft.h"

typedef struct DraftBlock DraftBlock;
typedef struct Temp Temp;

// The op with number n reads at position 2n, and writes at 2n + 1. A range does not include its end.
typedef struct {
    uint32_t start;
    uint32_t end;
} Range;

typedef VECTOR(Range) Ranges;

typedef struct {
    DraftBlock *block;
    uint32_t position;
} Mention;

enum { NO_REGISTER = -1 };

// A double, or an integer whose unused bits are all zero. Only that of a phi is written more than once.
struct Temp {
    bool is_real;
    bool is_read;
    VECTOR(Mention) mentions;
    Ranges life;
    double weight; // How often it is read or written.
    Temp *merged;  // The one that it has become, or null.
    Temp *partner; // It saves a move if they get the same register.
    int home;      // A register; without one, it is at `slot` in the frame.
    int32_t slot;
};

// base + index * scale + number, plus the frame or a symbol; or what memory holds there. A *simple* input is
// one temp alone, or has none and is not loaded.
typedef struct {
    Temp *base;
    Temp *index;
    uint8_t scale;
    bool in_frame;
    bool is_real;
    uint8_t loaded_bits; // Zero if it is not loaded.
    uint32_t symbol;
    int64_t number;
} Input;

// What the last comparison found. The numbers are those of x86-64, where the lowest bit negates. Doubles
// compare like unsigned integers, and a NaN is both below and equal.
typedef enum {
    IF_OVERFLOW,
    IF_BELOW = 2,
    IF_NOT_BELOW,
    IF_EQUAL,
    IF_UNEQUAL,
    IF_NOT_ABOVE,
    IF_ABOVE,
    IF_UNORDERED = 10,
    IF_ORDERED,
    IF_LESS,
    IF_NOT_LESS,
    IF_NOT_GREATER,
    IF_GREATER,
} Condition;

static inline Condition negated(Condition condition) {
    return condition ^ 1;
}

// Inputs are simple, unless it says otherwise here. Only calculations, comparisons and calls change the
// flags.
typedef enum {
    OP_PARAMETERS,
    OP_LANDING,   // Its results are the exception and its selector.
    OP_COPY,      // All inputs at once, each to its result.
    OP_FETCH,     // Any input.
    OP_STORE,     // To any address, a value of `bits`.
    OP_EXTEND,    // The lowest `bits`, by `opcode`.
    OP_CALCULATE, // `opcode`, on 32 or 64 `bits`. The second input may be loaded.
    OP_CONVERT,   // A signed integer to a double, or back.
    OP_ROOT,
    OP_ROUND,       // Towards `rounding`.
    OP_COMPARE,     // Doubles, or integers of `bits`. The first integer may be loaded, or else the second.
    OP_EQUAL_REALS, // Sets IF_UNEQUAL if they are equal.
    OP_SET,         // One if `condition` holds, else zero.
    OP_SELECT,      // The first input if it holds, else the second.
    OP_CALL,        // The last input, with the others.
    // One of these ends each block.
    OP_JUMP,   // To the first successor. After a call, the second is its landing.
    OP_BRANCH, // To the first if `condition` holds, else to the second.
    OP_RETURN,
    OP_TRAP,
} OpKind;

typedef enum { ROUND_TO_EVEN, ROUND_DOWN, ROUND_UP, ROUND_TO_ZERO } Rounding;

typedef struct Op {
    OpKind kind;
    unsigned bits;
    LLVMOpcode opcode;
    Condition condition;
    Rounding rounding;
    VECTOR(Input) inputs;
    VECTOR(Temp *) results;
    LLVMValueRef call;        // Of a call, unless it stands for an intrinsic.
    uint32_t saved;           // Of a call: the registers whose contents it must not lose, as bits.
    const struct Op *thrower; // Of a landing.
} Op;

struct DraftBlock {
    Block place;
    VECTOR(Op *) ops;
    DraftBlock *successors[2];
    double chance; // Of the first.
    VECTOR(DraftBlock *) predecessors;
    double frequency; // For each call of the function.
    uint32_t rank;    // In an order where only the jumps that close loops go back.
    uint32_t rarity;  // How many unlikely turns it takes to get here.
    bool is_visited;
    Range range;
    // While the life of one temp is traced.
    const Temp *written;
    uint32_t written_at;
    const Temp *entered;
};

typedef struct {
    Assembler *assembler;
    Arena *arena;
    DraftBlock *block;             // The one that is being filled.
    PointerTable known;            // From a value to its Inputs, and from a block to its DraftBlock.
    VECTOR(LLVMBasicBlockRef) due; // Those that are reached, and not lowered yet.
    LLVMBasicBlockRef source;      // The one that is being lowered.
    VECTOR(Temp *) temps;
    VECTOR(DraftBlock *) blocks; // In their final order.
    uint32_t op_count;
    uint32_t used_registers; // As bits.
} Draft;

static inline Op *last_op(const DraftBlock *block) {
    return block->ops.items[block->ops.count - 1];
}

static inline Temp *final_temp(Temp *temp) {
    while (temp->merged) {
        temp = temp->merged;
    }
    return temp;
}

static inline bool is_number(Input input) {
    return !input.base && !input.index && !input.in_frame && !input.symbol && !input.loaded_bits;
}

static inline bool is_temp(Input input) {
    return input.base && !input.index && !input.number && !input.loaded_bits;
}

// The passes, in order.

// Gives the first block.
DraftBlock *lower_function(Draft *draft, LLVMValueRef function);

void order_blocks(Draft *draft, DraftBlock *entry);
void trace_lives(Draft *draft);
void allocate_registers(Draft *draft);

// Gives the rules for unwinding its frame.
Slice encode_function(Draft *draft);

// The registers that temps may have, as bits by their numbers. All are below 32.
typedef struct {
    uint32_t integers;
    uint32_t reals;
    uint32_t preserved; // By calls.
    bool can_round;
} RegisterFile;

RegisterFile register_file(void);
