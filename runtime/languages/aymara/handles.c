#include "runtime/languages/aymara/handles.h"

#include "runtime/languages/aymara/errors.h"

// A function's handle is its index, then its number of parameters (up to one more than any callback has).
enum { ARITIES = 4 };
#define FUNCTION_HANDLES (INT64_C(1) << 32)

List aymara_no_array;

int64_t aymara_array_new(List *arrays, int64_t size) {
    if (size < 0) {
        return 0;
    }
    list_push(arrays, value_list(list_filled((size_t)size, value_int(0))));
    return AYMARA_FIRST_ARRAY + arrays->length - 1;
}

int64_t aymara_array_free(List *arrays, int64_t handle) {
    if (handle != 0) {
        int64_t place = (int64_t)((uint64_t)handle - AYMARA_FIRST_ARRAY); // Handles wrap like all numbers.
        aymara_array_at(arrays, place);
        list_set(arrays, place, value_nil());
    }
    return 0;
}

List *aymara_array_at(const List *arrays, int64_t place) {
    if (place == -AYMARA_FIRST_ARRAY) {
        return &aymara_no_array;
    }
    Value array = (uint64_t)place < arrays->length ? list_get(arrays, (size_t)place) : value_nil();
    if (array.tag != TAG_LIST) {
        aymara_raise(TEXT("ARG"), TEXT("arreglo invalido"));
    }
    return array.as.list;
}

static int64_t arity_of(size_t parameter_count) {
    return parameter_count < ARITIES ? (int64_t)parameter_count : ARITIES - 1;
}

int64_t aymara_function_handle(size_t index, size_t parameter_count) {
    return AYMARA_FIRST_FUNCTION + ((int64_t)index * ARITIES) + arity_of(parameter_count);
}

bool aymara_function_takes(int64_t handle, int64_t parameter_count) {
    if (handle == 0) {
        return false;
    }
    if (handle < AYMARA_FIRST_FUNCTION || handle >= AYMARA_FIRST_FUNCTION + FUNCTION_HANDLES) {
        aymara_raise_invalid_function();
    }
    if (handle % ARITIES != parameter_count) {
        aymara_raise_wrong_kind();
    }
    return true;
}

void aymara_raise_invalid_function(void) {
    aymara_raise(TEXT("ARG"), TEXT("funcion invalida"));
}
