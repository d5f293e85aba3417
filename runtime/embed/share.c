// Every shared library that Quipu builds carries the runtime, and a process must use only one copy of it.
// The dynamic linker binds each name to the first definition in the global scope, so a library puts itself
// there when it is loaded, even under RTLD_LOCAL. `quipu build --shared` links this file by its one name.
#include "runtime/interface/stamp.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

static const char landmark;

// Where the first definition of a name lies.
static const void *home_of(const char *symbol) {
    Dl_info home;
    return dladdr(dlsym(RTLD_DEFAULT, symbol), &home) ? home.dli_fbase : NULL;
}

// The names may be bound to another release already, so this calls nothing of the runtime.
static void refuse_other_release(const char *library) {
    if (home_of("quipu_library_start") != home_of(runtime_stamp)) {
        (void)fprintf(stderr, "quipu: " OTHER_RELEASE_MESSAGE " (%s needs %s)\n", library, runtime_stamp);
        exit(EXIT_FAILURE);
    }
}

__attribute__((constructor, visibility("hidden"))) void quipu_share_runtime(void);

void quipu_share_runtime(void) {
    Dl_info library;
    if (dladdr(&landmark, &library)) {
        refuse_other_release(library.dli_fname);
        dlopen(library.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
    }
}
