// What a Korelin program declares: its modules, their globals, its classes and its functions. All of it is
// known before any statement is translated.
#pragma once

#include "frontend/index/index.h"
#include "frontend/languages/korelin/syntax/syntax.h"
#include "frontend/source/modules.h"
#include "frontend/tree/build.h"
#include "frontend/tree/builtin_calls.h"
#include "frontend/tree/open_program.h"

typedef struct Callable Callable;
typedef struct ClassInfo ClassInfo;
typedef struct Module Module;

typedef enum { ENTITY_NONE, ENTITY_FUNCTION, ENTITY_BUILTIN, ENTITY_CLASS, ENTITY_MODULE } EntityKind;

// A value that the compiler knows.
typedef struct {
    EntityKind kind;
    union {
        const void *identity;
        Callable *function;
        const Builtin *builtin;
        ClassInfo *class;
        Module *module;
    };
} Entity;

// What a declared type accepts, nil included.
typedef struct {
    Tags tags; // Zero for a variable whose first value fixes its type.
    ClassInfo *class;
} Type;

// Where code is written. This decides what its names mean, and which members it may use.
typedef struct {
    Module *module;
    ClassInfo *class;       // Or null.
    const Syntax *function; // Or null.
} Home;

struct Callable {
    Home home; // Its function is this one.
    Procedure *procedure;
};

typedef struct {
    const char *name;
    const Syntax *syntax; // Null for the message of Error.
    ClassInfo *owner;
    unsigned traits;
    Type type;
    uint32_t slot;
    bool has_namesake; // Among the fields declared before it, in any class.
} Field;

struct ClassInfo {
    const char *name;
    const Syntax *syntax; // Null for a built-in class.
    Module *module;
    ClassInfo *parent;
    ClassInfo *replaced; // At the prompt, the class that had this name in an earlier entry.
    VECTOR(ClassInfo *) children;
    KorelinFamily family;
    Table fields;    // Its own Fields.
    Table methods;   // Its own Callables.
    Table redefined; // The names of its members that some descendant declares again.
    Table stored;    // The members of `self` that its own methods store to.
    uint32_t slot_count;
    Variable *value;  // The global that holds the class; null for a built-in one that is never used.
    Procedure *maker; // Gives an instance that only lacks its constructor.
};

typedef struct {
    const Syntax *syntax;
    bool is_resolved;
    Module *base;       // What the longest beginning of the path names, or null. The other names are members.
    size_t base_length; // In names.
    Module *first;      // What the first of several names is bound to, or null.
} Import;

// What a declaration demands of later stores.
typedef struct {
    Type type;
    bool is_constant;
} Rule;

typedef struct {
    const char *name;
    Module *module;
    // Its declarations.
    Entity hoisted;
    VECTOR(Import *) imports;
    VECTOR(const Syntax *) variables;
    bool is_visited; // Imports can go round in a circle.
    // Set when it is first used; see globals.c.
    Variable *variable;
    bool is_past_declaration; // Translation has passed one that stands directly at the top level.
    bool is_seen_by_threads;  // Other code than the top level of the main file uses it.
    Entity fixed;
    VECTOR(Rule) rules;
    Variable *current_rule;
    Variable *witness;
    OpenName *open; // In an open program, in the place of `fixed` and the rules.
    ClassInfo *class;
} Global;

typedef enum { MODULE_FILE, MODULE_PACKAGE, MODULE_STANDARD } ModuleKind;

struct Module {
    ModuleKind kind;
    const char *path;        // As an import writes it.
    Variable *value;         // Null unless it is used as a value.
    size_t offered_names;    // So many of the names that are looked up have been given accessors.
    const char *real_folder; // Of a package.
    // Of a file.
    const Source *source;
    Syntax *syntax;
    Table globals;
    Table assigned; // The names that anything in the file assigns to, locals too.
    VECTOR(Import *) imports;
    Procedure *top_level; // Null for the main file.
    Label *end;           // Where `return` goes in the main file, if it has one.
    bool is_imported;
    bool has_start;       // Some code starts its top level,
    bool may_start_twice; // and perhaps more than once.
};

