// Emitting one function. emit_node is the way in; the other files of this folder each add one subject.
#pragma once

#include "codegen/analysis/cases.h"
#include "codegen/unit/unit.h"
#include "frontend/base/pointer_table.h"

// A value in SSA form. Its type chooses the payload's form (see payload_type). With an empty type it is
// "dead": control never gets here, and the current block already has its terminator.
typedef struct {
    Type type;
    LLVMValueRef tag;     // A constant if the type has one tag.
    LLVMValueRef payload; // Null if no tag of the type has one.
    // Optionally, where the payload is raw bits: the same bits as a double. Whichever of the two is not used
    // is optimised away, so a dynamic value that is a double in practice stays in a floating-point register.
    LLVMValueRef real;
} Operand;

// A place in a record. The names are for those who read the IR, and any may be missing.
typedef struct {
    size_t offset;
    const char *owner;
    Slice member;
    const char *part; // Of a value that lies there.
} Field;

#define FIELD(Record, member) ((Field){offsetof(Record, member), #Record, SLICE(#member)})
#define AT_START ((Field){0})

static inline Field field_part(Field field, size_t offset, const char *part) {
    return (Field){field.offset + offset, field.owner, field.member, part};
}

// Memory that holds values of one type: the payload alone if there is one tag, else like a Value.
typedef struct {
    Type type;
    LLVMValueRef base;
    size_t offset;
    Memory memory;
    LLVMValueRef real;   // A stack slot for Operand.real, or null.
    const char *capture; // The variable's name, if the base is a closure.
} Storage;

typedef struct {
    LLVMBasicBlockRef block;
    Operand value;
    LLVMMetadataRef location; // Where in the source it has got to, in a unit with debug information.
} JoinPath;

// A place where several paths meet, each with a value. They wait in their own blocks, without terminators,
// until all have come: the result is then no wider than they are, and one that stays alone just goes on.
typedef struct {
    Type type; // The widest that is possible.
    const char *name;
    bool discards; // The values are not wanted.
    VECTOR(JoinPath) paths;
    LLVMBasicBlockRef block;
} Join;

typedef struct Region Region;

// A local that never changes is just its value; any other has storage.
typedef struct {
    Operand value;
    Storage storage;
    bool has_storage;
    const Region *stored_in; // The last that has declared or assigned it.
    // For the Thrown of a handler that does not keep it.
    bool is_borrowed_record;
    Operand thrown_value; // Dead, unless the record has been given back already.
} Binding;

typedef struct Checkpoint Checkpoint;
typedef struct Enclosure Enclosure;
typedef struct Entries Entries;
typedef struct Held Held;
typedef struct KnownShape KnownShape;

// What a function under way would need in order to go on elsewhere, each list with the newest first.
typedef struct {
    const Held *locals;
    const Held *operands; // Those that wait for their siblings.
} Holdings;

// In hot code: the unit's own body or loop, or a call that is inlined into it.
typedef struct Activation {
    const Instance *instance;
    uint32_t spot;
    Binding *bindings;
    LLVMValueRef closure;
    double frequency; // For each round of the unit.
    const struct Activation *caller;
    const Node *call;
    Holdings held_by_caller;
} Activation;

typedef struct {
    Unit *unit;
    Plan *plan;
    LLVMBuilderRef builder;
    const Types *types;
    const Instance *instance;
    const ProcedureFacts *facts;
    LLVMValueRef function;
    unsigned unrolling;    // See Job.
    LLVMValueRef unrolled; // The copy that its calls of itself go to.

    // The code will seldom run: prefer one call to a tree of inline tests, since size is compile time.
    bool is_compact;

    bool checks; // See checks.h.

    // For hot code; see codegen/tiers/bail_outs.h.
    bool may_bet;
    const Activation *activation;
    Holdings held;
    PointerTable checkpoints;  // By block: the one that holds at its end so far.
    PointerTable known_shapes; // The same.
    VECTOR(Checkpoint *) used_checkpoints;
    LLVMBasicBlockRef spent; // Where the draft of a loop goes when it has no credit left.

    // See codegen/guessing/guessing.h.
    bool may_open_region;
    Region *region;
    uint32_t inlining_allowance;

    // For a resumption, or a slow copy.
    Entries *entries;
    size_t waiting_operands;

    Position position;
    unsigned calls_in_block;
    Enclosure *enclosure;
    Join returning;
    LLVMBasicBlockRef pair_return;
    LLVMValueRef closure;
    Binding *bindings;    // By local.
    LLVMValueRef frame;   // In a baseline with loops: the locals, where a hot loop can take them over.
    LLVMValueRef scratch; // The array behind every Arguments.
    size_t scratch_size;
} Emitter;

