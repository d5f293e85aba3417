#include "runtime/languages/quetzal/containers.h"

#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/history.h"
#include "runtime/library/maps.h"
#include "runtime/report/clues.h"

#include <inttypes.h>

Value quetzal_open_constant(Value value, Text *name) {
    if (value_is(value, T_LIST | T_MAP)) {
        quetzal_refuse_constant(name);
    }
    return value;
}

// Counts from the end if `index` is negative; false if there is no such position.
static bool find_position(int64_t index, uint32_t length, uint32_t *position) {
    int64_t counted = index < 0 ? index + length : index;
    *position = (uint32_t)counted;
    return counted >= 0 && counted < length;
}

uint32_t quetzal_position(int64_t index, uint32_t length) {
    uint32_t position;
    if (!find_position(index, length, &position)) {
        quetzal_refuse_position(index, length);
    }
    return position;
}

void quetzal_refuse_position(int64_t index, uint32_t length) {
    clue_index(index, length);
    quetzal_raise("el índice %" PRId64 " está fuera de rango", index);
}

static uint32_t position_in_list(const List *list, int64_t index) {
    uint32_t position;
    if (!find_position(index, list->length, &position)) {
        quetzal_raise("el índice %" PRId64 " está fuera de rango (la lista tiene %u elementos)", index,
                      list->length);
    }
    return position;
}

Text *quetzal_text_index(const Text *text, int64_t index) {
    uint32_t position;
    if (!find_position(index, text->characters, &position)) {
        quetzal_raise("el índice %" PRId64 " está fuera de rango (el texto tiene %u caracteres)", index,
                      text->characters);
    }
    return text_character(text, position);
}

Value quetzal_index(Value container, Value index) {
    quetzal_restore(container);
    if (container.tag == TAG_LIST && index.tag == TAG_INT) {
        return list_get(container.as.list, position_in_list(container.as.list, index.as.integer));
    }
    if (container.tag == TAG_TEXT && index.tag == TAG_INT) {
        return value_text(quetzal_text_index(container.as.text, index.as.integer));
    }
    if (container.tag == TAG_MAP && index.tag == TAG_TEXT) {
        return map_get_text(container.as.map, index.as.text);
    }
    quetzal_clue_owner(container, index);
    quetzal_raise("no se puede indexar '%s' con '%s'", quetzal_type_name(container),
                  quetzal_type_name(index));
}

void quetzal_set_index(Value container, Value index, Value value) {
    if (container.tag == TAG_LIST && index.tag == TAG_INT) {
        list_set(container.as.list, position_in_list(container.as.list, index.as.integer), value);
    } else if (container.tag == TAG_MAP && index.tag == TAG_TEXT) {
        map_set(container.as.map, index, value);
    } else {
        quetzal_clue_owner(container, index);
        quetzal_raise("no se puede asignar por índice en '%s' con '%s'", quetzal_type_name(container),
                      quetzal_type_name(index));
    }
}

void quetzal_refuse_walk(Value value) {
    clue_if_null(ROLE_OWNER, value);
    quetzal_raise("no se puede iterar un valor de tipo '%s'", quetzal_type_name(value));
}
