// Every shared library that Quipu builds carries the runtime, and a process must use only one copy of it.
// The dynamic linker binds each name to the first definition in the global scope, so a library puts itself
// there when it is loaded, even under RTLD_LOCAL. `quipu build --shared` links this file by its one name.
#include <dlfcn.h>

static const char landmark;

__attribute__((constructor, visibility("hidden"))) void quipu_share_runtime(void);

void quipu_share_runtime(void) {
    Dl_info library;
    if (dladdr(&landmark, &library)) {
        dlopen(library.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
    }
}
