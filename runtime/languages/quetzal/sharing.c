#include "runtime/languages/quetzal/sharing.h"

#include "runtime/languages/quetzal/edition.h"
#include "runtime/languages/quetzal/history.h"
#include "runtime/languages/quetzal/typed_lists.h"
#include "runtime/library/lists.h"

enum {
    // A shorter list is copied about as quickly as it is continued.
    LONG_LIST = 16,
    // What `+` adds is "a few" if the left operand is so many times longer.
    FEW = 4,
};

static bool shares_elements(Value value) {
    return value_is(value, T_LIST | T_MAP) && (*quetzal_state(value) & ~QUETZAL_CHECKED);
}

static bool needs_marks(const List *list) {
    return (list->kind == TAG_LIST || list->kind == TAG_MAP || list->kind == LIST_MIXED) &&
           !quetzal_edition->shares_containers;
}

List *quetzal_share_elements(List *list, size_t start) {
    if (needs_marks(list)) {
        for (size_t i = start; i < list->length; i++) {
            quetzal_shared(list_get(list, i));
        }
    }
    return list;
}

static Map *share_values(Map *map) {
    for (MapEntry entry = {0}; map_next(map, &entry);) {
        quetzal_shared(entry.value);
    }
    return map;
}

Value quetzal_pin(Value value) {
    if (value_is(value, T_LIST | T_MAP)) {
        uint8_t *state = quetzal_state(value);
        *state = *state <= UINT8_MAX - QUETZAL_PIN ? *state + QUETZAL_PIN : *state | QUETZAL_MARKED;
    }
    return value;
}

void quetzal_unpin(Value value) {
    if (value_is(value, T_LIST | T_MAP) && *quetzal_state(value) >= QUETZAL_PIN) {
        *quetzal_state(value) -= QUETZAL_PIN;
    }
}

Value quetzal_kept(Value value) {
    return value_is(value, T_LIST | T_MAP) && *quetzal_state(value) >= QUETZAL_PIN ? quetzal_shared(value)
                                                                                   : value;
}

Value quetzal_copy(Value container) {
    return container.tag == TAG_LIST ? value_list(quetzal_share_elements(list_copy(container.as.list), 0))
                                     : value_map(share_values(map_copy(container.as.map)));
}

Value quetzal_opened(Value value) {
    quetzal_restore(value);
    if (shares_elements(value)) {
        return quetzal_copy(value);
    }
    if (value.tag == TAG_LIST) {
        quetzal_forget_check(value.as.list);
    }
    return value;
}

Value quetzal_opened_at(Value value, Value where) {
    quetzal_restore(value);
    if (shares_elements(value)) {
        Value heir = quetzal_noted(value, where);
        if (heir.tag == TAG_ABSENT) {
            return quetzal_copy(value);
        }
        value = heir;
    }
    if (value.tag == TAG_LIST && where.tag == TAG_INT) {
        quetzal_doubt_element(value.as.list, where.as.integer);
    } else if (value.tag == TAG_LIST) {
        quetzal_forget_check(value.as.list);
    }
    return value;
}

Value quetzal_opened_to_merge(Value value, Value other) {
    quetzal_restore(other);
    if (value.tag != TAG_MAP || other.tag != TAG_MAP || value_same(value, other)) {
        return quetzal_opened(value);
    }
    for (MapEntry entry = {0}; shares_elements(value) && map_next(other.as.map, &entry);) {
        value = quetzal_opened_at(value, entry.key);
    }
    return value;
}

static List *copy_with_room(const List *list) {
    size_t doubled = 2 * (size_t)list->length;
    List *copy = list_with_room((Tag)list->kind, doubled <= LIST_LIMIT ? doubled : list->length);
    list_extend(copy, list);
    return quetzal_share_elements(copy, 0);
}

// The other holders see no further than their own length, so the room beyond it is free for the first who
// asks. They lose it, and whoever asks next gets a copy.
static List *continuation(List *list) {
    if (list->length < LONG_LIST || list->length == list->capacity) {
        return copy_with_room(list);
    }
    List *longer = list_twin(list);
    longer->shared = QUETZAL_INHERITS | (list->shared & QUETZAL_CHECKED);
    longer->capacity = list->capacity;
    longer->checked_type = list->checked_type;
    longer->unchecked = list->unchecked;
    list->shared |= QUETZAL_MARKED;
    list->capacity = list->length;
    return longer;
}

// A continuation leaves the old list whole, but would cost an heir a copy at its next other change.
static List *unshared_at_end(List *list) {
    Value value = value_list(list);
    if (quetzal_is_heir(list)) {
        Value heir = quetzal_noted(value, value_int(list->length));
        return heir.tag == TAG_LIST ? heir.as.list : copy_with_room(list);
    }
    // One that has filled its storage must move anyway, and so becomes an ordinary list again.
    bool is_full = (list->shared & QUETZAL_INHERITS) && list->length == list->capacity;
    return quetzal_has_other_holders(value) || is_full ? continuation(list) : list;
}

Value quetzal_opened_to_append(Value value) {
    if (value.tag != TAG_LIST) {
        return quetzal_opened(value);
    }
    quetzal_restore(value);
    List *list = unshared_at_end(value.as.list);
    quetzal_doubt_element(list, list->length);
    return value_list(list);
}

Value quetzal_opened_to_take(Value container, Value taken) {
    if (shares_elements(container)) {
        quetzal_shared(taken);
    } else if (container.tag == TAG_LIST) {
        quetzal_forget_check(container.as.list);
    }
    return container;
}

void quetzal_list_extend(List *list, const List *more) {
    size_t start = list->length;
    list_extend(list, more);
    quetzal_share_elements(list, start);
    for (size_t i = start; i < list->length && (list->shared & QUETZAL_CHECKED); i++) {
        quetzal_doubt_element(list, (int64_t)i);
    }
}

List *quetzal_list_continued(List *left, List *right) {
    if (left->length < right->length && !needs_marks(left) && !needs_marks(right)) {
        return list_joined(left, right);
    }
    if (quetzal_edition->shares_containers || left->length < LONG_LIST ||
        right->length > left->length / FEW) {
        return quetzal_share_elements(list_concat(left, right), 0);
    }
    List *both = continuation(left);
    quetzal_list_extend(both, right);
    return both;
}

// A part that shares the storage is made in constant time, which marking its elements would spoil.
List *quetzal_list_part(List *list, size_t start, size_t end) {
    List *part = list_part(list, start, end);
    if (part->views == 0 || !needs_marks(part)) {
        return quetzal_share_elements(part, 0);
    }
    list->shared |= QUETZAL_INHERITS;
    part->shared = QUETZAL_INHERITS;
    return part;
}
