// What analysis finds out about a program, for emission to follow.
#pragma once

#include "codegen/analysis/type.h"

typedef struct Guesses Guesses;
typedef struct Instance Instance;
typedef VECTOR(Instance *) Instances;
typedef VECTOR(Variable *) Variables;

// A local has a type at each point, unless it lies past so many slots, or is assigned inside more loops than
// this: then it has one type. That keeps inference linear in thousands of variables, or of nested loops.
enum { TRACKED_SLOTS = 512, TRACKED_LOOP_DEPTH = 10 };

typedef struct {
    uint32_t slot;   // Of a local: its depth in the scope, shared with locals of other blocks.
    uint32_t number; // Of a local: its place in Instance.locals.
    bool declared;
    bool in_scope;     // While surveying.
    uint32_t scope[2]; // The first node that it is in scope for, and the one after the last.
    bool assigned;
    bool is_redeclared; // Or declared where that may be skipped.
    bool crosses_loop;  // A loop uses it from outside.
    uint32_t loop_depth;
    bool is_assigned_deep;
    bool captured;
    bool read_early; // A global that may be read before its first store, and so holds its initial value.
    Type type;       // All that it holds, wherever the flow of control does not say more.
    Instances readers;
    const Member *method; // Of a local declared as the result of a method lookup.
} VariableFacts;

// Where a node stands in its procedure.
typedef struct {
    uint32_t index;   // In preorder, from 1.
    uint32_t end;     // The index after its last descendant.
    uint32_t scope;   // How many locals are in scope after it.
    uint32_t loop;    // Of a loop: its number among those of the procedure.
    uint32_t profile; // Its place in ProcedureFacts.profiled, or zero.
    bool discarded;   // Nothing uses its value.
    bool decides;     // It is a condition, and becomes a branch.
    bool looped;      // It is inside a loop.
} NodePlace;

typedef struct {
    Node *node;
    const NodePlace *place;
    bool guarded; // A catch or finally of the same procedure is around it.
} Loop;

typedef struct {
    Nodes nodes;    // By index; the first is null. Empty if nothing mentions the procedure.
    Nodes profiled; // After a null, those that a profile can tell about: choices, conditions and work.
    VECTOR(Loop) loops;
    Variables captures; // In the order of a closure's slots.
    Procedures makers;  // Those that make closures of it.
    uint32_t slot_count;
    uint32_t local_count;
    Instances instances; // For direct calls.
    Instance *generic;   // For calls through its signature, if a closure can get to where one is made.
    uint64_t *liveness;  // Null until an exit wants it; see codegen/tiers/liveness.h.
} ProcedureFacts;

// `type`, `reached` and `opaque` gather what every pass has found. The rest says how to emit the node, which
// a later pass may decide otherwise, so each pass sets it afresh.
typedef struct {
    Type type;
    // What a call enters directly. One for NODE_CALL or a known closure; for a method, one for each of
    // its likely procedures, null where that does not fit.
    Instance **callees;
    uint32_t callee_count;
    bool reached;
    bool opaque;  // It may run code that inference cannot name.
    bool guessed; // The callees are only likely.
} NodeFacts;

// A procedure, specialised for the types of its arguments.
struct Instance {
    Procedure *procedure;
    bool is_generic; // It has the calling convention of `Code`.
    Type *parameters;
    Type result;
    NodeFacts *nodes;
    Type *locals; // For each local, all that a read can find: what its storage must hold.
    // While inferring.
    Instances callers;
    bool is_stale;
    bool is_active;
    // After that.
    bool is_live;
    bool may_repeat;        // It may run often.
    uint32_t index;         // In Plan.instances.
    uint32_t first_loop;    // Among the loops of all instances.
    uint32_t first_profile; // The same.
};

typedef enum {
    PLAN_FOR_SPEED,
    PLAN_FOR_TIERS,    // Hot code will go by a profile, so copies of a procedure are seldom worth their cost.
    PLAN_FOR_DEBUGGER, // Each variable that the source names is stored, even if constant or unread.
    PLAN_FOR_WARNINGS, // Every function of the source may be called with anything.
} Purpose;

// Where the latest entry of an open program begins. All zero in a whole one.
typedef struct {
    uint32_t variable;
    uint32_t layout;
    uint32_t instance;
    uint32_t loop;
} Frontier;

// Running code has addresses in the plan and the profile, so those of an open program are made once and for
// all, with room for so much. Only what is used takes memory.
enum { OPEN_NODES = 1 << 22, OPEN_VARIABLES = 1 << 20, OPEN_PROCEDURES = 1 << 18 };

