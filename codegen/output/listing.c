// LLVM's printer takes no annotations through the C API. So the place of each instruction is noted first,
// and matched afterwards to the printed lines, which come in the same order.
#include "codegen/output/listing.h"

#include "codegen/unit/debug_info.h"

#include <llvm-c/DebugInfo.h>
#include <string.h>

enum { QUOTED_BYTES = 160 };

typedef VECTOR(Slice) Lines;

typedef struct {
    Unit *unit;
    VECTOR(LLVMValueRef) functions;
    VECTOR(Position) positions; // Of each of their instructions.
    size_t next;                // The first that has not been printed.
    Position shown;             // By the last comment.
    Table lines;                // By path.
    VECTOR(char) text;
} Listing;

static void append(Listing *listing, Slice piece) {
    for (size_t i = 0; i < piece.length; i++) {
        VECTOR_PUSH(listing->unit->arena, &listing->text, piece.bytes[i]);
    }
}

// Takes the next line off `rest`, without its line break.
static Slice take_line(Slice *rest) {
    const char *end = memchr(rest->bytes, '\n', rest->length);
    Slice line = {rest->bytes, end ? (size_t)(end - rest->bytes) : rest->length};
    size_t taken = line.length + (end != NULL);
    *rest = (Slice){rest->bytes + taken, rest->length - taken};
    return line;
}

static Slice source_line(Listing *listing, Position position) {
    Arena *arena = listing->unit->arena;
    Lines *lines = table_get(&listing->lines, position.source->path);
    if (!lines) {
        lines = ARENA_NEW(arena, Lines);
        for (Slice rest = position.source->text; rest.length > 0;) {
            VECTOR_PUSH(arena, lines, take_line(&rest));
        }
        table_set(arena, &listing->lines, position.source->path, lines);
    }
    return position.line <= lines->count ? lines->items[position.line - 1] : SLICE("");
}

// Nothing that the user wrote may end the comment.
static void append_quoted(Listing *listing, Slice text) {
    size_t start = 0;
    while (start < text.length && (unsigned char)text.bytes[start] <= ' ') {
        start++;
    }
    for (size_t i = start; i < text.length; i++) {
        unsigned char byte = (unsigned char)text.bytes[i];
        if (i - start >= QUOTED_BYTES && (byte & 0xc0) != 0x80) {
            append(listing, SLICE("..."));
            return;
        }
        append(listing, byte < ' ' ? SLICE(" ") : (Slice){text.bytes + i, 1});
    }
}

static void comment_on(Listing *listing, Position position) {
    if (!position.source ||
        (position.source == listing->shown.source && position.line == listing->shown.line)) {
        return;
    }
    listing->shown = position;
    const char *place = arena_format(listing->unit->arena, "%s:%u: ", position.source->path, position.line);
    append(listing, SLICE("  ; "));
    append_quoted(listing, slice_of(place));
    append_quoted(listing, source_line(listing, position));
    append(listing, SLICE("\n"));
}

// Instructions are indented by two spaces; their further lines by more, except the `]` that ends a switch.
static bool starts_instruction(Slice line) {
    return line.length > 2 && line.bytes[0] == ' ' && line.bytes[1] == ' ' && line.bytes[2] != ' ' &&
           line.bytes[2] != ']';
}

static void append_printed(Listing *listing, char *printed) {
    for (Slice rest = slice_of(printed); rest.length > 0;) {
        Slice line = take_line(&rest);
        if (starts_instruction(line) && listing->next < listing->positions.count) {
            comment_on(listing, listing->positions.items[listing->next++]);
        } else if (line.length == 1 && line.bytes[0] == '}') {
            listing->shown = (Position){0};
        }
        append(listing, line);
        append(listing, SLICE("\n"));
    }
    LLVMDisposeMessage(printed);
}

static void add_function(Listing *listing, LLVMValueRef function) {
    Unit *unit = listing->unit;
    VECTOR_PUSH(unit->arena, &listing->functions, function);
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block;
         block = LLVMGetNextBasicBlock(block)) {
        for (LLVMValueRef step = LLVMGetFirstInstruction(block); step; step = LLVMGetNextInstruction(step)) {
            LLVMMetadataRef location = LLVMInstructionGetDebugLoc(step);
            VECTOR_PUSH(unit->arena, &listing->positions,
                        location ? debug_place(unit, location).position : (Position){0});
        }
    }
}

// A method may be asked for by its own name, or with its class before a dot.
static bool has_name(const Procedure *procedure, const char *wanted) {
    const char *dot = strrchr(procedure->name, '.');
    return strcmp(procedure->name, wanted) == 0 || (dot && strcmp(dot + 1, wanted) == 0);
}

void keep_listed_functions(const Backend *backend, Unit *unit) {
    const char *wanted = backend->options->only_function;
    for (size_t i = 0; wanted && i < unit->plan->instances.count; i++) {
        if (unit->functions[i] && has_name(unit->plan->instances.items[i]->procedure, wanted)) {
            LLVMSetLinkage(unit->functions[i], LLVMExternalLinkage);
        }
    }
}

static bool find_wanted(Listing *listing, const char *wanted) {
    Unit *unit = listing->unit;
    for (size_t i = 0; i < unit->plan->instances.count; i++) {
        if (unit->functions[i] && has_name(unit->plan->instances.items[i]->procedure, wanted)) {
            add_function(listing, unit->functions[i]);
        }
    }
    return listing->functions.count > 0;
}

static void report_missing(const Backend *backend, const char *wanted) {
    report_error(backend->compilation, (Position){0}, NULL, "the program uses no function '%s'", wanted);
    Suggestion suggestion = {.word = wanted};
    for (size_t i = 0; i < backend->plan->instances.count; i++) {
        suggestion_consider(&suggestion, backend->plan->instances.items[i]->procedure->name);
    }
    report_suggestion(backend->compilation, &suggestion);
}

bool list_unit(const Backend *backend, Unit *unit, Slice *text) {
    Listing listing = {unit};
    const char *wanted = backend->options->only_function;
    if (wanted && !find_wanted(&listing, wanted)) {
        report_missing(backend, wanted);
        return false;
    }
    for (LLVMValueRef function = LLVMGetFirstFunction(unit->module); function && !wanted;
         function = LLVMGetNextFunction(function)) {
        add_function(&listing, function);
    }
    if (!backend->options->debug_info) {
        LLVMStripModuleDebugInfo(unit->module);
    }
    if (!wanted) {
        append_printed(&listing, LLVMPrintModuleToString(unit->module));
    }
    for (size_t i = 0; wanted && i < listing.functions.count; i++) {
        append_printed(&listing, LLVMPrintValueToString(listing.functions.items[i]));
    }
    *text = (Slice){listing.text.items, listing.text.count};
    return true;
}
