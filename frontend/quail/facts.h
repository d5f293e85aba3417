// Which of Quail's freedoms a program uses. What it provably does not use costs it nothing.
#pragma once

#include "frontend/quail/syntax.h"
#include "runtime/quail/hooks.h"

// The tables are sets of names.
typedef struct {
    Table literals; // Every string literal.
    Table
        hook_beginnings; // The literals, such as "_", from which a program could compute the name of a hook.
    Table declared;      // By a class's body, or on the receiver of a method.
    Table stored;        // As a field of anything but such a receiver.
    Table patched;       // Those of `stored` whose value could be a function.
    bool opens_builtins; // It may change a built-in class of values, or derive from one.
    bool computes_members; // It stores in a class under a name that only a run can tell.
    bool has_library_hooks;
    bool redirects_functions; // It mentions `setFuncValue`.
} Facts;

void quail_note_literal(Arena *arena, Facts *facts, const Syntax *literal);
void quail_note_store(Arena *arena, Facts *facts, const char *field, const Syntax *value);

bool quail_names_value_class(const char *name);

// For a name whose value the program could keep or change, and for any member.
void quail_note_name(Facts *facts, const char *name);
void quail_note_member(Facts *facts, const char *name);

// The tags of the values that could have this hook.
Tags quail_hookable_tags(const Facts *facts, QuailHook hook);

// Whether something could have a method of this name, which begins with an underscore.
bool quail_may_have_hook(const Facts *facts, const char *name);

// Whether the strings, lists and dicts of the program keep the built-in method of this name.
bool quail_keeps_builtin_method(const Facts *facts, const char *name);

// Whether every class keeps the member of this name that its body gave it.
bool quail_keeps_class_member(const Facts *facts, const char *name);