typedef struct {
    Compilation *compilation;
    Arena *arena;
    Tree *tree;
    Loader loader;
    VECTOR(Module *) files; // The main file first.
    Table modules_by_path;  // Files and packages.
    Table standard_modules;
    Table import_map; // From -lib, and from a project's requirements.
    bool is_complete; // No more files may be loaded.
    Callable *main;
    VECTOR(Callable *) callables;
    VECTOR(ClassInfo *) classes;  // The program's own; once they are arranged, in the order of their numbers.
    int32_t class_count;          // With those of earlier entries, which are no longer listed.
    VECTOR(ClassInfo *) reopened; // Those of earlier entries that this one gives a method.
    VECTOR(Global *) hoisted;
    ClassInfo faults[KORELIN_FAULT_COUNT];
    Table methods_by_name; // Procedures, of instance methods.
    Table fields_by_name;  // The last Field of each name.
    Table words;           // Every name and member name that the source mentions.
    Table stored_members;  // The member names that it assigns to.
} Program;

static inline bool korelin_same_entity(Entity left, Entity right) {
    return left.kind == right.kind && left.identity == right.identity;
}

// survey.c: what one file declares.
void korelin_survey_file(Program *program, Module *file);

// The global of that name, which is new if the file had none.
Global *korelin_add_global(Program *program, Module *file, const char *name);

// Whether anything may store to a member of this name: `json.set` can to any.
bool korelin_may_store_member(const Program *program, const char *name);

// Adds the names that a function's own code assigns to.
void korelin_note_assigned_names(Program *program, Syntax *body, Table *names);

// Adds the names of the members of `self` that a method stores to.
void korelin_note_stores_in_self(Program *program, Syntax *body, Table *names);

// modules.c: finding files, and what names stand for.
void korelin_load_program(Program *program, const Source *source);

// Takes the statements for those of the main file, and loads what they import.
void korelin_load_entry(Program *program, Syntax *statements);

Entity korelin_builtin_entity(Program *program, const char *name);

// These two go by the declarations alone, as types do; a variable of the same name does not count.
Entity korelin_declared_entity(Program *program, Global *global);
Entity korelin_entity_named(Program *program, Module *file, const Syntax *qualified_name);

// A member that is no global of a file: a library function, or a module in a package.
Entity korelin_plain_member(Program *program, const Module *module, const char *name);

// Whether the import binds the global to its whole path, and not to its first name.
bool korelin_binds_whole_path(const Import *import, const Global *global);

// project.c
const char *korelin_project_entry(Compilation *compilation, const char *folder);
void korelin_read_import_map(Program *program);

// layout.c: the hierarchy, and the layout of instances.
void korelin_declare_faults(Program *program);
void korelin_arrange_classes(Program *program);
void korelin_add_method(Program *program, ClassInfo *class, Callable *method);

// Or is that class itself. `class` may be null.
bool korelin_descends_from(const ClassInfo *class, const ClassInfo *ancestor);

// Its own or inherited, or null. `class` may be null.
const Field *korelin_field_of(const ClassInfo *class, const char *name);
Callable *korelin_method_of(const ClassInfo *class, const char *name);

// The two spellings of a constructor are one name.
const char *korelin_method_name(const char *name);

// types.c
// `type` may be null, for anything.
Type korelin_resolve_type(Program *program, Home home, const Syntax *type);

// Of a parameter, a field or a variable; anything if it has no type.
Type korelin_declared_type(Program *program, Home home, const Syntax *declaration);

// index.c
extern const IndexRules korelin_index_rules;

// What stands for a global in the index; null if nothing does.
const void *korelin_index_key(Program *program, Global *global);

// Notes the globals and the imports, once the program is translated.
void korelin_index_program(Program *program);
