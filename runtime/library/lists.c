#include "runtime/library/lists.h"

int64_t list_size(const List *list) {
    return list->length;
}

Value list_pop(List *list) {
    if (list->length == 0) {
        return value_nil();
    }
    list_leave_views(list);
    Value last = list_get(list, --list->length);
    list->items[list->length].pointer = NULL; // For the collector.
    return last;
}

List *list_concat(const List *left, const List *right) {
    List *both = list_copy(left);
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
