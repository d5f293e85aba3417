#include "runtime/korelin/containers.h"

#include "runtime/function.h"
#include "runtime/korelin/classes.h"
#include "runtime/korelin/faults.h"
#include "runtime/korelin/members.h"
#include "runtime/korelin/values.h"
#include "runtime/list.h"
#include "runtime/map.h"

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

static int64_t check_bounds(const List *array, int64_t index) {
    if (index < 0 || index >= array->length) {
        korelin_raise(KORELIN_INDEX_OUT_OF_BOUNDS, TEXT("Index out of bounds"));
    }
    return index;
}

static int64_t check_index(Value array, Value index) {
    require(array, T_LIST, TEXT("indexing"));
    return check_bounds(array.as.list, require(index, T_INT, TEXT("an index")).as.integer);
}

Value korelin_element(Value array, Value index) {
    return list_get(array.as.list, (size_t)check_index(array, index));
}

void korelin_set_element(Value array, Value index, Value value) {
    list_set(array.as.list, check_index(array, index), value);
}

int64_t korelin_array_length(const List *array) {
    return array->length;
}

Value korelin_array_pop(List *array) {
    return array->length > 0 ? list_remove(array, array->length - 1) : value_nil();
}

void korelin_array_remove_at(List *array, int64_t index) {
    list_remove(array, (size_t)check_bounds(array, index));
}

// The methods as values. The array is the first argument.

static List *bound_array(const Function *self, Arguments arguments, size_t wanted) {
    korelin_check_count(self->signature->name, wanted, arguments.count - 1);
    return arguments.values[0].as.list;
}

static Value bound_len(Function *self, Arguments arguments) {
    return value_int(bound_array(self, arguments, 0)->length);
}

static Value bound_push(Function *self, Arguments arguments) {
    List *array = bound_array(self, arguments, 1);
    list_push(array, arguments.values[1]);
    return value_nil();
}

static Value bound_pop(Function *self, Arguments arguments) {
    return korelin_array_pop(bound_array(self, arguments, 0));
}

static Value bound_remove_at(Function *self, Arguments arguments) {
    List *array = bound_array(self, arguments, 1);
    Value index = korelin_conform(arguments.values[1], T_INT, KORELIN_ILLEGAL_ARGUMENT, TEXT("an index"));
    korelin_array_remove_at(array, index.as.integer);
    return value_nil();
}

static Value bound_clear(Function *self, Arguments arguments) {
    list_clear(bound_array(self, arguments, 0));
    return value_nil();
}

Value korelin_array_member(List *array, Text *name) {
    const struct {
        Text *name;
        Code *code;
    } methods[] = {{TEXT("len"), bound_len},
                   {TEXT("push"), bound_push},
                   {TEXT("pop"), bound_pop},
                   {TEXT("removeAt"), bound_remove_at},
                   {TEXT("clear"), bound_clear}};
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++) {
        if (text_equal(name, methods[i].name)) {
            Function *method = function_new(methods[i].code, name, sizeof(Function));
            return value_function(korelin_bind(method, value_list(array)));
        }
    }
    return text_equal(name, TEXT("length")) ? value_int(array->length) : value_absent();
}

Value korelin_map_get(const Map *map, Value key) {
    Value value = map_get(map, key);
    return value.tag == TAG_ABSENT ? value_nil() : value;
}

void korelin_map_set(Map *map, Value key, Value value) {
    if (value.tag == TAG_NIL) {
        map_remove(map, key);
    } else {
        map_set(map, key, value);
    }
}

void korelin_map_remove(Map *map, Value key) {
    map_remove(map, key);
}

int64_t korelin_map_size(const Map *map) {
    return map->count;
}
