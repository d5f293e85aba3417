// DirectoryInfo. It holds only a path, and asks the host afresh at every call.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/library/text/search.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>

// .NET's FileAttributes.
enum { READ_ONLY = 1, HIDDEN = 2, DIRECTORY = 16, NORMAL = 128 };

// What a listing takes.
enum { FILES = 1 << 0, FOLDERS = 1 << 1 };

typedef struct {
    CfgsNative native;
    Text *given; // The String that it was made from.
    Text *path;  // The full host path.
} Directory;

static Text *path_of(Value self) {
    return ((const Directory *)self.as.pointer)->path;
}

Value cfgs_directory(Text *path) {
    Directory *directory = cfgs_native_new(&cfgs_directory_type, sizeof(Directory));
    directory->given = path;
    directory->path = cfgs_full_path(cfgs_to_host(path));
    return cfgs_native_value(directory);
}

// Names

static Text *last_part(Text *path) {
    return path->length == 1 ? path : file_name(path);
}

Text *cfgs_directory_text(Value self) {
    return ((const Directory *)self.as.pointer)->given;
}

Text *cfgs_directory_name(Value self) {
    return cfgs_path_string(last_part(path_of(self)));
}

Text *cfgs_directory_full_name(Value self) {
    return cfgs_path_string(path_of(self));
}

Value cfgs_directory_parent(Value self) {
    const Text *parent = cfgs_parent_path(path_of(self));
    return parent ? cfgs_directory(cfgs_path_string(parent)) : value_nil();
}

Value cfgs_directory_root(Value self) {
    (void)self;
    return cfgs_directory(TEXT("/"));
}

// Attributes and times

bool cfgs_directory_exists(Value self) {
    return file_kind(path_of(self)) == FILE_FOLDER;
}

int32_t cfgs_directory_attributes(Value self) {
    struct stat status;
    if (stat(file_path(path_of(self)), &status) != 0) {
        return -1;
    }
    int32_t attributes = (S_ISDIR(status.st_mode) ? DIRECTORY : 0) |
                         (status.st_mode & S_IWUSR ? 0 : READ_ONLY) |
                         (text_bytes(last_part(path_of(self)))[0] == '.' ? HIDDEN : 0);
    return attributes ? attributes : NORMAL;
}

// Of the attributes, only READ_ONLY is the host's to change.
Value cfgs_directory_set_attributes(Value self, int32_t attributes) {
    if (!file_set_read_only(path_of(self), attributes & READ_ONLY)) {
        cfgs_host_failure("cannot set the attributes of", path_of(self));
    }
    return self;
}

Value cfgs_directory_time(Value self, int32_t which) {
    return cfgs_date(cfgs_moment_to_local(cfgs_moment_of_file(path_of(self), (CfgsFileTime)which)));
}

// The time of creation sets the last write, as .NET does on Linux.
Value cfgs_directory_set_time(Value self, Value time, int32_t which) {
    struct timespec times[] = {{.tv_nsec = UTIME_OMIT}, {.tv_nsec = UTIME_OMIT}}; // Access, then write.
    times[which != CFGS_LAST_ACCESS] = cfgs_moment_time(cfgs_as_moment(time));
    if (utimensat(AT_FDCWD, file_path(path_of(self)), times, 0) != 0) {
        cfgs_host_failure("cannot set the time of", path_of(self));
    }
    return self;
}

// Creating, moving and deleting

Value cfgs_directory_create(Value self) {
    if (!folder_make_all(path_of(self))) {
        cfgs_host_failure("cannot create", path_of(self));
    }
    return self;
}

bool cfgs_directory_exists_or_create(Value self) {
    return cfgs_directory_exists(self) || cfgs_directory_exists(cfgs_directory_create(self));
}

