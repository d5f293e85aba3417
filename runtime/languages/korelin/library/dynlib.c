// The `dynlib` module.
#include "runtime/languages/korelin/library/library.h"

#include "runtime/host/c_calls.h"
#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/handles.h"
#include "runtime/languages/korelin/threads.h"
#include "runtime/values/list.h"

#include <inttypes.h>

int64_t korelin_dynlib_load(const Text *path) {
    korelin_require_library(c_calls_open());
    void *library = c_library_open(path, &korelin_current_thread()->loader_error);
    return library ? korelin_handle_new(HANDLE_LIBRARY, library) : 0;
}

int64_t korelin_dynlib_get(int64_t handle, const Text *name) {
    Text **failure = &korelin_current_thread()->loader_error;
    void *library = korelin_handle_find(HANDLE_LIBRARY, handle);
    if (!library) {
        *failure = text_format("%" PRId64 " is not an open library", handle);
        return 0;
    }
    return (intptr_t)c_library_find(library, name, failure);
}

void korelin_dynlib_unload(int64_t handle) {
    void *library = korelin_handle_take(HANDLE_LIBRARY, handle);
    if (library) {
        c_library_close(library);
    }
}

Text *korelin_dynlib_error(void) {
    Text *error = korelin_current_thread()->loader_error;
    return error ? error : TEXT("");
}

// Unlike text_to_string, this takes a text that has NULs of its own.
static const char *terminated_copy(const Text *text) {
    Builder copy = {0};
    builder_add_text(&copy, text);
    builder_add_byte(&copy, '\0');
    return copy.bytes;
}

static int64_t word_of(Value value, size_t number) {
    switch (value.tag) {
    case TAG_NIL:
        return 0;
    case TAG_BOOL:
    case TAG_INT:
        return value.as.integer;
    case TAG_FLOAT:
        return korelin_truncate(value.as.real);
    case TAG_TEXT:
        return (intptr_t)terminated_copy(value.as.text);
    default:
        korelin_fail(KORELIN_ILLEGAL_ARGUMENT, "Cannot pass %.*s to C, as argument %zu of 'dynlib.call'",
                     TEXT_FORMAT(korelin_type_name(value)), number);
    }
}

int64_t korelin_dynlib_call(const List *arguments) {
    Value address = korelin_conform(arguments->length > 0 ? list_get(arguments, 0) : value_nil(), T_INT,
                                    KORELIN_ILLEGAL_ARGUMENT, TEXT("argument 1 of 'dynlib.call'"));
    size_t count = arguments->length - 1;
    if (count > C_ARGUMENT_LIMIT) {
        korelin_fail(KORELIN_ILLEGAL_ARGUMENT, "A C function can be given %d arguments, not %zu",
                     C_ARGUMENT_LIMIT, count);
    }
    int64_t words[C_ARGUMENT_LIMIT];
    for (size_t i = 0; i < count; i++) {
        words[i] = word_of(list_get(arguments, i + 1), i + 2);
    }
    if (address.as.integer == 0) {
        return 0;
    }
    korelin_require_library(c_calls_open());
    return c_call(address.as.integer, words, count);
}

static const BuiltinRow rows[] = {
    BUILTIN("load(path: string) -> int", "Opens a shared library; 0 if it cannot.",
            ROUTINE(MAY_THROW, int64_t, korelin_dynlib_load, const Text *)),
    BUILTIN("get(library: int, name: string) -> int", "The address of a symbol, or 0.",
            ROUTINE(NO_THROW, int64_t, korelin_dynlib_get, int64_t, const Text *)),
    BUILTIN("call(...address_and_values) -> int", "Calls a C function, with a 64-bit integer for each value.",
            ROUTINE(MAY_THROW, int64_t, korelin_dynlib_call, const List *)),
    BUILTIN("unload(library: int)", "Undoes one load.",
            ROUTINE(NO_THROW, void, korelin_dynlib_unload, int64_t)),
    BUILTIN("getLastError() -> string", "Why this thread's latest failed load or get failed.",
            ROUTINE(NO_THROW, Text *, korelin_dynlib_error, void)),
    {NULL},
};

const BuiltinTable korelin_dynlib = {"dynlib", &korelin_builtin_rules, rows};
