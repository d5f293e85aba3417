// Translating Korelin to the core tree.
//
// Korelin checks everything as it runs. So a direct call or slot is emitted only where it is certain to be
// right, and every doubtful or faulty use goes the dynamic way, which raises the proper error.
#pragma once

#include "frontend/languages/korelin/library/library.h"
#include "frontend/tree/accessors.h"
#include "frontend/tree/hazards.h"
#include "frontend/tree/open_program.h"

// Translated code, with what is known of its value.
typedef struct {
    Node *node;       // With an entity: only what must run first, or null.
    ClassInfo *class; // If not null, the value is nil or an instance of this.
    bool is_present;  // With a class: it is not nil.
    Entity entity;
} Expression;

typedef struct {
    Variable *variable;
    Rule rule;
    // Where the first value fixes the type: a second variable, which holds that value. Inference then
    // deletes the check of each store whose kind it can see to be the same.
    Variable *witness;
    Expression known; // Without a node.
    Variable *thrown; // For the variable of a catch clause that is never assigned.
} Local;

// The state of one body: a function, a file's top level, or the initialisers of fields.
typedef struct {
    Home home;
    Scope *scope;          // Of Locals. Null directly at the top level.
    const Table *assigned; // The names that it assigns to.
    Variable *self;
    Type result;
    Label *break_target;
    Label *continue_target;
} Body;

struct Translator {
    Program *program;
    Arena *arena;
    Tree *tree;
    Body body;
    Nodes hoisting; // Stores of functions and classes in the globals that are also variables.
    // What the program needs at run time, beyond its code.
    Table dynamic_names; // Of members.
    Table bound_names;   // Of the methods that may be read as values.
    VECTOR(Module *) module_values;
    bool constructs_dynamically;
    Procedure *savers;    // Lists those of threads.c. Null unless the program may create a thread.
    Variable *saver_list; // What that gives, in an open program.
    VECTOR(Variable *) snapshot_variables; // The globals of which each thread has its own.
};

static inline Expression korelin_dynamic(Node *node) {
    return (Expression){node};
}

// expressions.c
Expression korelin_expression(Translator *translator, const Syntax *syntax);
Node *korelin_value(Translator *translator, const Syntax *syntax);
Nodes korelin_values(Translator *translator, const Syntax *list);

// The value of an expression, an entity too.
Node *korelin_materialise(Translator *translator, Expression expression);

// Appends to `steps` what evaluates the expression once. Each korelin_again then gives a new use of it.
Expression korelin_hold(Translator *translator, Nodes *steps, Expression expression);
Expression korelin_again(Translator *translator, Expression held);

// operators.c
extern const Operation korelin_instance_test; // value, class
Node *korelin_condition(Translator *translator, const Syntax *syntax);
Node *korelin_unary(Translator *translator, const Syntax *syntax);
Node *korelin_binary(Translator *translator, const Syntax *syntax);

// For an arithmetic or ordering sign, or `==`.
Node *korelin_operate(Tree *tree, int sign, Node *left, Node *right);

// places.c
Node *korelin_index(Translator *translator, const Syntax *syntax);
Node *korelin_assignment(Translator *translator, const Syntax *syntax);
Node *korelin_step_place(Translator *translator, const Syntax *syntax);

// variables.c
Expression korelin_load_name(Translator *translator, const Syntax *syntax);
Node *korelin_store_name(Translator *translator, const Syntax *name, Expression value);
void korelin_declare_variable(Translator *translator, Nodes *steps, const Syntax *declaration);

// Declares a local of the innermost scope, with a value that has been checked.
Local *korelin_declare_local(Translator *translator, Nodes *steps, const Syntax *declaration, Rule rule,
                             Expression value);

// The same, where the value is that of `argument`, once checked.
void korelin_declare_parameter(Translator *translator, Nodes *steps, const Syntax *declaration, Rule rule,
                               Expression value, Variable *argument);

Rule korelin_rule_of(Program *program, Home home, const Syntax *declaration);

