// The numbers that stand for raw arrays and for functions. They are far from each other and from the
// numbers that programs count with, so that one used by mistake is noticed.
#pragma once

#include "runtime/values/list.h"

#define AYMARA_FIRST_ARRAY INT64_C(0x5a0000000000)
#define AYMARA_FIRST_FUNCTION INT64_C(0x460000000000)

// `arrays` is a table of raw arrays: a list of lists, in which a freed one is nil. No handle is given out
// twice. Each program has its own table, so that one embedded library cannot reach another's arrays.
int64_t aymara_array_new(List *arrays, int64_t size);
int64_t aymara_array_free(List *arrays, int64_t handle);

// What handle 0 stands for. It is empty, and no built-in that takes a handle can change that.
extern List aymara_no_array;

// The array whose handle is AYMARA_FIRST_ARRAY + `place`.
List *aymara_array_at(const List *arrays, int64_t place);

// The value of `&f`, for the program's reference number `index`.
int64_t aymara_function_handle(size_t index, size_t parameter_count);

// False for 0; raises for anything else but a function with this many parameters.
bool aymara_function_takes(int64_t handle, int64_t parameter_count);

_Noreturn void aymara_raise_invalid_function(void);
