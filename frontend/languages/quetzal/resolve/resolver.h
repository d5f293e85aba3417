// What a Quetzal program declares: its types, names, functions, modules and objects.
#pragma once

#include "frontend/index/index.h"
#include "frontend/languages/quetzal/syntax/syntax.h"
#include "frontend/tree/build.h"
#include "runtime/languages/quetzal/conversions.h"

typedef struct Callable Callable;
typedef struct Claim Claim;
typedef struct Effect Effect;
typedef struct ObjectType ObjectType;
typedef struct Root Root;
typedef struct Symbol Symbol;
typedef struct Translator Translator;
typedef struct Type Type;
typedef VECTOR(Callable *) Callables;
typedef VECTOR(Claim *) Claims;
typedef VECTOR(ObjectType *) ObjectTypes;

struct Type {
    QuetzalKind kind;
    const Type *element; // Of a list: dynamic in a plain one.
    ObjectType *object;
};

// To a question that is worked out once.
typedef enum { ANSWER_UNKNOWN, ANSWER_NO, ANSWER_YES } Answer;

// What may catch an exception that leaves a function.
typedef enum {
    GUARD_NONE,
    GUARD_TOP_LEVEL, // An `intentar` that is in no function and no loop.
    GUARD_ANY,
} Guard;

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
    bool is_imported; // By some file.
    // Of a variable.
    const Type *type;
    Variable *variable;
    bool mutable;
    bool pending;     // Top-level code has not reached its declaration.
    Symbol *original; // Of an imported one.
    // For deciding who owns a container.
    Callable *home;
    uint32_t loop_depth;
    size_t last_use;               // Among the effects of its home.
    bool escapes;                  // Code outside its home uses it.
    unsigned effects_in_functions; // The kinds of effect that any function has on it.
    bool is_parameter;
    bool is_reassigned;
    bool must_own; // Its container is changed, or is passed to what replaces it.
    Answer borrows;
    Claims received;     // The values that it is given.
    Claims passed_on;    // A parameter's claims that every call reaches; or a local's as an argument.
    Answer is_kept;      // One of those wants to keep it.
    Claims handed_on;    // All of a parameter's claims.
    Answer is_changed;   // The new holder of one of those may change it.
    Answer fails_midway; // Its function may throw after changing it.
    size_t last_search;
};

// A function, method or constructor; the top level; or a signature in a prototype.
struct Callable {
    Syntax *syntax;
    Procedure *procedure; // Takes arguments that are already converted, after the receiver if it has one.
    Procedure *checked;   // Made on demand: takes any values, and converts them.
    const Type *result;
    const Type *awaited; // If a call gives a task: the declared result. `result` is then dynamic.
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
    // For deciding who owns a container.
    VECTOR(Effect) effects;
    Claims results;
    Answer lends_result;
    bool has_returned; // Translation has passed a `retornar`.
    Guard guard;
    size_t last_search;
};

typedef struct {
    Syntax *file; // Null if it has syntax errors.
    Scope *scope;
    Table exports;
} Module;

// project.c: the project file, `quetzal.json`.

// The path that `entrada` gives, or else that of `principal.qz`; null after an error.
const char *quetzal_project_entry(Compilation *compilation, const char *folder);

// The project file of the folder that is being run, or else the one beside the entry file; null if there is
// none.
const Source *quetzal_project_file(Compilation *compilation, const Source *entry);

// What the project file has under a key, however that is accented; absent if nothing, or if it is no JSON
// object.
Value quetzal_project_setting(Arena *arena, const Source *project, const char *key);

// The same, for an object inside the file.
Value quetzal_find_setting(Arena *arena, const Map *object, const char *key);

// All of the file; absent, after an error, if it is no JSON.
Value quetzal_read_project(Compilation *compilation, const Source *project);

// permissions.c: the permissions in the project file.

// Makes them the program's. This is done at its first import of a host library.
void quetzal_read_permissions(Translator *translator);

// Tells the runtime of them, if the program has any use for them.
Node *quetzal_announce_permissions(Translator *translator);

// edition.c: choosing the edition.

const QuetzalEdition *quetzal_choose_edition(Compilation *compilation, const Source *entry);

// modules.c: loading files, and declaring the names at their top level.

bool quetzal_is_native_module(const char *path);

// The file that an import in `importer` names, or null.
const char *quetzal_find_module(Compilation *compilation, const Source *entry, const Source *importer,
                                const char *path);

// Adds the file to the translator's modules, after all that it imports. The meaning of each top-level
// declaration, and of each imported name, is then its Symbol.
void quetzal_load_program(Translator *translator, const Source *entry);

// The same for a module that has its syntax and its scope.
void quetzal_add_module(Translator *translator, Module *module);

// types.c: Quetzal's static types, and the rule for storing a value in a typed place.

// For any kind but an object; a list is a plain one.
const Type *quetzal_type(QuetzalKind kind);
const Type *quetzal_numero_type(const Translator *translator);
const Type *quetzal_list_type(Translator *translator, const Type *element);

// The type that a SYNTAX_TYPE names; dynamic after an error.
const Type *quetzal_resolve_type(Translator *translator, const Syntax *syntax);

// The same, for a variable, parameter or attribute, which cannot be `vacio`.
const Type *quetzal_resolve_value_type(Translator *translator, const Syntax *syntax);

