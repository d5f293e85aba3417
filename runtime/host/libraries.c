#include "runtime/host/libraries.h"

#include "runtime/values/builder.h"

#include <dlfcn.h>
#include <gnu/lib-names.h>

// There `dlopen` would bring in a second C library, with a heap and threads of its own.
static bool is_static_executable(void) {
    return dlopen(LIBC_SO, RTLD_LAZY | RTLD_NOLOAD) == NULL;
}

static bool fill_table(const SharedLibrary *library, void *handle) {
    char *entry = library->table;
    for (const char *name = library->symbols; *name; name += strlen(name) + 1, entry += sizeof(void *)) {
        void *address = dlsym(handle, name);
        if (!address) {
            return false;
        }
        memcpy(entry, (const void *)&address, sizeof address);
    }
    return true;
}

Text *shared_library_load(SharedLibrary *library) {
    if (library->is_loaded) {
        return NULL;
    }
    const char *soname = library->marked_soname + strlen(SHARED_LIBRARY_MARK);
    if (is_static_executable()) {
        return text_format("a static executable cannot load %s", soname);
    }
    void *handle = dlopen(soname, RTLD_LAZY | RTLD_LOCAL);
    library->is_loaded = handle && fill_table(library, handle);
    return library->is_loaded ? NULL
                              : text_format("cannot load %s: install the Debian package %s (%s)", soname,
                                            library->package, dlerror());
}
