// Checking AymaraLang and translating it to the core tree, which is one pass: what its files share.
//
// Classes and signatures are declared first. The top level comes next, since it gives the globals their
// types, then the bodies of functions and methods, and last the code that prepares what all those used.
#pragma once

#include "frontend/languages/aymara/resolve/resolver.h"
#include "frontend/tree/open_program.h"

typedef struct Literal Literal;

// A translated expression.
typedef struct {
    Node *node;
    const Type *type;
    Position position;
    // It is an element of a container, which may be of another type than `type`. That is good enough for
    // printing and discarding; aymara_confirm makes it good for everything.
    bool unconfirmed;
    const Literal *literal; // If it is a list or map literal, whose numbers may yet have to become decimals.
    const Type *container;  // For messages: the one that it was read from, or a bare one that it goes into.
} Typed;

typedef VECTOR(Typed) Operands;

typedef struct ConstantMap ConstantMap;

typedef struct Binding {
    Variable *variable;
    const Type *type;
    size_t item;
    const struct Binding *earlier; // The global that had this name before.
    ConstantMap *constants;        // If it starts as a map of constant numbers.
    bool is_constant;
} Binding;

enum { MOST_CALLBACK_ARGUMENTS = 2 };

// Where the code being translated stands.
typedef struct {
    Scope *scope;
    size_t item;
    const Callable *callable; // Null at top level and in the initialisers of fields.
    const ClassInfo *class;
    Variable *self;
    Label *break_target;
    Label *continue_target;
    Variable *thrown; // What the innermost catch clause has caught.
} Context;

typedef struct {
    Node *node;
    Position start;
} Statement;

struct Translator {
    Compilation *compilation;
    Arena *arena;
    Tree *tree;
    const Edition *edition;
    Addition *addition;
    Context context;
    size_t first_item; // Of the prompt's latest entry.
    const Callable *last_callee;
    Scope *globals;
    Table functions;
    Table classes;
    VECTOR(ClassInfo *) bases_first;
    Callables callables;
    Callables referenced;
    Table anonymous_functions;                           // By the address of their syntax.
    Procedure *dispatchers[MOST_CALLBACK_ARGUMENTS + 1]; // By arity; see callbacks.c.
    size_t dispatched;                                   // So many of the references are known to those.
    Variable *raw_arrays;
    VECTOR(ConstantMap *) constant_maps;
    // The tests of an element's class. They are dropped unless the program has a cast, without which no
    // object can get into a container of another class.
    Nodes class_tests;
    bool may_confuse_classes;
    // See lines.c.
    VECTOR(Statement) statements;
    Nodes origin_notes;
    bool reads_lines;
    bool throws_again;
};

#define REPORT(translator, position, ...) report_error((translator)->compilation, position, __VA_ARGS__)

// values.c: typed values and conversions.

// What a place accepts beyond aymara_fits.
typedef enum {
    EXACTLY = 0,
    FLAGS_CONVERT = 1 << 0, // A number for a boolean, and the reverse.
    ANY_ELEMENTS = 1 << 1,  // Any list for a list, any map for a map, unless its elements are written.
    AS_ARGUMENT = FLAGS_CONVERT | ANY_ELEMENTS,
} Leniency;

Typed aymara_typed(const Translator *translator, Node *node, const Type *type);
Typed aymara_plain(const Translator *translator, Node *node, Kind kind);
Typed aymara_list_of(const Translator *translator, Node *node, const Type *element);

// Stands for an expression whose error has been reported.
Typed aymara_invalid(const Translator *translator);

Node *aymara_default(Translator *translator, const Type *type);

// Records that a value is taken to be of `type`, though it may be known elsewhere by another.
void aymara_note_cast(Translator *translator, const Type *type);

// The type that the container stores `value` as. That is the value's own if the container takes anything.
const Type *aymara_stored_type(Translator *translator, const Type *container, Typed value);

// If the elements of `container`, which may be null, are numbers only for want of a better guess, says so in
// a hint to the error just reported.
void aymara_explain_elements(Translator *translator, const Type *container);

