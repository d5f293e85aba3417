// Paths on the host, which are UTF-8, and the faults of operations on them.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/library/text/search.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

static Text *script_path;

Text *cfgs_path_string(const Text *path) {
    return cfgs_decode(text_slice(path));
}

static Text *describe_failure(const char *action, const Text *path) {
    return text_format("%s '%.*s': %s", action, TEXT_FORMAT(cfgs_path_string(path)), file_failure());
}

void cfgs_host_failure(const char *action, const Text *path) {
    const Text *message = describe_failure(action, path);
    cfgs_system_fault("%.*s", TEXT_FORMAT(message));
}

void cfgs_host_fault(const char *action, const Text *path) {
    cfgs_raise(describe_failure(action, path));
}

static Slice working_folder(char room[static PATH_MAX]) {
    if (!getcwd(room, PATH_MAX)) {
        cfgs_host_failure("cannot find", TEXT("."));
    }
    return slice_of(room);
}

Text *cfgs_join_path(const Text *folder, const Text *name) {
    Builder path = {0};
    builder_add_text(&path, folder);
    builder_add_string(&path, text_ends_with(folder, TEXT("/")) ? "" : "/");
    builder_add_text(&path, name);
    return builder_text(&path);
}

// `full` is empty for the root.
static void follow_part(Builder *full, Slice part) {
    if (slice_equal(part, SLICE(".."))) {
        full->length = full->length > 0 ? (size_t)slice_find_last(builder_slice(full), SLICE("/")) : 0;
    } else if (part.length > 0 && !slice_equal(part, SLICE("."))) {
        builder_add_byte(full, '/');
        builder_add(full, part);
    }
}

Text *cfgs_full_path(const Text *path) {
    Slice given = text_slice(path);
    if (given.length == 0 || memchr(given.bytes, 0, given.length)) {
        cfgs_system_fault("A path must not be empty, nor contain a null character.");
    }
    char room[PATH_MAX];
    Builder full = {room, 0, sizeof room};
    if (given.bytes[0] != '/') {
        Slice folder = working_folder(room);
        full.length = slice_equal(folder, SLICE("/")) ? 0 : folder.length;
    }
    for (size_t start = 0, end; start < given.length; start = end + 1) {
        int64_t slash = slice_find(given, SLICE("/"), start);
        end = slash < 0 ? given.length : (size_t)slash;
        follow_part(&full, slice_part(given, start, end));
    }
    return full.length > 0 ? builder_text(&full) : TEXT("/");
}

Text *cfgs_parent_path(Text *path) {
    if (path->length == 0 || text_equal(path, TEXT("/"))) {
        return NULL;
    }
    size_t end = (size_t)(slice_find_last(text_slice(path), SLICE("/")) + 1);
    while (end > 1 && text_bytes(path)[end - 1] == '/') {
        end--;
    }
    return text_bytes_between(path, 0, end);
}

Value cfgs_folder_of(Text *path) {
    Text *folder = cfgs_parent_path(path);
    return folder ? value_text(folder) : value_nil();
}

// A built program may run where its script's folder does not exist. Then it stays where it was started.
// A script that is only a name is taken to lie there.
void cfgs_enter_script_folder(Text *script) {
    char here[PATH_MAX];
    bool lies_here = !text_starts_with(script, TEXT("/")) && getcwd(here, sizeof here);
    script_path = lies_here ? cfgs_join_path(text_from_string(here), script) : script;
    const Text *folder = lies_here ? NULL : cfgs_parent_path(script);
    if (folder) {
        folder_enter(folder);
    }
}

Text *cfgs_script_path(void) {
    return script_path ? cfgs_path_string(script_path) : TEXT("");
}

Text *cfgs_workspace(void) {
    char room[PATH_MAX];
    return cfgs_decode(working_folder(room));
}

int32_t cfgs_set_workspace(Text *path) {
    const Text *folder = cfgs_to_host(path);
    if (chdir(file_path(folder)) != 0) {
        cfgs_host_fault("set_workspace cannot enter", folder);
    }
    return 1;
}

static const BuiltinRow rows[] = {
    BUILTIN("get_workspace()", "The working folder.", ROUTINE(MAY_THROW, Text *, cfgs_workspace, void)),
    BUILTIN("set_workspace(path: String)", "Changes the working folder; gives 1.",
            ROUTINE(MAY_THROW, int32_t, cfgs_set_workspace, Text *)),
    BUILTIN("getDirectory(path: String) -> String|Null", "The path without its last part.",
            ROUTINE(MAY_THROW, Value, cfgs_folder_of, Text *)),
    BUILTIN("ScriptPath()", "The full path of the main file.",
            ROUTINE(MAY_THROW, Text *, cfgs_script_path, void)),
    {NULL},
};

const BuiltinTable cfgs_paths = {"", &cfgs_builtin_rules, rows};