Value cfgs_directory_create_inner(Value self, Text *given) {
    const Text *name = cfgs_to_host(given);
    const Text *path = cfgs_full_path(cfgs_join_path(path_of(self), name));
    if (text_starts_with(name, TEXT("/")) ||
        !text_starts_with(path, cfgs_join_path(path_of(self), TEXT("")))) {
        cfgs_system_fault("'%.*s' is not a subdirectory of '%.*s'.", TEXT_FORMAT(given),
                          TEXT_FORMAT(cfgs_directory_text(self)));
    }
    return cfgs_directory_create(cfgs_directory(cfgs_path_string(path)));
}

static void require_folder(const Text *path, const char *action) {
    FileKind kind = file_kind(path);
    if (kind != FILE_FOLDER) {
        errno = kind == FILE_MISSING ? ENOENT : ENOTDIR;
        cfgs_host_failure(action, path);
    }
}

Value cfgs_directory_move(Value self, Text *path) {
    Directory *directory = self.as.pointer;
    const Directory *target = cfgs_directory(path).as.pointer;
    require_folder(directory->path, "cannot move");
    errno = EEXIST;
    if (file_kind(target->path) != FILE_MISSING ||
        rename(file_path(directory->path), file_path(target->path))) {
        cfgs_host_failure("cannot move to", target->path);
    }
    *directory = *target;
    return self;
}

