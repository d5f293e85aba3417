// The core tree: what every front end makes, and all that codegen/ knows of a program.
//
// Every node is an expression (one with nothing to give gives nil), whose children run from left to
// right. A node has one parent. Tags stated here are promises, never checks: a front end that wants a
// check writes one, and inference removes it where it cannot fail. frontend/tree/build.h makes the nodes.
#pragma once

#include "frontend/base/pointer_table.h"
#include "frontend/language.h"
#include "frontend/tree/host.h"
#include "runtime/interface/operation.h"

typedef struct Hazards Hazards;
typedef struct Node Node;
typedef struct OpenProgram OpenProgram;
typedef struct Procedure Procedure;
typedef VECTOR(Node *) Nodes;
typedef VECTOR(Procedure *) Procedures;

// A local belongs to one procedure, and exists from its NODE_DECLARE to the end of the innermost
// NODE_BLOCK around that. Nested procedures may use it: they capture it by reference. A global needs no
// declaration and exists once.
typedef struct {
    const char *name;
    Position position;
    Procedure *owner; // Null for a global.
    Tags tags;        // All that it ever holds.
    Node *initial;    // Of a global: the constant that it starts with.
    uint32_t index;   // Among all variables of the tree.
    bool is_shared;   // Some procedure other than the entry mentions it.
} Variable;

// The end of a NODE_LABEL, where a NODE_EXIT inside it, and in the same procedure, goes.
typedef struct {
    const char *name;
    uint32_t index; // Among all labels of the tree.
} Label;

// What the binder makes of too few or too many arguments, where that is so plain that hot code can do it.
typedef struct {
    bool is_plain;
    bool has_rest; // The last parameter gets a list of the surplus.
    bool drops_surplus;
    uint32_t required;
    Tag omitted; // What the other parameters get: nil or absent.
} Adaptation;

struct Procedure {
    const char *name; // For traces, the IR and Signature.name.
    Position position;
    VECTOR(Variable *) parameters;
    Node *body;     // Its value is the result, unless a NODE_RETURN comes first.
    Tags result;    // All that it ever returns.
    bool binds;     // Every call of it as a value goes through the binder: its arity is ARITY_NONE.
    bool mutable;   // The runtime may give its closures another signature, so they are never called directly.
    bool hidden;    // Made up by the front end: traces show only its caller.
    bool top_level; // The statements of a file: traces name no function.
    int64_t detail; // For Signature.detail.
    uint32_t index; // In Tree.procedures.
    Adaptation adaptation;
    // Unless null, calls go to the function in this global, which may be a later one; see open_program.h.
    Variable *holder;
};

typedef enum {
    MEMBER_LOAD,   // miss: Value (const Selector *, Value receiver)
    MEMBER_STORE,  // miss: void (const Selector *, Value receiver, Value value)
    MEMBER_METHOD, // miss: Value (const Selector *, Value receiver)
} MemberUse;

// Whether a map's entry of that name, if it has one, is what a member loads or stores.
typedef enum { ENTRY_NEVER, ENTRY_POSSIBLE, ENTRY_LIKELY } EntryChance;

// One way of reaching a member by name: a Selector, at compile time. The miss routine runs for a receiver
// that is no T_OBJECT, an empty cache entry, an absent slot, or a value that the entry does not accept.
typedef struct {
    MemberUse use;
    const char *name;
    int32_t detail;
    Routine miss;
    EntryChance entry;
    bool lack_is_nil; // A load from a map without the entry gives nil.
    // The first holds only until map_members_are_hooked is set; the second, until map_members_are_inherited
    // is, and for a map without an attachment.
    bool may_be_hooked;
    // For a method: the procedures that it probably finds. Calls test for them and go there directly.
    Procedures likely;
    bool is_expected; // Of an accessor (see accessors.h): an object that is asked for it probably has it.
    uint32_t index;   // In Tree.members.
} Member;

// Where the program's classes keep the fields of one name. It is only a hint.
typedef struct {
    uint32_t slot;
    bool slot_varies;
} FieldHome;

// The keys of a record, all different (see runtime/values/map.h).
typedef struct {
    VECTOR(Slice) keys;
    uint32_t index; // In Tree.layouts.
} RecordLayout;

// Where the program's records have a key.
typedef struct {
    const RecordLayout *layout; // The first.
    bool has_others;
} KeyHome;

