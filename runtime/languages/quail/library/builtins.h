// Quail's built-in functions and methods. Each is described once, in a table that both the compiler and the
// runtime read; the description binds and checks its arguments.
#pragma once

#include "runtime/languages/quail/calls.h"

enum {
    QUAIL_BUILTIN_PARAMETERS = 3,
    QUAIL_REST = 1 << TAG_COUNT, // For `accepts`: a list of all the remaining arguments.
};

typedef struct {
    const char *name;
    // Zero for anything, boxes too. Otherwise a box is passed as its content, and an omitted argument counts
    // as null unless T_ABSENT is accepted.
    Tags accepts;
} QuailParameter;

// Tables of these end with a null name.
typedef struct {
    const char *name;
    Value (*code)(const Value *given); // One value for each parameter.
    Tags result;
    QuailParameter parameters[QUAIL_BUILTIN_PARAMETERS];
    bool is_static;
} QuailBuiltin;

extern const QuailBuiltin quail_global_functions[];
extern const QuailBuiltin quail_object_methods[];
extern const QuailBuiltin quail_string_methods[];
extern const QuailBuiltin quail_list_methods[];
extern const QuailBuiltin quail_dict_methods[];
extern const QuailBuiltin quail_thread_methods[];

// The tables whose entries compiled code calls without looking them up.
typedef enum { QUAIL_GLOBALS, QUAIL_STRING_METHODS, QUAIL_LIST_METHODS, QUAIL_DICT_METHODS } QuailTable;

// Null if the table has no such entry; else `index` is set.
const QuailBuiltin *quail_find_builtin(QuailTable table, const char *name, int32_t *index);
Value quail_call_builtin(int32_t table, int32_t index, Arguments arguments);

// Whether `receiver.name` is still that entry of the table.
bool quail_shows_builtin(Value receiver, Text *name, int32_t table, int32_t index);

// The one function value for an entry of quail_global_functions.
Function *quail_global_function(int32_t index);

// Stores a function for each entry of the table in `members`, which it returns.
Map *quail_add_builtins(Map *members, const QuailBuiltin *table);

// Makes a class with these methods, and stores it in a library.
Class *quail_add_class(Map *library, Text *name, const QuailBuiltin *methods);

// Truncates toward zero, within the range of an int64_t; NaN gives zero.
static inline int64_t quail_integer(double number) {
    if (number > -0x1p63 && number < 0x1p63) {
        return (int64_t)number;
    }
    return number > 0 ? INT64_MAX : number < 0 ? -INT64_MAX : 0;
}

// The value of a hidden field of a library's object, which begins as an empty list or map.
Payload quail_storage(Value object, Text *name, Tag tag);
