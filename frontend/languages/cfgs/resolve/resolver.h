// What is known of a CFGS program before its code is translated: its files, names and classes.
#pragma once

#include "frontend/index/index.h"
#include "frontend/languages/cfgs/syntax/syntax.h"
#include "frontend/source/modules.h"
#include "frontend/tree/build.h"
#include "runtime/languages/cfgs/classes.h"

typedef struct Binding Binding;
typedef struct ClassInfo ClassInfo;
typedef struct MemberInfo MemberInfo;
typedef struct Translator Translator;

// What a declared name stands for.
struct Binding {
    const Syntax *syntax;
    Variable *variable;
    bool is_const;
    bool is_hoisted;    // It has its value before anything runs.
    bool is_declared;   // Translation has passed its declaration.
    bool is_seen_early; // A nested function used it before that, so it exists from the start of its block.
    bool is_fixed;      // Nothing changes it, so the fields below tell what it holds.
    Procedure *procedure;
    ClassInfo *class;
    Table *members;               // Of a namespace or an imported module: Bindings.
    Variable *entries;            // Of a namespace: its Dictionary, whatever becomes of the name.
    Variable *record;             // Of a catch variable: its T_THROWN.
    Procedure *closure;           // Once it is declared, it holds a closure of this for good; or null.
    const ClassInfo *instance_of; // For warnings: the same for an instance of this very class.
};

typedef struct {
    Syntax *file;
    bool has_exports;
    Table surface;          // Bindings.
    VECTOR(Binding *) uses; // Namespaces.
} Module;

// Facts about the whole program, by name, that allow faster code where they do not hold. The tables are sets.
typedef struct {
    Table assigned;      // Variables.
    Table stored;        // Members that are assigned or deleted.
    Table passed;        // Variables and members that are used other than to reach a member of theirs.
    Table values;        // Those of them that are used other than by calling them.
    Table declared;      // Members of classes.
    Table repeated;      // Those of them that are declared more than once.
    Table restricted;    // Members that are not public, or have an accessor that is not.
    Table computed[2];   // Properties whose getter, and whose setter, has a body.
    Table functions;     // Of classes.
    Table function_keys; // Under which a lambda or a variable is put in a Dictionary.
    bool destroys;       // An instance may be destroyed.
    bool stores_by_key;  // Something is assigned as `x[key]`.
    bool reads_messages; // The text of a thrown value may be asked for.
    bool writes_json;
    bool reads_stacks;
    bool has_tasks;
    bool has_namespaces;
    bool has_local_subclasses;
    bool has_nested_classes;
} Survey;

typedef struct {
    const Syntax *syntax; // Null if there is no such accessor.
    CfgsVisibility visibility;
    Procedure *procedure; // Null for an automatic one.
} AccessorInfo;

struct MemberInfo {
    const char *name;
    Syntax *syntax;
    ClassInfo *owner;
    CfgsMemberKind kind; // A field, a property, a function, or a value: a nested class or enum.
    CfgsVisibility visibility;
    bool is_static;
    bool is_const;
    bool is_parameter;  // A field that exists only to hold a parameter of the constructor.
    bool is_redeclared; // By some descendant.
    int32_t slot;
    Procedure *procedure;
    AccessorInfo accessors[CFGS_ACCESSORS];
    Binding *binding;  // Of a value.
    Procedure *getter; // See translate/getters.c.
};

typedef VECTOR(MemberInfo *) MemberInfos;

typedef enum { LAYOUT_NOT_BEGUN, LAYOUT_BEGUN, LAYOUT_DONE } LayoutState;

struct ClassInfo {
    const char *name;
    Syntax *syntax;
    int32_t number;
    bool is_interface;
    bool is_hoisted; // Then its procedures capture nothing, and its variables are globals.
    LayoutState state;
    Module *module;
    Scope *scope; // That of its nested classes and enums, within the scope of its declaration.
    ClassInfo *outer;
    ClassInfo *base;
    bool has_bad_base; // It has been reported.
    Table interfaces;  // All that it is declared to implement or extend, by number.

