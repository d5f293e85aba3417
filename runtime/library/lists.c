#include "runtime/library/lists.h"
#include "runtime/values/map.h"

#include <math.h>

int64_t list_size(const List *list) {
    return list->length;
}

Value list_pop(List *list) {
    return list->length > 0 ? list_remove(list, list->length - 1) : value_nil();
}

List *list_concat(const List *left, const List *right) {
    List *both =
        list_with_room((Tag)(left->length > 0 ? left : right)->kind, (size_t)left->length + right->length);
    list_extend(both, left);
    list_extend(both, right);
    return both;
}

typedef struct {
    bool (*follows)(Value left, Value right);
} Order;

static bool follows_in(Value left, Value right, void *order) {
    return ((const Order *)order)->follows(left, right);
}

void list_order(List *list, bool (*follows)(Value left, Value right)) {
    if (!list_sort_plain(list)) {
        list_sort(list, follows_in, &(Order){follows});
    }
}

Text *list_join(const List *list, const Text *separator, void (*add)(Builder *output, Value element)) {
    Builder output = {0};
    for (size_t i = 0; i < list->length; i++) {
        if (i > 0) {
            builder_add_text(&output, separator);
        }
        add(&output, list_get(list, i));
    }
    return builder_text(&output);
}

static inline bool are_plainly_equal(Tag tag, Payload left, Payload right) {
    if (tag == TAG_TEXT) {
        return slice_equal(text_slice(left.text), text_slice(right.text));
    }
    return tag == TAG_FLOAT ? left.real == right.real : left.integer == right.integer;
}

__attribute__((always_inline)) static inline bool plainly_differ(Value left, Value right, Tags plain) {
    return left.tag == right.tag && value_is(left, plain) && !are_plainly_equal(left.tag, left.as, right.as);
}

// Two lists, or two maps. Most are told apart by what they begin with.
__attribute__((always_inline)) static inline bool begin_differently(Value left, Value right, Tags plain) {
    if (left.tag == TAG_LIST) {
        return left.as.list->length > 0 && right.as.list->length > 0 &&
               plainly_differ(list_get(left.as.list, 0), list_get(right.as.list, 0), plain);
    }
    const MapTable *ours = left.as.map->table;
    const MapTable *theirs = right.as.map->table;
    return left.as.map->count > 0 && right.as.map->count > 0 &&
           (ours == theirs || key_equal(&ours->keys[ours->first], theirs->keys[theirs->first])) &&
           plainly_differ(map_stored_values(left.as.map)[ours->first],
                          map_stored_values(right.as.map)[theirs->first], plain);
}

__attribute__((always_inline)) static inline bool matches_at(const List *list, size_t index, Value sought,
                                                             ListEquality equality) {
    Value element = list_get(list, index);
    if (element.tag == sought.tag && value_is(sought, equality.plain)) {
        return are_plainly_equal(sought.tag, element.as, sought.as);
    }
    bool has_parts = element.tag == sought.tag && value_is(sought, equality.by_parts);
    return !(has_parts && begin_differently(element, sought, equality.plain)) &&
           equality.matches(element, sought);
}

typedef enum { FORWARD, BACKWARD } Direction;

// Each tag and direction that is a constant here gets a loop of its own.
__attribute__((always_inline)) static inline int64_t scan(const List *list, Tag tag, Payload sought,
                                                          Direction direction) {
    const Payload *items = list->items;
    int64_t length = list->length;
#pragma GCC unroll 4
    for (int64_t done = 0; done < length; done++) {
        int64_t index = direction == FORWARD ? done : length - 1 - done;
        if (are_plainly_equal(tag, items[index], sought)) {
            return index;
        }
    }
    return -1;
}

// In a list whose elements all have the tag of what is sought.
__attribute__((always_inline)) static inline int64_t find_plainly(const List *list, Value sought,
                                                                  Direction direction) {
    if (sought.tag == TAG_TEXT) {
        return scan(list, TAG_TEXT, sought.as, direction);
    }
    // But for zero and NaN, doubles are equal when their bits are, which is quicker to tell.
    bool is_odd = sought.tag == TAG_FLOAT && !islessgreater(sought.as.real, 0);
    return is_odd ? scan(list, TAG_FLOAT, sought.as, direction) : scan(list, TAG_INT, sought.as, direction);
}

int64_t list_find(const List *list, Value sought, ListEquality equality) {
    if (list->kind == sought.tag && value_is(sought, equality.plain)) {
        return find_plainly(list, sought, FORWARD);
    }
    for (uint32_t i = 0; i < list->length; i++) {
        if (matches_at(list, i, sought, equality)) {
            return i;
        }
    }
    return -1;
}

int64_t list_find_last(const List *list, Value sought, ListEquality equality) {
    if (list->kind == sought.tag && value_is(sought, equality.plain)) {
        return find_plainly(list, sought, BACKWARD);
    }
    for (uint32_t i = list->length; i-- > 0;) {
        if (i < list->length && matches_at(list, i, sought, equality)) {
            return i;
        }
    }
    return -1;
}

int64_t list_count(const List *list, Value sought, ListEquality equality) {
    int64_t count = 0;
    for (size_t i = 0; i < list->length; i++) {
        count += matches_at(list, i, sought, equality);
    }
    return count;
}