// checks.c
Node *korelin_raising(Tree *tree, KorelinFault fault, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
// Raises NameDefineError. `near` is the name that was probably meant, or null.
Node *korelin_refuse_name(Tree *tree, const char *message, const char *near);
Node *korelin_conforming(Tree *tree, Node *value, Tags tags, KorelinFault fault, const char *place);
Node *korelin_is_of_class(Translator *translator, Variable *value, ClassInfo *class);
Expression korelin_check(Translator *translator, Expression value, Type type, KorelinFault fault,
                         const char *place);
Node *korelin_checked_store(Translator *translator, const Local *place, Expression value);

// globals.c
// `fallback` stands in until the global's declaration has run; without one, that is an error.
Expression korelin_load_global(Translator *translator, Global *global, Entity fallback);
Node *korelin_store_global(Translator *translator, Global *global, Expression value);
Node *korelin_declare_global(Translator *translator, Global *global, Rule rule, Expression value);
bool korelin_is_constant_global(Translator *translator, Global *global);

// imports.c
Node *korelin_import(Translator *translator, const Import *import);
Expression korelin_load_from_module(Translator *translator, Module *module, const char *name);
Node *korelin_store_in_module(Translator *translator, Module *module, const char *name, Expression value);
Node *korelin_module_value(Translator *translator, Module *module);
void korelin_define_modules(Translator *translator, Nodes *steps);

// threads.c
// `arguments` gives an array.
Node *korelin_thread_creation(Translator *translator, Node *arguments);

// `global` may be null.
void korelin_add_to_snapshot(Translator *translator, Variable *global);

// Comes after all else has been translated.
void korelin_translate_snapshot(Translator *translator);

// members.c
Expression korelin_load_field(Translator *translator, Expression receiver, const char *name);
Node *korelin_store_slot(Translator *translator, Node *instance, const Field *field, Expression value);
Node *korelin_store_field(Translator *translator, Expression receiver, const char *name, Expression value);
Expression korelin_call_member(Translator *translator, Expression receiver, const char *name,
                               Nodes arguments);

// `super.name` or `super` alone: called if `arguments` is not null.
Expression korelin_super(Translator *translator, const Syntax *syntax, const Nodes *arguments);

// calls.c
extern const Routine korelin_binder; // For node_apply.
Expression korelin_apply(Translator *translator, Expression callee, Nodes arguments);

// The receiver, if it is not null, goes first.
Expression korelin_call_directly(Translator *translator, Callable *callee, Node *receiver, Nodes arguments);
Node *korelin_call_value(Translator *translator, Node *callee, Node *receiver, Nodes arguments);

// Evaluates the arguments of a call that has the wrong number of them, and raises. `wanted` counts the
// receiver.
Node *korelin_refuse_count(Tree *tree, const char *name, size_t wanted, Node *receiver, Nodes arguments);

// construction.c
Node *korelin_class_value(Translator *translator, ClassInfo *class);
Expression korelin_instantiate(Translator *translator, ClassInfo *class, Nodes arguments);
Expression korelin_new(Translator *translator, const Syntax *syntax);
Node *korelin_new_array(Translator *translator, const Syntax *syntax);

// Calls the constructor that `class`, which may be null, has or inherits.
Node *korelin_call_constructor(Translator *translator, ClassInfo *class, Node *self, Nodes arguments);
void korelin_translate_maker(Translator *translator, ClassInfo *class);

// classes.c
void korelin_define_classes(Translator *translator, Nodes *steps);

// statements.c
Node *korelin_statements(Translator *translator, const Syntax *block);

// functions.c
void korelin_translate_function(Translator *translator, Callable *callable);
Procedure *korelin_export(Translator *translator, Callable *callable);

// hazards.c: only for a tree that has them.
void korelin_describe_hazards(Translator *translator);

// What an unknown name, or member of a module, may have been meant for; or null.
const char *korelin_near_module(const char *name);
const char *korelin_near_name(Translator *translator, const char *name);
const char *korelin_near_export(Translator *translator, const Module *module, const char *name);

// Whether only classes that are no kin of this one, which may be null, have such a method.
bool korelin_lacks_method(const Translator *translator, const ClassInfo *class, const char *name);

// files.c
// Translates all that the program has listed, and gives the statements of the main file.
Node *korelin_translate_code(Translator *translator);
// Comes after that.
void korelin_add_prologue(Translator *translator, Nodes *steps);

// ../prompt.c
extern const PromptRules korelin_prompt;
