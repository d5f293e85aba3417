#include "runtime/library/lists.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

#include <math.h>

int64_t list_size(const List *list) {
    return list->length;
}

Value list_pop(List *list) {
    return list->length > 0 ? list_remove(list, list->length - 1) : value_nil();
}

Value list_pop_first(List *list) {
    return list->length > 0 ? list_remove(list, 0) : value_nil();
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

// Most texts that differ do so in their length, or at one end.
static inline bool are_same_texts(const Text *left, const Text *right) {
    if (left == right || left->length != right->length || left->length == 0) {
        return left->length == right->length;
    }
    const char *ours = text_bytes(left);
    const char *theirs = text_bytes(right);
    size_t last = left->length - 1;
    return ours[last] == theirs[last] && ours[0] == theirs[0] &&
           (last < 2 || memcmp(ours, theirs, last) == 0);
}

__attribute__((always_inline)) static inline bool are_plainly_equal(Tag tag, Payload left, Payload right) {
    if (tag == TAG_TEXT) {
        return are_same_texts(left.text, right.text);
    }
    return tag == TAG_FLOAT ? left.real == right.real : left.integer == right.integer;
}

static inline bool are_plain(Value left, Value right, Tags plain) {
    return left.tag == right.tag && value_is(left, plain);
}

// These two compare part by part, and give up at the first that only the language can.
static inline bool lists_plainly_differ(const List *left, const List *right, Tags plain) {
    for (uint32_t i = 0; i < left->length && i < right->length; i++) {
        Value ours = list_get(left, i);
        Value theirs = list_get(right, i);
        if (!are_plain(ours, theirs, plain)) {
            return false;
        }
        if (!are_plainly_equal(ours.tag, ours.as, theirs.as)) {
            return true;
        }
    }
    return false;
}

__attribute__((always_inline)) static inline bool maps_plainly_differ(const Map *left, const Map *right,
                                                                      Tags plain) {
    const MapTable *our_table = left->table;
    const MapTable *their_table = right->table;
    const Value *ours = map_stored_values(left);
    const Value *theirs = map_stored_values(right);
    for (uint32_t i = 0; i < our_table->used && i < their_table->used; i++) {
        MapKey key = their_table->keys[i];
        if (key_is_removed(key) || (our_table != their_table && !key_equal(&our_table->keys[i], key)) ||
            !are_plain(ours[i], theirs[i], plain)) {
            return false;
        }
        if (!are_plainly_equal(ours[i].tag, ours[i].as, theirs[i].as)) {
            return true;
        }
    }
    return false;
}

// Two lists, or two maps.
__attribute__((always_inline)) static inline bool plainly_differ(Value left, Value right, Tags plain) {
    return left.tag == TAG_LIST ? lists_plainly_differ(left.as.list, right.as.list, plain)
                                : maps_plainly_differ(left.as.map, right.as.map, plain);
}

__attribute__((always_inline)) static inline bool matches_at(const List *list, size_t index, Value sought,
                                                             ListEquality equality) {
    Value element = list_get(list, index);
    if (are_plain(sought, element, equality.plain)) {
        return are_plainly_equal(sought.tag, element.as, sought.as);
    }
    if (element.tag != sought.tag && value_is(element, equality.aloof) && value_is(sought, equality.aloof)) {
        return false;
    }
    bool has_parts = element.tag == sought.tag && value_is(sought, equality.by_parts);
    return !(has_parts && plainly_differ(element, sought, equality.plain)) &&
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

// But for zero and NaN, doubles are equal when their bits are, which is quicker to tell.
static inline bool is_odd_real(Value value) {
    return value.tag == TAG_FLOAT && !islessgreater(value.as.real, 0);
}

static inline bool is_told_by_bits(Value value, Tags plain) {
    return value_is(value, plain & ~T_TEXT) && !is_odd_real(value);
}

// In a list whose elements all have the tag of what is sought.
__attribute__((always_inline)) static inline int64_t find_plainly(const List *list, Value sought,
                                                                  Direction direction) {
    if (sought.tag == TAG_TEXT) {
        return scan(list, TAG_TEXT, sought.as, direction);
    }
    return is_odd_real(sought) ? scan(list, TAG_FLOAT, sought.as, direction)
                               : scan(list, TAG_INT, sought.as, direction);
}

// The first position from `index` on that does not plainly differ from a value that is told by its bits.
static uint32_t skip_other_bits(const List *mixed, uint32_t index, Value sought) {
    const Payload *items = mixed->items;
    const uint8_t *tags = mixed->tags;
    uint32_t length = mixed->length;
#pragma GCC unroll 4
    for (; index < length; index++) {
        if (tags[index] != sought.tag || items[index].integer == sought.as.integer) {
            break;
        }
    }
    return index;
}

// The same in a list of lists, for one that begins with such a value.
static uint32_t skip_other_beginnings(const List *rows, uint32_t index, Value first) {
    const Payload *items = rows->items;
    uint32_t length = rows->length;
#pragma GCC unroll 4
    for (; index < length; index++) {
        const List *row = items[index].list;
        if (row->kind != first.tag || row->length == 0 || row->items[0].integer == first.as.integer) {
            break;
        }
    }
    return index;
}

// Where a search next has to look closely. It starts afresh each time, since a match may change anything.
static uint32_t next_candidate(const List *list, uint32_t index, Value sought, const ListEquality *equality) {
    if (list->kind == LIST_MIXED && is_told_by_bits(sought, equality->plain)) {
        return skip_other_bits(list, index, sought);
    }
    if (list->kind == TAG_LIST && sought.tag == TAG_LIST && (equality->by_parts & T_LIST) &&
        sought.as.list->length > 0 && is_told_by_bits(list_get(sought.as.list, 0), equality->plain)) {
        return skip_other_beginnings(list, index, list_get(sought.as.list, 0));
    }
    return index;
}

int64_t list_find_plainly(const List *list, Value sought) {
    return find_plainly(list, sought, FORWARD);
}

int64_t list_find_closely(const List *list, Value sought, const ListEquality *given) {
    ListEquality equality = *given;
    for (uint32_t i = 0; (i = next_candidate(list, i, sought, &equality)) < list->length; i++) {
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

size_t list_common_start(const List *left, const List *right, Tags plain) {
    if (left->length != right->length || left->kind != right->kind || left->kind == LIST_MIXED ||
        !(plain >> left->kind & 1)) {
        return 0;
    }
    size_t count = 0;
    while (count < left->length &&
           are_plainly_equal((Tag)left->kind, left->items[count], right->items[count])) {
        count++;
    }
    return count;
}

List *list_pair(Value first, Value second) {
    struct {
        List list;
        Payload items[2];
        uint8_t tags[2];
    } *pair = memory_allocate(sizeof *pair);
    bool is_mixed = first.tag != second.tag;
    pair->list.kind = is_mixed ? LIST_MIXED : (uint8_t)first.tag;
    pair->list.length = pair->list.capacity = 2;
    pair->list.items = pair->items;
    pair->list.tags = is_mixed ? pair->tags : NULL;
    pair->items[0] = first.as;
    pair->items[1] = second.as;
    pair->tags[0] = (uint8_t)first.tag;
    pair->tags[1] = (uint8_t)second.tag;
    return &pair->list;
}