static const Operand dead = {0};

static inline bool is_dead(Operand operand) {
    return type_is_empty(operand.type);
}

static inline const NodeFacts *node_facts(const Emitter *emitter, const Node *node) {
    return instance_facts(emitter->plan, emitter->instance, node);
}

static inline const NodePlace *emitter_place(const Emitter *emitter, const Node *node) {
    return node_place(emitter->plan, node);
}

// Nodes (nodes.c)

// The result has the type that inference gave the node, or a narrower one.
Operand emit_node(Emitter *emitter, const Node *node);

// The same, for a node that no resumption could enter, since the code around it has a state of its own.
Operand emit_without_bets(Emitter *emitter, const Node *node);

// Functions (functions.c)

LLVMTypeRef instance_type(const Unit *unit, const Instance *instance);

// Returns, in the form of the function's type.
void emit_return(Emitter *emitter, LLVMValueRef result);
void emit_return_pair(Emitter *emitter, Operand result); // Its tag and its payload.

// Starts the entry block of `function`.
Emitter emitter_open(Unit *unit, const Instance *instance, LLVMValueRef function);
void emit_job(Unit *unit, Job job);

// Makes the emitter that of a hot unit's own body or loop, whose closure it must have by now.
void emitter_start_hot(Emitter *emitter);

// Instructions (instructions.c)

LLVMBasicBlockRef new_block(Emitter *emitter, const char *name);

// Goes on in `block`, placed last so that the listing reads in order.
void continue_block(Emitter *emitter, LLVMBasicBlockRef block);

// The same for a new block; but if nothing leads there, this deletes it and returns false.
bool enter_block(Emitter *emitter, LLVMBasicBlockRef block);

void branch_likely(Emitter *emitter, LLVMValueRef condition, LLVMBasicBlockRef yes, LLVMBasicBlockRef no);

// A branch that has been taken so often each way.
void branch_counted(Emitter *emitter, LLVMValueRef condition, LLVMBasicBlockRef yes, uint32_t yes_count,
                    LLVMBasicBlockRef no, uint32_t no_count);

// Goes on if the condition holds, as it nearly always will; else leaves for `otherwise`.
void guard(Emitter *emitter, LLVMValueRef condition, LLVMBasicBlockRef otherwise);

Operand emit_unreachable(Emitter *emitter);
LLVMValueRef stack_slot(Emitter *emitter, LLVMTypeRef type, const char *name);
LLVMValueRef field_address(Emitter *emitter, LLVMValueRef base, Field field);
LLVMValueRef load(Emitter *emitter, LLVMTypeRef type, LLVMValueRef base, Field field, Memory memory,
                  const char *name);
LLVMValueRef load_pointer(Emitter *emitter, LLVMValueRef base, Field field, Memory memory, const char *name);
LLVMValueRef store(Emitter *emitter, LLVMValueRef value, LLVMValueRef base, Field field, Memory memory);
void store_tag(Emitter *emitter, LLVMValueRef tag, LLVMValueRef base, Field field, Memory memory);
void tag_access(const Unit *unit, LLVMValueRef instruction, Memory memory);
void set_metadata(const Unit *unit, LLVMValueRef instruction, const char *kind, LLVMValueRef node);
LLVMValueRef compare(Emitter *emitter, LLVMIntPredicate predicate, LLVMValueRef left, LLVMValueRef right);

// Calls an intrinsic that is overloaded on one type.
LLVMValueRef call_intrinsic(Emitter *emitter, const char *name, LLVMTypeRef type, LLVMValueRef *arguments,
                            unsigned count);

// A `call`, or an `invoke` if it may throw to a handler of this function.
LLVMValueRef emit_call(Emitter *emitter, LLVMTypeRef type, LLVMValueRef callee, LLVMValueRef *arguments,
                       unsigned count, bool may_throw);

// Operands (operands.c)

// The LLVM type of the payload: that of the tags' own kind if they agree, else 64 raw bits. Null if none.
LLVMTypeRef payload_type(const Unit *unit, Type type);

// Whether values of the type differ in their payload, so that it has to be stored or passed.
bool payload_varies(Type type);

// Whether optimised code should carry Operand.real for this type.
bool wants_real(const Unit *unit, Type type);
LLVMValueRef bits_as_real(Emitter *emitter, Operand operand);

