// The profile: what baseline code has met at each node that inference left open. Hot code bets on it.
#pragma once

#include "codegen/tiers/spots.h"
#include "runtime/interface/dispatch.h"
#include "runtime/values/map.h"

enum { PROFILED_OPERANDS = 2, PROFILED_TARGETS = 4, PROFILED_LAYOUTS = 6 };

// A bet can fail for a reason that the profile does not show. Each time, the node is trusted less.
typedef enum {
    DOUBT_NONE,
    DOUBT_DECLINES, // Its primitive may decline, or it may raise.
    DOUBT_ALL,
} Doubt;

// A compiled function that a call of a value has entered.
typedef struct {
    uint32_t instance;
    uint32_t calls;
} Target;

typedef struct LayoutMet LayoutMet;

struct LayoutMet {
    const MapTable *table;
    const LayoutMet *earlier;
};

// The receivers of a member, as far as they were maps.
typedef struct {
    const LayoutMet *layouts; // Of the records, up to a limit.
    uint32_t position;        // Of the last entry.
    bool has_found : 1;       // An entry of the member's name,
    bool has_lacked : 1;      // or a map with nothing of that name,
    bool has_missed : 1;      // or else some other receiver.
    bool was_empty : 1;
    bool has_other_tables : 1;
    bool positions_vary : 1;
    uint8_t layout_count;
} EntryProfile;

// What an operation has mostly met of late. After a change of phase, that says more than all that it ever
// met.
typedef struct {
    uint8_t operands[PROFILED_OPERANDS];
    uint8_t result;
    uint8_t lead; // Over all other tags, up to a limit.
} LatestTags;

struct NodeProfile {
    Tags operands[PROFILED_OPERANDS]; // Of an operation.
    Tags result;
    uint32_t truths[2]; // Of a condition: how often it was false, and true.
    uint8_t doubt;
    bool has_missed;    // A member has needed its miss routine, or a call has gone to none of its targets.
    bool was_unnatural; // An operation has given a double that is negative or has a fraction.
    bool shapes_vary;
    bool entries_vary;
    LatestTags latest;
    union {
        void (*general)(void); // Of an operation.
        uint32_t calls;        // Of a direct call.
        Target targets[PROFILED_TARGETS];
        struct {
            Shape *shape; // Of a receiver or a new instance. The collector keeps it.
            MemberCache entry;
            EntryProfile maps;
            uint32_t visits;  // Up to a limit.
            uint32_t changes; // Of `shape`.
        };
    };
};

// Before its baseline runs.
void profile_prepare(const Instance *instance);

// Baseline code calls these, with the number of a node.

void profile_operation(int32_t node, int32_t first_tag, int32_t second_tag, int32_t result_tag);
void profile_condition(int32_t node, bool truth);
void profile_call(int32_t node, uint32_t callee);
void profile_new(int32_t node, Class *class);

// These call an operation's general routine too, since one call compiles faster than two.
Value profile_unary(int32_t node, Value operand);
Value profile_binary(int32_t node, Value left, Value right);
bool profile_test(int32_t node, Value operand);
bool profile_comparison(int32_t node, Value left, Value right);

// These do the same as their namesakes in runtime/interface/dispatch.h, and note what they meet.
Value profile_apply(int32_t node, Binder *binder, Value callee, Arguments arguments);
Value profile_load(int32_t node, const Selector *selector, Value receiver, LoadMiss *miss);
Value profile_method(int32_t node, const Selector *selector, Value receiver, LoadMiss *miss);
void profile_store(int32_t node, const Selector *selector, Value receiver, Value value, StoreMiss *miss);

// For a block whose address goes into hot code, and so must never come to mean another.
void keep_for_ever(const void *block);

// The compiler asks these.

// The detour by which a store adds an inline field, or null.
const Detour *inline_addition(const Shape *shape, uint32_t selector);

// The nodes that have no profile share one, which stays blank.
uint32_t profile_number(const Plan *plan, const Instance *instance, const Node *node);
NodeProfile *profile_of(const Instance *instance, const Node *node);

typedef struct {
    uint64_t no;
    uint64_t yes;
} Outcomes;

Outcomes profile_outcomes(const Instance *instance, const Node *condition);

// How often a node, of any kind, has called an instance.
uint32_t profile_calls(const Instance *instance, const Node *node, const Instance *callee);

// The one instance that a node has called, or null.
const Instance *profile_sole_callee(const Instance *instance, const Node *node);

// How much code a node would make: its computing nodes, but for those in arms that have never run.
size_t profile_weight(const Instance *instance, const Node *node);

// Changes when the node meets something new.
uint64_t profile_outline(const Instance *instance, const Node *node);
