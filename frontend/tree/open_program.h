// An open program: one that is given an entry at a time, as at the prompt, and runs in between.
//
// It is one Tree, which grows. For each entry the front end fills a new `tree->entry`, and may use all the
// globals and procedures made so far, but must not change them. Code is never compiled again, so it has to
// allow for whatever may come: any global may be assigned, and any class derived from or changed. An entry
// may also end at any statement, so no later code can count on its stores.
//
// Names can be defined again, in one of two ways. In a dynamic language a name is an OpenName, which exists
// from its first mention. In a typed one a definition with the same type takes over the earlier one's global
// or holder, and any other is simply a new thing, which earlier code does not see.
#pragma once

#include "frontend/source/diagnostics.h"
#include "frontend/tree/build.h"

// What a name meant before the entry declared it.
typedef struct {
    Table *names;
    const char *name;
    void *meaning;
} FormerMeaning;

struct OpenProgram {
    Nodes opening;           // Steps that come before all others of the entry. None may throw.
    uint32_t first_variable; // Of the entry.
    Table names;             // Sets, for completion.
    Table member_names;
    VECTOR(FormerMeaning) former_meanings; // In the order in which the entry's declarations run.
};

// Whether the global is the current entry's own, as all are in a whole program.
bool tree_is_new(const Tree *tree, const Variable *global);

// Both do nothing in a whole program.
void tree_offer_name(Tree *tree, const char *name);
void tree_offer_member(Tree *tree, const char *name);

// Lets a later procedure with the same parameters and result take the calls of this one, which itself takes
// those of `earlier`, unless that is null. It must capture nothing.
void tree_make_replaceable(Tree *tree, Procedure *procedure, const Procedure *earlier);

// Warns if procedures use `earlier`, a global or a holder, whose name now gets a definition of another type.
void warn_of_other_type(Compilation *compilation, const Variable *earlier, Position position);

// Says why two types that do not match are spelt alike, if they are. It follows the report of the mismatch.
void hint_at_redefined_class(Compilation *compilation, const Tree *tree, const char *wanted,
                             const char *found);

// A typed global has a value even if its declaration never ran, so its name must then be taken back. Call
// this before the name is set in `names`; the step belongs after the declaration's store.
Node *node_confirm_name(Tree *tree, Table *names, const char *name);

// After an entry has failed: gives each name that it did not confirm its former meaning.
void tree_withdraw_names(Tree *tree);

// What a declaration demands of later stores, such as a type, is not known to the code that was compiled
// before it. So it leaves a *keeper*: a function that checks its argument, stores it, and gives it.
typedef struct {
    Variable *value;  // Absent until it is declared.
    Variable *keeper; // Nil while stores need no check.
} OpenName;

OpenName *tree_open_name(Tree *tree, const char *name, Tags tags);

// A procedure for a keeper, with its parameter.
Procedure *tree_keeper(Tree *tree, const OpenName *name);

// Each gives the value. `keeper` may be null.
Node *node_declare_open(Tree *tree, const OpenName *name, Node *value, Procedure *keeper);
Node *node_assign_open(Tree *tree, const OpenName *name, Node *value);

// Has the last of an entry's `steps` print its value, unless that is nil. `more` follows the value.
void nodes_show_last(Tree *tree, Nodes *steps, const Routine *print, Nodes more);
