#include "runtime/host/folder.h"

#include "runtime/host/file.h"
#include "runtime/host/output.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <dirent.h>
#include <ftw.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <unistd.h>

bool folder_make(const Text *path) {
    return file_kind(path) == FILE_FOLDER || mkdir(file_path(path), ACCESSPERMS) == 0;
}

bool folder_make_all(Text *path) {
    if (file_kind(path) == FILE_FOLDER) {
        return true;
    }
    for (size_t end = 1; end < path->length; end++) {
        if (text_bytes(path)[end] == '/' && !folder_make(text_bytes_between(path, 0, end))) {
            return false;
        }
    }
    return folder_make(path);
}

// Most file systems tell it with the name.
static FileKind kind_of(const Text *folder, const struct dirent *entry) {
    if (entry->d_type == DT_REG || entry->d_type == DT_DIR) {
        return entry->d_type == DT_REG ? FILE_REGULAR : FILE_FOLDER;
    }
    return file_kind(text_format("%s/%s", file_path(folder), entry->d_name));
}

List *folder_list(const Text *path) {
    return folder_list_kinds(path, NULL);
}

List *folder_list_kinds(const Text *path, Map *kinds) {
    DIR *folder = opendir(file_path(path));
    if (!folder) {
        return NULL;
    }
    List *names = list_new();
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            Value name = value_text(text_from_string(entry->d_name));
            list_push(names, name);
            if (kinds) {
                map_set(kinds, name, value_int(kind_of(path, entry)));
            }
        }
    }
    closedir(folder);
    list_sort_plain(names);
    return names;
}

bool folder_enter(const Text *path) {
    return chdir(file_path(path)) == 0;
}

void folder_enter_executables(void) {
    char path[PATH_MAX];
    // Without /proc, as in a bare chroot, there is still the name that the program was started by.
    const char *started_as = (const char *)getauxval(AT_EXECFN); // NOLINT(performance-no-int-to-ptr)
    if (!(realpath("/proc/self/exe", path) || realpath(started_as, path)) || chdir(dirname(path)) != 0) {
        output_abandon("cannot enter the folder of the executable", EXIT_FAILURE);
    }
}

bool folder_remove(const Text *path) {
    return rmdir(file_path(path)) == 0;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

bool folder_remove_all(const Text *path) {
    enum { OPEN_FOLDERS = 16 };
    return nftw(file_path(path), remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0;
}
