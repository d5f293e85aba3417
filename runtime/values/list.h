// Growable lists. While all elements have one tag, a list stores payloads alone: half the memory,
// and for numbers nothing for the collector to scan. The first odd element gives it a tag array.
#pragma once

#include "runtime/values/value.h"

// A list longer than the limit counts as exhausted memory.
enum { LIST_MIXED = 0xff, LIST_LIMIT = INT32_MAX };

// The bits of `shared` that compiled code knows. A hollow container must be filled before it is read.
enum { SHARED_MARK = 1 << 0, SHARED_HOLLOW = 1 << 1 };

struct List {
    // For a language whose lists are values: unless this is zero, it has work to do before a change. First
    // in a Map too.
    uint8_t shared;
    uint8_t kind;         // The tag of every element, or LIST_MIXED. Says nothing while `capacity` is zero.
    uint8_t views;        // That share its storage: see list_view. The greatest counts stick.
    uint8_t checked_type; // For a language with typed lists: what it found the elements to be,
    uint32_t length;
    uint32_t capacity;
    uint32_t unchecked; // and which of them may have changed since.
    Payload *items;
    uint8_t *tags;      // In a mixed list, the tag of each element.
    Object *attachment; // The language's own, as for the fields that any value may carry. Usually null.
};

// `index` must be below the length.
static inline Value list_get(const List *list, size_t index) {
    return (Value){(Tag)(list->kind == LIST_MIXED ? list->tags[index] : list->kind), list->items[index]};
}

List *list_new(void);
List *list_of(Arguments elements);

// `index` must be below the length.
void list_set(List *list, int64_t index, Value value);

// Makes room for one more element with this tag.
void list_make_room(List *list, Tag tag);

inline void list_push(List *list, Value value) {
    if (list->length == list->capacity || (list->kind != value.tag && list->kind != LIST_MIXED)) {
        list_make_room(list, value.tag);
    }
    if (list->kind == LIST_MIXED) {
        list->tags[list->length] = (uint8_t)value.tag;
    }
    list->items[list->length++] = value.as;
}

// An empty list with room for `capacity` elements of one tag.
List *list_with_room(Tag kind, size_t capacity);
List *list_filled(size_t length, Value value);

// A new list; start <= end <= the length. Neither is marked as shared.
List *list_slice(const List *list, size_t start, size_t end);
List *list_copy(const List *list);

// The elements as they are now, to be read only. They are copied if the list changes before the view is
// released, which ends it; so a view that is never released costs one copy at most.
List *list_view(List *list);
void list_release_view(List *list, List *view);

// As list_copy, list_slice and list_concat. But a twin, a large part and a long list with a few more elements
// at either end share the list's storage, until either list changes an element. So a loop that uses a list
// up, or builds one, through new lists is linear. They write to their operands, which no READS routine may do
// to a program's.
List *list_twin(List *list);
List *list_part(List *list, size_t start, size_t end);
List *list_joined(List *left, List *right);

// Comes before any change of the elements in place.
void list_leave_views(List *list);

// `more` may be the list itself.
void list_extend(List *list, const List *more);

// `index` may be the length. Near either end, inserting and removing take constant time on average.
void list_insert(List *list, size_t index, Value value);

// `more` may be the list itself.
void list_replace_range(List *list, size_t start, size_t end, const List *more);

void list_remove_range(List *list, size_t start, size_t end);

// These give the element, which must exist.
Value list_remove_first(List *list);

static inline Value list_remove(List *list, size_t index) {
    bool is_last = index + 1 == list->length && list->views == 0;
    if (index == 0 && !is_last) {
        return list_remove_first(list);
    }
    Value removed = list_get(list, index);
    if (is_last) {
        list->items[--list->length].pointer = NULL;
    } else {
        list_remove_range(list, index, index + 1);
    }
    return removed;
}

void list_clear(List *list);
void list_reverse(List *list);

// Whether `left` must come after `right`.
typedef bool ListOrder(Value left, Value right, void *context);

// Stable. The order may be inconsistent, change the list (in vain), or throw (leaving the list as it was).
void list_sort(List *list, ListOrder *follows, void *context);

// Sorts ascending a list that holds only integers of one tag, only doubles or only texts (by bytes), and
// is much faster; for any other it returns false.
bool list_sort_plain(List *list);
