// What a front end tells an editor about a program's names.
//
// A language describes its syntax with a *sketch* of each node, hands over each file that it parses, and
// *notes* names where it resolves them. A note ties the place of a name to a *key*, which is any pointer
// that stands for the thing meant:
//
//     var total = 0;      the sketch says "declares a variable"; noted with the front end's record of it
//     print(total);       noted with the same record, so it means that variable
//
// A declaring Syntax, a Source, a BuiltinTable and a BuiltinRow are keys without being noted. A name with no
// note is looked up in the scopes around it, and a member in what its receiver seems to be (names.h).
// Unless an editor asks, `compilation->index` is null, and nothing here does any work.
#pragma once

#include "frontend/syntax/parser.h"
#include "frontend/tree/tree.h"

typedef enum {
    NAMED_NOTHING,
    NAMED_VARIABLE,
    NAMED_FIELD, // A variable that is declared in a class becomes one.
    NAMED_FUNCTION,
    NAMED_METHOD, // The same for a function.
    NAMED_CONSTRUCTOR,
    NAMED_CLASS,
    NAMED_INTERFACE,
    NAMED_ENUM,
    NAMED_ENUMERATOR,
    NAMED_NAMESPACE,
    NAMED_MODULE,
    NAMED_RECORD, // A map literal, whose constant keys are its fields.
    NAMED_ALIAS,  // An imported name.
} NamedKind;

// What a node's own token is.
typedef enum {
    FORM_OTHER,
    FORM_NAME,
    FORM_TYPE,   // A name that means no variable.
    FORM_MEMBER, // Of `operand`.
    FORM_PATH,   // The whole node names a module, if it is noted.
    FORM_SAME,   // The node gives what `operand` gives.
    FORM_RETURN, // Of `value`.
} Form;

// How the children of a map literal hold its entries.
typedef enum {
    ENTRIES_NONE,
    ENTRIES_BY_TURNS, // A key, then its value.
    ENTRIES_IN_PAIRS, // The token of each begins the key, and its last child is the value.
} Entries;

// Who may use a member.
typedef enum { VISIBLE_TO_ALL, VISIBLE_TO_HEIRS, VISIBLE_TO_CLASS } Visibility;

static inline Visibility member_visibility(bool is_private, bool is_protected) {
    Visibility shared = is_protected ? VISIBLE_TO_HEIRS : VISIBLE_TO_ALL;
    return is_private ? VISIBLE_TO_CLASS : shared;
}

// All zero is a node with nothing to say. A part that may be a SYNTAX_LIST of several is marked so.
typedef struct {
    Form form;
    bool is_called;
    Tags tags; // Of a literal.
    Entries entries;
    const Syntax *operand;
    const Syntax *target; // It is given `value`.
    const Syntax *value;
    // Of a declaration.
    NamedKind declares;
    const Syntax *name;        // Null if the node's own token is the name.
    const Syntax *type;        // Of its values, or of its results.
    const Syntax *class;       // Of a method that is written outside it.
    const Syntax *enumerators; // A list.
    bool is_global;            // Wherever it is written.
    bool takes_receiver;       // As its first parameter.
    // Of scopes and imports.
    bool is_scope;
    const Syntax *opens[2];  // Bases, modules or namespaces whose names become visible here; may be lists.
    const Syntax *selection; // A list of names from the module `operand`, each with any alias as its child.
} Sketch;

struct IndexRules {
    // Called after translation, so it may look at `meaning`. Members and calls are known by their
    // SyntaxRoles.
    Sketch (*sketch)(const Syntax *syntax);
    // Offers the keywords, and what of the library is not in a table of global names.
    void (*offer)(Index *index);
    // The form in which keywords and built-ins are compared; null if that is as written.
    const char *(*fold)(Arena *arena, const char *word);
    const char *selves[3]; // The words for a method's receiver, and for its base.
    const char *super;
    const char *comments[3]; // The signs that begin one for the rest of the line.
    // Of a member's declaration; null if the language hides none.
    Visibility (*visibility)(const Syntax *member);
    // Of a statement at the top level; null if a module that is used as a value shows all that it declares.
    bool (*is_exported)(const Syntax *statement);
    bool has_bare_members; // A method sees those of its class without a receiver.
    bool has_apostrophes;  // Inside words.
    bool shares_globals;   // Every file sees those of all others.
};

Index *index_new(Arena *arena, const Language *language);

// While translating. With a null index, these do nothing.

void index_add_file(Index *index, const Source *source, Syntax *file);
void index_note(Index *index, Position name, const void *key);

// Where the values of a variable are kept, and its static type in words. Either may be null.
void index_note_storage(Index *index, const void *key, const Variable *variable, const char *type);

// For IndexRules.offer.

void index_offer_keywords(Index *index, const Spelling *keywords);
void index_offer_words(Index *index, const char *const *words);
void index_offer_table(Index *index, const char *name, const BuiltinTable *table);
void index_offer_builtin(Index *index, const char *name, const BuiltinTable *table, const char *row);

// A class of exceptions, which has no table.
void index_offer_exception(Index *index, const char *name, const char *field);

// The methods of values with these tags.
void index_offer_methods(Index *index, Tags tags, const BuiltinTable *table);

// Their fields, which are in no table.
void index_offer_fields(Index *index, Tags tags, const char *const *names);

// Makes a table's rows, or the table itself as a class, members of the library that `key` stands for.
void index_add_rows(Index *index, const void *key, const char *library, const BuiltinTable *table);
void index_add_class(Index *index, const void *key, const char *library, const BuiltinTable *methods);
