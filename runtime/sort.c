// Sorting lists: one merge sort, which is inlined for each plain kind of element.
#include "runtime/list.h"
#include "runtime/memory.h"
#include "runtime/text.h"

#include <string.h>

// Runs this short are sorted by insertion.
enum { SHORT_RUN = 8 };

typedef bool PayloadOrder(Payload left, Payload right, const void *context);

#define SPECIALISED static inline __attribute__((always_inline))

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
        bool takes_right = follows(from[left], from[right], context);
        *to++ = from[takes_right ? right : left];
        right += takes_right;
        left += !takes_right;
    }
    memcpy(to, from + left, (middle - left) * sizeof(Payload));
    memcpy(to + (middle - left), from + right, (end - right) * sizeof(Payload));
}

static size_t smaller(size_t left, size_t right) {
    return left < right ? left : right;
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

static bool position_follows(Payload left, Payload right, const void *context) {
    const Ordering *ordering = context;
    return ordering->follows(list_get(ordering->elements, (size_t)left.integer),
                             list_get(ordering->elements, (size_t)right.integer), ordering->context);
}

// Sorts the positions in a snapshot, which the callback cannot reach.
void list_sort(List *list, ListOrder *follows, void *context) {
    const List *elements = list_copy(list);
    Payload *positions = memory_allocate_bytes(elements->length * sizeof(Payload));
    for (uint32_t i = 0; i < elements->length; i++) {
        positions[i].integer = i;
    }
    merge_sort(positions, elements->length, position_follows, &(Ordering){elements, follows, context});
    list_remove_range(list, 0, list->length);
    for (uint32_t i = 0; i < elements->length; i++) {
        list_push(list, list_get(elements, (size_t)positions[i].integer));
    }
}
