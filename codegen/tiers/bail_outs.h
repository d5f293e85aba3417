// Bailing out: how hot code that has lost a bet hands its work back to the baseline.
//
// Hot code has nothing but the paths that the profile has seen. In
//
//     total = total + dot(a, b)
//
// it tests that `a` has the shape that it always had, that `a.x` is a double, and so on, with `dot` inlined.
// No slow path comes back, so nothing is tested twice. A test that fails leaves by an *exit*, with the values
// that were live at the last *checkpoint*: a point since which the code has only read and computed, so that
// starting again from there is safe. The exit describes a frame for each function that was under way.
//
// Each of those goes on in its *resumption*: baseline code that can be entered at the points that exits
// name, and that is compiled when first needed. The outermost is entered first, at its call, and enters the
// next, so that handlers and traces are as if nothing had been inlined. Resumptions add to the profile, and a
// unit that bails out often is optimised again.
#pragma once

#include "codegen/tiers/spots.h"

typedef enum {
    STAGE_BEFORE,   // Nothing of the node has run.
    STAGE_OPERANDS, // Its children have.
    STAGE_CALLING,  // It is a call, and the callee is under way.
    STAGE_COUNT
} Stage;

typedef struct {
    const Node *node;
    Stage stage;
} Point;

// A frame, for the baseline and for resumptions: a value on its way out of a hot loop, the closure, then the
// locals by slot.
enum { FRAME_TRANSFER = 0, FRAME_CLOSURE = sizeof(Value), FRAME_LOCALS = 2 * sizeof(Value) };

static inline size_t frame_size(const ProcedureFacts *facts) {
    return FRAME_LOCALS + (facts->slot_count * sizeof(Value));
}

// In place of the route by which a loop is left: go round again.
enum { ROUTE_AGAIN = -1 };

// The frames of a bail-out that have yet to be entered.
typedef struct Remainder Remainder;

// `operands` are those that wait for their siblings. The resumption of an entry gives the function's result,
// and that of a loop its route, as a T_INT32.
typedef Value ResumptionCode(char *frame, Value *operands, int32_t point, Remainder *remainder);

struct Resumption {
    VECTOR(Point) points;
    ResumptionCode *code;
    size_t compiled_points; // Those that `code` knows.
    size_t operand_room;
};

// Eight bytes to store, in the frame or among the operands. Unless they are constant, the exit passes them.
typedef struct {
    uint32_t offset;
    bool is_operand;
    bool is_constant;
    uint64_t bits;
} Word;

typedef struct {
    uint32_t spot;
    uint32_t point;
    VECTOR(Word) words;
} ExitFrame;

typedef struct {
    const Instance *instance;
    const Node *node;
    uint64_t outline; // Of its profile, when the bet was made.
    uint8_t doubt;
} Bet;

typedef struct {
    HotCode *owner;
    VECTOR(ExitFrame) frames; // The outermost first.
    size_t passed_words;
    VECTOR(Bet) bets;
    uint64_t count;
} Exit;

// One generation of a spot's optimised code. Older ones stay valid, since they may still be running.
struct HotCode {
    uint32_t spot;
    uint32_t generation;
    bool is_eager; // For tests: it inlines even what has seldom run.
    bool may_bet;
    // A generation starts as a draft (codegen/draft/draft.h), which pays from its credit for each round. When
    // that is used up, LLVM makes a fair copy, and the draft asks now and then whether that is ready.
    bool is_draft;
    bool is_being_copied;
    int64_t credit;
    bool trusts_shapes; // It takes their caches for constant while shapes_epoch is `epoch`.
    uint64_t epoch;
    size_t weight;
    VECTOR(uint32_t) covered; // The spots that it has taken in.
    VECTOR(Exit *) exits;
    uint64_t bail_outs;
    uint64_t bail_outs_noted; // When they last made a spot hot, and how often they have.
    size_t spots_leaked;
    void *code;
};

static inline bool hot_covers(const HotCode *hot, uint32_t spot) {
    for (size_t i = 0; i < hot->covered.count; i++) {
        if (hot->covered.items[i] == spot) {
            return true;
        }
    }
    return false;
}
