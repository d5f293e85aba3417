// DirectoryInfo. It holds only a path, and asks the host afresh at every call.
#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/library/paths.h"
#include "runtime/languages/cfgs/library/time.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/library/search.h"
#include "runtime/library/unicode.h"
#include "runtime/values/list.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

// .NET's FileAttributes.
enum { READ_ONLY = 1, HIDDEN = 2, DIRECTORY = 16, NORMAL = 128 };

// What a listing takes.
enum { FILES = 1 << 0, FOLDERS = 1 << 1 };

typedef struct {
    CfgsNative native;
    Text *given; // The String that it was made from.
    Text *path;  // The full host path.
} Directory;

static Text *path_of(const CfgsOperands *call) {
    return ((const Directory *)call->self.as.pointer)->path;
}

static Value path_value(const Text *path) {
    return value_text(cfgs_path_string(path));
}

// Names

static Text *last_part(Text *path) {
    size_t start = (size_t)slice_find_last(text_slice(path), SLICE("/")) + 1;
    return path->length == 1 ? path : text_bytes_between(path, start, path->length);
}

static Text *describe(Value self) {
    return ((const Directory *)self.as.pointer)->given;
}

static Value directory_to_string(const CfgsOperands *call) {
    return value_text(describe(call->self));
}

static Value directory_name(const CfgsOperands *call) {
    return path_value(last_part(path_of(call)));
}

static Value directory_full_name(const CfgsOperands *call) {
    return path_value(path_of(call));
}

static Value directory_parent(const CfgsOperands *call) {
    const Text *parent = cfgs_parent_path(path_of(call));
    return parent ? cfgs_directory(path_value(parent)) : value_nil();
}

static Value directory_root(const CfgsOperands *call) {
    (void)call;
    return cfgs_directory(value_text(TEXT("/")));
}

// Attributes and times

static Value directory_exists(const CfgsOperands *call) {
    return value_bool(file_kind(path_of(call)) == FILE_FOLDER);
}

static Value directory_refresh(const CfgsOperands *call) {
    return call->self;
}

static Value directory_attributes(const CfgsOperands *call) {
    struct stat status;
    if (stat(file_path(path_of(call)), &status) != 0) {
        return value_int32(-1);
    }
    int32_t attributes = (S_ISDIR(status.st_mode) ? DIRECTORY : 0) |
                         (status.st_mode & S_IWUSR ? 0 : READ_ONLY) |
                         (last_part(path_of(call))->bytes[0] == '.' ? HIDDEN : 0);
    return value_int32(attributes ? attributes : NORMAL);
}

// Of the attributes, only READ_ONLY is the host's to change.
static Value directory_set_attributes(const CfgsOperands *call) {
    bool is_read_only = cfgs_as_int(call->first) & READ_ONLY;
    const char *path = file_path(path_of(call));
    struct stat status;
    if (stat(path, &status) != 0 || chmod(path, is_read_only ? status.st_mode & ~(S_IWUSR | S_IWGRP | S_IWOTH)
                                                             : status.st_mode | S_IWUSR)) {
        cfgs_host_failure("cannot set the attributes of", path_of(call));
    }
    return call->self;
}

static Value directory_time(const CfgsOperands *call) {
    return cfgs_date(cfgs_moment_to_local(cfgs_moment_of_file(path_of(call), (CfgsFileTime)call->variant)));
}

// The time of creation sets the last write, as .NET does on Linux.
static Value directory_set_time(const CfgsOperands *call) {
    struct timespec times[] = {{.tv_nsec = UTIME_OMIT}, {.tv_nsec = UTIME_OMIT}}; // Access, then write.
    times[call->variant != CFGS_LAST_ACCESS] = cfgs_moment_time(cfgs_as_moment(call->first));
    if (utimensat(AT_FDCWD, file_path(path_of(call)), times, 0) != 0) {
        cfgs_host_failure("cannot set the time of", path_of(call));
    }
    return call->self;
}

// Creating, moving and deleting

static Value directory_create(const CfgsOperands *call) {
    if (!folder_make_all(path_of(call))) {
        cfgs_host_failure("cannot create", path_of(call));
    }
    return call->self;
}

static Value directory_exists_or_create(const CfgsOperands *call) {
    directory_create(call);
    return directory_exists(call);
}

static Value directory_create_subdirectory(const CfgsOperands *call) {
    const Text *name = cfgs_host_path(call->first);
    const Text *path = cfgs_full_path(cfgs_join_path(path_of(call), name));
    if (text_starts_with(name, TEXT("/")) ||
        !text_starts_with(path, cfgs_join_path(path_of(call), TEXT("")))) {
        cfgs_system_fault("'%.*s' is not a subdirectory of '%.*s'.", TEXT_FORMAT(cfgs_text_form(call->first)),
                          TEXT_FORMAT(describe(call->self)));
    }
    return directory_create(&(CfgsOperands){cfgs_directory(path_value(path))});
}