// The object or prototype that a name stands for, or null after an error.
ObjectType *quetzal_resolve_object(Translator *translator, const Syntax *name);

const char *quetzal_type_spelling(Translator *translator, const Type *type);
bool quetzal_types_equal(const Type *left, const Type *right);
bool quetzal_is_number(const Type *type);
bool quetzal_is_container(const Type *type);
bool quetzal_may_be_container(const Type *type);

// What indexing a value of this type gives.
const Type *quetzal_element_type(const Type *type);

// The tags of its values, nil among them.
Tags quetzal_tags(const Type *type);

// The type as the runtime takes it: a code, and the class that it mentions, or nil.
int32_t quetzal_type_code(const Type *type);
Node *quetzal_type_class(Translator *translator, const Type *type);

Node *quetzal_default_value(Translator *translator, const Type *type);

// Reports `code` unless the static types allow storing a `source` as a `target`.
void quetzal_check_store(Translator *translator, const Type *source, const Type *target, Position position,
                         const char *code);

// Converts `value`, which is known to be a `source`, at run time; nothing if that cannot change it.
Node *quetzal_conversion(Translator *translator, Node *value, const Type *source, const Type *target);

// An element that is taken out of a container whose elements are declared to be of this type.
Node *quetzal_as_element(Translator *translator, Node *element, const Type *type);

// The elements of `list`, which is a `source`, as they go into a list of type `target`.
Node *quetzal_element_conversion(Translator *translator, Node *list, const Type *source, const Type *target);

// layout.c: objects and prototypes, as the compiler sees them: their ancestry, members and layout.

typedef struct Feature Feature;

// An attribute or a method, as one object declares it.
struct Feature {
    const char *name;
    Syntax *syntax; // For an attribute that only a constructor declares, the assignment's target.
    ObjectType *owner;
    uint32_t flags;
    Callable *method;
    // Of an attribute.
    const Type *type;
    Variable *global; // If it is static.
    uint32_t slot;
    Feature *sharer;     // Leads to the one attribute that stands for all that share its slot.
    ObjectTypes holders; // In that one: the objects that have the slot.
};

typedef struct {
    bool may_hold_function;        // As an attribute of some object.
    bool may_be_static;            // Likewise.
    bool is_dynamic;               // Some code looks for it on a value of unknown class.
    bool is_read;                  // Some of that code reads it.
    unsigned effects_in_functions; // As for a variable.
    VECTOR(Member *) calls;        // Those of the searches that are for a method.
    // In an open program: one more than the slot of every attribute so named, since any two objects may yet
    // get a common heir.
    uint32_t slot;
} MemberName;

struct ObjectType {
    const char *name;
    Syntax *syntax;
    Symbol *symbol;
    Type type;
    bool is_prototype;
    const BuiltinTable *library; // If it is built in.
    Variable *class;             // The global that holds its class at run time.
    int32_t number;
    enum { OBJECT_NAMED, OBJECT_DECLARING, OBJECT_DECLARED } state;
    ObjectTypes parents;
    ObjectTypes lineage;     // Itself and its ancestors, in the order of member lookup.
    ObjectTypes prototypes;  // Its own and its ancestors'.
    ObjectTypes descendants; // All objects whose instances it describes, itself included.
    Table features;          // Its own.
    Callables constructors;  // Its own, or else inherited.
    Callable *initialiser;   // Sets its own instance attributes; null if it has none.
    uint32_t slot_count;
    Table dispatches;
};

// What a member of a static type turns out to be in the objects of the program.
typedef struct {
    Callables targets; // The methods that may run.
    bool uniform;      // Wherever it exists it has the declared kind and types, and is not static.
    bool complete;     // It exists in every object.
} Dispatch;

// Makes the type, knowing only its name.
ObjectType *quetzal_new_object(Translator *translator, Symbol *symbol, Syntax *syntax);

// Reads its ancestors and members, once all names of its file are bound.
void quetzal_declare_object(Translator *translator, ObjectType *object);

// Gives every instance attribute of the program a slot that is the same in all objects that have it.
void quetzal_lay_out_objects(Translator *translator);

// Null if no object can have such a member.
MemberName *quetzal_member_name(Translator *translator, const char *name);

// Whether every instance of `object` is a `target`.
bool quetzal_conforms(const ObjectType *object, const ObjectType *target);

bool quetzal_same_signature(const Callable *left, const Callable *right);

Feature *quetzal_find_feature(const ObjectType *object, const char *name);
Feature *quetzal_inherited_feature(const ObjectType *object, const char *name);
Callable *quetzal_find_constructor(const ObjectType *object, size_t argument_count);

// For `feature`, which was found on `object`.
const Dispatch *quetzal_dispatch(Translator *translator, ObjectType *object, const Feature *feature);

// Reports a private member that the current code may not use.
void quetzal_check_access(Translator *translator, const Feature *feature, Position position);

// Whether a local holds an instance of the object, or of a descendant by first parents.
Node *quetzal_instance_test(Translator *translator, Variable *value, const ObjectType *object);

// Its class, as a value.
Node *quetzal_class_of(Translator *translator, const ObjectType *object);

// index.c: what an editor is told.

extern const IndexRules quetzal_index_rules;

// Notes that a name means this symbol, which may be null.
void quetzal_index_symbol(Translator *translator, const Syntax *name, const Symbol *symbol);
