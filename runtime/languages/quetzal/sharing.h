// Copy-on-write, which makes values of lists and jsn in the edition that does not share them.
//
// A container that two places hold is marked as shared, and whoever changes it first takes a copy, or else
// an heir (history.h). Both are shallow, so whatever leaves one container for a second is marked in its turn.
// Before any change, compiled code *opens* each container on the way to it, by a function below unless its
// `shared` is zero.
#pragma once

#include "runtime/values/list.h"
#include "runtime/values/map.h"

// The parts of `shared`.
enum {
    QUETZAL_MARKED = SHARED_MARK,     // It has had two holders. This never comes off.
    QUETZAL_OUTDATED = SHARED_HOLLOW, // See history.h.
    QUETZAL_INHERITS = 1 << 2,        // Its elements, which are not marked, are another container's too.
    QUETZAL_CHECKED = 1 << 3,         // The list has a `checked_type`, which a change outdates.
    QUETZAL_PIN = 1 << 4,             // From here up: how many borrowers are reading it just now.
};

static inline uint8_t *quetzal_state(Value container) {
    return container.tag == TAG_LIST ? &container.as.list->shared : &container.as.map->shared;
}

static inline bool quetzal_has_other_holders(Value container) {
    return *quetzal_state(container) & ~(QUETZAL_INHERITS | QUETZAL_CHECKED);
}

static inline Value quetzal_shared(Value value) {
    if (value_is(value, T_LIST | T_MAP)) {
        *quetzal_state(value) |= QUETZAL_MARKED;
    }
    return value;
}

// The element that an index means, or else the end.
static inline uint32_t quetzal_changed_position(const List *list, int64_t index) {
    uint64_t position = (uint64_t)index + (index < 0 ? list->length : 0);
    return position < list->length ? (uint32_t)position : list->length;
}

// Marks the containers in a list from `start` on, and gives the list.
List *quetzal_share_elements(List *list, size_t start);

// Of a list or jsn, whose contents it marks.
Value quetzal_copy(Value container);

// A container counts as shared from the one to the other. A pin that is left in costs a copy, as a mark does.
Value quetzal_pin(Value value);
void quetzal_unpin(Value value);

// Marks the value if it is pinned: a parameter's may be, and is being given to a holder that outlasts the
// call.
Value quetzal_kept(Value value);

// These give a container that may be changed: in any way; by replacing, putting in or taking out one element
// at an index or key; at the keys of another jsn; or by appending. Any other value is given as it is.
Value quetzal_opened(Value value);
Value quetzal_opened_at(Value value, Value where);
Value quetzal_opened_to_merge(Value value, Value other);
Value quetzal_opened_to_append(Value value);

// For each container that `taken` moves out of. It must be marked after all if one of those is shared.
Value quetzal_opened_to_take(Value container, Value taken);

// Of a list that is open to appending.
void quetzal_list_extend(List *list, const List *more);

// `left + right`. A long list with a few more elements continues in its own storage, if there is room; at its
// front, only if it holds no containers.
List *quetzal_list_continued(List *left, List *right);

// As list_part.
List *quetzal_list_part(List *list, size_t start, size_t end);
