// The methods of lists that mean the same in several languages. A language brings its own idea of equality,
// and its own text forms.
#pragma once

#include "runtime/values/builder.h"
#include "runtime/values/list.h"

int64_t list_size(const List *list);

// Takes off the last element; nil if there is none.
Value list_pop(List *list);

// A new list.
List *list_concat(const List *left, const List *right);

// Sorts ascending. `follows` is asked only about a list that list_sort_plain declines, and must agree with
// it.
void list_order(List *list, bool (*follows)(Value left, Value right));

// What `add` writes for each element, with `separator` between them.
Text *list_join(const List *list, const Text *separator, void (*add)(Builder *output, Value element));

// It may run the program's code, and so change the list. The searches are inline so that it can be too.
typedef bool ListMatch(Value element, Value sought);

// The first position that matches, or -1.
static inline int64_t list_find(const List *list, Value sought, ListMatch *matches) {
    for (uint32_t i = 0; i < list->length; i++) {
        if (matches(list_get(list, i), sought)) {
            return i;
        }
    }
    return -1;
}

static inline int64_t list_find_last(const List *list, Value sought, ListMatch *matches) {
    for (uint32_t i = list->length; i-- > 0;) {
        if (i < list->length && matches(list_get(list, i), sought)) {
            return i;
        }
    }
    return -1;
}

static inline int64_t list_count(const List *list, Value sought, ListMatch *matches) {
    int64_t count = 0;
    for (uint32_t i = 0; i < list->length; i++) {
        count += matches(list_get(list, i), sought);
    }
    return count;
}
