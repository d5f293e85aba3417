// Copy-on-write, which makes values of lists and jsn in the edition that does not share them.
//
// A container that two places hold is marked as shared, and whoever changes it first takes a copy. Copies
// are shallow, so whatever leaves one container for a second is marked in its turn. Before any change,
// compiled code *opens* each container on the way to it, by a function below unless its `shared` is zero.
#pragma once

#include "runtime/values/list.h"
#include "runtime/values/map.h"

// The parts of `shared`.
enum {
    QUETZAL_MARKED = 1 << 0,  // It has had two holders. This never comes off, and outweighs the others.
    QUETZAL_EXTENDS = 1 << 1, // The list continues a marked one in the same storage, so it may only grow.
    QUETZAL_CHECKED = 1 << 2, // The list has a `checked_type`, which a change outdates.
    QUETZAL_PIN = 1 << 3,     // From here up: how many borrowers are reading it just now.
};

static inline Value quetzal_shared(Value value) {
    if (value.tag == TAG_LIST) {
        value.as.list->shared = QUETZAL_MARKED;
    } else if (value.tag == TAG_MAP) {
        value.as.map->shared = QUETZAL_MARKED;
    }
    return value;
}

// Marks the containers in a list from `start` on, and gives the list.
List *quetzal_share_elements(List *list, size_t start);

// A container counts as shared from the one to the other. A pin that is left in costs a copy, as a mark does.
Value quetzal_pin(Value value);
void quetzal_unpin(Value value);

// These give a container that may be changed: in any way; at one index; or only by appending. It is a copy if
// need be. Any other value is given as it is.
Value quetzal_opened(Value value);
Value quetzal_opened_at(Value value, Value index);
Value quetzal_opened_to_append(Value value);

// For each container that `taken` moves out of. It must be marked after all if one of those is shared.
Value quetzal_opened_to_take(Value container, Value taken);

// Of a list that is open to appending.
void quetzal_list_extend(List *list, const List *more);

// `left + right`. A long list with a few more elements continues in its own storage, if there is room.
List *quetzal_list_continued(List *left, const List *right);
