#include "frontend/base/user_folders.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const char *user_folder(Arena *arena, const char *variable, const char *usual) {
    const char *base = getenv(variable);
    if (base && base[0] == '/') {
        return arena_format(arena, "%s/quipu", base);
    }
    const char *home = getenv("HOME");
    return home && home[0] == '/' ? arena_format(arena, "%s/%s/quipu", home, usual) : NULL;
}

void user_folder_make(Arena *arena, const char *folder) {
    for (const char *slash = strchr(folder + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        mkdir(arena_string(arena, (Slice){folder, (size_t)(slash - folder)}), S_IRWXU);
    }
    mkdir(folder, S_IRWXU);
}
