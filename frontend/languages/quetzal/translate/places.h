// Places: a variable or attribute, followed by any number of `[i]` and `.key` steps.
#pragma once

#include "frontend/languages/quetzal/translate/members.h"

typedef enum {
    PLACE_VARIABLE, // Also a static attribute, or the temporary for what is no place.
    PLACE_SLOT,
    PLACE_ELEMENT,
    PLACE_KEY,    // A name that can only be a key.
    PLACE_MEMBER, // A name that is a key or an attribute, as the receiver turns out.
} PlaceKind;

typedef struct Place Place;

struct Place {
    PlaceKind kind;
    const Type *type;
    const Place *outer; // The container, for a step.
    Variable *operand;  // The variable; or the temporary with the index.
    Variable *receiver; // The temporary with what precedes the dot.
    const Token *name;
    const Feature *attribute;
    const char *constant; // The name of the last variable or attribute on the path, if it is constant.
    const Root *roots;
    Position position;
};

// Adds the evaluation of the objects and indices in `syntax` to `steps`.
const Place *quetzal_place(Translator *translator, const Syntax *syntax, Nodes *steps);

// The same for the target of an assignment, which is checked. Unless it `is_read`, a variable is not used.
const Place *quetzal_target(Translator *translator, const Syntax *syntax, bool is_read, Nodes *steps);

// Reports an attempt to change the list or jsn in a constant place.
void quetzal_check_changeable(Translator *translator, const Place *place, Position position);

Expression quetzal_load(Translator *translator, const Place *place);

// Stores a value that is owned and converted, and gives it.
Node *quetzal_store(Translator *translator, const Place *place, Node *value);

// What the place holds; if a container, one that nobody shares, which may then be changed.
Node *quetzal_open(Translator *translator, const Place *place);

// A value taken out of the open place, as the `type` that the place is declared to hold.
Node *quetzal_as_declared(Translator *translator, const Place *place, Node *value, const Type *type);

// Converts a value for the place, or for the elements `depth` levels inside it, where the place belongs to
// an attribute whose type is known only at run time.
Node *quetzal_admit(Translator *translator, const Place *place, int32_t depth, Node *value);
