// Quail's scopes, worked out before the program runs.
//
// Which scope holds a name is settled only at run time, but the scopes that *could* hold it are few and
// known. Each has a binding for every name that it may create, which starts absent. A use of the name tests
// those candidates from the inside out, and stops at one that is sure to be there by then.
#pragma once

#include "frontend/languages/quail/resolve/modules.h"
#include "frontend/languages/quail/resolve/survey.h"
#include "frontend/tree/tree.h"

typedef struct Binding Binding;
typedef struct Definition Definition;
typedef struct Frame Frame;

// What clarifiers demand of later assignments.
typedef struct {
    Tags accepts;
    QuailFinality finality;
    const char *description;
} Guard;

typedef enum {
    PERHAPS_ABSENT,
    HERE_OR_OUTSIDE, // It was assigned, which may have found a variable further out.
    PRESENT,
} Presence;

typedef enum { NO_BUILTIN, BUILTIN_FUNCTION, BUILTIN_CLASS } BuiltinKind;

struct Binding {
    const char *name;
    Frame *frame;
    Presence presence;   // At the point that the resolver has reached.
    BuiltinKind builtin; // What it holds from the start.
    int32_t builtin_index;
    size_t writes;          // The places that may store in it.
    Definition *definition; // The last of those that define a function or a class.
    size_t first_given;     // When the resolver first met a store of what may be any function; or zero.
    bool is_late;           // A member that only a store from outside the class's scope can make.
    VECTOR(Guard) guards;   // Each that it may be created with.
    // Set by translation, except in a class, whose bindings are its fields.
    Variable *variable;
    Variable *guard_index; // Only with several guards.
};

// A scope of the source.
struct Frame {
    Frame *outer; // Null for the top level of a file.
    Table bindings;
    Definition *class; // If it is a class's body.
    bool runs_once;    // Then a file's variables are globals.
};

// The meaning of a SYNTAX_NAME.
typedef struct {
    const char *name;
    Frame *frame;
    Binding *settled;  // The innermost binding that is not PERHAPS_ABSENT here, or null;
    Presence presence; // and what it is.
    Binding *created;  // The binding of `frame` that this use may create, or null.
    bool always_creates;
    Guard guard; // For `created`.
} Reference;

// The meaning of a function, a lambda or a class.
struct Definition {
    const Syntax *syntax;
    Frame *frame;   // Its own.
    Reference name; // Not of a lambda.
    bool runs_once; // Then nothing that it uses is a local of something else.
    bool repeats;   // It may run again in the same scope.
    size_t moment;  // When the resolver met it.
    Table barred;   // Of a class: the bare names in it that are compiled as never being its members.
    Table fields;   // Of a class: those that its methods store on their receiver.
    // Set by translation.
    Procedure *procedure;
    Node *closure;         // Where the function becomes a value,
    bool is_used_as_value; // which it need not, if it is only ever called.
    Variable *class;       // The class, from the moment that it is made.
    struct Layout *layout;
};

// The meaning of a SYNTAX_USE: a built-in library or a file.
typedef struct {
    const Library *library;
    LoadedFile file;
    Frame *frame;
    size_t uses;       // Two stands for a `use` that may run many times.
    bool is_caught;    // The program may outlive its failure.
    Procedure *loader; // Set by translation.
} Module;

typedef struct {
    const char *path; // As the script names it.
    LoadedFile file;
} Import;

// The meaning of a SYNTAX_IMPORT: the files that it could load, each resolved as if it were written there.
typedef VECTOR(Import) Imports;

typedef VECTOR(Definition *) Definitions;
typedef VECTOR(Binding *) Bindings;

typedef struct {
    Frame *frame; // The top level of the main script.
    Facts facts;
    Table methods;       // From a name to the Definitions of all classes' methods of that name.
    size_t stray_fields; // How many names the program stores that no class declares.
} Resolution;

// Sets the meanings throughout the program, and loads the files that it uses. That of a `try`, a `for` or a
// generator is its Frame.
Resolution quail_resolve(Compilation *compilation, const Source *source, Syntax *program);

// Null if the scope never holds the name. A file's top level gains a built-in name when it is first sought.
Binding *quail_find_binding(Arena *arena, Frame *frame, const char *name);
Binding *quail_add_binding(Arena *arena, Frame *frame, const char *name);
BuiltinKind quail_find_builtin_name(const char *name, int32_t *index);

// The index of a guard among those of a binding, to which it is added if need be.
size_t quail_guard_index(Arena *arena, Binding *binding, Guard guard);

// `clarifiers` may be null.
Guard quail_guard_of(const Clarifiers *clarifiers, bool has_value);

// The bindings that a name may find, innermost first. Only once the whole program is resolved.
Bindings quail_candidates(Arena *arena, const Reference *reference);

// The binding of a name that has only one candidate, or null.
Binding *quail_sole_binding(Arena *arena, const Syntax *name);

// The function or class that a binding holds whenever it holds anything, or null.
Definition *quail_fixed_definition(const Binding *binding);
