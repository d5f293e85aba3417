// The index, as an editor asks it: what is declared where, and what each name in the source means.
#pragma once

#include "frontend/base/pointer_table.h"
#include "frontend/index/index.h"

typedef struct Named Named;
typedef struct Region Region;
typedef VECTOR(Named *) Nameds;
typedef VECTOR(Region *) Regions;

// From the first character to just after the last.
typedef struct {
    Position start;
    Position end;
} Span;

// A scope, or the members of something.
struct Region {
    Region *outer;
    Named *owner; // The function, class or file whose inside this is; or null.
    Span span;
    const Token *last;
    Table names;
    Nameds declared; // In the order of the source, with those that no name finds.
    Regions inner;
    Regions opened; // Their names count as its own.
    uint32_t visit; // Against cycles among those.
};

// Something that has a name.
struct Named {
    NamedKind kind;
    const char *name;
    Span span;  // Of that name; without a source for a built-in.
    Span whole; // Of the declaration.
    Sketch sketch;
    Region *region;
    Region *inside;
    Named *class;                  // Of a method, and of the parameter that is its receiver.
    VECTOR(const Syntax *) values; // What it is given, or returns.
    const Builtin *builtin;
    const Variable *variable;
    const char *type;
    Visibility visibility;
    bool is_exported;
    Tags tags;    // What inference has found that it holds or returns; zero if that is unknown.
    bool is_open; // Its value is being worked out.
};

// A name in the source.
typedef struct {
    const char *name;
    Span span;
    Region *region;
    Sketch sketch;
    Named *declares;
    bool is_resolved;
    Nameds meanings;
} Mention;

// What an expression seems to give: a class or one of its instances, a module, a function; else some tags.
typedef struct {
    Named *named;
    Tags tags;
} Outline;

typedef struct {
    const Variable *variable;
    const char *type;
} Storage;

typedef struct {
    Tags tags;
    Region *methods;
} TagMethods;

struct Index {
    Arena *arena;
    const Language *language;
    // As the front end gave them.
    VECTOR(Syntax *) files;
    VECTOR(const Source *) sources;
    Table notes; // From places to keys.
    PointerTable storage;
    // The library.
    Region builtins;
    Table tables; // From the name of a table to its Named.
    VECTOR(TagMethods) methods;
    VECTOR(const char *) keywords;
    // The program.
    Region program; // Around all files.
    Nameds nameds;
    PointerTable by_key;
    VECTOR(Mention *) mentions;
    Table mentions_by_place;
    Table members; // From a name to the Nameds of all classes' members of that name.
    uint32_t visit;
    uint32_t depth; // Of the outlines that are being worked out.
};

static inline bool position_precedes(Position first, Position second) {
    return first.line < second.line || (first.line == second.line && first.column < second.column);
}

// Its end counts as inside, since that is where a cursor stands after typing.
static inline bool span_holds(Span span, Position position) {
    return span.start.source == position.source && !position_precedes(position, span.start) &&
           !position_precedes(span.end, position);
}

// In any of the languages, near enough.
static inline bool is_byte_of_word(int32_t byte) {
    return is_ascii_word_part(byte) || (byte & 0x80);
}

static inline bool named_holds_values(const Named *named) {
    return named->kind == NAMED_VARIABLE || named->kind == NAMED_FIELD;
}

static inline bool named_is_callable(const Named *named) {
    return named->kind >= NAMED_FUNCTION && named->kind <= NAMED_CONSTRUCTOR;
}

static inline bool region_is_class(const Region *region) {
    return region->owner && (region->owner->kind == NAMED_CLASS || region->owner->kind == NAMED_INTERFACE);
}

// index.c

Named *named_new(Index *index, NamedKind kind, const char *name);

// Its inside, which is new if it had none.
Region *named_inside(Index *index, Named *named);

// Where the Named of a key is kept.
Named **index_named_by(Index *index, const void *key);

// For tables whose keys are places.
Slice index_place(Index *index, Position position);

// What was noted at that place, and the mention that starts there. Either may be null.
const void *index_key_at(const Index *index, Position position);
Mention *index_mention_of(const Index *index, Position position);

Sketch index_sketch(const Index *index, const Syntax *syntax);

// library.c

void index_read_library(Index *index);

// declarations.c

// Reads the files that translation has handed over. Everything below may be asked after this.
void index_finish(Index *index);

// regions.c

// The file's own, or null if it is no part of the program.
Named *index_module(Index *index, const Source *source);

// The innermost one.
Region *index_region_at(Index *index, Position position);

// What a name means at that place in the region, or null.
Named *region_find(Index *index, Region *region, Position position, const char *name, bool is_type);

// The class that a word such as `this` or `super` stands for there, or null.
Named *region_receiver(Index *index, const Region *region, const char *word);

// All that a name can mean at that place, the innermost first.
Nameds index_visible(Index *index, Position position);

// The members of that name that the receiver may have. With a null name, all of them.
Nameds index_members(Index *index, Outline receiver, const char *name);

// Those of its members that code at that place may use.
Nameds index_usable_members(Index *index, Outline receiver, Position position);

// As IndexRules.fold has it.
const char *index_folded(Index *index, const char *word);

// meanings.c

// The narrowest one at that place, or null.
Mention *index_mention_at(Index *index, Position position);

// Several only for a member whose receiver is unknown.
Nameds mention_meanings(Index *index, Mention *mention);

// What a word would mean at that place: a declared name, a built-in or a receiver's class. Or null.
Named *index_look_up(Index *index, const char *word, Position position);

// What an imported name stands for; anything else itself.
Named *named_original(Index *index, Named *named);

// `named` may be null.
Outline named_outline(Index *index, Named *named, bool is_called);
Outline syntax_outline(Index *index, const Syntax *syntax);
