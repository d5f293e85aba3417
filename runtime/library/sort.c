// Sorting lists: one merge sort, which is inlined for each plain kind of element.
#include "runtime/values/list.h"
#include "runtime/values/memory.h"
#include "runtime/values/text.h"

#include <string.h>

enum {
    SHORT_RUN = 8, // Sorted by insertion.
    LOOK_AHEAD = 3,
};

typedef bool PayloadOrder(Payload left, Payload right, const void *context);

#define SPECIALISED static inline __attribute__((always_inline))

static size_t smaller(size_t left, size_t right) {
    return left < right ? left : right;
}

SPECIALISED void sort_run(Payload *items, size_t count, PayloadOrder *follows, const void *context) {
    for (size_t i = 1; i < count; i++) {
        Payload item = items[i];
        size_t place = i;
        for (; place > 0 && follows(items[place - 1], item, context); place--) {
            items[place] = items[place - 1];
        }
        items[place] = item;
    }
}

SPECIALISED void merge(Payload *to, const Payload *from, size_t middle, size_t end, PayloadOrder *follows,
                       const void *context) {
    size_t left = 0;
    size_t right = middle;
    bool in_order = middle == end || !follows(from[middle - 1], from[middle], context);
    while (!in_order && left < middle && right < end) {
        // The choice below has no branch to guess ahead on, so the records that are due soon are asked for.
        __builtin_prefetch(from[smaller(left + LOOK_AHEAD, middle)].pointer);
        __builtin_prefetch(from[smaller(right + LOOK_AHEAD, end - 1)].pointer);
        bool takes_right = follows(from[left], from[right], context);
        *to++ = from[takes_right ? right : left];
        right += takes_right;
        left += !takes_right;
    }
    memcpy(to, from + left, (middle - left) * sizeof(Payload));
    memcpy(to + (middle - left), from + right, (end - right) * sizeof(Payload));
}

// Nothing is allocated while the scratch space alone holds a pointer, so it need not be scanned.
SPECIALISED void merge_sort(Payload *items, size_t count, PayloadOrder *follows, const void *context) {
    Payload *from = items;
    Payload *to = memory_allocate_bytes(count * sizeof(Payload));
    for (size_t start = 0; start < count; start += SHORT_RUN) {
        sort_run(items + start, smaller(SHORT_RUN, count - start), follows, context);
    }
    for (size_t width = SHORT_RUN; width < count; width *= 2) {
        for (size_t start = 0; start < count; start += 2 * width) {
            merge(to + start, from + start, smaller(width, count - start), smaller(2 * width, count - start),
                  follows, context);
        }
        Payload *merged = to;
        to = from;
        from = merged;
    }
    if (from != items) {
        memcpy(items, from, count * sizeof(Payload));
    }
}

static bool integer_follows(Payload left, Payload right, const void *context) {
    (void)context;
    return left.integer > right.integer;
}

static bool real_follows(Payload left, Payload right, const void *context) {
    (void)context;
    return left.real > right.real;
}

static bool text_follows(Payload left, Payload right, const void *context) {
    (void)context;
    return text_compare(left.text, right.text) > 0;
}

bool list_sort_plain(List *list) {
    list_leave_views(list);
    if (list->kind >= TAG_INT && list->kind <= TAG_CHAR) {
        merge_sort(list->items, list->length, integer_follows, NULL);
    } else if (list->kind == TAG_FLOAT) {
        merge_sort(list->items, list->length, real_follows, NULL);
    } else if (list->kind == TAG_TEXT) {
        merge_sort(list->items, list->length, text_follows, NULL);
    } else {
        return false;
    }
    return true;
}

typedef struct {
    const List *elements;
    ListOrder *follows;
    void *context;
} Ordering;

static bool element_follows(Payload left, Payload right, const void *context) {
    const Ordering *ordering = context;
    Tag tag = (Tag)ordering->elements->kind;
    return ordering->follows((Value){tag, left}, (Value){tag, right}, ordering->context);
}

static bool position_follows(Payload left, Payload right, const void *context) {
    const Ordering *ordering = context;
    return ordering->follows(list_get(ordering->elements, (size_t)left.integer),
                             list_get(ordering->elements, (size_t)right.integer), ordering->context);
}

// Works from a snapshot, which the callback cannot reach, and which keeps the elements alive. What it sorts
// is their payloads, or in a mixed list their positions.
void list_sort(List *list, ListOrder *follows, void *context) {
    const List *elements = list_copy(list);
    bool is_mixed = elements->kind == LIST_MIXED;
    Payload *order = memory_allocate_bytes(elements->length * sizeof(Payload));
    for (uint32_t i = 0; i < elements->length; i++) {
        order[i] = is_mixed ? (Payload){.integer = i} : elements->items[i];
    }
    if (is_mixed) {
        merge_sort(order, elements->length, position_follows, &(Ordering){elements, follows, context});
    } else {
        merge_sort(order, elements->length, element_follows, &(Ordering){elements, follows, context});
    }
    list_remove_range(list, 0, list->length);
    for (uint32_t i = 0; i < elements->length; i++) {
        list_push(list, is_mixed ? list_get(elements, (size_t)order[i].integer)
                                 : (Value){(Tag)elements->kind, order[i]});
    }
}
