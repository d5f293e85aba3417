#include "runtime/host/c_calls.h"

#include "runtime/host/libraries.h"
#include "runtime/host/output.h"

#include <assert.h>
#include <dlfcn.h>
#include <ffi.h>
#include <stdio.h>

#define FFI_SYMBOLS(X) X(ffi_call) X(ffi_prep_cif) X(ffi_type_sint64)
DECLARE_SHARED_LIBRARY(libffi, FFI_SYMBOLS);
DEFINE_SHARED_LIBRARY(libffi, FFI_SYMBOLS, "libffi.so.8", "libffi8");

Text *c_calls_open(void) {
    return shared_library_load(&libffi_library);
}

// Opening and closing a library run its code too.
static void enter_c(void) {
    output_flush();
}

static void leave_c(void) {
    (void)fflush(stdout);
}

static void *explanation_null(void *result, Text **failure) {
    if (!result) {
        const char *message = dlerror();
        *failure = message ? text_from_string(message) : TEXT("the address is null");
    }
    return result;
}

void *c_library_open(const Text *path, Text **failure) {
    const char *string = text_to_string(path);
    if (!string || path->length == 0) { // To `dlopen`, no path means the executable.
        *failure = TEXT("the path of a library cannot be empty or contain a NUL");
        return NULL;
    }
    enter_c();
    void *library = explanation_null(dlopen(string, RTLD_NOW | RTLD_LOCAL), failure);
    leave_c();
    return library;
}

void *c_library_find(void *library, const Text *name, Text **failure) {
    const char *string = text_to_string(name);
    if (!string) {
        *failure = TEXT("the name of a symbol cannot contain a NUL");
        return NULL;
    }
    return explanation_null(dlsym(library, string), failure);
}

void c_library_close(void *library) {
    enter_c();
    dlclose(library);
    leave_c();
}

int64_t c_call(int64_t address, int64_t *arguments, size_t count) {
    assert(count <= C_ARGUMENT_LIMIT);
    ffi_type *types[C_ARGUMENT_LIMIT];
    void *places[C_ARGUMENT_LIMIT];
    for (size_t i = 0; i < count; i++) {
        types[i] = libffi.ffi_type_sint64;
        places[i] = &arguments[i];
    }
    // On both processors, such a call fits a variadic function too. Integers alone libffi cannot refuse.
    ffi_cif interface;
    libffi.ffi_prep_cif(&interface, FFI_DEFAULT_ABI, (unsigned)count, libffi.ffi_type_sint64, types);
    int64_t result = 0;
    enter_c();
    libffi.ffi_call(&interface, FFI_FN(address), &result, places); // NOLINT(performance-no-int-to-ptr)
    leave_c();
    return result;
}