// Either part may be null where the type implies it.
Operand make_operand(const Unit *unit, Type type, LLVMValueRef tag, LLVMValueRef payload);
Operand tagged(const Unit *unit, Tags tag, LLVMValueRef payload);
Operand nil_operand(const Unit *unit);
Operand truth_operand(const Unit *unit, bool truth);
Operand word_operand(const Unit *unit, int64_t value);

// The same value in the form of `type`, which must admit it.
Operand convert(Emitter *emitter, Operand operand, Type type);

// The same value, now known to have one of `tags`. Dead if it cannot.
Operand narrow(Emitter *emitter, Operand operand, Tags tags);

// Like convert, but dead if the type cannot admit the value.
Operand fit(Emitter *emitter, Operand operand, Type type);

// Like fit, but it keeps whatever more is known of the value.
Operand refine(Emitter *emitter, Operand operand, Type type);

// As a Value: a 32-bit tag and 64 bits.
Operand box(Emitter *emitter, Operand operand);

// From and to the pair that a function returns, for a type with several tags and a payload.
Operand unpack(Emitter *emitter, LLVMValueRef pair, Type type);
LLVMValueRef pack(Emitter *emitter, Operand operand);

LLVMValueRef tag_is_among(Emitter *emitter, LLVMValueRef tag, LLVMValueRef tags);
LLVMValueRef has_tags(Emitter *emitter, Operand operand, Tags tags);
LLVMValueRef as_integer(Emitter *emitter, Operand operand, LLVMTypeRef type);
LLVMValueRef as_real(Emitter *emitter, Operand operand);

// A payload in memory, as the runtime keeps it.
Operand load_payload(Emitter *emitter, Type type, LLVMValueRef tag, LLVMValueRef base, Field field,
                     Memory memory);
void store_payload(Emitter *emitter, Operand operand, LLVMValueRef base, Field field, Memory memory);

// A Value in memory.
Operand load_value(Emitter *emitter, Type type, LLVMValueRef base, Field field, Memory memory);
void store_value(Emitter *emitter, Operand operand, LLVMValueRef base, Field field, Memory memory);

// Storage and joins (storage.c)

// Null if the type has only one value.
LLVMTypeRef storage_type(const Unit *unit, Type type);
size_t payload_offset(const Unit *unit, Type type);
Storage new_storage(Emitter *emitter, Type type, const char *name);
Operand storage_read(Emitter *emitter, Storage storage, const char *name);

// A value that the storage's type does not admit is one that nothing will read, and is dropped.
void storage_write(Emitter *emitter, Storage storage, Operand operand);

Join join_for(const Emitter *emitter, const Node *node, const char *name);

// Its block, for a branch to a join whose type has only one value.
LLVMBasicBlockRef join_block(Emitter *emitter, Join *join);

// Ends the current block by going to the join. Does nothing for a dead operand.
void join_add(Emitter *emitter, Join *join, Operand operand);

// Goes on after the join, with `last` as one more way in.
Operand join_finish(Emitter *emitter, Join *join, Operand last);

// The same for paths that come from different lines. A value that they merge stands at `position`, and
// the place where they merely meet stands nowhere.
Operand join_finish_at(Emitter *emitter, Join *join, Operand last, Position position);

// Variables (variables.c)

// Where a local of this function is, or for one with a cell, where the cell's address is.
Storage local_storage(Emitter *emitter, const Variable *local);
Storage local_in_frame(Emitter *emitter, const Variable *local, LLVMValueRef frame);

void emit_declare(Emitter *emitter, const Variable *local, Operand value);
void declare_captures(Emitter *emitter); // To a debugger.
Operand emit_read(Emitter *emitter, const Variable *variable);
void emit_assign(Emitter *emitter, const Variable *variable, Operand value);
Operand emit_closure(Emitter *emitter, const Node *node);

// Control (control.c) and exceptions (exceptions.c)

typedef enum {
    ENCLOSURE_LABEL,
    ENCLOSURE_CATCH,
    ENCLOSURE_FINALLY,
    ENCLOSURE_HOT_LOOP,
    ENCLOSURE_INLINED,
} EnclosureKind;

// One way on from a clean-up.
typedef struct {
    enum { ROUTE_NORMAL, ROUTE_JUMP, ROUTE_EXCEPTION } kind;
    const Label *label; // Of a jump; null for a return.
    Storage value;
} Route;

typedef VECTOR(Route) Routes;

// A construct that a jump or an exception may have to leave.
struct Enclosure {
    Enclosure *outer;
    EnclosureKind kind;
    const Node *node;
    Join join; // Of a label or an inlined call: its end. Of a clean-up: its start, with the number of the
               // route.
    LLVMBasicBlockRef pad; // Made when the first call needs it.
    Routes routes;
    bool is_guarded; // Of a hot loop: its baseline has handlers, which need the locals back.
};

