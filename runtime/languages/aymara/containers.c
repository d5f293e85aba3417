#include "runtime/languages/aymara/containers.h"

#include "runtime/languages/aymara/errors.h"
#include "runtime/languages/aymara/handles.h"

Value aymara_element_as(Value element, int64_t kind) {
    if (element.tag == kind || (element.tag == TAG_NIL && kind == TAG_OBJECT)) {
        return element;
    }
    if (element.tag != TAG_BOOL || kind != TAG_INT) {
        aymara_raise_wrong_kind();
    }
    return value_int(element.as.integer);
}

static Value default_of(Tag kind) {
    switch (kind) {
    case TAG_INT:
        return value_int(0);
    case TAG_FLOAT:
        return value_float(0);
    case TAG_BOOL:
        return value_bool(false);
    case TAG_TEXT:
        return value_text(TEXT(""));
    case TAG_LIST:
        return value_list(list_new());
    case TAG_MAP:
        return value_map(map_new());
    case TAG_NATIVE:
        return aymara_exception_blank();
    default:
        return value_nil();
    }
}

static bool is_inside(const List *list, int64_t index) {
    return (uint64_t)index < list->length;
}

void aymara_refuse_index(const List *list) {
    if (list != &aymara_no_array) {
        aymara_raise(TEXT("INDICE"), TEXT("indice de lista fuera de rango"));
    }
}

Value aymara_list_read(const List *list, int64_t index, int64_t kind, bool is_checked) {
    if (is_inside(list, index)) {
        return list_get(list, (size_t)index);
    }
    if (is_checked) {
        aymara_refuse_index(list);
    }
    return default_of((Tag)kind);
}

Value aymara_list_read_as(const List *list, int64_t index, int64_t kind, bool is_checked) {
    return aymara_element_as(aymara_list_read(list, index, kind, is_checked), kind);
}

void aymara_list_write(List *list, int64_t index, Value value) {
    if (is_inside(list, index)) {
        list_set(list, index, value);
    }
}

void aymara_list_write_checked(List *list, int64_t index, Value value) {
    if (is_inside(list, index)) {
        list_set(list, index, value);
    } else {
        aymara_refuse_index(list);
    }
}

Text *aymara_text_read(const Text *text, int64_t index) {
    if ((uint64_t)index >= text->length) {
        aymara_raise(TEXT("INDICE"), TEXT("indice de texto fuera de rango"));
    }
    return &text_of_byte[(uint8_t)text_bytes(text)[index]];
}

Value aymara_map_read(const Map *map, Text *key) {
    Value value = map_get(map, value_text(key));
    if (value.tag == TAG_ABSENT) {
        aymara_raise_missing(key);
    }
    return value;
}
