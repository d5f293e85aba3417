// What an AymaraLang program declares: its modules, its static types, its classes and its functions.
#pragma once

#include "frontend/index/index.h"
#include "frontend/languages/aymara/resolve/edition.h"
#include "frontend/source/modules.h"
#include "frontend/tree/build.h"

typedef struct Translator Translator;
typedef struct ClassInfo ClassInfo;

typedef enum {
    KIND_ERROR, // Of whatever has been reported already: it fits everything, so that errors do not cascade.
    KIND_NUMBER,
    KIND_DECIMAL,
    KIND_BOOLEAN,
    KIND_TEXT,
    KIND_LIST,
    KIND_MAP,
    KIND_OBJECT,
    KIND_EXCEPTION,
    KIND_MIXED, // Only as the element type of a map.
} Kind;

typedef struct Type {
    Kind kind;
    // Of a list or map. It is null, and the type *open*, for an empty literal, which fits any element type.
    const struct Type *element;
    const struct Type *base; // Of an object: the type of its base class, if any.
    const char *name;        // Of an object's class.
    ClassInfo *class;
    bool is_bare;    // Nothing says what the list or map holds, so its elements are taken for numbers.
    bool is_written; // The source says so, as in `t'aqa<aru>`.
} Type;

// An `item` is a place in the program: the number of a top-level item.

// A function, a method or a constructor.
typedef struct Callable {
    const Syntax *syntax;
    size_t item;
    ClassInfo *owner;
    VECTOR(const Type *) parameters; // Without `aka`.
    const Type *result;
    Procedure *procedure;
    int64_t reference;  // The value of `&name`, or zero if the program never asks.
    bool is_dispatched; // Some call finds it at run time.
    // Of an anonymous function: the locals around it, which it must not use, and the function that has them.
    const Scope *surroundings;
    size_t earlier_variables; // Those with a higher index are declared below it.
    const struct Callable *outer;
} Callable;

static inline bool aymara_is_abstract(const Callable *method) {
    return !syntax_child(method->syntax, 2);
}

typedef VECTOR(Callable *) Callables;

typedef struct {
    const Syntax *syntax;
    const ClassInfo *owner;
    const Type *type;
    uint32_t slot;
    Variable *global; // Of a static field.
} Field;

struct ClassInfo {
    Type type;
    const Syntax *syntax;
    size_t item;
    ClassInfo *base;
    VECTOR(ClassInfo *) subclasses;
    enum { CLASS_NAMED, CLASS_IN_LAYOUT, CLASS_LAID_OUT } state;
    Table fields; // Its own, not the inherited ones.
    Table methods;
    Callables constructors;
    Callables abstract_methods; // With the inherited ones that it does not define.
    uint32_t slot_count;
    Procedure *fill_fields; // Runs the initialisers of a new object, and returns it.
    Procedure *fill_statics;
    Variable *global; // Holds the class at run time; null if nothing needs it there.
};

// types.c

// The type of a kind other than an object. Lists and maps are bare.
const Type *aymara_type(Kind kind);

const Type *aymara_container_type(Arena *arena, Kind kind, const Type *element);

// Whether the type is of this kind, or may be taken to be.
static inline bool aymara_is(const Type *type, Kind kind) {
    return type->kind == kind || type->kind == KIND_ERROR;
}

static inline bool aymara_is_numeric(const Type *type) {
    return type->kind == KIND_NUMBER || type->kind == KIND_DECIMAL;
}

static inline bool aymara_is_container(const Type *type) {
    return type->kind == KIND_LIST || type->kind == KIND_MAP;
}

static inline bool aymara_is_mixed(const Type *type) {
    return type->element && type->element->kind == KIND_MIXED;
}

// The static type of what is read from a list or map.
const Type *aymara_element_type(const Type *container);

// A list of what the list or map holds.
const Type *aymara_list_type(Arena *arena, const Type *container);

// The type, made bare wherever it is open.
const Type *aymara_settle(Arena *arena, const Type *type);

// The one type that both are, once each has filled what is open in the other; or null.
const Type *aymara_same_type(Arena *arena, const Type *left, const Type *right);

// The nearest type that both fit, or null.
const Type *aymara_common_type(Arena *arena, const Type *left, const Type *right);

// Whether a value of type `from` may be stored where `to` is declared.
bool aymara_fits(Arena *arena, const Type *from, const Type *to);

// Whether two containers differ only where one of them does not say what it holds.
bool aymara_differ_by_bareness(const Type *left, const Type *right);

// The same as aymara_common_type, but a number gives way to a decimal, also as an element, and a bare
// container to any other.
const Type *aymara_wider_type(Arena *arena, const Type *left, const Type *right);

Tags aymara_tags(const Type *type);

// For messages.
const char *aymara_describe(Arena *arena, const Type *type);

// layout.c: classes and signatures.

void aymara_declare_items(Translator *translator, const Syntax *program);
const Type *aymara_resolve_type(Translator *translator, const Syntax *type);

// Its body is translated with the others, after the top level. A function has no `owner`.
Callable *aymara_declare_callable(Translator *translator, const Syntax *syntax, ClassInfo *owner,
                                  size_t item);

// Reports a class that does not exist.
ClassInfo *aymara_require_class(Translator *translator, const Syntax *name);

// Both search the bases too, and accept a null class.
const Field *aymara_find_field(const ClassInfo *class, const char *name);
Callable *aymara_find_method(const ClassInfo *class, const char *name);

// The class's own constructor with `count` parameters, if any.
Callable *aymara_find_constructor(const ClassInfo *class, size_t count);

// modules.c

// A SYNTAX_LIST of the top-level items of the whole program, with no imports left among them.
// Notes the first addition that the syntax of any of its files shows.
Syntax *aymara_load_program(Compilation *compilation, const Source *main, Addition *addition);

// The same for the prompt, whose entries are more of the main file. What was imported before is left out.
Loader aymara_loader(Compilation *compilation, const Source *main, Addition *addition);
Syntax *aymara_load_entry(Loader *loader, Syntax *statements);

// project.c: aym.toml and aym.lock.

// Appends the folders that may hold the package `name`, for the import at `position`: none, unless the lock
// file lists it. That is the nearest one to `home`, or else to the import. Returns false, having reported
// why, if the project's files are at fault.
bool aymara_package_folders(Compilation *compilation, const char *name, const Source *home, Position position,
                            Paths *folders);

// index.c

extern const IndexRules aymara_index_rules;

// Notes the variable that a name means from here on.
void aymara_index_variable(const Translator *translator, const Syntax *name);
