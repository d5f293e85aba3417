#include "runtime/exceptions/unwind/fast.h"

#include "runtime/exceptions/unwind/cfi.h"
#include "runtime/exceptions/unwind/lsda.h"

#include <stdlib.h>
#include <string.h>

// libgcc exports this, and declares it in no header.
typedef struct {
    void *text, *data, *function;
} UnwindBases;

// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
const uint8_t *_Unwind_Find_FDE(void *address, UnwindBases *bases);

// All that a throw needs to know about a frame that is waiting at one return address.
typedef struct {
    uintptr_t return_address; // Zero in a free row.
    uintptr_t pad;            // Zero unless it catches.
    const Site *site;
    FrameRules rules;
    int32_t selector;
    bool is_understood;
    uint32_t last_caller; // The index of the row that came after this one last time: only a guess.
} Row;

enum { FIRST_ROW_BITS = 8 };

// An open-addressed table that is never more than half full. Rows stay right for good, since code with
// unwind tables is never unloaded.
static Row first_rows[1 << FIRST_ROW_BITS];
static Row *rows = first_rows;
static size_t row_mask = (1 << FIRST_ROW_BITS) - 1;
static size_t row_count;

// The row for an address, or the free one where it belongs.
static inline Row *probe(Row *table, size_t mask, uintptr_t return_address) {
    size_t index = (return_address ^ (return_address >> FIRST_ROW_BITS)) & mask;
    while (table[index].return_address != return_address && table[index].return_address != 0) {
        index = (index + 1) & mask;
    }
    return &table[index];
}

static bool grow_rows(void) {
    size_t mask = (2 * row_mask) + 1;
    Row *table = calloc(mask + 1, sizeof(Row));
    if (!table) {
        return false;
    }
    for (size_t i = 0; i <= row_mask; i++) {
        if (rows[i].return_address) {
            *probe(table, mask, rows[i].return_address) = rows[i];
        }
    }
    if (rows != first_rows) {
        free(rows);
    }
    rows = table;
    row_mask = mask;
    return true;
}

static bool is_turned_off(void) {
    const char *choice = getenv("QUIPU_UNWIND");
    return choice && strcmp(choice, "system") == 0;
}

static Row decode_row(uintptr_t return_address) {
    Row row = {return_address};
    UnwindBases bases;
    uintptr_t call = return_address - 1;
    const uint8_t *fde =
        is_turned_off() ? NULL : _Unwind_Find_FDE((void *)call, &bases); // NOLINT(performance-no-int-to-ptr)
    FrameDescription frame;
    if (!fde || !cfi_decode(fde, call, &frame) ||
        (frame.personality && frame.personality != (uintptr_t)quipu_personality)) {
        return row;
    }
    Landing landing = lsda_find(frame.lsda, frame.function, return_address);
    return (Row){return_address, landing.selector ? landing.pad : 0, trace_find_site(return_address),
                 frame.rules,    (int32_t)landing.selector,          true};
}

__attribute__((cold, noinline)) static const Row *add_row(uintptr_t return_address) {
    static const Row unknown = {0};
    if (2 * row_count >= row_mask && !grow_rows()) {
        return &unknown;
    }
    row_count++;
    Row *row = probe(rows, row_mask, return_address);
    *row = decode_row(return_address);
    return row;
}

static inline const Row *find_row(uintptr_t return_address) {
    const Row *row = probe(rows, row_mask, return_address);
    return row->return_address ? row : add_row(return_address);
}

// With a guess, the processor can go on to the next frame without waiting for this one's return address.
static inline const Row *find_caller(const Row *callee, uintptr_t return_address) {
    const Row *guess = &rows[callee->last_caller];
    if (__builtin_expect(guess->return_address == return_address, true)) {
        return guess;
    }
    Row *row = probe(rows, row_mask, return_address);
    if (!row->return_address) {
        return add_row(return_address);
    }
    rows[callee - rows].last_caller = (uint32_t)(row - rows);
    return row;
}

// The saved registers lie in frames that AddressSanitizer may regard as out of bounds.
__attribute__((no_sanitize_address)) static inline void step_out(Registers *registers,
                                                                 const FrameRules *rules) {
    uintptr_t base =
        rules->cfa_from_frame_pointer ? registers->saved[SAVED_FRAME_POINTER] : registers->stack_pointer;
    const uintptr_t *cfa =
        (const uintptr_t *)(base + (uintptr_t)rules->cfa_offset); // NOLINT(performance-no-int-to-ptr)
#pragma GCC unroll SAVED_COUNT
    for (int i = 0; i < SAVED_COUNT; i++) {
        if (rules->saved_at[i]) {
            registers->saved[i] = cfa[rules->saved_at[i]];
        }
    }
    registers->stack_pointer = (uintptr_t)cfa;
    registers->return_address = plain_return_address(cfa[rules->return_address_at]);
}

// Goes on past the handler, on a copy of the registers, for the sake of the trace alone.
__attribute__((noinline)) static void record_callers(Trace *trace, Registers registers) {
    for (const Row *row = find_row(registers.return_address); row->is_understood && !trace_is_full(trace);) {
        step_out(&registers, &row->rules);
        row = find_row(registers.return_address);
        trace_pass_frame(trace, row->site, registers.stack_pointer);
    }
    trace->is_closed = true;
}

void unwind_fast(Thrown *thrown, Registers *registers) {
    const Row *row = find_row(registers->return_address);
    if (!row->is_understood) {
        return;
    }
    trace_pass_frame(&thrown->trace, row->site, registers->stack_pointer);
    while (row->is_understood && !row->pad) {
        step_out(registers, &row->rules);
        row = find_caller(row, registers->return_address);
        trace_pass_frame(&thrown->trace, row->site, registers->stack_pointer);
    }
    if (!row->pad) {
        return;
    }
    Row handler = *row; // The table may grow in the meantime.
    if (trace_whole_stack && !thrown->trace.is_closed) {
        record_callers(&thrown->trace, *registers);
    }
    registers->stack_pointer += handler.rules.pushed_arguments;
    registers->return_address = handler.pad;
    if (__builtin_expect(exception_watchers.on_landing != NULL, false)) {
        exception_watchers.on_landing(&registers->stack_pointer, &registers->return_address);
    }
    registers_land(registers, &thrown->header, handler.selector);
}
