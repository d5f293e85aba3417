// The state of translating a CFGS program to the core tree, and the small helpers that all its files use.
#pragma once

#include "frontend/languages/cfgs/syntax/syntax.h"
#include "frontend/tree/build.h"

typedef struct Binding Binding;
typedef struct ClassInfo ClassInfo;
typedef struct MemberInfo MemberInfo;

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
    Table *members;   // Of a namespace or an imported module: Bindings.
    Variable *record; // Of a catch variable: its T_THROWN.
};

typedef struct {
    const Source *source;
    Syntax *file;
    bool is_loading;
    bool has_exports;
    Table surface;          // Bindings.
    VECTOR(Binding *) uses; // Namespaces.
} Module;

// Facts about the whole program, by name, that allow faster code where they do not hold. The tables are sets.
typedef struct {
    Table assigned;      // Variables.
    Table stored;        // Members that are assigned or deleted.
    Table passed;        // Variables and members that are used other than to reach a member of theirs.
    Table restricted;    // Members that are not public, or have an accessor that is not.
    Table computed;      // Properties whose getter has a body.
    Table in_namespaces; // Members of namespaces.
    bool destroys;       // An instance may be destroyed.
    bool stores_by_key;  // Something is assigned as `x[key]`.
    bool reads_messages; // The text of a thrown value may be asked for.
    bool writes_json;
    bool reads_stacks;
    bool has_tasks;
    bool has_local_subclasses;
} Survey;

// Where the code that is being translated stands.
typedef struct {
    Module *module;
    Scope *scope;
    Procedure *function;
    bool is_async;
    bool is_in_out; // In an `out` block of that function.
    Label *done;    // Of the innermost loop.
    Label *next;
    ClassInfo *class;
    Variable *self; // Null where there are no receivers.
    Variable *view;
    bool is_static;
    const MemberInfo *property; // In an accessor.
} Context;

typedef struct {
    Compilation *compilation;
    Arena *arena;
    Tree *tree;
    Context at;
    Survey survey;
    Scope *globals;
    VECTOR(Module *) modules; // Each after those that it imports.
    VECTOR(ClassInfo *) classes;
    size_t open_layouts;     // Classes whose layout waits for that of a base.
    Table methods;           // By name, the Procedures of the instance methods.
    Table getters;           // The same for getters.
    Table library_functions; // By name, the Procedures of those that are used as values.
    Variable *has_replaced;  // See replacements.h.
    Variable *has_stored_callable;
    Nodes prologue; // Makes what is hoisted.
} Translator;

#define REFUSE(translator, syntax, ...)                                                                      \
    report_error((translator)->compilation, (syntax)->token.position, NULL, __VA_ARGS__)

static inline void add_step(Translator *translator, Nodes *steps, Node *step) {
    nodes_add(translator->tree, steps, step);
}

static inline Variable *hold(Translator *translator, Nodes *steps, Node *value) {
    return nodes_add_temporary(translator->tree, steps, value);
}

static inline Node *read_variable(Translator *translator, Variable *variable) {
    return node_read(translator->tree, variable);
}

static inline Node *has_tag(Translator *translator, Variable *variable, Tags tags) {
    return node_is(translator->tree, read_variable(translator, variable), tags);
}

static inline Node *int_constant(Translator *translator, int64_t integer) {
    return node_constant(translator->tree, value_int32((int32_t)integer));
}

static inline void set_add(Translator *translator, Table *set, const char *name) {
    table_set(translator->arena, set, name, set);
}

static inline bool starts_reserved(const char *name) {
    return name[0] == '_' && name[1] == '_';
}
