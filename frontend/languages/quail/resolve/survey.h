// Which of Quail's freedoms a program uses. What it provably does not use costs it nothing.
#pragma once

#include "frontend/languages/quail/syntax/syntax.h"
#include "runtime/languages/quail/hooks.h"

// A store whose key is computed.
typedef struct {
    const Syntax *owner;
    const Syntax *value;
} KeyedStore;

// The tables are sets of names.
typedef struct {
    Table literals;      // Every string literal.
    Table special_words; // Those in literals that begin with an underscore.
    Table mentioned;     // Every name and member.
    Table members;       // Those that the scope of some class may hold.
    Table declared;      // By a class's body, or on the receiver of a method.
    Table stored;        // As a field of anything but such a receiver.
    Table written;       // By any store that names it, whatever its owner.
    Table named_stores;  // "Shape.sides", for `Shape.sides = 4`.
    Table keyed_owners;  // "Shape", for `Shape[name] = 4` or `Shape % fields`.
    Table handed_on;     // The names and members whose values go where they may get other names.
    Table listed;        // Those whose values are entries of a dict that is not returned.
    Table classes;
    Table functions; // Those that a definition or a lambda is bound to.
    Table parameters;
    VECTOR(KeyedStore) keyed_stores;
    bool computes_keys;  // It stores under a name that only a run can tell.
    bool opens_builtins; // It seems to change a built-in class of values, or to derive from one.
    bool has_lambdas;
    bool has_underscores; // In a literal.
    bool has_library_hooks;
    bool reads_text;           // Through a library.
    bool writes_files;         // The same.
    bool redirects_functions;  // It has `setFuncValue`.
    bool extends_any_function; // A definition may add an overload to a function that was made elsewhere.
} Facts;

// Notes all that can be seen in a file without resolving its names.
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