typedef enum {
    NODE_CONSTANT, // `constant`, of any tag whose payload is no pointer.
    NODE_TEXT,     // `text`.
    NODE_LIST,     // A new list of the children.
    NODE_RECORD,   // A new map, with a child for each key of `layout`.

    NODE_READ,    // `variable`.
    NODE_DECLARE, // value. Makes the local `variable` afresh: closures made before keep the old one.
    NODE_ASSIGN,  // value. Stores it in `variable`, and gives it.

    NODE_BLOCK,  // Gives its last child.
    NODE_IF,     // condition (a T_BOOL), then, else.
    NODE_IS,     // value. Whether its tag is in `tags`. Testing a local narrows its type in the branches.
    NODE_ASSUME, // value. Gives it, promising that its tag is in `tags`.
    NODE_LOOP,   // body. Repeats it until something leaves.
    NODE_LABEL,  // body. Gives its value, or that of an exit to `label`.
    NODE_EXIT,   // value.
    NODE_RETURN, // value.

    NODE_THROW,   // value.
    NODE_RETHROW, // A T_THROWN.
    // body, handler. If the body throws, declares the local `variable` as the T_THROWN and runs the handler.
    // Gives the value of whichever ends normally.
    NODE_CATCH,
    NODE_THROWN_VALUE, // A T_THROWN. Gives the value that was thrown.
    NODE_FINALLY,      // body, clean-up. Runs the clean-up once, however the body is left; gives the body.

    NODE_OPERATION, // The operands of `operation`.
    NODE_CALL,      // One argument for each parameter of `procedure`, which captures nothing.
    NODE_CLOSURE,   // A new function value for `procedure`.
    NODE_FUNCTION,  // The one function value for `procedure`, which captures nothing.
    // callee, arguments. Enters a T_FUNCTION of that arity; anything else goes to `binder`, which is
    // Value (Value callee, Arguments).
    NODE_APPLY,

    NODE_NEW,        // A T_CLASS, with `slot` inline slots or more. Gives an instance, all slots absent.
    NODE_SLOT,       // A T_OBJECT. Gives its inline slot number `slot`, promising `tags`.
    NODE_STORE_SLOT, // A T_OBJECT, value. Gives the value.
    NODE_MEMBER,     // receiver, and for a store the value, which it gives. Uses `member`.
} NodeKind;

struct Node {
    NodeKind kind;
    Tags tags;
    Position position;
    Nodes children;
    union {
        Value constant;
        Slice text;
        Variable *variable;
        Label *label;
        Procedure *procedure;
        const Operation *operation;
        const Routine *binder;
        Member *member;
        const RecordLayout *layout;
        const char *clause; // Of a NODE_IF that tests a typed catch clause: what it catches, for listings.
        struct {
            uint32_t slot;
            const char *field; // Optionally, the slot's name, by which its tags are guessed.
        };
    };
    uint32_t number; // Among all nodes of the tree.
};

struct Tree {
    Arena *arena;
    Arena *node_arena;
    OpenProgram *open; // Null if this is the whole program; see frontend/tree/open_program.h.
    // Set by the front end.
    Procedure *entry;    // The top level; it exists from the start. A T_INT result is the exit status.
    Routine overflow;    // void (void): raises the language's error for runaway recursion.
    Routine summarise;   // The SYMBOL for ProgramImage.summarise.
    uint32_t call_depth; // So many nested calls must fit the stack, if that is more than in every language.
    bool full_traces;    // For ProgramImage.full_traces.
    // In a library, what C can call, by name. Each captures nothing, and accepts all that the tags of its
    // parameters allow; those and its result choose the C types.
    Procedures exports;
    HostRules host;
    Hazards *hazards; // What may deserve a warning. Null unless warnings are sought.
    // Kept by frontend/tree/build.h.
    Procedures procedures;
    VECTOR(Variable *) variables;
    VECTOR(Member *) members;
    Table members_by_key;
    Table field_homes;
    VECTOR(RecordLayout *) layouts;
    Table layouts_by_keys;
    Table key_homes;
    PointerTable routine_calls; // Operations, by the address of their routine's name.
    Table primitives;           // Operations of one case.
    Table builtins;
    Table builtin_searches;
    Table builtin_procedures;
    Variable *no_accessor; // See frontend/tree/accessors.h.
    uint32_t label_count;
    uint32_t node_count;
    Procedure *procedure; // The owner of new locals.
    Position position;    // The position of new nodes.
};
