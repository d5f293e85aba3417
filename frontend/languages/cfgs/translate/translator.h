// Translating a CFGS program to the core tree.
#pragma once

#include "frontend/languages/cfgs/resolve/resolver.h"
#include "frontend/tree/accessors.h"
#include "frontend/tree/hazards.h"
#include "frontend/tree/open_program.h"

// Where the code that is being translated stands.
typedef struct {
    Module *module;
    Scope *scope;
    Procedure *function;
    bool is_async;
    bool is_in_out; // In an `out` block of that function.
    Label *done;    // Of the innermost loop.
    Label *next;
    ClassInfo *class;
    Variable *self; // Null where there are no receivers.
    Variable *view;
    bool is_static;
    const MemberInfo *property; // In an accessor.
} Context;

struct Translator {
    Compilation *compilation;
    Arena *arena;
    Tree *tree;
    Context at;
    Survey survey;
    unsigned plug_ins; // A bit for each that is imported.
    Scope *globals;
    Table open_names; // At the prompt, by name: those of the global scope, declared or only sought.
    Loader loader;
    VECTOR(Module *) modules; // Each after those that it imports.
    VECTOR(ClassInfo *) classes;
    size_t open_layouts;             // Classes whose layout waits for that of a base.
    Table methods;                   // By name, the Procedures of the instance methods.
    Table accessors[CFGS_ACCESSORS]; // The same for each kind of accessor.
    Table hoisted_members;           // By name, the MemberInfos of the hoisted classes.
    Procedures function_values;      // The hoisted functions that seem to be used as values.
    Node *getter_declarations;       // A block: see getters.c.
    Variable *has_replaced;          // See replacements.c.
    Variable *has_stored_callable;
    Nodes prologue; // Makes what is hoisted.
};

#define REFUSE(translator, syntax, ...)                                                                      \
    report_error((translator)->compilation, (syntax)->token.position, NULL, __VA_ARGS__)

static inline void add_step(Translator *translator, Nodes *steps, Node *step) {
    nodes_add(translator->tree, steps, step);
}

static inline Variable *hold(Translator *translator, Nodes *steps, Node *value) {
    return nodes_add_temporary(translator->tree, steps, value);
}

static inline Node *read_variable(Translator *translator, Variable *variable) {
    return node_read(translator->tree, variable);
}

static inline Node *int_constant(Translator *translator, int64_t integer) {
    return node_constant(translator->tree, value_int32((int32_t)integer));
}

static inline bool starts_reserved(const char *name) {
    return name[0] == '_' && name[1] == '_';
}

// statements.c
// Adds a statement to the steps of the innermost scope.
void cfgs_statement(Translator *translator, Syntax *statement, Nodes *steps);

// A statement in a scope of its own.
Node *cfgs_inner_statement(Translator *translator, Syntax *statement);

// A block that gives the value of its last expression statement.
Node *cfgs_out_block(Translator *translator, const Syntax *block);

// loops.c
Node *cfgs_loop(Translator *translator, const Syntax *loop);
Node *cfgs_foreach(Translator *translator, const Syntax *loop);
Node *cfgs_jump(Translator *translator, const Syntax *jump);

// expressions.c
Node *cfgs_expression(Translator *translator, Syntax *syntax);

// The expression's truth, as a T_BOOL.
Node *cfgs_condition(Translator *translator, Syntax *syntax);

Node *cfgs_await_node(Translator *translator, Node *value);

// operators.c
// By token; null for the operators that do more than apply an operation. `!=` gives that of `==`.
const Operation *cfgs_binary_operation(int token);

// The same, when one operand is a Char above the digits: then counting digits as 0 to 9 changes no order.
const Operation *cfgs_operation_with_letter(int token);

extern const Operation cfgs_negation;
extern const Operation cfgs_truth;
extern const Operation cfgs_indexing;
extern const Operation cfgs_pushing;
extern const Operation cfgs_walk_length;

// For reading or assigning an element with this key.
const Operation *cfgs_index_operation(const Node *key, bool stores);

// variables.c
// At most one of the first two is set. With neither, the name is the library's, or undefined.
typedef struct {
    Binding *binding;
    const MemberInfo *member; // Of the enclosing class; its property, for `field`.
    bool is_storage;          // The name is `field`.
    Binding *namespace; // The name comes through `use`, and means this namespace's entry, which may differ.
} Meaning;