int32_t cfgs_directory_delete(Value self, Value is_recursive) {
    const Text *path = path_of(self);
    require_folder(path, "cannot delete");
    if (!(cfgs_is_true(is_recursive) ? folder_remove_all(path) : folder_remove(path))) {
        cfgs_host_failure("cannot delete", path);
    }
    return 1;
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
static List *list_entries(Value self, Value filter, Value is_recursive, int kinds) {
    const Text *pattern = cfgs_to_host(cfgs_text_form(filter));
    bool takes_any = pattern->length == 0 || text_equal(pattern, TEXT("*.*"));
    List *found = list_new();
    List *folders = list_of(ARGUMENTS(value_text(path_of(self))));
    for (size_t visited = 0; visited < folders->length; visited++) {
        const Text *folder = list_get(folders, visited).as.text;
        Map *found_kinds = map_new();
        const List *names = folder_list_kinds(folder, found_kinds);
        if (!names) {
            cfgs_host_failure("cannot list", folder);
        }
        for (size_t i = 0; i < names->length; i++) {
            const Text *name = list_get(names, i).as.text;
            Text *path = cfgs_join_path(folder, name);
            bool is_folder = map_get(found_kinds, list_get(names, i)).as.integer == FILE_FOLDER;
            if ((kinds & (is_folder ? FOLDERS : FILES)) &&
                (takes_any || matches_pattern(text_slice(name), text_slice(pattern)))) {
                list_push(found, value_text(cfgs_path_string(path)));
            }
            if (is_folder && cfgs_is_true(is_recursive) && !is_link(path)) {
                list_push(folders, value_text(path));
            }
        }
    }
    return found;
}

List *cfgs_directory_files(Value self, Value pattern, Value is_recursive) {
    return list_entries(self, pattern, is_recursive, FILES);
}

List *cfgs_directory_folders(Value self, Value pattern, Value is_recursive) {
    return list_entries(self, pattern, is_recursive, FOLDERS);
}

List *cfgs_directory_entries(Value self, Value pattern, Value is_recursive) {
    return list_entries(self, pattern, is_recursive, FILES | FOLDERS);
}

#define GET_TIME(which) ROUTINE(MAY_THROW, Value, cfgs_directory_time, Value, int32_t), .variant = (which)
#define SET_TIME(which)                                                                                      \
    ROUTINE(MAY_THROW, Value, cfgs_directory_set_time, Value, Value, int32_t), .variant = (which)

static const BuiltinRow methods[] = {
    BUILTIN("toString(this)", "The path as it was given.",
            ROUTINE(READS, Text *, cfgs_directory_text, Value)),
    BUILTIN("name(this)", "The last part of the path.", ROUTINE(READS, Text *, cfgs_directory_name, Value)),
    BUILTIN("fullName(this)", "The full path.", ROUTINE(READS, Text *, cfgs_directory_full_name, Value)),
    BUILTIN("parent(this) -> DirectoryInfo|Null", "The folder around it.",
            ROUTINE(MAY_THROW, Value, cfgs_directory_parent, Value)),
    BUILTIN("root(this) -> DirectoryInfo", "The root folder.",
            ROUTINE(MAY_THROW, Value, cfgs_directory_root, Value)),
    BUILTIN("exists(this)", "Whether there is such a folder.",
            ROUTINE(MAY_THROW, bool, cfgs_directory_exists, Value)),
    BUILTIN("refresh(this)", "Itself, since it is always current.",
            ROUTINE(READS, Value, cfgs_itself, Value)),
    BUILTIN("attributes(this)", ".NET's FileAttributes; -1 if it is missing.",
            ROUTINE(MAY_THROW, int32_t, cfgs_directory_attributes, Value)),
    BUILTIN("setAttributes(this, attributes: Int)", "Makes it read-only (1), or writable.",
            ROUTINE(MAY_THROW, Value, cfgs_directory_set_attributes, Value, int32_t)),
    BUILTIN("creationTime(this) -> DateTime", "When it was made.", GET_TIME(CFGS_CREATION)),
    BUILTIN("lastAccessTime(this) -> DateTime", "When it was last read.", GET_TIME(CFGS_LAST_ACCESS)),
    BUILTIN("lastWriteTime(this) -> DateTime", "When it was last changed.", GET_TIME(CFGS_LAST_WRITE)),
    BUILTIN("setLastAccessTime(this, time)", "Sets when it was last read.", SET_TIME(CFGS_LAST_ACCESS)),
    BUILTIN("setLastWriteTime|setCreationTime(this, time)", "Sets when it was last changed.",
            SET_TIME(CFGS_LAST_WRITE)),
    BUILTIN("create(this)", "Makes it, and the folders around it.",
            ROUTINE(MAY_THROW, Value, cfgs_directory_create, Value)),
    BUILTIN("existsOrCreate(this)", "Makes it if it is missing; gives true.",
            ROUTINE(MAY_THROW, bool, cfgs_directory_exists_or_create, Value)),
    BUILTIN("createSubdirectory(this, path: String) -> DirectoryInfo", "Makes a folder within it.",
            ROUTINE(MAY_THROW, Value, cfgs_directory_create_inner, Value, Text *)),
    BUILTIN("moveTo(this, path: String)", "Renames it.",
            ROUTINE(MAY_THROW, Value, cfgs_directory_move, Value, Text *)),
    BUILTIN("delete(this, recursive?)", "Removes it; gives 1.",
            ROUTINE(MAY_THROW, int32_t, cfgs_directory_delete, Value, Value)),
    BUILTIN("getFiles(this, pattern?, recursive?)", "The full paths of its files.",
            ROUTINE(MAY_THROW, List *, cfgs_directory_files, Value, Value, Value)),
    BUILTIN("getDirectories(this, pattern?, recursive?)", "The full paths of its folders.",
            ROUTINE(MAY_THROW, List *, cfgs_directory_folders, Value, Value, Value)),
    BUILTIN("enumerateFileSystem(this, pattern?, recursive?)", "The full paths of its files and folders.",
            ROUTINE(MAY_THROW, List *, cfgs_directory_entries, Value, Value, Value)),
    {NULL},
};

CfgsType cfgs_directory_type = {{"DirectoryInfo", &cfgs_builtin_rules, methods}, cfgs_directory_text};

static const BuiltinRow rows[] = {
    BUILTIN("DirectoryInfo(path: String) -> DirectoryInfo", "Stands for a folder, which need not exist.",
            ROUTINE(MAY_THROW, Value, cfgs_directory, Text *)),
    {NULL},
};

const BuiltinTable cfgs_folders = {"", &cfgs_builtin_rules, rows};