    MemberInfos members;
    Table members_by_name[2]; // Instance, static.
    const Syntax *parameters; // Of the constructor.
    Table parameter_names;    // A set.
    const MemberInfo *init;
    int32_t slot_count;                   // With those of its ancestors.
    VECTOR(const char *) expected_fields; // See cfgs_class_new.
    int32_t spare_slots;  // After all the others, for the added fields that are not expected by name.
    bool adds_unforeseen; // Its construction may add such a field.
    size_t depth;         // The length of its longest line of bases.
    int32_t outer_slot;
    int32_t seal_slot;
    int32_t static_count;
    bool needs_preparing; // It, or an ancestor, has static initialisers.
    bool has_any_init;    // It, or an ancestor, has an `init`.

    Variable *variable;
    Variable *statics;
    Variable *base_view;
    Variable *is_prepared; // Only if it is hoisted. It is null until then.
    Procedure *constructor;
    Procedure *preparation;
    bool is_made; // The steps that make it at run time exist.
};

// modules.c
// Parses and surveys the entry file and all that it imports, into `translator->modules`. The `meaning` of an
// import becomes its Module, or stays null for the standard library.
void cfgs_load_program(Translator *translator, const Source *entry);

// The same for a module that has been parsed.
void cfgs_add_module(Translator *translator, Module *module);

// survey.c
// Adds what a file shows to `translator->survey`.
void cfgs_survey(Translator *translator, Syntax *file);

// Whether an assignment may name this member: after a dot, or bare in a method.
bool cfgs_is_stored_by_name(const Translator *translator, const char *name);

// Whether `code` assigns to the variable that is called `name` outside it.
bool cfgs_assigns_variable(const Syntax *code, const char *name);

// The set of the members that are assigned through `this` within `syntax`.
Table cfgs_members_stored_in_this(Translator *translator, Syntax *syntax);

// Calls `visit` for each SYNTAX_BINDING of a pattern.
void cfgs_each_binding(Syntax *pattern, void (*visit)(Syntax *binding, void *context), void *context);

// globals.c
// Declares the top-level names of every module, and fills the prologue. The `meaning` of a namespace block
// becomes a NamespaceBlock.
void cfgs_declare_globals(Translator *translator);

typedef struct {
    Binding *namespace;
    Scope *scope;
} NamespaceBlock;

// Copies the block's hoisted names, or else the others, into its namespace.
void cfgs_publish(Translator *translator, const NamespaceBlock *block, bool hoisted, Nodes *steps);

// Adds the steps that give the aliases of an import their values.
void cfgs_bind_aliases(Translator *translator, const Syntax *import, Nodes *steps);

// layout.c
// Notes a class or an interface that is declared in the innermost scope, and those nested in it.
ClassInfo *cfgs_new_class(Translator *translator, Syntax *syntax, bool is_hoisted);

// Resolves its bases, lays it out and checks it, unless that is done.
void cfgs_lay_out(Translator *translator, ClassInfo *class);

// From `class` upward; null if there is none.
MemberInfo *cfgs_find_member(const ClassInfo *class, const char *name, bool is_static);

bool cfgs_descends_from(const ClassInfo *class, const ClassInfo *ancestor);

// Whether the code that is being translated may use a member of `owner`.
bool cfgs_is_accessible(const Translator *translator, const ClassInfo *owner, CfgsVisibility visibility);

// inheritance.c
// Finds the base and the interfaces that a class lists, and lays them out.
void cfgs_resolve_bases(Translator *translator, ClassInfo *class);

// Checks a member against the one that it hides, if any, and marks that one as redeclared.
void cfgs_check_redeclaration(Translator *translator, const MemberInfo *member);

void cfgs_check_interfaces(Translator *translator, const ClassInfo *class);

// added_fields.c
// For a class whose members and constructor are laid out.
void cfgs_expect_fields(Translator *translator, ClassInfo *class);

// index.c
extern const IndexRules cfgs_index_rules;