Operand emit_if(Emitter *emitter, const Node *node);
Operand emit_loop(Emitter *emitter, const Node *node);
Operand emit_label(Emitter *emitter, const Node *node);

// Leaves for the end of `label`, or with null, returns; through any clean-ups on the way.
Operand emit_jump(Emitter *emitter, const Label *label, Operand value);

// The type of the value that such a jump delivers.
Type jump_type(const Emitter *emitter, const Label *label);

// Null if an exception here leaves the function at once.
LLVMBasicBlockRef landing_pad(Emitter *emitter);

Enclosure clean_up_enclosure(const Emitter *emitter, EnclosureKind kind, const Node *node);

// Enters the clean-up of `enclosure`, to go on from it by `route` with `value`.
void take_route(Emitter *emitter, Enclosure *enclosure, Route route, Operand value);

// Goes on by the route with this number. Gives the value of the normal route.
Operand follow_routes(Emitter *emitter, const Routes *routes, LLVMValueRef number);

// Sends an exception on. Does nothing for a dead one.
Operand emit_resume(Emitter *emitter, Operand exception);

// If the enclosure has a pad, goes on in it, and gives the exception; else dead.
Operand enter_pad(Emitter *emitter, const Enclosure *enclosure);

Operand emit_rethrow(Emitter *emitter, const Node *node, Operand thrown);
Operand emit_thrown_value(Emitter *emitter, const Node *node, Operand record);
Operand emit_catch(Emitter *emitter, const Node *node);
Operand emit_finally(Emitter *emitter, const Node *node);

// Calls (calls.c)

Operand call_routine(Emitter *emitter, const Routine *routine, const Operand *operands, size_t count,
                     Type result);
Operand call_core(Emitter *emitter, CoreRoutine routine, const Operand *operands, size_t count);

// `closure` may be null if the callee captures nothing. A null callee is a call that cannot happen.
Operand call_instance(Emitter *emitter, const Node *call, const Instance *callee, LLVMValueRef closure,
                      const Operand *arguments);
Operand emit_apply(Emitter *emitter, const Node *node, const Operand *operands);

LLVMValueRef signature_of(Emitter *emitter, LLVMValueRef function);

// Any pointer, as an operand for a PASS_SELECTOR parameter.
Operand address_operand(const Unit *unit, LLVMValueRef pointer);

// Whether it needs no instruction.
bool is_constant(Operand operand);

// An array of Values, to lend to the next call.
LLVMValueRef lend_values(Emitter *emitter, const Operand *operands, size_t count);

// Operations (operations.c), with their primitives (arithmetic.c, containers.c, texts.c)

Operand emit_operation(Emitter *emitter, const Node *node, const Operand *operands);

typedef struct {
    const Case *rule;
    const Operand *operands; // Narrowed to the case.
    Type result;
    LLVMBasicBlockRef declined; // Null if it cannot decline.
    Tags likely_result;         // Zero if nothing is known.
} PrimitiveUse;

// Goes on if the condition holds, and otherwise declines.
void decline_unless(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef condition);

// Whether a double lies in 0..bound, the end and negative zero excluded.
LLVMValueRef is_natural_below(Emitter *emitter, LLVMValueRef real, double bound);

Operand emit_primitive(Emitter *emitter, const PrimitiveUse *use);
Operand emit_arithmetic(Emitter *emitter, const PrimitiveUse *use);
Operand emit_container_primitive(Emitter *emitter, const PrimitiveUse *use);
Operand emit_text_primitive(Emitter *emitter, const PrimitiveUse *use);

// The second operand as an index below `length`; it declines any other.
LLVMValueRef checked_index(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef length);

// 32 bits in memory as 64, and 8 as 32.
LLVMValueRef load_count(Emitter *emitter, LLVMValueRef base, Field field, Memory memory, const char *name);
LLVMValueRef load_byte(Emitter *emitter, LLVMValueRef base, Field field, Memory memory, const char *name);
LLVMValueRef element_of(Emitter *emitter, LLVMTypeRef type, LLVMValueRef array, LLVMValueRef index);

// Compares two short texts that both have this length.
Operand equal_when_short(Emitter *emitter, LLVMValueRef left, LLVMValueRef right, int64_t length);

// Records, and the entries of maps under constant keys (maps.c)

Operand emit_record(Emitter *emitter, const RecordLayout *layout, const Operand *values);
Operand emit_map_primitive(Emitter *emitter, const PrimitiveUse *use);

