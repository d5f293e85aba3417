// Quail's scopes, worked out before the program runs.
//
// Which scope holds a name is settled only at run time, but the scopes that *could* hold it are few and
// known. Each has a binding for every name that it may create, which starts absent. A use of the name tests
// those candidates from the inside out, and stops at one that is sure to be there by then.
#pragma once

#include "frontend/index/index.h"
#include "frontend/languages/quail/library/library.h"
#include "frontend/languages/quail/syntax/syntax.h"
#include "frontend/source/modules.h"
#include "frontend/tree/open_program.h"
#include "frontend/tree/tree.h"
#include "runtime/languages/quail/hooks.h"

// A file that `use` or `import` loads. What is wrong with it is the program's to catch, not a compile error.
typedef struct {
    const Source *source; // Null if it cannot be read.
    Syntax *program;      // Null if it cannot be run;
    QuailClassId failure; // then this is raised,
    const char *message;  // with this message.
} LoadedFile;

// A store whose key is computed.
typedef struct {
    const Syntax *owner;
    const Syntax *value;
} KeyedStore;

// Which of Quail's freedoms a program uses; see survey.c. The tables are sets of names.
typedef struct {
    Table literals;      // Every string literal.
    Table special_words; // Those in literals that begin with an underscore.
    Table mentioned;     // Every name and member.
    Table members;       // Those that the scope of some class may hold.
    Table declared;      // By a class's body, or on the receiver of a method.
    Table stored;        // As a field of anything but such a receiver, or a class.
    Table shared;        // The variables of classes that instances seem to inherit, not to hide.
    Table written;       // By any store that names it, whatever its owner.
    Table named_stores;  // "Shape.sides", for `Shape.sides = 4`.
    Table keyed_owners;  // "Shape", for `Shape[name] = 4` or `Shape % fields`.
    Table handed_on;     // The names and members whose values go where they may get other names.
    Table listed;        // Those whose values are entries of a dict that is not returned.
    Table libraries;     // Those that a `use` of a file binds.
    Table classes;
    Table functions;     // Those that a definition or a lambda is bound to.
    Table function_keys; // The keys under which such a function, or a lambda, is put in a dict.
    Table statics;       // The functions that are defined as static.
    Table dicts;         // The names and members that are given a dict's literal.
    Table attached;      // The members that are stored in one of those, or in a function.
    Table parameters;
    VECTOR(KeyedStore) keyed_stores;
    bool computes_keys;  // It stores under a name that only a run can tell.
    bool opens_builtins; // It seems to change a built-in class of values, or to derive from one.
    bool stores_in_null; // As in `null.note = 1`.
    bool hands_on_classes;
    bool has_lambdas;
    bool has_async;
    bool has_underscores; // In a literal.
    bool has_library_hooks;
    bool reads_text;           // Through a library.
    bool writes_files;         // The same.
    bool redirects_functions;  // It has `setFuncValue`.
    bool is_open;              // Any code may follow.
    bool extends_any_function; // A definition may add an overload to a function that was made elsewhere.
} Facts;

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
    Presence presence;      // At the point that the resolver has reached.
    BuiltinKind builtin;    // What it holds from the start.
    QuailClassId class_id;  // Of a built-in class.
    size_t writes;          // The places that may store in it.
    Definition *definition; // The last of those that define a function or a class.
    size_t first_given;     // When the resolver first met a store of what may be any function; or zero.
    bool is_late;           // A member that only a store from outside the class's scope can make.
    VECTOR(Guard) guards;   // Each that it may be created with.
    // Set by translation, except in a class, whose bindings are its fields.
    Variable *variable;
    Variable *guard_index; // Only with several guards.
    Variable *overload_count;
    OpenName *open; // In an open frame. That of a built-in is absent until it is replaced.
    // For warnings: what its only store gives it.
    Definition *instance_of;
    bool holds_library; // A built-in one.
};

