// Growable lists. While all elements have one tag, a list stores payloads alone: half the memory,
// and for numbers nothing for the collector to scan. The first odd element gives it a tag array.
#pragma once

#include "runtime/value.h"

enum { LIST_MIXED = 0xff };

struct List {
    bool shared;  // For copy-on-write languages: copy before changing. First in a Map too.
    uint8_t kind; // The tag of every element, or LIST_MIXED. Says nothing while `capacity` is zero.
    uint32_t length;
    uint32_t capacity;
    Payload *items;
    uint8_t *tags;      // In a mixed list, the tag of each element.
    Object *attachment; // For languages in which any value may carry fields. Usually null.
};

// `index` must be below the length.
static inline Value list_get(const List *list, size_t index) {
    return (Value){(Tag)(list->kind == LIST_MIXED ? list->tags[index] : list->kind), list->items[index]};
}

List *list_new(void);
List *list_of(Arguments elements);

// `index` must be below the length.
void list_set(List *list, int64_t index, Value value);

void list_push(List *list, Value value);
