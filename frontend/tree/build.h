// Making the core tree. frontend/tree/tree.h says what each node means.
#pragma once

#include "frontend/tree/tree.h"

// A list of children for one call; builders copy it. Its items are evaluated in no fixed order.
#define NODES(...) ((Nodes){(Node *[]){__VA_ARGS__}, sizeof((Node *[]){__VA_ARGS__}) / sizeof(Node *), 0})
#define NO_NODES ((Nodes){NULL, 0, 0})

Tree *tree_new(Arena *arena, Position start);

// Gives an open program a new, empty top level.
void tree_begin_entry(Tree *tree, Position start);

// Sets the position of new nodes, which traces report, and returns the old one.
Position tree_at(Tree *tree, Position position);

// Sets the procedure that owns new locals, and returns the old one.
Procedure *tree_enter(Tree *tree, Procedure *procedure);

// Appends to a list that began as NO_NODES.
void nodes_add(Tree *tree, Nodes *nodes, Node *node);
void nodes_add_all(Tree *tree, Nodes *nodes, Nodes more);

// A new list, which may be appended to.
Nodes nodes_joined(Tree *tree, Nodes first, Nodes second);

// A procedure that nothing reaches costs nothing, and needs no body. Its result starts as T_ALL.
Procedure *tree_procedure(Tree *tree, const char *name);
Procedure *tree_hidden_procedure(Tree *tree, const char *name);
Variable *tree_parameter(Tree *tree, Procedure *procedure, const char *name, Tags tags);
Variable *tree_local(Tree *tree, const char *name, Tags tags);
Variable *tree_global(Tree *tree, const char *name, Tags tags, Node *initial);
Label *tree_label(Tree *tree, const char *name);

// The same arguments give the same Member.
Member *tree_member(Tree *tree, MemberUse use, const char *name, int32_t detail, const Routine *miss);

// Says that a class has a field of this name in this inline slot.
void tree_note_field(Tree *tree, Slice name, uint32_t slot);

// Moves one node, without its children, and gives it. A landing pad stands where its handler or clean-up
// does.
Node *node_at(Node *node, Position position);

// Another node like a constant, a text or a read, since a node has one parent.
Node *node_again(Tree *tree, const Node *leaf);
Nodes nodes_again(Tree *tree, Nodes leaves);

Node *node_constant(Tree *tree, Value value);
Node *node_absent(Tree *tree);
Node *node_nil(Tree *tree);
Node *node_bool(Tree *tree, bool truth);
Node *node_int(Tree *tree, int64_t integer);
Node *node_float(Tree *tree, double real);
Node *node_text(Tree *tree, Slice text);
Node *node_string(Tree *tree, const char *text);
Node *node_list(Tree *tree, Nodes elements);
Node *node_record(Tree *tree, const RecordLayout *layout, Nodes values);

Node *node_read(Tree *tree, Variable *variable);
Node *node_declare(Tree *tree, Variable *local, Node *value);
Node *node_assign(Tree *tree, Variable *variable, Node *value);

// Appends the declaration of a new local holding `value` to `steps`, which will become a block.
Variable *nodes_add_temporary(Tree *tree, Nodes *steps, Node *value);

// The same for each of `values`; returns reads of the temporaries.
Nodes nodes_hold(Tree *tree, Nodes *steps, Nodes values);

// The same for one value, but a constant or a text needs no temporary, and is returned as it is.
Node *node_hold(Tree *tree, Nodes *steps, Node *value);

// A new list: `first`, unless that is null, and then `rest`.
Nodes nodes_prepend(Tree *tree, Node *first, Nodes rest);

Node *node_block(Tree *tree, Nodes steps);

// `last`, after any `steps`. The steps come by address, so that making `last` may still add to them.
Node *node_after(Tree *tree, Nodes *steps, Node *last);

// One and then the other. Either may be null, and so is the result if both are.
Node *node_then(Tree *tree, Node *first, Node *second);