// A confirmed number as a decimal, if `type` is that. Any other value stays as it is.
Typed aymara_as_decimal_for(Translator *translator, Typed value, const Type *type);

// Whether a container may go where other elements are declared, to be found out as they are read.
bool aymara_fits_on_trust(const Translator *translator, Typed value, const Type *type);

// The value as `type`, or null if it does not fit. A number fits a decimal.
Node *aymara_convert(Translator *translator, Typed value, const Type *type, Leniency leniency);

// The same, but a misfit is reported under `code`; `place` says what wanted the type.
Node *aymara_fit(Translator *translator, Typed value, const Type *type, Leniency leniency, const char *code,
                 const char *place);

// variables.c

void aymara_open_scope(Translator *translator);
void aymara_close_scope(Translator *translator);
const Binding *aymara_find_variable(const Translator *translator, const char *name);
Binding *aymara_bind(Translator *translator, Variable *variable, const Type *type);

// Declares a variable in the current scope; the result stores its first value.
Node *aymara_declare(Translator *translator, const Syntax *declaration, const Type *type, Node *value);

// A global that holds the default of its type until something is stored.
Variable *aymara_new_global(Translator *translator, const char *name, const Type *type);
Node *aymara_read_variable(Translator *translator, Variable *variable, const Type *type);

// February's words for true and false, which are those only where no variable has the name.
bool aymara_is_boolean_word(const Token *word);
Typed aymara_name(Translator *translator, const Syntax *name);
Typed aymara_step(Translator *translator, const Syntax *step);
Node *aymara_declaration(Translator *translator, const Syntax *declaration);
Node *aymara_assign_variable(Translator *translator, const Syntax *name, const Syntax *value);

// enums.c

// The SYNTAX_MAP_LITERAL that a SYNTAX_ENUM stands for.
const Syntax *aymara_enum_literal(Translator *translator, const Syntax *items);

// Null unless `value` is a literal whose keys and values are plain texts and numbers.
ConstantMap *aymara_constant_map(Translator *translator, const Syntax *value);

// The look-up that a SYNTAX_MEMBER makes in such a map, or null if it is no such thing.
Node *aymara_constant_member(Translator *translator, const Syntax *member);

// Records any other use of a variable.
void aymara_note_use(const Binding *binding);
void aymara_fold_constant_maps(Translator *translator);

// expressions.c

Typed aymara_expression(Translator *translator, const Syntax *syntax);

// The same, but an element is left unconfirmed.
Typed aymara_unconfirmed(Translator *translator, const Syntax *syntax);

// The expression's truth, and its printed form.
Node *aymara_condition(Translator *translator, const Syntax *syntax);
Node *aymara_printed(Translator *translator, const Syntax *syntax);

// operators.c

Typed aymara_unary(Translator *translator, const Syntax *syntax);
Typed aymara_binary(Translator *translator, const Syntax *syntax);
Typed aymara_join(Translator *translator, const Syntax *syntax);

// The operator with this token, on operands that suit it. Only the second function takes decimals, or puts
// texts in order; `kind` is that of both operands.
Node *aymara_operate(Translator *translator, int token, Node *left, Node *right);
Node *aymara_operate_on(Translator *translator, Kind kind, int token, Node *left, Node *right);
Node *aymara_truth(Translator *translator, Node *value);
Node *aymara_to_text(Translator *translator, Typed value);

// literals.c

Typed aymara_list_literal(Translator *translator, const Syntax *syntax);
Typed aymara_map_literal(Translator *translator, const Syntax *syntax);

// Turns the numbers of a literal into decimals, if that makes it a `type`.
bool aymara_widen_literal(Translator *translator, Typed value, const Type *type);

// containers.c

Typed aymara_index(Translator *translator, const Syntax *syntax);
Node *aymara_assign_index(Translator *translator, const Syntax *target, Typed value);

