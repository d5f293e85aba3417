#include "runtime/languages/korelin/containers.h"

#include "runtime/languages/korelin/classes.h"
#include "runtime/languages/korelin/clues.h"
#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/report/clues.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <inttypes.h>

static Value require(Value value, Tags tags, Text *place) {
    KorelinFault fault = value.tag == TAG_NIL ? KORELIN_NIL_REFERENCE : KORELIN_TYPE_MISMATCH;
    return korelin_conform(value, (int32_t)tags, fault, place);
}

List *korelin_array_new(Value length, Value element) {
    int64_t count = require(length, T_INT, TEXT("an array's size")).as.integer;
    if (count < 0 || count > LIST_LIMIT) {
        korelin_fail(KORELIN_ILLEGAL_ARGUMENT, "Invalid array size %" PRId64, count);
    }
    if (element.tag != TAG_CLASS) {
        return list_filled((size_t)count, element);
    }
    List *array = list_with_room(TAG_OBJECT, (size_t)count);
    for (int64_t i = 0; i < count; i++) {
        list_push(array, value_object(korelin_blank_instance(element.as.class)));
    }
    return array;
}

int64_t korelin_check_bounds(const List *array, int64_t index) {
    if (index < 0 || index >= array->length) {
        clue_index(index, array->length);
        korelin_raise(KORELIN_INDEX_OUT_OF_BOUNDS, TEXT("Index out of bounds"));
    }
    return index;
}

static int64_t check_index(Value array, Value index) {
    if (array.tag != TAG_LIST) {
        korelin_clue_operand(ROLE_OWNER, array);
        require(array, T_LIST, TEXT("indexing"));
    }
    return korelin_check_bounds(array.as.list, require(index, T_INT, TEXT("an index")).as.integer);
}

Value korelin_element(Value array, Value index) {
    return list_get(array.as.list, (size_t)check_index(array, index));
}

void korelin_set_element(Value array, Value index, Value value) {
    list_set(array.as.list, check_index(array, index), value);
}

void korelin_map_set(Map *map, Value key, Value value) {
    if (value.tag == TAG_NIL) {
        map_remove(map, key);
    } else {
        map_set(map, key, value);
    }
}