Meaning cfgs_resolve(Translator *translator, const Syntax *name);

// The binding whose value a name, or a path of members, is certain to give; or null.
Binding *cfgs_fixed_binding(Translator *translator, const Syntax *path);

// The binding that a path names as declared, whatever may be assigned later; or null.
Binding *cfgs_declared_binding(Translator *translator, const Syntax *path);

// Calls `visit` with each name that a statement declares in its own scope.
void cfgs_each_declared(Syntax *statement, void (*visit)(Syntax *name, void *context), void *context);

// Adds a name to the innermost scope, before its declaration is reached.
Binding *cfgs_add_binding(Translator *translator, const Syntax *name, bool is_global);

// Null unless the program is open.
OpenName *cfgs_open_name(Translator *translator, const char *name);

// Gives a variable that exists already the value of its declaration.
Node *cfgs_first_store(Translator *translator, const Binding *binding, Node *value);

// Opens a scope, in which nested functions can see at once all that `statements` will declare.
void cfgs_open_scope(Translator *translator, Syntax *const *statements, size_t count);

// Closes the innermost scope, and gives the block of its steps.
Node *cfgs_close_scope(Translator *translator, Nodes steps);

// The step that declares a name in the innermost scope. It must stand directly in that scope's block.
Node *cfgs_declare(Translator *translator, const Syntax *name, Node *value, bool is_const);

// Makes an existing variable, such as a parameter, the meaning of a name.
void cfgs_bind_variable(Translator *translator, const Syntax *name, Variable *variable);

Node *cfgs_read_binding(Translator *translator, Binding *binding);

// `binding` is null for a name that is not declared.
Node *cfgs_assign_binding(Translator *translator, const Syntax *name, Binding *binding, Node *value);

// Raises a RuntimeError.
Node *cfgs_fault_node(Translator *translator, const char *format, const char *name)
    __attribute__((format(printf, 2, 0)));

// The same for a name that no scope holds.
Node *cfgs_unknown_name(Translator *translator, const char *format, const char *name)
    __attribute__((format(printf, 2, 0)));

// places.c
// A name, an index or a member.
Node *cfgs_read_place(Translator *translator, Syntax *syntax);

Node *cfgs_assign_name(Translator *translator, Syntax *name, Node *value);
Node *cfgs_assignment(Translator *translator, const Syntax *assignment);
Node *cfgs_step_expression(Translator *translator, const Syntax *step);
Node *cfgs_deletion(Translator *translator, Syntax *target);

// The target and both bounds of a slice, or of `x[]`.
Nodes cfgs_slice_operands(Translator *translator, Syntax *slice);

// patterns.c
typedef enum { PATTERN_ASSIGNS, PATTERN_DECLARES, PATTERN_DECLARES_CONSTANTS } PatternUse;

// Reports bindings and keys that are repeated.
void cfgs_check_pattern(Translator *translator, Syntax *pattern);

// Adds the steps that take `value` apart. A lone name is a pattern too.
void cfgs_destructure(Translator *translator, Syntax *pattern, Node *value, PatternUse use, Nodes *steps);

// The statement or the expression.
Node *cfgs_match(Translator *translator, const Syntax *match);

// functions.c
// Checks a list of parameters, and makes a procedure that takes them, with no body yet. `traits` has flags
// of Signature.detail; `receivers` is the tags of a method's.
Procedure *cfgs_new_procedure(Translator *translator, const char *name, const Syntax *parameters,
                              int64_t traits, Tags receivers);

// The same for a SYNTAX_FUNCTION or a lambda; `receivers` is zero unless it is a method.
Procedure *cfgs_new_function(Translator *translator, const char *name, const Syntax *function,
                             Tags receivers);

// Goes into a procedure, and a scope for its parameters. Gives the context to come back to.
Context cfgs_enter_procedure(Translator *translator, Procedure *procedure);
void cfgs_leave_procedure(Translator *translator, Context outer, Nodes steps);

// Brings the parameters of `procedure` into scope, applying their defaults and patterns.
void cfgs_bind_parameters(Translator *translator, const Procedure *procedure, const Syntax *parameters,
                          Nodes *steps);

// Gives a procedure from cfgs_new_function its body.
void cfgs_translate_function(Translator *translator, Procedure *procedure, const Syntax *function);

