// What the JIT's tiers add to emission. Each function here does nothing, or says no, in the other tiers;
// but codegen/guessing/ has checkpoints, inlined calls and entries too.
#pragma once

#include "codegen/emit/emitter.h"
#include "codegen/tiers/profile.h"

// Notes (notes.c)

// Whether this is a baseline that may run the node often, and so adds to its profile.
bool takes_notes(const Emitter *emitter, const Node *node);
Operand note_number(const Emitter *emitter, const Node *node);

void note_operation(Emitter *emitter, const Node *node, const Operand *operands, Operand result);

// Calls the general routine of an operation and notes it, in one. Returns false if it has no way to.
bool call_and_note(Emitter *emitter, const Node *node, const Operand *operands, Type type, Operand *result);

void note_class(Emitter *emitter, const Node *node, Operand class);
void note_condition(Emitter *emitter, const Node *node, Operand truth);

// The profile of a node, if this is hot code that should go by it; else null.
const NodeProfile *trusted_profile(const Emitter *emitter, const Node *node);

// Checkpoints (checkpoints.c)

// Makes this point the checkpoint, unless there is a good one.
void offer_checkpoint(Emitter *emitter, const Node *node, Stage stage);

// Adds to what a checkpoint must save.
void hold_local(Emitter *emitter, const Variable *local);
void hold_operand(Emitter *emitter, const Node *node, Operand value);

// Ends the scopes that end with the node.
void release_locals(Emitter *emitter, const Node *node);

// The instructions tell these what they have emitted, so that no effect can pass unseen.
void checkpoint_after_store(Emitter *emitter, LLVMValueRef address);
void checkpoint_after_call(Emitter *emitter, LLVMValueRef call);
void checkpoint_at_block(Emitter *emitter, LLVMBasicBlockRef block);

// The checkpoint that holds in the current block, or null.
Checkpoint *current_checkpoint(Emitter *emitter);
void set_checkpoint(Emitter *emitter, Checkpoint *checkpoint);

// Where to go if a bet on this node is lost; null if there is no going back from here.
LLVMBasicBlockRef bet_on(Emitter *emitter, const Node *node);

// Bets that the node, which the baseline has never run, never will. Returns false if it cannot.
bool bet_against(Emitter *emitter, const Node *node);

// Ends a hot function: fills its exits, and gives what their resumptions return. `frame` is a hot loop's.
Operand emit_exits(Emitter *emitter, LLVMValueRef frame);

// Known shapes (known_shapes.c)

// Those of the current block. Null forgets them all.
const KnownShape *known_shapes(Emitter *emitter);
void set_known_shapes(Emitter *emitter, const KnownShape *known);
void known_shapes_at_block(Emitter *emitter, LLVMBasicBlockRef block);

// That a value is an object of this shape; or, with two nulls, that the epoch is the unit's.
void learn_shape(Emitter *emitter, const Operand *object, const Shape *shape);
bool knows_shape(Emitter *emitter, const Operand *object, const Shape *shape);

// Bets on shapes and callees (bets.c)

// Whether the node has always found what it wanted in a shape's cache. If so, this emits that alone.
bool bet_on_member(Emitter *emitter, const Node *node, const Operand *operands, Operand *result);

// Makes an instance: of a known shape and size, if the node has always had one class.
Operand bet_on_new(Emitter *emitter, const Node *node, Operand class);

// The same for a member that has always been the entry of a map.
bool bet_on_entry(Emitter *emitter, const Node *node, const Operand *operands, Operand *result);

// Calls directly, or inlines, each function that a call of a value has entered, and adds it to the join.
// Returns whether anything is left for the general way.
bool call_targets(Emitter *emitter, const Node *node, const Operand *operands, Join *join);

// Settled globals (settled.c)

// In hot code, gives as a constant the value of a global that can no longer change.
bool read_if_settled(Emitter *emitter, const Variable *global, Operand *result);

// Inlining (inlining.c)

bool is_worth_inlining(const Emitter *emitter, const Node *call, const Instance *callee);
Operand emit_inlined(Emitter *emitter, const Node *call, const Instance *callee, LLVMValueRef closure,
                     const Operand *arguments);

// The body of an inlined call. Without arguments, its parameters are in their storage already.
Operand emit_activation(Emitter *emitter, const Activation *inner, const Operand *arguments);

// Emits for that activation from here on.
void emitter_switch(Emitter *emitter, const Activation *activation);

// Handing over (hand_over.c)

// The counters of a baseline, which hand over to hot code once there is any.
void emit_entry_counter(Emitter *emitter, bool checks_stack);
void emit_loop_counter(Emitter *emitter, const Node *loop);

// A draft's counter, which tells the JIT when it has no credit left.
void emit_entry_payment(Emitter *emitter);

// What to call for an instance: its function in this unit, or whatever its spot holds by now.
LLVMValueRef instance_code(Emitter *emitter, const Node *call, const Instance *callee);

// The enclosure by which jumps leave a loop that is a function of its own.
Enclosure loop_boundary(const Emitter *emitter, const Loop *loop, LLVMValueRef frame);

// Resumptions (resumptions.c)

// In a resumption that is entered at this point, starts the block for that.
void admit_entry(Emitter *emitter, const Node *node, Stage stage);

// Whether a resumption is entered at the node or inside it. Its operands then wait in memory.
bool has_entry_within(const Emitter *emitter, const Node *node);
Storage waiting_operand(Emitter *emitter, const Node *node, size_t depth);

// Joins to the result of a call that of a callee which is resumed in mid-run.
Operand admit_resumed_call(Emitter *emitter, const Node *call, Operand result);