static void require_folder(const Text *path, const char *action) {
    FileKind kind = file_kind(path);
    if (kind != FILE_FOLDER) {
        errno = kind == FILE_MISSING ? ENOENT : ENOTDIR;
        cfgs_host_failure(action, path);
    }
}

static Value directory_move(const CfgsOperands *call) {
    Directory *directory = call->self.as.pointer;
    const Directory *target = cfgs_directory(call->first).as.pointer;
    require_folder(directory->path, "cannot move");
    errno = EEXIST;
    if (file_kind(target->path) != FILE_MISSING ||
        rename(file_path(directory->path), file_path(target->path))) {
        cfgs_host_failure("cannot move to", target->path);
    }
    *directory = *target;
    return call->self;
}

static Value directory_delete(const CfgsOperands *call) {
    const Text *path = path_of(call);
    require_folder(path, "cannot delete");
    if (!(cfgs_is_true(call->first) ? folder_remove_all(path) : rmdir(file_path(path)) == 0)) {
        cfgs_host_failure("cannot delete", path);
    }
    return value_int32(1);
}

// Listing

// `*` is any run of characters and `?` any one. After a mismatch, the latest `*` takes one more.
static bool matches_pattern(Slice name, Slice pattern) {
    size_t at = 0;
    size_t next = 0;
    size_t after_star = 0; // Zero until there has been one.
    size_t star_end = 0;
    while (at < name.length) {
        bool has_more = next < pattern.length;
        if (has_more && pattern.bytes[next] == '*') {
            after_star = ++next;
            star_end = at;
        } else if (has_more && pattern.bytes[next] == '?') {
            unicode_next(name, &at);
            next++;
        } else if (has_more && pattern.bytes[next] == name.bytes[at]) {
            at++;
            next++;
        } else if (after_star > 0) {
            unicode_next(name, &star_end);
            at = star_end;
            next = after_star;
        } else {
            return false;
        }
    }
    while (next < pattern.length && pattern.bytes[next] == '*') {
        next++;
    }
    return next == pattern.length;
}

static bool is_link(const Text *path) {
    struct stat status;
    return lstat(file_path(path), &status) == 0 && S_ISLNK(status.st_mode);
}

// Level by level, and by name within a folder. Links are listed but not entered, since they may loop.
static Value directory_list(const CfgsOperands *call) {
    const Text *pattern = cfgs_host_path(call->first);
    bool takes_any = pattern->length == 0 || text_equal(pattern, TEXT("*.*"));
    List *found = list_new();
    List *folders = list_of(ARGUMENTS(value_text(path_of(call))));
    for (size_t visited = 0; visited < folders->length; visited++) {
        const Text *folder = list_get(folders, visited).as.text;
        const List *names = folder_list(folder);
        if (!names) {
            cfgs_host_failure("cannot list", folder);
        }
        for (size_t i = 0; i < names->length; i++) {
            const Text *name = list_get(names, i).as.text;
            Text *path = cfgs_join_path(folder, name);
            bool is_folder = file_kind(path) == FILE_FOLDER;
            if ((call->variant & (is_folder ? FOLDERS : FILES)) &&
                (takes_any || matches_pattern(text_slice(name), text_slice(pattern)))) {
                list_push(found, path_value(path));
            }
            if (is_folder && cfgs_is_true(call->second) && !is_link(path)) {
                list_push(folders, value_text(path));
            }
        }
    }
    return value_list(found);
}

static const CfgsMethod methods[] = {
    {"toString", directory_to_string},
    {"name", directory_name},
    {"fullName", directory_full_name},
    {"parent", directory_parent},
    {"root", directory_root},
    {"exists", directory_exists},
    {"refresh", directory_refresh},
    {"attributes", directory_attributes},
    {"setAttributes", directory_set_attributes, 1, 1},
    {"creationTime", directory_time, .variant = CFGS_CREATION},
    {"lastAccessTime", directory_time, .variant = CFGS_LAST_ACCESS},
    {"lastWriteTime", directory_time, .variant = CFGS_LAST_WRITE},
    {"setCreationTime", directory_set_time, 1, 1, CFGS_CREATION},
    {"setLastAccessTime", directory_set_time, 1, 1, CFGS_LAST_ACCESS},
    {"setLastWriteTime", directory_set_time, 1, 1, CFGS_LAST_WRITE},
    {"create", directory_create},
    {"existsOrCreate", directory_exists_or_create},
    {"createSubdirectory", directory_create_subdirectory, 1, 1},
    {"moveTo", directory_move, 1, 1},
    {"delete", directory_delete, 0, 1},
    {"getFiles", directory_list, 0, 2, FILES},
    {"getDirectories", directory_list, 0, 2, FOLDERS},
    {"enumerateFileSystem", directory_list, 0, 2, FILES | FOLDERS},
    {NULL},
};

Value cfgs_directory(Value path) {
    static CfgsType type = {"DirectoryInfo", methods, describe};
    Directory *directory = cfgs_native_new(&type, sizeof(Directory));
    directory->given = cfgs_text_form(path);
    directory->path = cfgs_full_path(cfgs_host_path(path));
    return cfgs_native_value(directory);
}