// A lambda or a local function, as a value.
Node *cfgs_closure(Translator *translator, const Syntax *function);

// calls.c
// For node_apply.
extern const Routine cfgs_binder;

// The arguments of a call. What comes first in it, such as receivers, is already evaluated.
typedef struct {
    Nodes values;
    Nodes marks; // See cfgs_call_marked; empty if all are plain.
} CallArguments;

// Adds to `steps` what must run before the values are used, in order. `list` may be null.
CallArguments cfgs_arguments(Translator *translator, const Syntax *list, Nodes *steps);

// `hidden` goes before the arguments.
Node *cfgs_call_value(Translator *translator, Node *callee, Nodes hidden, CallArguments arguments);

Node *cfgs_call_expression(Translator *translator, const Syntax *call);

// binding.c
// Evaluates the values now, from the last, unless that would do nothing.
void cfgs_hold_arguments(Translator *translator, CallArguments arguments, Nodes *steps);

// Like cfgs_call_value, for one that captures nothing.
Node *cfgs_call_procedure(Translator *translator, Procedure *procedure, Nodes hidden,
                          CallArguments arguments);

// The same for a closure of `procedure`.
Node *cfgs_call_closure(Translator *translator, Node *closure, const Procedure *procedure,
                        CallArguments arguments);

// The same for what the lookup of a method of that name has found.
Node *cfgs_call_found(Translator *translator, Node *method, const char *name, Nodes receivers,
                      CallArguments arguments);

// The same for any value, which may well be one of the hoisted functions.
Node *cfgs_call_unknown(Translator *translator, Node *callee, CallArguments arguments);

// getters.c
// That of a method or a static field of a hoisted class.
Procedure *cfgs_implicit_getter(Translator *translator, MemberInfo *member);

// Makes one for each such member of this name, and says whether there is any.
bool cfgs_offer_getters(Translator *translator, const char *name);

// classes.c
Node *cfgs_class_value(Translator *translator, const ClassInfo *class);

// The view of its base.
Node *cfgs_base_view(Translator *translator, const ClassInfo *class);

// Adds the step that gives a member of a hoisted class its `getter`.
void cfgs_declare_getter(Translator *translator, const MemberInfo *member, Nodes *steps);

// Lays out `translator->classes` from number `first` on, and adds the steps that make them.
void cfgs_make_classes(Translator *translator, size_t first, Nodes *steps);

// Adds a step that runs the static initialisers if they have not run, and if there are any.
void cfgs_prepare_class(Translator *translator, const ClassInfo *class, Nodes *steps);

// Translates the code in a class, and adds what happens when control reaches its declaration.
void cfgs_class_body(Translator *translator, ClassInfo *class, Nodes *steps);

// All of that, for a class or interface that is declared in a block.
void cfgs_local_class(Translator *translator, Syntax *syntax, Nodes *steps);

// construction.c
// A new instance. That of a nested class gets `this` as its outer instance.
Node *cfgs_construction(Translator *translator, const ClassInfo *class, const Syntax *arguments,
                        Nodes *steps);

// Gives the constructor its body.
void cfgs_translate_constructor(Translator *translator, const ClassInfo *class);

// Adds the steps that give the fields, and then the properties, their first values. `self` is null for the
// static ones.
void cfgs_initialise_storage(Translator *translator, const ClassInfo *class, Variable *self, Nodes *steps);

// enums.c
// Checks an enum, and makes it. From then on its `meaning` is a Table of each member's int32_t.
Node *cfgs_enum_value(Translator *translator, Syntax *enumeration);

// members.c
// What stands before the dot, already evaluated. runtime/languages/cfgs/calls.h explains views.
typedef struct {
    Variable *self;
    Variable *view;
    const ClassInfo *class; // The view is this class or a descendant; null if nothing is known.
    bool is_exact;          // It is not a descendant.
    bool is_static;         // `self` is a class, and is the view.
} Receiver;

// These three add what must be evaluated to `steps`. The second is for a bare name that is a member.
Receiver cfgs_receiver(Translator *translator, Syntax *target, Nodes *steps);
Receiver cfgs_implicit_receiver(Translator *translator, const MemberInfo *member, Nodes *steps);
Receiver cfgs_unknown_receiver(Translator *translator, Node *value, Nodes *steps);

