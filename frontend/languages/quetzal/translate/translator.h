// The state that the parts of Quetzal's translator share.
//
// Translation takes three steps: every module is loaded and its names are declared; objects are laid out,
// with the whole program in view; then one walk over each file both checks it and makes its core tree.
#pragma once

#include "frontend/languages/quetzal/resolve/resolver.h"
#include "frontend/source/modules.h"
#include "frontend/tree/hazards.h"
#include "frontend/tree/open_program.h"

// Where a jump goes, among the effects of a function.
typedef struct {
    size_t position;
    bool is_passed_once; // It is in no function and no loop.
} Point;

// Where the code being translated stands.
typedef struct {
    Module *module;
    Scope *scope;
    Callable *function;
    ObjectType *object;
    Variable *receiver; // Null in a static method or an initialiser.
    Label *loop_done;
    Label *loop_next;
    uint32_t loop_depth;
    Point *after_loop;
    Point *next_round;
    Point *handler;          // Where an exception goes; null if it leaves the function.
    Point *cleanup;          // The innermost `finalmente`.
    bool is_nested;          // In a block inside the function's body.
    const Syntax *discarded; // The expression that is the current statement.
    size_t call_loans;       // Where those of the innermost call begin.
    Symbol *overwritten;     // In the right side of an assignment to this variable.
} Context;

typedef struct Gift Gift;

struct Translator {
    Compilation *compilation;
    Arena *arena;
    Tree *tree;
    const QuetzalEdition *edition;
    Context at;
    Callable *top_level;
    Nodes prologue;      // Runs before the first module.
    const Syntax *shown; // The statement whose value the prompt shows, or null.
    Label *file_end;     // Made by the first top-level `retornar` of a file.
    Scope *builtins;
    const Source *entry;
    Loader loader;
    VECTOR(Module *) modules; // In running order.
    ObjectTypes objects;      // Each after its ancestors.
    size_t first_object;      // Of the prompt's latest entry.
    uint32_t named_slots;     // See MemberName.slot.
    Table libraries;          // The Symbol of each library that has been imported.
    Variable *permissions;    // The global that holds them; null unless a host library is imported.
    Table member_names;       // A MemberName for each name that an object declares.
    Table builtin_methods;    // Those of each name that has been called.
    Table decimals;           // The global of each long decimal literal.
    bool has_histories;       // A container may be outdated.
    // For deciding who owns a container.
    Callable *unknown_callee;       // Calls whatever may be called dynamically.
    Callables guarded;              // Those whose guard has yet to reach their callees.
    const Point *first_top_handler; // Of GUARD_TOP_LEVEL.
    Claims claims;
    Claims open_loans;
    VECTOR(Gift *) gifts;
    size_t search_count;
};

// A way of reaching a container: a variable, any attribute of one name, or what a function lends as its
// result.
struct Root {
    const void *key;
    Symbol *variable;
    const Root *next;
    Callable *function;
    const char *part; // The first key on the way from there, if it is written out.
};

// An `[i]` or `.key` step that was taken from a root.
typedef struct Step Step;

struct Step {
    Node *container; // A block around what it is taken from.
    const Step *previous;
};

// Who else holds the list or jsn that an expression gives. All zero: nobody, or it is marked shared.
typedef struct {
    bool held;
    const Root *roots; // Through which it can be changed.
    const Step *last_step;
    Claims branches;      // If it is all that `?:` gives.
    const Syntax *syntax; // If it is a name, a member or an element.
    bool is_result;       // It is all that a call gives,
    Callables callees;    // of one of these, if they are known.
} Origin;

typedef struct {
    Node *node;
    const Type *type;  // The static type, which decides what is a compile error.
    const Type *known; // As precise or more: decides which checks and conversions are needed.
    Origin origin;
    const Type *awaited; // If it is a call that gives a task: the declared result.
} Expression;

static inline Expression quetzal_typed(Node *node, const Type *type) {
    return (Expression){node, type, type, {0}};
}

// statements.c: blocks, declarations, `si`, `retornar` and exceptions.

