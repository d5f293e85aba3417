// The state that the parts of Quetzal's translator share.
//
// Translation takes three steps: every module is loaded and its names are declared; objects are laid out,
// with the whole program in view; then one walk over each file both checks it and makes its core tree.
#pragma once

#include "frontend/languages/quetzal/resolve/resolver.h"
#include "frontend/source/modules.h"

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
    uint32_t try_depth;
    bool returning;          // In the operand of `retornar`.
    const Syntax *discarded; // The expression that is the current statement.
    Symbol *overwritten;     // In the right side of an assignment to this variable.
    Claims *used_loans;      // Those to the innermost block's constants that its current statement uses.
} Context;

struct Translator {
    Compilation *compilation;
    Arena *arena;
    Tree *tree;
    Context at;
    Callable *top_level;
    Nodes prologue;  // Runs before the first module.
    Label *file_end; // Made by the first top-level `retornar` of a file.
    Scope *builtins;
    const Source *entry;
    Loader loader;
    VECTOR(Module *) modules; // In running order.
    ObjectTypes objects;      // Each after its ancestors.
    Table libraries;          // The Symbol of each library that has been imported.
    Table member_names;       // A MemberName for each name that an object declares.
    // For ownership.c.
    Callable *unknown_callee; // Calls whatever may be called dynamically.
    Claims claims;
    Claims open_loans;
    size_t statement_count;
    size_t search_count;
};

// Who else holds the list or jsn that an expression gives. All zero: nobody, or it is marked shared.
typedef struct {
    bool held;
    const Root *roots; // The variables and attributes through which it can be changed.
    Mention *mention;  // If it is all of one variable.
    bool is_result;    // It is all that a call gives.
} Origin;

typedef struct {
    Node *node;
    const Type *type;  // The static type, which decides what is a compile error.
    const Type *known; // As precise or more: decides which checks and conversions are needed.
    Origin origin;
} Expression;

static inline Expression quetzal_typed(Node *node, const Type *type) {
    return (Expression){node, type, type, {0}};
}

// statements.c: blocks, declarations, `si`, `retornar` and exceptions.

// Adds a statement, or all those of a block, to `steps`, in the current scope.
void quetzal_statement(Translator *translator, Syntax *statement, Nodes *steps);
void quetzal_statements(Translator *translator, const Syntax *block, Nodes *steps);

// The value that a variable or attribute of this type gets from its declaration.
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

// operators.c: what Quetzal's operators, indexing and conversions mean, for each kind of operand.

// For a token from `+` to `%`, `==`, or from `<` to `>=`.
const Operation *quetzal_binary_operation(int token);

extern const Operation quetzal_negation;
extern const Operation quetzal_truth;
extern const Operation quetzal_text_conversion;
extern const Operation quetzal_appending;    // `+`, which may reuse its left list unless that is shared.
extern const Operation quetzal_step_operand; // Lets only a number through to `++`.

extern const Operation quetzal_index_load;  // container, index
extern const Operation quetzal_index_store; // container, index, value
extern const Operation quetzal_key_load;    // receiver, a name that no object declares
extern const Operation quetzal_key_store;   // the same, value
extern const Operation quetzal_iteration;   // Gives the list that `para ... en` walks.

extern const Operation quetzal_sharing;   // Marks a container as shared.
extern const Operation quetzal_unsharing; // Copies a container that is.

// Storing in a typed place.
extern const Operation quetzal_entero_conversion;
extern const Operation quetzal_numero_conversion;
extern const Operation quetzal_texto_conversion;
extern const Operation quetzal_store_conversion; // value, type code, class
extern const Routine quetzal_store_refusal;      // value, kind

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

// Adds the declaration of a function in a block to `steps`.
void quetzal_translate_local_function(Translator *translator, Syntax *syntax, Nodes *steps);

// The function as a value, which converts whatever it is called with. A method takes its receiver first.
Node *quetzal_function_value(Translator *translator, Callable *function);

// Calls it with arguments that are already converted.
Node *quetzal_call_directly(Translator *translator, Callable *function, Nodes arguments);

// A list of this one function.
Callables quetzal_only(Translator *translator, Callable *function);

// What a call gives, by the static types. It runs one of `targets`, or else one through its checked entry.
Expression quetzal_result(Translator *translator, Node *call, const Callable *function, Callables targets);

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
};

// Adds the evaluation of the objects and indices in `syntax` to `steps`.
const Place *quetzal_place(Translator *translator, const Syntax *syntax, Nodes *steps);

// The same for the target of an assignment, which is checked. Unless it `is_read`, a variable is not used.
const Place *quetzal_target(Translator *translator, const Syntax *syntax, bool is_read, Nodes *steps);

// Reports an attempt to change the list or jsn in a constant place.
void quetzal_check_changeable(Translator *translator, const Place *place, Position position);

Expression quetzal_load(Translator *translator, const Place *place);

// Stores a value that is owned and converted, and gives it.
Node *quetzal_store(Translator *translator, const Place *place, Node *value);

// What the place holds; if a container, one that nobody shares, which may then be changed.
Node *quetzal_open(Translator *translator, const Place *place);

// A value taken out of the open place, as the `type` that the place is declared to hold.
Node *quetzal_as_declared(Translator *translator, const Place *place, Node *value, const Type *type);

// Converts a value for the place, or for the elements `depth` levels inside it, where the place belongs to
// an attribute whose type is known only at run time.
Node *quetzal_admit(Translator *translator, const Place *place, int32_t depth, Node *value);

// assignments.c: `=`, the compound assignments, `++` and `--`.

Expression quetzal_translate_assignment(Translator *translator, const Syntax *syntax);
Expression quetzal_translate_increment(Translator *translator, const Syntax *syntax);

// ownership.c: when a list or jsn must be marked as shared.

// Adds to the ways of reaching a container: a variable, or any attribute of one name.
const Root *quetzal_variable_root(Translator *translator, Symbol *variable);
const Root *quetzal_attribute_root(Translator *translator, const char *name, const Root *others);

// Of what a call of one of `callees` gives. They may only lend it.
Origin quetzal_result_origin(Translator *translator, Callables callees);

// Records a use of the variable here, and gives the origin of its value.
Origin quetzal_mention(Translator *translator, Symbol *variable);

// Records a use that only overwrites it.
void quetzal_note_access(Translator *translator, Symbol *variable);

void quetzal_note_change(Translator *translator, const Root *roots);
void quetzal_note_call(Translator *translator, Callable *callee);

// The value, for a place that keeps it.
Node *quetzal_own(Translator *translator, Expression value);

// The value, lent until the matching quetzal_end_loans. If one of `callees` changes or captures its
// parameter number `index`, it is given instead.
Node *quetzal_lend(Translator *translator, Expression value, Callables callees, size_t index);

// The first value of a local. A constant may borrow it, to the end of the last statement that uses it.
Node *quetzal_hand_to_local(Translator *translator, Expression value, Symbol *local);

// The operand of `retornar`. An attribute or an outer variable may be lent: the caller then decides.
Node *quetzal_hand_to_caller(Translator *translator, Expression value);

#define NO_CALLEES ((Callables){NULL, 0, 0})

size_t quetzal_begin_loans(const Translator *translator);
void quetzal_end_loans(Translator *translator, size_t beginning);

// Follows each statement of a block.
void quetzal_extend_loans(Translator *translator);

void quetzal_settle_claims(Translator *translator);
