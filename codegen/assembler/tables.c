// What unwinding needs: marks, frame descriptions and exception tables. The runtime's marks.c, cfi.c and
// lsda.c read them, and libgcc the frame descriptions too.
#include "codegen/assembler/assembly.h"

#include "runtime/exceptions/unwind/dwarf.h"

void add_mark(Assembler *assembler, const Mark *mark) {
    if (!mark || marks_agree(mark, assembler->body.last_mark)) {
        return;
    }
    assembler->body.last_mark = mark;
    Buffer *marks = &assembler->sections[SECTION_MARKS];
    add_fixup(assembler, SECTION_MARKS, BUFFER_ADD(marks, uint32_t, assembler->code->size), SECTION_CODE,
              true);
    BUFFER_ADD(marks, uint32_t, 0);
    add_term(assembler, SECTION_MARKS, constant_term(assembler, mark->model));
    BUFFER_ADD(marks, uint32_t, mark->line);
    BUFFER_ADD(marks, uint32_t, mark->column);
}

enum { LONG_NUMBER_SIZE = 4 };

void add_long_number(Buffer *buffer, size_t number) {
    for (int i = 0; i < LONG_NUMBER_SIZE; i++) {
        BUFFER_ADD(buffer, uint8_t, (number >> (7 * i) & 0x7f) | (i < LONG_NUMBER_SIZE - 1 ? 0x80 : 0));
    }
}

// Every pad catches the one type there is, and some also clean up. A record is a type's number, or zero for a
// clean-up, and the distance to the next in SLEB128. A call site names its first record's offset, plus one.
static const uint8_t actions[] = {1, 0, 0, 0, 1, 0x80 - 3};
enum { ACTION_CATCH = 1, ACTION_CATCH_OR_CLEAN_UP = 5, CALL_SITE_SIZE = (3 * sizeof(uint32_t)) + 1 };

static Term add_exception_table(Assembler *assembler) {
    Buffer *table = &assembler->sections[SECTION_CONSTANTS];
    Term address = {BASE_SYMBOL, SECTION_CONSTANTS, .addend = table->size};
    LLVMValueRef type = unit_runtime_data(assembler->unit, DATA_EXCEPTION);
    size_t call_sites_size = assembler->invokes.count * CALL_SITE_SIZE;
    BUFFER_ADD(table, uint8_t, ENCODING_OMITTED); // Pads count from the function's start.
    BUFFER_ADD(table, uint8_t, ENCODING_NATIVE);
    add_long_number(table, 1 + LONG_NUMBER_SIZE + call_sites_size + sizeof actions + WORD_SIZE);
    BUFFER_ADD(table, uint8_t, ENCODING_UDATA4);
    add_long_number(table, call_sites_size);
    for (size_t i = 0; i < assembler->invokes.count; i++) {
        const Invoke *invoke = &assembler->invokes.items[i];
        LLVMValueRef pad = pad_instruction(invoke->pad);
        if (!require(assembler, LLVMIsALandingPadInst(pad) && LLVMGetNumClauses(pad) == 1 &&
                                    LLVMGetClause(pad, 0) == type)) {
            break;
        }
        BUFFER_ADD(table, uint32_t, invoke->start - assembler->body.start);
        BUFFER_ADD(table, uint32_t, invoke->end - invoke->start);
        BUFFER_ADD(table, uint32_t, invoke->landing->offset - assembler->body.start);
        BUFFER_ADD(table, uint8_t, LLVMIsCleanup(pad) ? ACTION_CATCH_OR_CLEAN_UP : ACTION_CATCH);
    }
    buffer_add(table, actions, sizeof actions);
    add_term(assembler, SECTION_CONSTANTS, constant_term(assembler, type));
    return address;
}

// An entry begins with its length, and ends with instructions.
static void end_entry(Buffer *frames, uint32_t start, Slice rules) {
    buffer_add(frames, rules.bytes, rules.length);
    buffer_align(frames, WORD_SIZE);
    buffer_patch(frames, start, frames->size - start - sizeof(uint32_t));
}

// What the entries after it share. Their addresses are whole words.
static void add_common_entry(Assembler *assembler, LLVMValueRef personality) {
    Buffer *frames = &assembler->sections[SECTION_FRAMES];
    assembler->personality = personality;
    assembler->common_entry = buffer_skip(frames, 2 * sizeof(uint32_t));
    const char *augmentation = personality ? "zPLR" : "zR";
    BUFFER_ADD(frames, uint8_t, 1); // The version.
    buffer_add(frames, augmentation, strlen(augmentation) + 1);
    BUFFER_ADD(frames, uint8_t, 1);                // The unit of code,
    BUFFER_ADD(frames, uint8_t, 0x80 - WORD_SIZE); // and of the stack, in SLEB128.
    BUFFER_ADD(frames, uint8_t, machine.return_column);
    BUFFER_ADD(frames, uint8_t, personality ? 3 + WORD_SIZE : 1);
    if (personality) {
        BUFFER_ADD(frames, uint8_t, ENCODING_NATIVE);
        add_term(assembler, SECTION_FRAMES, constant_term(assembler, personality));
        BUFFER_ADD(frames, uint8_t, ENCODING_NATIVE);
    }
    BUFFER_ADD(frames, uint8_t, ENCODING_NATIVE);
    end_entry(frames, assembler->common_entry, machine.rules_on_entry);
}

void add_unwind_tables(Assembler *assembler, Slice rules) {
    Buffer *frames = &assembler->sections[SECTION_FRAMES];
    const Body *body = &assembler->body;
    LLVMValueRef personality = assembler->invokes.count > 0 ? LLVMGetPersonalityFn(body->function) : NULL;
    if (frames->size == 0 || personality != assembler->personality) {
        add_common_entry(assembler, personality);
    }
    uint32_t start = buffer_skip(frames, sizeof(uint32_t));
    BUFFER_ADD(frames, uint32_t, frames->size - assembler->common_entry);
    add_term(assembler, SECTION_FRAMES, constant_term(assembler, body->function));
    BUFFER_ADD(frames, uint64_t, assembler->code->size - body->start);
    BUFFER_ADD(frames, uint8_t, personality ? WORD_SIZE : 0);
    if (personality) {
        add_term(assembler, SECTION_FRAMES, add_exception_table(assembler));
    }
    end_entry(frames, start, rules);
}
