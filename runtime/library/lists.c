#include "runtime/library/lists.h"

int64_t list_size(const List *list) {
    return list->length;
}

Value list_pop(List *list) {
    if (list->length == 0) {
        return value_nil();
    }
    Value last = list_get(list, --list->length);
    list->items[list->length].pointer = NULL; // For the collector.
    return last;
}

List *list_concat(const List *left, const List *right) {
    List *both = list_copy(left);
    list_extend(both, right);
    return both;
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
