#include "runtime/languages/quetzal/sharing.h"

#include "runtime/languages/quetzal/edition.h"
#include "runtime/library/lists.h"

#include <assert.h>

enum {
    // A shorter list is copied about as quickly as it is continued.
    LONG_LIST = 16,
    // What `+` adds is "a few" if the left operand is so many times longer.
    FEW = 4,
};

static_assert(offsetof(List, shared) == offsetof(Map, shared), "state_of serves both");

static uint8_t *state_of(Value value) {
    return value_is(value, T_LIST | T_MAP) ? (uint8_t *)value.as.pointer + offsetof(List, shared) : NULL;
}

static bool has_other_holders(uint8_t state) {
    return state & ~(QUETZAL_EXTENDS | QUETZAL_CHECKED);
}

static bool shares_elements(uint8_t state) {
    return state & ~QUETZAL_CHECKED;
}

List *quetzal_share_elements(List *list, size_t start) {
    bool may_hold_containers = list->kind == TAG_LIST || list->kind == TAG_MAP || list->kind == LIST_MIXED;
    if (may_hold_containers && !quetzal_edition->shares_containers) {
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
    uint8_t *state = state_of(value);
    if (state) {
        *state = *state <= UINT8_MAX - QUETZAL_PIN ? *state + QUETZAL_PIN : QUETZAL_MARKED;
    }
    return value;
}

void quetzal_unpin(Value value) {
    uint8_t *state = state_of(value);
    if (state && *state >= QUETZAL_PIN) {
        *state -= QUETZAL_PIN;
    }
}

static List *forget_check(List *list) {
    list->shared &= ~QUETZAL_CHECKED;
    list->checked_type = 0;
    return list;
}

// A check outlives changes to one element, which the next check will look at again.
static List *doubt_element(List *list, uint32_t position) {
    if (list->unchecked != position + 1 && list->unchecked != 0) {
        return forget_check(list);
    }
    list->unchecked = position + 1;
    return list;
}

Value quetzal_opened(Value value) {
    if (value.tag == TAG_LIST) {
        List *list = value.as.list;
        return value_list(shares_elements(list->shared) ? quetzal_share_elements(list_copy(list), 0)
                                                        : forget_check(list));
    }
    if (value.tag == TAG_MAP && value.as.map->shared) {
        return value_map(share_values(map_copy(value.as.map)));
    }
    return value;
}

Value quetzal_opened_at(Value value, Value index) {
    if (value.tag == TAG_LIST && value.as.list->shared == QUETZAL_CHECKED && index.tag == TAG_INT &&
        (uint64_t)index.as.integer < value.as.list->length) {
        return value_list(doubt_element(value.as.list, (uint32_t)index.as.integer));
    }
    return quetzal_opened(value);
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
    List *longer = list_new();
    *longer = *list;
    longer->shared = QUETZAL_EXTENDS;
    list->shared = QUETZAL_MARKED;
    list->capacity = list->length;
    return doubt_element(longer, longer->length);
}

Value quetzal_opened_to_append(Value value) {
    if (value.tag != TAG_LIST) {
        return quetzal_opened(value);
    }
    List *list = value.as.list;
    // One that has filled its storage must move anyway, and so becomes an ordinary list again.
    bool is_full = (list->shared & QUETZAL_EXTENDS) && list->length == list->capacity;
    return value_list(has_other_holders(list->shared) || is_full ? continuation(list)
                                                                 : doubt_element(list, list->length));
}

Value quetzal_opened_to_take(Value container, Value taken) {
    const uint8_t *state = state_of(container);
    if (state && shares_elements(*state)) {
        quetzal_shared(taken);
    } else if (container.tag == TAG_LIST) {
        forget_check(container.as.list);
    }
    return container;
}

void quetzal_list_extend(List *list, const List *more) {
    size_t start = list->length;
    list_extend(list, more);
    quetzal_share_elements(more->length > 1 ? forget_check(list) : list, start);
}

List *quetzal_list_continued(List *left, const List *right) {
    if (quetzal_edition->shares_containers || left->length < LONG_LIST ||
        right->length > left->length / FEW) {
        return quetzal_share_elements(list_concat(left, right), 0);
    }
    List *both = continuation(left);
    quetzal_list_extend(both, right);
    return both;
}