// Adds a statement, or all those of a block, to `steps`, in the current scope.
void quetzal_statement(Translator *translator, Syntax *statement, Nodes *steps);
void quetzal_statements(Translator *translator, const Syntax *block, Nodes *steps);

// The value that a global or attribute of this type gets from its declaration.
Node *quetzal_initial_value(Translator *translator, const Syntax *declaration, const Type *type);

// In a scope of its own.
Node *quetzal_block(Translator *translator, const Syntax *block);

// Binds the symbol, and gives it a local that starts as `value`.
Node *quetzal_declare_local(Translator *translator, const Syntax *declaration, Symbol *symbol, Node *value);

// loops.c: `mientras`, `hacer`, `para`, and the jumps out of them.

Node *quetzal_translate_loop(Translator *translator, const Syntax *statement);
Node *quetzal_translate_for_each(Translator *translator, const Syntax *statement);
Node *quetzal_translate_jump(Translator *translator, const Syntax *statement);

// expressions.c: checking and translating expressions.

Expression quetzal_expression(Translator *translator, const Syntax *syntax);

// Its truth, as a T_BOOL.
Node *quetzal_condition(Translator *translator, const Syntax *syntax);

// An expression that is going into a place of type `target`; `code` is reported if it cannot. The result is
// not yet converted, unless it is a list literal, which is made of the right elements.
Expression quetzal_expression_for(Translator *translator, const Syntax *syntax, const Type *target,
                                  const char *code);

// The same, owned and converted.
Node *quetzal_stored_value(Translator *translator, const Syntax *syntax, const Type *target,
                           const char *code);

// Applies the operator `kind`, from `+` to `%`. Errors are reported at `sign`.
Expression quetzal_arithmetic(Translator *translator, int kind, const Token *sign, Expression left,
                              Expression right);

Expression quetzal_dynamic(Node *node);

// What stands in for an expression with an error.
Expression quetzal_invalid(Translator *translator);

// decimals.c: `numero` as a decimal.

Node *quetzal_translate_decimal(Translator *translator, const Token *literal);

// For a decimal that is known while compiling.
Node *quetzal_decimal_node(Translator *translator, Value number);

// Around what works in doubles. In an edition with decimals they convert a `numero`, and leave other values
// alone.
Node *quetzal_to_double(Translator *translator, Node *value);
Node *quetzal_from_double(Translator *translator, Node *value);

// tasks.c: `asincrono` and `esperar`, in an edition that has tasks.

// The body of a function whose calls give tasks.
Node *quetzal_translate_deferred(Translator *translator, const Callable *function);

Expression quetzal_translate_await(Translator *translator, Expression operand);

// Makes dynamic the top-level variables that are initialised with a call that gives a task.
void quetzal_find_task_variables(Translator *translator, const Syntax *file);

// operators.c: what Quetzal's operators, indexing and conversions mean, for each kind of operand.

// For a token from `+` to `%`, `==`, or from `<` to `>=`.
const Operation *quetzal_binary_operation(const Translator *translator, int token);
const Operation *quetzal_negation(const Translator *translator);

extern const Operation quetzal_truth;
extern const Operation quetzal_text_conversion;
extern const Operation quetzal_appending;    // `+`, which may reuse its left list unless that is shared.
extern const Operation quetzal_step_operand; // Lets only a number through to `++`.

extern const Operation quetzal_index_load;  // container, index
extern const Operation quetzal_index_store; // container, index, value
extern const Operation quetzal_key_load;    // receiver, a name that no object declares
extern const Operation quetzal_key_store;   // the same, value
extern const Operation quetzal_iteration;   // Gives the list that `para ... en` walks.

// Copy-on-write: see runtime/languages/quetzal/sharing.h.
extern const Operation quetzal_sharing;
extern const Operation quetzal_pinning;
extern const Operation quetzal_keeping;
extern const Operation quetzal_opening;
extern const Operation quetzal_opening_at;       // container, index or key
extern const Operation quetzal_opening_to_merge; // container, the other jsn
extern const Operation quetzal_opening_to_append;
extern const Operation quetzal_opening_to_take; // container, what moves out of it
extern const Operation quetzal_restoring;

