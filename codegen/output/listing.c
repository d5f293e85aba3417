#include "codegen/output/listing.h"

#include "codegen/emit/explaining.h"
#include "codegen/output/printed.h"
#include "codegen/output/remarks.h"
#include "codegen/output/selection.h"
#include "codegen/output/source_lines.h"
#include "codegen/unit/debug_info.h"
#include "frontend/base/bytes.h"

#include <llvm-c/DebugInfo.h>

enum { QUOTED_BYTES = 160, REMARK_COLUMN = 50 }; // LLVM lists a block's predecessors there.

typedef struct {
    const Unit *unit;
    SourceLines sources;
    Position shown; // By the last comment.
    Bytes text;
} Listing;

static void append(Listing *listing, Slice piece) {
    bytes_add(listing->unit->arena, &listing->text, piece);
}

static Position position_of(const Unit *unit, LLVMValueRef instruction) {
    LLVMMetadataRef location = LLVMInstructionGetDebugLoc(instruction);
    return location ? debug_place(unit, location).position : (Position){0};
}

// Whether this starts a block that does more than jump, and comes from no line: where returns meet, say.
static bool starts_unplaced_block(const Unit *unit, LLVMValueRef instruction) {
    if (LLVMGetPreviousInstruction(instruction) || LLVMIsABranchInst(instruction)) {
        return false;
    }
    while (instruction && !position_of(unit, instruction).source) {
        instruction = LLVMGetNextInstruction(instruction);
    }
    return !instruction;
}

static void comment_on(Listing *listing, LLVMValueRef instruction) {
    Arena *arena = listing->unit->arena;
    Position position = position_of(listing->unit, instruction);
    if (position.source == listing->shown.source && position.line == listing->shown.line) {
        return;
    }
    if (position.source) {
        listing->shown = position;
        append(listing, slice_of(arena_format(
                            arena, "  ; %s:%u: %s\n",
                            comment_text(arena, slice_of(position.source->path), QUOTED_BYTES), position.line,
                            comment_text(arena, source_line(&listing->sources, position), QUOTED_BYTES))));
    } else if (starts_unplaced_block(listing->unit, instruction)) {
        listing->shown = position;
        append(listing, SLICE("  ; (from no single line)\n"));
    }
}

static void append_line(Listing *listing, const PrintedLine *line) {
    Arena *arena = listing->unit->arena;
    if (line->instruction) {
        comment_on(listing, line->instruction);
    } else if (line->remark) {
        append(listing, slice_of(arena_format(arena, "; %s\n", line->remark)));
    } else if (line_starts_with(line->text, "}")) {
        listing->shown = (Position){0};
    }
    append(listing, line->text);
    if (line->instruction && line->remark) {
        int gap = line->text.length + 2 < REMARK_COLUMN ? REMARK_COLUMN - (int)line->text.length : 2;
        append(listing, slice_of(arena_format(arena, "%*s; %s", gap, "", line->remark)));
    }
    append(listing, SLICE("\n"));
}

static bool is_listed(const CodegenOptions *options, const Unit *unit, LLVMValueRef function) {
    const Instance *instance = function ? explained_instance(unit, function) : NULL;
    return instance ? procedure_is_selected(options, instance->procedure) : !options->only_function;
}

Slice list_unit(const CodegenOptions *options, const Unit *unit) {
    Listing listing = {unit, {unit->arena}};
    PrintedLines lines = print_unit(unit, options->debug_info);
    bool lists = false;
    for (size_t i = 0; i < lines.count; i++) {
        if (i == 0 || lines.items[i].function != lines.items[i - 1].function) {
            lists = is_listed(options, unit, lines.items[i].function);
        }
        if (lists) {
            append_line(&listing, &lines.items[i]);
        }
    }
    return (Slice){listing.text.items, listing.text.count};
}