typedef struct {
    Tree *tree;
    Purpose purpose;
    VariableFacts *variables;
    ProcedureFacts *procedures;
    NodePlace *places;   // By the node's number.
    const Node **labels; // For each, its NODE_LABEL.
    Procedures surveyed; // Those that the latest entry has brought.
    Frontier frontier;
    uint32_t variable_count; // Those of the tree, when it was last analysed.
    uint32_t layout_count;
    Instance *entry;
    Instances exports;   // One for each of the tree's.
    Instances instances; // All that are live.
    uint32_t loop_count; // In all of those.
    uint32_t profile_count;
    Guesses *guesses; // Null unless the code will bet on them; see guesses.h.
} Plan;

// Analyses a whole program, or the first entry of an open one, rewriting its top level.
Plan *plan_program(Tree *tree, Purpose purpose);

// Carries the analysis on, after the types of some nodes in these instances have been widened.
void plan_resume(Plan *plan, Instances widened);

// Analyses the next entry of an open program, and leaves the live instances as they are. Any value may come
// to be in a variable that procedures share, and every function escapes. False if there is no room.
bool plan_next_entry(Plan *plan);

// Zeroed room for `count` items, or in an open program for the most that there can be.
void *plan_allocate(const Plan *plan, size_t item_size, size_t count, size_t open_count);

// For the checking mode: lets every variable's storage hold any value, and a global's start with its own.
void plan_store_variables_whole(Plan *plan);

static inline NodePlace *node_place(const Plan *plan, const Node *node) {
    return &plan->places[node->number];
}

static inline NodeFacts *instance_facts(const Plan *plan, const Instance *instance, const Node *node) {
    return &instance->nodes[node_place(plan, node)->index];
}

static inline VariableFacts *variable_facts(const Plan *plan, const Variable *variable) {
    return &plan->variables[variable->index];
}

static inline ProcedureFacts *procedure_facts(const Plan *plan, const Procedure *procedure) {
    return &plan->procedures[procedure->index];
}

// The place of a variable among the captures, which are in the order of their indices.
size_t capture_number(const ProcedureFacts *facts, const Variable *variable);

// A captured variable that changes lives in a cell on the heap; one that does not is copied.
static inline bool variable_has_cell(const VariableFacts *facts) {
    return facts->captured && facts->assigned;
}

static inline bool variable_is_kept(const Plan *plan, const Variable *variable) {
    return plan->purpose == PLAN_FOR_DEBUGGER && variable->name[0] != '\0';
}

// Whether, in `user`, the variable has a type at each point.
static inline bool variable_is_tracked(const Plan *plan, const Variable *variable, const Procedure *user) {
    const VariableFacts *facts = variable_facts(plan, variable);
    return variable->owner == user && !variable_has_cell(facts) && facts->slot < TRACKED_SLOTS &&
           !facts->is_assigned_deep;
}

static inline bool node_names_variable(const Node *node) {
    return node->kind == NODE_READ || node->kind == NODE_DECLARE || node->kind == NODE_ASSIGN ||
           node->kind == NODE_CATCH;
}

static inline bool node_makes_function(const Node *node) {
    return node->kind == NODE_CLOSURE || node->kind == NODE_FUNCTION;
}

static inline Node *node_child(const Node *node, size_t index) {
    return node->children.items[index];
}

// For a walk over a tree too large for the caches. Nodes lie in about the order in which they are visited,
// but each after its children, which the processor does not foresee.
static inline void node_fetch_ahead(const Node *node) {
    enum { DISTANCE = 2048, LINE = 64, LINES = 3 };
    for (uintptr_t i = 0; i < LINES; i++) {
        __builtin_prefetch((const void *)((uintptr_t)node + DISTANCE + (i * LINE)));
    }
}

// The same before a walk over a procedure that has been surveyed, whose nodes would else arrive one by one.
void procedure_fetch(const Plan *plan, const Procedure *procedure);

// The method lookup that a callee may come from, directly or through a local that never changes; or null.
const Member *method_behind(const Plan *plan, const Node *callee);

// The passes of plan_program, in order.

// Cuts a long top level into procedures, and makes locals of the globals that only one of them uses.
void arrange_top_level(Tree *tree, bool keeps_globals);

// In an open program, for each procedure that the survey finds: see runtime/host/interruption.h.
void add_interruption_checks(Tree *tree, Procedure *procedure);

// Numbers the nodes, gives locals their slots, and finds what closures capture.
void survey_program(Plan *plan);

// Finds the instances, and the types in them.
void infer_program(Plan *plan);
void infer_again(Plan *plan, Instances stale);

// Adds to `found` the globals that may be read before they are stored, and are not yet marked so.
void find_early_reads(Plan *plan, Variables *found);

// Finds the instances that are live, and those that may run often.
void mark_live_instances(Plan *plan);