// Storing in a typed place.
extern const Operation quetzal_entero_conversion;
extern const Operation quetzal_numero_conversion;
extern const Operation quetzal_decimal_conversion;
extern const Operation quetzal_texto_conversion;
extern const Operation quetzal_store_conversion;    // value, type code, class
extern const Operation quetzal_list_conversion;     // The same, for a list type.
extern const Operation quetzal_awaiting_conversion; // The same, for any type and what may be a task.
extern const Routine quetzal_store_refusal;         // value, kind

// For calls of what is not a function of that many arguments. A method's first argument is its receiver.
extern const Routine quetzal_function_binder;
extern const Routine quetzal_method_binder;

// variables.c: declaring and finding names, and moving between scopes and functions.

// Puts `symbol` in the current scope under the name of `declaration`, which must be new there.
void quetzal_bind(Translator *translator, const Syntax *declaration, Symbol *symbol);

Symbol *quetzal_new_symbol(Translator *translator, SymbolKind kind, const char *name);

// A variable of the current function, not yet bound, and with no core variable.
Symbol *quetzal_new_variable(Translator *translator, const Syntax *declaration, const Type *type);

// Null if the scope lacks it. Built-in names are found with any accents.
Symbol *quetzal_find_symbol(const Scope *scope, const Token *name);

// What a name means here, or null.
Symbol *quetzal_lookup(Translator *translator, const Syntax *name);

// The same, but an unknown name is reported, and gives a SYMBOL_UNKNOWN.
Symbol *quetzal_resolve_name(Translator *translator, const Syntax *name);

// The variable that an expression merely names, or null.
Symbol *quetzal_named_variable(Translator *translator, const Syntax *syntax);

// Whether this is `ambiente`, or an `esto` that no variable hides; and the same for `padre`.
bool quetzal_names_receiver(Translator *translator, const Syntax *syntax);
bool quetzal_names_parent(Translator *translator, const Syntax *syntax);

// The object, prototype or library that an expression merely names, or null.
const Symbol *quetzal_named_owner(Translator *translator, const Syntax *syntax);

void quetzal_open_scope(Translator *translator);
void quetzal_close_scope(Translator *translator);

// Moves into a function, with a scope of its own. Pass the result to quetzal_leave.
Context quetzal_enter(Translator *translator, Callable *function);
void quetzal_leave(Translator *translator, Context outer);

// A global that holds its type's default until its declaration runs.
Variable *quetzal_new_global(Translator *translator, const char *name, const Type *type);

// functions.c: functions, methods and constructors: their signatures, their bodies, and their use as values.

// One without parameters, result or body, for code that the translator makes up.
Callable *quetzal_new_callable(Translator *translator, const char *name);

// Reads the signature of a SYNTAX_FUNCTION. `owner` is null outside an object.
Callable *quetzal_declare_function(Translator *translator, Syntax *syntax, ObjectType *owner);

void quetzal_translate_body(Translator *translator, Callable *function);

// The statements of a function, in the current scope.
Node *quetzal_function_steps(Translator *translator, const Syntax *function, Nodes steps);

// Adds the declaration of a function in a block to `steps`.
void quetzal_translate_local_function(Translator *translator, Syntax *syntax, Nodes *steps);

// The function as a value, which converts whatever it is called with. A method takes its receiver first.
Node *quetzal_function_value(Translator *translator, Callable *function);

// What its value runs, but for a caller that gives up argument number `taken`.
Procedure *quetzal_taking_entry(Translator *translator, Callable *function, size_t taken);

// Calls it with arguments that are already converted.
Node *quetzal_call_directly(Translator *translator, Callable *function, Nodes arguments);

// A list of this one function.
Callables quetzal_only(Translator *translator, Callable *function);

// What a call gives, by the static types. It runs one of `targets`, or else one through its checked entry.
Expression quetzal_result(Translator *translator, Node *call, const Callable *function, Callables targets);

// Tells the runtime the program's edition.
Node *quetzal_announce_edition(Translator *translator);