Nodes cfgs_receivers(Tree *tree, Receiver receiver);
Node *cfgs_is_own_view(Translator *translator, Receiver receiver);

// `this`, `type`, `super` or `outer`, as a value.
Node *cfgs_receiver_value(Translator *translator, const Syntax *word);

// `target.name`, in one go.
Node *cfgs_read_member(Translator *translator, const Syntax *member);

Node *cfgs_load_member(Translator *translator, Receiver receiver, const char *name);
Node *cfgs_store_member(Translator *translator, Receiver receiver, const char *name, Variable *value);

// Stores as an object initialiser does.
Node *cfgs_initialise_member(Translator *translator, Variable *object, const char *name, Node *value);

// The storage of a field or a property, whatever its accessors say.
Node *cfgs_load_storage(Translator *translator, Variable *self, const MemberInfo *member);
Node *cfgs_store_storage(Translator *translator, Variable *self, const MemberInfo *member, Node *value);

// The method that a call is certain to run until a member is stored by key, if it can be called directly; or
// null. Adds to `steps` what must come before such a call.
Procedure *cfgs_certain_method(Translator *translator, Receiver receiver, const char *name, Nodes *steps);

// Whether `receiver.name(...)` does just what reading the member, and calling that, would do, and the member
// is likely to be a field or an entry.
bool cfgs_calls_data(Translator *translator, Receiver receiver, const char *name);

// Finds what is to be called with the receivers and the arguments.
Node *cfgs_find_method_node(Translator *translator, Receiver receiver, const char *name);
Node *cfgs_find_keyed_method_node(Translator *translator, Receiver receiver, Variable *key);

// These put before such a lookup the search for a collection's function, to be called with so many arguments.
Node *cfgs_entry_or_method(Translator *translator, Receiver receiver, const char *name, size_t count,
                           Node *lookup);
Node *cfgs_keyed_entry_or_method(Translator *translator, Receiver receiver, Variable *key, size_t count,
                                 Node *lookup);

// The name of the member that `x[key]` reaches.
Node *cfgs_key_name(Translator *translator, Variable *key);

// The number of the enclosing class, for the runtime's checks of visibility.
Node *cfgs_rights(Translator *translator);

// Tells each method lookup of the finished tree which procedures it may find.
void cfgs_note_likely_methods(Translator *translator);

// replacements.c
// The step that follows `receiver[key] = value`.
Node *cfgs_note_keyed_store(Translator *translator, Variable *receiver, Variable *key, Variable *value);

// What has replaced the method, or absent.
Node *cfgs_replacement_node(Translator *translator, Receiver receiver, const char *name);

// `call`, which calls the replacement; or the fault, where no replacement can be called.
Node *cfgs_call_replacement(Translator *translator, Node *call);

// hazards.c: only for a tree that has them.
void cfgs_describe_hazards(Translator *translator);

// What an unknown name may have been meant for, or null.
const char *cfgs_near_name(Translator *translator, const char *name);

// doubts.c: likewise.

// The wording for arguments that do not fit, none of which is spread.
const char *cfgs_binding_fault(Translator *translator, const Procedure *callee, CallArguments arguments);
const char *cfgs_builtin_count_fault(Arena *arena, const Builtin *builtin, size_t given);

// Labels the lookup of a method, for the receivers whose method refuses so many arguments.
void cfgs_doubt_method_call(Translator *translator, Node *lookup, const char *name, size_t given);

// Notes the class of a variable that has just been declared, if it holds one new instance for good.
void cfgs_note_instance(Translator *translator, const Syntax *pattern, const Syntax *value);

// Adds a step that bears a hazard, if the receiver is such a variable, and its class lacks or hides the
// method.
void cfgs_doubt_method(Translator *translator, const Syntax *member, Variable *receiver, Nodes *steps);

// Such a step for reading a hidden member, or a misspelt one of a namespace or a module; else null.
Node *cfgs_doubt_load(Translator *translator, const Syntax *member);

// files.c

// Declares the globals of `translator->modules`, and adds their code to the prologue.
void cfgs_translate_modules(Translator *translator);

// That of a declaration in the innermost scope.
const Binding *cfgs_binding_of(const Translator *translator, const Syntax *declaration);

// ../prompt.c

extern const PromptRules cfgs_prompt;
