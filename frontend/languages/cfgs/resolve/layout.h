// Classes and interfaces at compile time: their bases, members and slots, and the checks on them.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"
#include "runtime/languages/cfgs/classes.h"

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
    Binding *binding; // Of a value.
};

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

    VECTOR(MemberInfo *) members;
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
    Procedure *constructor;
    Procedure *preparation;
    bool is_made; // The steps that make it at run time exist.
};

// Notes a class or an interface that is declared in the innermost scope, and those nested in it.
ClassInfo *cfgs_new_class(Translator *translator, Syntax *syntax, bool is_hoisted);

// Resolves its bases, lays it out and checks it, unless that is done.
void cfgs_lay_out(Translator *translator, ClassInfo *class);

// From `class` upward; null if there is none.
MemberInfo *cfgs_find_member(const ClassInfo *class, const char *name, bool is_static);

bool cfgs_descends_from(const ClassInfo *class, const ClassInfo *ancestor);

// Whether the code that is being translated may use a member of `owner`.
bool cfgs_is_accessible(const Translator *translator, const ClassInfo *owner, CfgsVisibility visibility);