// For where a host enters: another library, with its own edition and permissions, may have run.
Node *quetzal_after_announcing(Translator *translator, Node *work);

// The procedure through which C calls a top-level function of a library.
Procedure *quetzal_exported_procedure(Translator *translator, Callable *function);

// calls.c: calls of functions and methods.

Expression quetzal_translate_call(Translator *translator, const Syntax *call);

// Arguments that only the callee will check.
Nodes quetzal_lent_arguments(Translator *translator, const Syntax *arguments);

// Adds arguments that are checked against `declared`. They are converted too if the `targets` are known.
void quetzal_add_arguments(Translator *translator, const Syntax *arguments, const Callable *declared,
                           Callables targets, Nodes *nodes);

// Looks for more errors in the arguments of a call that has one.
Expression quetzal_abandon_call(Translator *translator, const Syntax *arguments);

// Evaluates the nodes in `steps`, and leaves reads of the results in their place.
void quetzal_evaluate_first(Translator *translator, Nodes nodes, Nodes *steps);

// classes.c: the methods and initialisers of objects, and the classes that describe them at run time.

// Translates its members, and adds the initialisers of its static attributes to `steps`.
void quetzal_translate_object(Translator *translator, ObjectType *object, Nodes *steps);

// Adds the making of every class to the prologue. A class lists only the members that some code looks for
// at run time, so this comes after all other translation.
void quetzal_define_classes(Translator *translator);

// construction.c: `nuevo`.

Expression quetzal_translate_new(Translator *translator, const Syntax *syntax);

// Null after an error, but also for an object without constructors that is given no arguments.
Callable *quetzal_choose_constructor(Translator *translator, const ObjectType *object,
                                     const Syntax *arguments, bool *is_valid);

// members.c: reading members and elements.

// What a dynamic search may see: every member, when the static type has already allowed the access.
typedef enum { ACCESS_CHECKED, ACCESS_GRANTED } Access;

// `receiver.name`.
Expression quetzal_translate_member(Translator *translator, const Syntax *syntax);
Expression quetzal_member_of(Translator *translator, Expression receiver, const Token *token);

// For a container that has just been evaluated, and of which only this key is wanted. That may be null.
void quetzal_choose_part(Translator *translator, Origin *container, const char *part);

Expression quetzal_element(Translator *translator, Expression container, Node *index);

// For a fixed attribute, of a `receiver` that is an instance or `nulo`.
Node *quetzal_read_attribute(Translator *translator, Node *receiver, const Feature *attribute);
Node *quetzal_write_attribute(Translator *translator, Node *receiver, const Feature *attribute, Node *value);

// Dynamic for a name that exceptions lack.
const Type *quetzal_exception_member_type(Translator *translator, const Token *name);

// The member that a static type has under this name, or null. Reports a private one.
Feature *quetzal_visible_feature(Translator *translator, const ObjectType *object, const Token *name);

// The static member that `receiver.name` stands for when `receiver` names its object, or null.
Feature *quetzal_static_feature(Translator *translator, const Syntax *receiver, const Token *name);

// Whether it is an attribute whose place the compiler knows, in every instance of its object.
bool quetzal_is_fixed_attribute(const Feature *feature);

// Raises the fault for a receiver that lacks the member.
Node *quetzal_refusal(Translator *translator, MemberUse use, Node *receiver, const char *name);

// `receiver`, which is an instance or `nulo`; the second raises the fault for this use of the member.
Node *quetzal_require_instance(Translator *translator, Node *receiver, const char *name, MemberUse use);

// A search by name at run time, for a name that some object declares.
Member *quetzal_dynamic_member(Translator *translator, MemberUse use, const char *name, Access access);

// Who is searching, for the runtime's privacy check.
int32_t quetzal_searcher(const Translator *translator, Access access);

// places.c: a place is a variable or attribute, followed by any number of `[i]` and `.key` steps.