// Whether a member that nothing is known of deserves the code of reach_entry.
bool member_suggests_entry(const Emitter *emitter, const Member *member, Type receiver);

// Where alone an entry is to be looked for; anywhere, if it has neither layouts nor a position.
typedef struct {
    bool may_lack; // Whether a map without the entry deserves code.
    bool may_be_empty;
    VECTOR(const RecordLayout *) layouts;
    bool has_position;
    uint32_t position;
} EntryPlace;

// A member's load or store as that of an entry of a map. Leaves for `miss` if it is anything else.
Operand reach_entry(Emitter *emitter, const Member *member, const Operand *operands, EntryPlace place,
                    LLVMBasicBlockRef miss);

// List literals (literals.c)

// Whether a literal is made at once from its elements, by emit_short_list, or else by emit_long_list.
bool list_is_short(const Node *node);
Operand emit_short_list(Emitter *emitter, const Operand *elements, size_t count);
Operand emit_long_list(Emitter *emitter, const Node *node);

// Allocation (allocation.c)

// Zeroed, collected memory. `size` is a multiple of the granule.
LLVMValueRef emit_allocate(Emitter *emitter, size_t size);

// The same for a size that is known only at run time, and is one that memory_small_size gives. It is `least`
// or more.
LLVMValueRef emit_allocate_sized(Emitter *emitter, LLVMValueRef size, size_t least);

// Whether an instruction is such an allocation, in the form that it has while LLVM optimises.
bool is_allocation(LLVMValueRef instruction);
bool unit_allocates(const Unit *unit);

// Gives the allocations that survived optimisation their inline code. Returns whether there are any.
bool unit_define_allocator(Unit *unit);

// Instances (slots.c)

// The addresses of a field's two parts.
typedef struct {
    LLVMValueRef tag;
    LLVMValueRef payload;
} Slot;

LLVMValueRef shape_of(Emitter *emitter, LLVMValueRef object);
LLVMValueRef shape_for_instances(Emitter *emitter, LLVMValueRef class);
Operand emit_new(Emitter *emitter, Operand class, uint32_t least_slots);
Operand emit_new_of_shape(Emitter *emitter, const Shape *shape);
Slot slot_at(Emitter *emitter, LLVMValueRef object, uint32_t index, const char *name); // That may be null.

// The slot that a MemberCache names, if it names one.
Slot slot_by_cache(Emitter *emitter, LLVMValueRef object, LLVMValueRef entry, LLVMBasicBlockRef miss);

// The first is promised one of `tags`, and the second tests for them.
Operand load_slot(Emitter *emitter, Slot slot, Tags tags);
Operand load_slot_if(Emitter *emitter, Slot slot, Tags tags, LLVMBasicBlockRef otherwise);

void store_slot(Emitter *emitter, Slot slot, Operand value);
void store_by_cache(Emitter *emitter, LLVMValueRef object, LLVMValueRef entry, Operand value,
                    LLVMBasicBlockRef miss);

// The tests that an entry names this slot, and that it lets a store put this value there.
void guard_entry_slot(Emitter *emitter, LLVMValueRef entry, uint32_t index, LLVMBasicBlockRef miss);
void guard_entry_accepts(Emitter *emitter, LLVMValueRef entry, Operand value, LLVMBasicBlockRef miss);

// The same for an entry that is known now, and the test that the one at an address is that one.
Slot slot_of_entry(Emitter *emitter, LLVMValueRef object, const MemberCache *entry);
void store_by_entry(Emitter *emitter, LLVMValueRef object, const MemberCache *entry, Operand value,
                    LLVMBasicBlockRef miss);
void add_by_detour(Emitter *emitter, LLVMValueRef object, const Detour *detour, Operand value,
                   LLVMBasicBlockRef miss);
void guard_entry(Emitter *emitter, LLVMValueRef address, const MemberCache *entry, LLVMBasicBlockRef miss);

// Classes and members (objects.c)

// The address of an object's MemberCache for a member.
LLVMValueRef cache_entry(Emitter *emitter, const Member *member, LLVMValueRef object);

// Reaches a member of a T_OBJECT by its cache. A field that is loaded must have one of `tags`.
Operand reach_by_cache(Emitter *emitter, const Node *node, Tags tags, const Operand *operands,
                       LLVMBasicBlockRef miss);

Operand emit_member(Emitter *emitter, const Node *node, const Operand *operands);
Operand emit_class_primitive(Emitter *emitter, const PrimitiveUse *use);
