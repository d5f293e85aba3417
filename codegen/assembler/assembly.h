// The state of the assembler, shared by the files of this folder and of codegen/draft/.
#pragma once

#include "codegen/assembler/machine.h"
#include "codegen/unit/unit.h"
#include "frontend/base/pointer_table.h"

#include <llvm-c/Target.h>

enum { WORD_SIZE = 8, WORD_BITS = 64 };

// A word of the frame. The bits above those of a value's type mean nothing.
typedef struct Slot {
    struct Slot *next_free;
    int32_t offset;
    uint32_t holders;
    bool is_lasting; // It holds one value for the whole function.
} Slot;

// A scalar, as a base plus a number. So constant offsets, most casts and the parts of pairs take no code.
typedef struct {
    enum { BASE_ZERO, BASE_FRAME, BASE_SYMBOL, BASE_SLOT } base;
    uint32_t symbol;
    Slot *slot;
    int64_t addend;
} Term;

// A scalar or a pair, which are all the types that the emitter keeps in values.
typedef struct {
    unsigned count;
    unsigned bits[2];
    bool is_real; // Its last part.
} Form;

typedef struct {
    Term parts[2];
} Terms;

// What is known of an instruction or a parameter.
typedef struct Local {
    Terms terms;
    bool is_placed;
    uint32_t uses_left; // If they are all in its block; else zero, and it is never released.
    const Mark *mark;
} Local;

// What a block must store for a phi of one of its successors.
typedef struct Move {
    struct Move *next;
    LLVMBasicBlockRef successor;
    LLVMValueRef value;
    Terms inbox;
} Move;

typedef struct {
    uint32_t offset;
    Move *moves;
} Block;

typedef struct {
    uint32_t token;
    const Block *target;
} Jump;

typedef struct {
    uint32_t start;
    uint32_t end;
    LLVMBasicBlockRef pad;
    const Block *landing; // The pad, or code that leads there.
} Invoke;

// How many arguments have gone each way so far.
typedef struct {
    unsigned integers;
    unsigned reals;
    unsigned stacked;
} Passed;

// The function that is being assembled.
typedef struct {
    LLVMValueRef function;
    LLVMBasicBlockRef block;
    uint32_t start;
    uint32_t entry; // The token of machine_enter.
    uint32_t locals_size;
    uint32_t arguments_size; // The most that one of its calls passes on the stack.
    Slot *free_slots;
    const Mark *last_mark;
} Body;

typedef struct {
    Unit *unit;
    Arena *arena;
    LLVMTargetDataRef layout;
    Buffer sections[SECTION_COUNT];
    Buffer *code;
    PointerTable known;    // From a value to its Local, its Block, or the number of its Symbol.
    LLVMValueRef subject;  // The instruction or global that is being assembled.
    LLVMValueRef obstacle; // The first subject that could not be.
    Body body;
    VECTOR(Local *) used; // By the subject.
    VECTOR(Jump) jumps;
    VECTOR(Invoke) invokes;
    LLVMValueRef personality; // Of the last common entry in SECTION_FRAMES,
    uint32_t common_entry;    // and its offset.
} Assembler;

// Gives up, unless the condition holds. The work goes on harmlessly to the end of the subject.
static inline bool require(Assembler *assembler, bool condition) {
    if (!condition && !assembler->obstacle) {
        assembler->obstacle = assembler->subject;
    }
    return condition;
}

// The record for a key, which starts as zeros.
static inline void *record_of(Assembler *assembler, const void *key, size_t size) {
    void **known = pointer_table_at(assembler->arena, &assembler->known, key);
    if (!*known) {
        *known = arena_allocate(assembler->arena, size);
    }
    return *known;
}

// Symbols and constants (globals.c)

uint32_t add_symbol(Assembler *assembler, const char *name, Section section, bool is_exported);
uint32_t symbol_of(Assembler *assembler, LLVMValueRef global);
void define_symbol(Assembler *assembler, LLVMValueRef global, Section section, uint32_t offset);

// A function of the C library.
Term library_function(Assembler *assembler, const char *name);

Term constant_term(Assembler *assembler, LLVMValueRef constant);

// The size of the steps of a getelementptr, which must have one index.
int64_t stride_of(Assembler *assembler, LLVMValueRef pointer);

// Adds a word with a constant's value to a section.
void add_term(Assembler *assembler, Section section, Term term);
void add_fixup(Assembler *assembler, Section section, uint32_t offset, uint32_t symbol, bool is_relative);

void assemble_variable(Assembler *assembler, LLVMValueRef global);

// Where values are (locals.c)

Form form_of(Assembler *assembler, LLVMTypeRef type);
Local *local_of(Assembler *assembler, LLVMValueRef value);

// Room in the frame, and room that lasts for a value of this form.
Term frame_room(Assembler *assembler, uint64_t size, unsigned alignment);
Terms lasting_slots(Assembler *assembler, Form form);
Term room_for_alloca(Assembler *assembler, LLVMValueRef alloca);

// Each use of a value must be taken at most once. Its slots are free after the last, at release_used.
Terms take_value(Assembler *assembler, LLVMValueRef value);
void release_used(Assembler *assembler);

// These change no register but the target. The second takes a scalar, and gives its width.
void load_term(Assembler *assembler, Register target, Term term, unsigned bits, bool is_signed);
unsigned load_scalar(Assembler *assembler, Register target, LLVMValueRef value, bool is_signed);

// May use OPERAND.
Address address_of(Assembler *assembler, Term pointer);

// Copies through FIRST.
void copy_terms(Assembler *assembler, Terms slots, Terms source);

// Says what a value is: the contents of FIRST (and SECOND, for a pair), or terms that exist.
void define_result(Assembler *assembler, LLVMValueRef value);
void define_alias(Assembler *assembler, LLVMValueRef value, Terms terms);

// Instructions (calculations.c, calls.c, control.c)

// Any but a call, a phi or a terminator.
void assemble_calculation(Assembler *assembler, LLVMValueRef instruction, LLVMOpcode opcode);

bool has_register(const Passed *passed, bool is_real);
int32_t next_on_stack(Passed *passed); // Gives its offset among the arguments there.
void make_room_for_arguments(Assembler *assembler, const Passed *passed);

// `start` is without "llvm.".
bool intrinsic_is_named(LLVMValueRef intrinsic, const char *start);

void assemble_parameters(Assembler *assembler);
void assemble_call(Assembler *assembler, LLVMValueRef call);
void assemble_return(Assembler *assembler, LLVMValueRef instruction);

Block *block_of(Assembler *assembler, LLVMBasicBlockRef block);

LLVMValueRef case_value(LLVMValueRef instruction, unsigned successor); // Of a switch.
LLVMValueRef pad_instruction(LLVMBasicBlockRef pad);

// The start and the end of any function. `rules` say how to unwind its frame, whose size is the result.
void open_function(Assembler *assembler, LLVMValueRef function);
uint32_t close_function(Assembler *assembler, Slice rules);

// Returns the size of its frame.
uint32_t assemble_function(Assembler *assembler, LLVMValueRef function);

// What unwinding needs (tables.c)

// For the call that comes next.
void add_mark(Assembler *assembler, const Mark *mark);

// For the function that has just ended.
void add_unwind_tables(Assembler *assembler, Slice rules);

// As ULEB128, padded to a fixed size.
void add_long_number(Buffer *buffer, size_t number);