typedef enum {
    PLACE_VARIABLE, // Also a static attribute, or the temporary for what is no place.
    PLACE_SLOT,
    PLACE_ELEMENT,
    PLACE_KEY,    // A name that can only be a key.
    PLACE_MEMBER, // A name that is a key or an attribute, as the receiver turns out.
} PlaceKind;

typedef struct Place Place;

struct Place {
    PlaceKind kind;
    const Type *type;
    const Place *outer; // The container, for a step.
    Variable *operand;  // The variable; or the temporary with the index.
    Variable *receiver; // The temporary with what precedes the dot.
    const Token *name;
    const Feature *attribute;
    const char *constant; // The name of the last variable or attribute on the path, if it is constant.
    const Root *roots;
    Position position;
    size_t first_effect; // Where its evaluation began.
};

// Adds the evaluation of the objects and indices in `syntax` to `steps`.
const Place *quetzal_place(Translator *translator, const Syntax *syntax, Nodes *steps);

// The same for the target of an assignment, which is checked. It `is_read` if the assignment is compound.
const Place *quetzal_target(Translator *translator, const Syntax *syntax, bool is_read, Nodes *steps);

// Reports an attempt to change the list or jsn in a constant place.
void quetzal_check_changeable(Translator *translator, const Place *place, Position position);

// The roots of what the element or member `step` finds in the container at `outer`.
const Root *quetzal_step_roots(Translator *translator, const Place *outer, const Syntax *step);

Expression quetzal_load(Translator *translator, const Place *place);

// The same, but the caller notes the read, where it is evaluated.
Expression quetzal_load_later(Translator *translator, const Place *place);

// Stores a value that is owned and converted, and gives it.
Node *quetzal_store(Translator *translator, const Place *place, Node *value);

// What the place holds; if a container, one that may then be changed as `opening` says. `where` is the second
// operand of that, or null.
Node *quetzal_open(Translator *translator, const Place *place, const Operation *opening, Node *where);

// Reads a variable whose container is about to be looked into; see runtime/languages/quetzal/history.h.
Node *quetzal_read_restored(Translator *translator, Variable *variable);

// A value taken out of the open place, as the `type` that the place is declared to hold.
Node *quetzal_as_declared(Translator *translator, const Place *place, Node *value, const Type *type);

// Converts a value for the place, or for the elements `depth` levels inside it, where the place belongs to
// an attribute whose type is known only at run time.
Node *quetzal_admit(Translator *translator, const Place *place, int32_t depth, Node *value);

// assignments.c: `=`, the compound assignments, `++` and `--`.

Expression quetzal_translate_assignment(Translator *translator, const Syntax *syntax);
Expression quetzal_translate_increment(Translator *translator, const Syntax *syntax);

// effects.c: what each function does, in order and with its jumps, and searches along that.

// A place that can be told to be the same as another, so long as its `operands` do not change.
typedef struct {
    const Root *root;
    const Syntax *syntax; // Null for a whole variable.
    VECTOR(const Root *) operands;
    size_t first_effect; // Where its evaluation began.
} Path;

typedef enum {
    EFFECT_READ = 1 << 0,
    EFFECT_CHANGE = 1 << 1,    // Of the container at a root, or of one inside that.
    EFFECT_WRITE = 1 << 2,     // The root gets another value.
    EFFECT_REPLACE = 1 << 3,   // What `path` holds is about to be overwritten, for certain.
    EFFECT_DECLARE = 1 << 4,   // A local is made afresh.
    EFFECT_HAND_OVER = 1 << 5, // The new holder of `claim` takes the value.
    EFFECT_CALL = 1 << 6,
    EFFECT_FAULT = 1 << 7, // An exception may be thrown here.
    EFFECT_POINT = 1 << 8,
    EFFECT_BRANCH = 1 << 9, // To `target`, or else straight on. A null one is the end of the function.
    EFFECT_JUMP = 1 << 10,
    EFFECT_THROW = 1 << 11,    // It does not go on.
    EFFECT_LOAN_USE = 1 << 12, // An argument, an operand or a walked list is needed until here.
} EffectKind;

