// The state that the parts of Quetzal's translator share.
//
// Translation takes three steps: every module is loaded and its names are declared; objects are laid out,
// with the whole program in view; then one walk over each file both checks it and makes its core tree.
#pragma once

#include "frontend/languages/quetzal/syntax/syntax.h"
#include "frontend/source/modules.h"
#include "frontend/tree/build.h"
#include "runtime/languages/quetzal/conversions.h"

typedef struct Callable Callable;
typedef struct Claim Claim;
typedef struct Mention Mention;
typedef struct ObjectType ObjectType;
typedef struct Root Root;
typedef struct Symbol Symbol;
typedef struct Type Type;
typedef VECTOR(Callable *) Callables;
typedef VECTOR(Claim *) Claims;
typedef VECTOR(ObjectType *) ObjectTypes;

struct Type {
    QuetzalKind kind;
    const Type *element; // Of a list: dynamic in a plain one.
    ObjectType *object;
};

typedef enum {
    SYMBOL_VARIABLE,
    SYMBOL_FUNCTION,
    SYMBOL_OBJECT,  // Or a prototype.
    SYMBOL_LIBRARY, // A set of functions, such as `consola`.
    SYMBOL_BUILTIN, // A function of `library`, called by its bare name.
    SYMBOL_UNKNOWN, // Stands in after an error, so that no other follows.
} SymbolKind;

struct Symbol {
    SymbolKind kind;
    const char *name;
    Callable *function;
    ObjectType *object;
    const BuiltinTable *library;
    // Of a variable.
    const Type *type;
    Variable *variable;
    bool mutable;
    bool pending;     // Top-level code has not reached its declaration.
    Symbol *original; // Of an imported one.
    // For ownership.h.
    Callable *home;
    uint32_t loop_depth;
    bool may_borrow; // It is a parameter, or has a `loan`.
    Claim *loan;
    bool escapes; // Code outside its home uses it.
    bool changed; // Its home changes the container that it holds.
    Mention *last_mention;
};

// Something that a function does: it changes the container at a root, or calls another.
typedef struct {
    const void *changed;
    Callable *called;
} Effect;

// A function, method or constructor; the top level; or a signature in a prototype.
struct Callable {
    Syntax *syntax;
    Procedure *procedure; // Takes arguments that are already converted, after the receiver if it has one.
    Procedure *checked;   // Made on demand: takes any values, and converts them.
    const Type *result;
    VECTOR(Symbol *) parameters;
    ObjectType *owner;
    Variable *receiver;
    bool is_constructor;
    bool is_virtual; // Some call picks at run time between it and other methods of its signature.
    // Of a function declared in a block: the locals that hold its closures, and the node that makes the
    // checked one.
    Variable *closure;
    Variable *checked_closure;
    Node *checked_maker;
    // For ownership.h.
    VECTOR(Effect) effects;
    VECTOR(const Root *) returned_roots; // Of the results that it could lend.
    bool returns_others;                 // It also returns a container that it could not.
    size_t last_search;
};

typedef struct {
    Syntax *file; // Null if it has syntax errors.
    Scope *scope;
    Table exports;
} Module;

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

typedef struct {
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
    // For ownership.h.
    Callable *unknown_callee; // Calls whatever may be called dynamically.
    Claims claims;
    Claims open_loans;
    size_t statement_count;
    size_t search_count;
} Translator;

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
