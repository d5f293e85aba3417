#include "runtime/languages/aymara/containers.h"

#include "runtime/languages/aymara/errors.h"
#include "runtime/languages/aymara/handles.h"
#include "runtime/report/clues.h"

static const char *kind_name(Tag kind) {
    static const char *const names[TAG_COUNT] = {
        [TAG_NIL] = "null",        [TAG_BOOL] = "a boolean",   [TAG_INT] = "a whole number",
        [TAG_FLOAT] = "a decimal", [TAG_TEXT] = "a text",      [TAG_LIST] = "a list",
        [TAG_MAP] = "a map",       [TAG_OBJECT] = "an object",
    };
    return names[kind] ? names[kind] : "a value of another type";
}

static void explain_kind(Explanation *explanation, Value element, Value kind) {
    explanation_note(explanation, "the element is %s, where %s is needed", kind_name(element.tag),
                     kind_name((Tag)kind.as.integer));
    if (kind.as.integer == TAG_INT) {
        explanation_hint(explanation,
                         "elements are taken for numbers where nothing gives them one other type; "
                         "declare theirs, as in t'aqa<aru> or mapa<aru>");
    }
}

Value aymara_element_as(Value element, int64_t kind) {
    if (element.tag == kind || (element.tag == TAG_NIL && kind == TAG_OBJECT)) {
        return element;
    }
    if (element.tag != TAG_BOOL || kind != TAG_INT) {
        clue_leave(explain_kind, element, value_int(kind));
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

void aymara_refuse_index(const List *list, int64_t index) {
    if (list != &aymara_no_array) {
        clue_index(index, list->length);
        aymara_raise(TEXT("INDICE"), TEXT("indice de lista fuera de rango"));
    }
}

Value aymara_list_read(const List *list, int64_t index, int64_t kind, bool is_checked) {
    if (is_inside(list, index)) {
        return list_get(list, (size_t)index);
    }
    if (is_checked) {
        aymara_refuse_index(list, index);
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
        aymara_refuse_index(list, index);
    }
}

Text *aymara_text_read(const Text *text, int64_t index) {
    if ((uint64_t)index >= text->length) {
        clue_index(index, text->length);
        aymara_raise(TEXT("INDICE"), TEXT("indice de texto fuera de rango"));
    }
    return &text_of_byte[(uint8_t)text_bytes(text)[index]];
}

Value aymara_map_read(const Map *map, Text *key) {
    Value value = map_get(map, value_text(key));
    if (value.tag == TAG_ABSENT) {
        clue_key(map, key);
        aymara_raise_missing(key);
    }
    return value;
}