// A scope of the source.
struct Frame {
    Frame *outer; // Null for the top level of a file.
    Table bindings;
    Definition *class; // If it is a class's body.
    bool runs_once;    // Then a file's variables are globals.
    bool is_open;      // It is the prompt's, which has a binding for every name that is sought in it.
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

// The meaning of a SYNTAX_IMPORT.
typedef struct {
    const Syntax *path;
    Frame *frame;
    VECTOR(Import) files; // Those that it could load, each resolved as if it were written there.
    // It may also meet a file of settings that was not compiled (runtime/languages/quail/library/settings.h).
    bool takes_settings;
    VECTOR(Reference *) settable; // Then each name that the program uses is one of these two.
    VECTOR(const char *) fixed;
} Imports;

typedef VECTOR(Definition *) Definitions;
typedef VECTOR(Binding *) Bindings;

typedef struct {
    Frame *frame;             // The top level of the main script.
    VECTOR(LoadedFile) files; // Each time that one is resolved.
    Facts facts;
    Table methods;       // From a name to the Definitions of all classes' methods of that name.
    Table others;        // The same for the classes, and the functions outside them.
    size_t stray_fields; // How many names the program stores that no class declares.
} Resolution;

// A file whose statements are being resolved.
typedef struct OpenFile {
    const struct OpenFile *outer;
    const Source *source;
} OpenFile;

// What belongs to the innermost scope, and is put back on leaving it.
typedef struct {
    Frame *frame;
    size_t branches;      // How many pieces of code that may be skipped are open in it,
    size_t loops;         // and how many of them are loops.
    Definition *class;    // Inside a method: its class,
    const char *receiver; // and its first parameter.
    // These two look outwards as far as the file.
    bool may_repeat;
    bool may_be_caught;
} Place;

typedef struct {
    Binding *binding;
    Presence before;
} PresenceChange;

// An assignment, or a clarified name on its own.
typedef struct {
    const Reference *reference;
    size_t moment; // Zero if its value is no function.
} Write;

// A name that is sought in the scope of a class.
typedef struct {
    const char *name;
    Frame *origin;
    Definition *class;
} BareName;

// A `use` of a file.
typedef struct {
    Module *user;
    Module *used;
} Use;

// The state of quail_resolve, which follows the program in the order in which it runs.
typedef struct {
    Compilation *compilation;
    Arena *arena;
    const char *folder; // That of the main script.
    Resolution result;
    Place place;
    VECTOR(PresenceChange) changes; // To be undone at the end of a branch.
    size_t moment;                  // Counts definitions and stores.
    VECTOR(Write) writes;
    VECTOR(BareName) bare_names;
    VECTOR(Use) uses;
    Definitions definitions;
    VECTOR(Imports *) imports;
    Table names;           // All that are looked up, or have clarifiers.
    Module *module;        // That whose top level is open.
    Table modules;         // By real path.
    Paths script_literals; // The string literals that end in ".q".
    const OpenFile *file;
    size_t import_count;
    bool is_in_neighbour; // Within a file that is compiled only because it lies nearby.
    size_t depth;         // Of the open files' syntax, in all.
} Resolver;

// names.c. Sets the meanings throughout the program, and loads the files that it uses. That of a `try`, a
// `for` or a generator is its Frame.
Resolution quail_resolve(Compilation *compilation, const Source *source, Syntax *program);
void quail_resolve_syntax(Resolver *resolver, Syntax *syntax);

// For code that may be skipped, or left midway.
void quail_resolve_branch(Resolver *resolver, Syntax *syntax);

// imports.c. Resolves a file as the top level of a new scope.
Frame *quail_resolve_file(Resolver *resolver, const Source *source, Syntax *program);
// Resolves the statements in the resolver's frame, and does not count on their having run.
void quail_resolve_entry(Resolver *resolver, Syntax *statements);
Module *quail_resolve_module(Resolver *resolver, const Syntax *path);
Imports *quail_resolve_import(Resolver *resolver, const Syntax *path);

// settings.c. Once all files are resolved: makes the assignments that files of settings may bring.
void quail_resolve_settings(Resolver *resolver);

// program.c. Draws the conclusions that need the whole program.
void quail_conclude(Resolver *resolver);

// modules.c. `folder` is that of the main script. Null after an error.
Syntax *quail_parse_file(Compilation *compilation, const Source *source, const char *folder);

// Parses the file afresh.
LoadedFile quail_load_file(Compilation *compilation, const char *path, const char *folder);

// The files, as the script would name them, that a computed path could mean, judging by its literal parts.
Paths quail_matching_files(Compilation *compilation, const Syntax *path, const char *folder);

// Whether no part of the path is a literal.
bool quail_path_is_unknown(const Syntax *path);

// The scripts in the folder and in two levels below it; none if they are too many to be one program's.
Paths quail_neighbouring_files(Compilation *compilation, const char *folder);

// The value of a text literal in UTF-8.
const char *quail_path_of(Arena *arena, Slice literal);

// survey.c. Notes all that can be seen in a file without resolving its names.
void quail_note_file(Arena *arena, Facts *facts, Syntax *program);

// For a name whose value the program could keep or change.
void quail_note_name(Facts *facts, const char *name);

// The tags of the values on which the script may put this hook.
Tags quail_hookable_tags(const Facts *facts, QuailHook hook);

// Whether any store could reach a member of this name.
bool quail_may_store(const Facts *facts, const char *name);

// Whether the script seems able to add such a member to a class of that name.
bool quail_foresees_member(Arena *arena, const Facts *facts, const Syntax *class, const char *name);

bool quail_may_write_files(const Facts *facts);
bool quail_has_threads(const Facts *facts);

// scopes.c. Null if the scope never holds the name. A top level gains a built-in name when it is sought.
Binding *quail_find_binding(Arena *arena, Frame *frame, const char *name);
Binding *quail_add_binding(Arena *arena, Frame *frame, const char *name);
BuiltinKind quail_find_builtin_name(const char *name, QuailClassId *class);

// The index of a guard among those of a binding, to which it is added if need be.
size_t quail_guard_index(Arena *arena, Binding *binding, Guard guard);

// `clarifiers` may be null.
Guard quail_guard_of(const Clarifiers *clarifiers, bool has_value);

// The bindings that a name may find, innermost first. Only once the whole program is resolved.
Bindings quail_candidates(Arena *arena, const Reference *reference);

// The name that was probably meant, or null.
const char *quail_near_name(Arena *arena, const Reference *reference);

// Whether no scope can hold the name; if so, `*near` is set to that.
bool quail_is_undefined(Arena *arena, const Syntax *name, const char **near);

// The binding of a name that has only one candidate, or null.
Binding *quail_sole_binding(Arena *arena, const Syntax *name);

// The function or class that a binding holds whenever it holds anything, or null.
Definition *quail_fixed_definition(const Binding *binding);

// index.c
extern const IndexRules quail_index_rules;

// Notes what the names mean, once the program is translated. `index` may be null.
void quail_index_program(Index *index, const Resolution *program);