// The element that `node` takes from a container, supposedly of `type`.
Typed aymara_element(const Translator *translator, Node *node, const Type *type);
Typed aymara_element_of(const Translator *translator, Node *node, const Type *container);
Typed aymara_confirm(Translator *translator, Typed value);
Typed aymara_list_element(Translator *translator, Typed list, Node *index);
Typed aymara_map_element(Translator *translator, Typed map, Node *key);
Node *aymara_store_element(Translator *translator, Typed container, Node *key, Typed value);
Node *aymara_list_length(Translator *translator, Node *list);
Node *aymara_list_push(Translator *translator, Node *list, Node *value);

// construction.c: making objects, and their classes at run time.

Typed aymara_new(Translator *translator, const Syntax *syntax);

// `jilaaka.qallta(...)`, on `self`, which has the type of the base.
Typed aymara_construct_base(Translator *translator, Typed self, Operands operands);
Node *aymara_class_value(Translator *translator, ClassInfo *class);
void aymara_declare_initialisers(Translator *translator, ClassInfo *class);
void aymara_define_initialisers(Translator *translator, ClassInfo *class);
void aymara_create_classes(Translator *translator, Nodes *prologue);

// members.c

Typed aymara_self(Translator *translator);
Typed aymara_member(Translator *translator, const Syntax *syntax);
Typed aymara_method_call(Translator *translator, const Syntax *syntax);

// Raises CLAVE.
Node *aymara_missing(Translator *translator, const char *name);

// The type or the message.
Node *aymara_exception_part(Translator *translator, Node *exception, bool is_type);
Node *aymara_fit_field(Translator *translator, Typed value, const Field *field);

// For both, the value has been evaluated.
Node *aymara_assign_member(Translator *translator, const Syntax *target, Typed value);
Node *aymara_assign_field(Translator *translator, Typed object, const char *name, Typed value);

// lines.c: the line of the statement that raised an exception.

void aymara_note_statement(Translator *translator, Node *node, Position start);

// A step with which a catch clause makes the exception remember where it came from.
Node *aymara_note_origin(Translator *translator, Variable *thrown);
Typed aymara_line_of(Translator *translator, Node *exception);
void aymara_settle_lines(Translator *translator);

// functions.c

// Makes `procedure` the one being translated, in `context`, with no variable in scope but the globals.
void aymara_enter(Translator *translator, Procedure *procedure, Context context);
void aymara_define_callable(Translator *translator, const Callable *callable);

// The function of a SYNTAX_ANONYMOUS.
Callable *aymara_anonymous_function(Translator *translator, const Syntax *syntax);

// Whether the name is that of a local around the anonymous function being translated.
bool aymara_would_capture(const Translator *translator, const char *name);

// The default of a parameter, made afresh; null if it has none that is a constant.
Node *aymara_default_argument(Translator *translator, const Callable *callable, size_t index);
Node *aymara_return(Translator *translator, const Syntax *syntax);

// calls.c

Typed aymara_call(Translator *translator, const Syntax *syntax);

// The arguments of any call, unconfirmed.
Operands aymara_operands(Translator *translator, const Syntax *call);

// Checks operands against the parameters, and appends them to `arguments`, with any defaults.
void aymara_pass(Translator *translator, const Callable *callee, Operands operands, Nodes *arguments);

void aymara_wrong_count(Translator *translator, const char *name, size_t wanted, size_t given);

// Reports a call or a reference that names no function.
void aymara_unknown_function(Translator *translator, const Syntax *syntax);

// statements.c

// The statement, in the current scope.
Node *aymara_statement(Translator *translator, const Syntax *syntax);

// Declares a counter at zero among `steps`; and makes the loop that takes it up to `limit`, evaluated anew
// on every turn.
Variable *aymara_new_counter(Translator *translator, Nodes *steps);
Node *aymara_count_up(Translator *translator, Variable *counter, Node *limit, LoopParts parts);

// hazards.c: only for a tree that has them.
void aymara_describe_hazards(Tree *tree);

// program.c, in this order.

// One step for each statement.
Nodes aymara_translate_top_level(Translator *translator, const Syntax *program);
void aymara_translate_rest(Translator *translator);

// Makes what the program has turned out to need before its first statement.
Nodes aymara_prologue(Translator *translator);

// ../prompt.c

extern const PromptRules aymara_prompt_rules;