// `otherwise` may be null.
Node *node_if(Tree *tree, Node *condition, Node *then, Node *otherwise);

// On T_BOOL operands; the first two short-circuit.
Node *node_and(Tree *tree, Node *left, Node *right);
Node *node_or(Tree *tree, Node *left, Node *right);
Node *node_not(Tree *tree, Node *operand);

Node *node_is(Tree *tree, Node *value, Tags tags);
Node *node_assume(Tree *tree, Node *value, Tags tags);

// The same two on a read of a variable.
Node *node_holds(Tree *tree, Variable *variable, Tags tags);
Node *node_read_as(Tree *tree, Variable *variable, Tags tags);

// `value` if its tag is in `tags`, else `otherwise`, which is evaluated only then.
Node *node_require(Tree *tree, Node *value, Tags tags, Node *otherwise);

Node *node_loop(Tree *tree, Node *body);
Node *node_label(Tree *tree, Label *label, Node *body);

// For both, `value` may be null.
Node *node_exit(Tree *tree, Label *label, Node *value);
Node *node_return(Tree *tree, Node *value);

// Any loop of the C family. Every part but the body may be null.
typedef struct {
    Label *done; // The target of break.
    Label *next; // The target of continue: the step.
    Node *condition;
    Node *body;
    Node *step;
    bool tests_last;
} LoopParts;

Node *node_while(Tree *tree, LoopParts parts);

Node *node_throw(Tree *tree, Node *value);
Node *node_rethrow(Tree *tree, Node *thrown);
Node *node_catch(Tree *tree, Node *body, Variable *thrown, Node *handler);
Node *node_thrown_value(Tree *tree, Node *thrown);
Node *node_finally(Tree *tree, Node *body, Node *cleanup);

typedef struct {
    Node *test;       // Null catches everything.
    Node *body;       // Its position is the clause's.
    const char *name; // What the test looks for, as the source spells it.
} Clause;

// A catch that runs the first clause whose test holds, and otherwise throws the exception on.
Node *node_catch_clauses(Tree *tree, Node *body, Variable *thrown, const Clause *clauses, size_t count);

// `operation` must last as long as the tree.
Node *node_operation(Tree *tree, const Operation *operation, Nodes operands);

// A call of one routine, which is copied. Wrap it in node_assume to narrow a Value result.
Node *node_routine(Tree *tree, const Routine *routine, Nodes operands);

// Appends such a call to `steps`.
void nodes_add_routine(Tree *tree, Nodes *steps, const Routine *routine, Nodes operands);

// One primitive, which must not decline, with the first operand promised to be in `first` and the second
// in `second` (zero if it is anything, or missing).
Node *node_primitive(Tree *tree, Primitive primitive, Tags first, Tags second, Nodes operands);

Node *node_call(Tree *tree, Procedure *procedure, Nodes arguments);
Node *node_closure(Tree *tree, Procedure *procedure);
Node *node_function(Tree *tree, Procedure *procedure);

// `binder` must last as long as the tree.
Node *node_apply(Tree *tree, const Routine *binder, Node *callee, Nodes arguments);

// For what is sure to be a function of that arity.
Node *node_apply_exactly(Tree *tree, Node *function, Nodes arguments);

Node *node_new(Tree *tree, Node *class, uint32_t inline_slots);
Node *node_slot(Tree *tree, Node *object, uint32_t slot, Tags tags);
Node *node_store_slot(Tree *tree, Node *object, uint32_t slot, Node *value);

// Names the field that one of those two reaches, and gives the node.
Node *node_of_field(Node *access, const char *name);

// Loads a field, or finds a method. To call a method, apply what was found to the receiver and the
// arguments; the lookup may be the callee itself, or sit in a temporary.
Node *node_member(Tree *tree, Member *member, Node *receiver);
Node *node_store_member(Tree *tree, Member *member, Node *receiver, Node *value);