struct Effect {
    EffectKind kind;
    const void *key;
    const char *part;
    union {
        const Symbol *variable; // That is changed, if it is one.
        const Path *path;
        const Claim *claim;
        Callable *callee;
        const Point *target;
    };
    const Point *handler;
    uint32_t loop_depth;
    size_t last_search[2]; // That came here early, and late.
};

const Root *quetzal_variable_root(Translator *translator, Symbol *variable);
const Root *quetzal_attribute_root(Translator *translator, const char *name, const Root *others);

// The same root, for what lies under one key of its jsn. The key may be null.
const Root *quetzal_part_root(Translator *translator, const Root *root, const char *part);

// The key of `x.key`, `x["key"]` or `x[0]`; null for any other expression.
const char *quetzal_written_key(const Syntax *step);

// Whether no function but the variable's own can reach it.
bool quetzal_is_local_root(const Root *root);

// Records that `function` has such an effect on the root. A search passes over calls if no function does.
void quetzal_note_reach(const Translator *translator, const Callable *function, const Root *root,
                        EffectKind kind);

void quetzal_note(Translator *translator, Effect effect);
void quetzal_note_read(Translator *translator, const Root *roots);
void quetzal_note_change(Translator *translator, const Root *roots);
void quetzal_note_write(Translator *translator, const Root *root);
void quetzal_note_call(Translator *translator, Callable *callee);
void quetzal_note_fault(Translator *translator);
void quetzal_guard(Translator *translator, Callable *function, Guard guard);

// The root has just been read, but only for the sake of its part.
void quetzal_narrow_read(Translator *translator, const Root *root);

// Follows the evaluation of what a whole statement stores at `syntax`, which is `place` or a key in it.
void quetzal_note_replacement(Translator *translator, const Syntax *syntax, const Place *place,
                              const Root *roots);

Point *quetzal_new_point(Translator *translator);
void quetzal_note_point(Translator *translator, Point *point);
void quetzal_note_branch(Translator *translator, const Point *target);
void quetzal_note_jump(Translator *translator, const Point *target);

// A jump that may have to pass through `finalmente`.
void quetzal_note_leaving(Translator *translator, const Point *target);

// Null unless `syntax` gets from the one root to the place by steps that only read.
const Path *quetzal_path(Translator *translator, const Syntax *syntax, const Root *roots,
                         size_t first_effect);
bool quetzal_paths_equal(const Path *left, const Path *right);

// Looks out for some kinds of effect on a root.
typedef struct {
    const Root *root;
    unsigned kinds;
} Watch;

typedef enum { WAY_GOES_ON, WAY_TURNS_LATE, WAY_ENDS, WAY_FAILS } Way;
typedef struct FlowSearch FlowSearch;

// Follows every way through a function. A way begins *early*, and turns *late* at an effect that `visit`
// picks.
struct FlowSearch {
    Translator *translator;
    Callable *function;
    const Claim *claim;
    const Symbol *holder;
    Way (*visit)(FlowSearch *search, const Effect *effect, bool is_late);
    VECTOR(Watch) watches;
    // Nothing matters after the last use of a local, unless a loop inside its scope comes round.
    size_t last_use;
    uint32_t loop_depth;
    bool fails_on_return;
    bool fails_on_throw;       // On one that leaves the function.
    bool ignores_early_throws; // Those that go to `handler`.
    const Point *handler;
    size_t number;
    size_t callee_number;
    size_t visits;
};

// Counts a step of the search, which may take only so many.
bool quetzal_search_runs_out(FlowSearch *search);

// Whether a way from the effect at `start` fails. A search that grows too long is taken to.
bool quetzal_search_fails(FlowSearch *search, size_t start, bool is_late);

// Whether the effect is a watched one, or calls a function that has one; and whether any in a stretch is.
bool quetzal_is_watched(FlowSearch *search, const Effect *effect);
bool quetzal_has_watched(FlowSearch *search, size_t first, size_t end);

// claims.c: recording where a list or jsn gets a new holder.

struct Claim {
    Node *wrapper; // A block around the value.
    Origin origin;
    const Path *path; // From which it could move.
    Callable *function;
    const Point *handler;
    uint32_t loop_depth;
    // Among the function's effects: where the value is got, is handed over, and is last used by a borrower.
    size_t first_effect;
    size_t hand_over;
    size_t last_use;
    // The new holder. With none of these, it is an operation, a built-in or a loop.
    bool is_stored;
    bool is_branch; // Of `?:`. It follows the `outer` claim, on the result, if there is one.
    const Claim *outer;
    bool is_returned;
    Symbol *variable;
    bool declares; // That variable.
    Callables callees;
    size_t parameter;
    Node *ending; // A block that ends where a loan does, if there is one.
    bool moves;   // Decided last: the old holder never looks at it again.
};

// Of what a call of one of `callees` gives. They may only lend it.
Origin quetzal_result_origin(Translator *translator, Callables callees);

// Records a use of the variable here, and gives the origin of its value.
Origin quetzal_mention(Translator *translator, Symbol *variable);

// Null unless the value is all of one variable.
Symbol *quetzal_whole_variable(Origin origin);

// The value, for a place that keeps it.
Node *quetzal_own(Translator *translator, Expression value);

// The value, as a branch of the `?:` whose origin is `result`.
Node *quetzal_hand_to_choice(Translator *translator, Expression value, Origin *result);

// The value, for a variable, which borrows it if it can.
Node *quetzal_hand_to_variable(Translator *translator, Expression value, Symbol *variable, bool declares);
void quetzal_note_declared(Translator *translator, Symbol *local);

// A step to follow the last statement that uses a local; null if it was not declared with a loan.
Node *quetzal_end_of_loan(Translator *translator, Symbol *local);

// The operand of `retornar`. It may be lent: the caller then decides.
Node *quetzal_hand_to_caller(Translator *translator, Expression value);

#define NO_CALLEES ((Callables){NULL, 0, 0})

// The value, lent until the matching quetzal_end_loans. If one of `callees` keeps its parameter number
// `index`, it is given instead.
Node *quetzal_lend(Translator *translator, Expression value, Callables callees, size_t index);

size_t quetzal_begin_loans(const Translator *translator);

// Follows the evaluation of a call's arguments.
void quetzal_hand_over_loans(Translator *translator, size_t beginning);

// Records a use of what was lent; and ends the loans, after the last one. `extent` is all the code from the
// first of the loans on, or null, and is given back.
void quetzal_use_loans(Translator *translator, size_t beginning);
Node *quetzal_close_loans(Translator *translator, size_t beginning, Node *extent);

// The one and then the other.
Node *quetzal_end_loans(Translator *translator, size_t beginning, Node *extent);

// accessors.c: getters and setters. `method` is the only one that the call can run.

// Makes the origin of the result an attribute, if it is one.
void quetzal_see_through_getter(Translator *translator, const Callable *method, const Syntax *call,
                                Origin *result);

// Follows the evaluation of the arguments, which began at `first_effect`.
void quetzal_see_through_setter(Translator *translator, const Callable *method, const Syntax *call,
                                size_t first_effect);

// gifts.c: calls of function values, and the containers that can move into those.

Node *quetzal_call_value(Translator *translator, Node *callee, const Syntax *arguments);

// Once all function values are known.
void quetzal_offer_gifts(Translator *translator);

// ownership.c: which of those must mark the container as shared.

void quetzal_settle_claims(Translator *translator);

// hazards.c: only for a tree that has them.

void quetzal_describe_hazards(Translator *translator);

// For a member that a library lacks.
Hazard quetzal_library_hazard(Arena *arena, const BuiltinTable *library, const Token *name);

// Whether no instance of the object, which may be null, has such a member.
bool quetzal_lacks_method(Translator *translator, const ObjectType *object, const Token *name);

// files.c

// Translates the modules that have been loaded, and gives their steps, which follow the prologue.
Nodes quetzal_translate_modules(Translator *translator);

// ../prompt.c

extern const PromptRules quetzal_prompt;

// In an open program, for each top-level item once it is declared.
void quetzal_open_item(Translator *translator, const Syntax *item);
