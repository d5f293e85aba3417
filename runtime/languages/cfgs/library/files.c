// The functions on whole files.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/host/text_file.h"
#include "runtime/languages/cfgs/tasks.h"
#include "runtime/library/text/search.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

enum { COPY_STEP = 1 << 30 };

bool cfgs_file_exists(Text *path) {
    FileKind kind = file_kind(cfgs_to_host(path));
    return kind != FILE_MISSING && kind != FILE_FOLDER;
}

int64_t cfgs_file_size(Text *path) {
    struct stat status;
    return stat(file_path(cfgs_to_host(path)), &status) == 0 && !S_ISDIR(status.st_mode) ? status.st_size
                                                                                         : -1;
}

int32_t cfgs_file_delete(Text *path) {
    if (!cfgs_file_exists(path)) {
        return 0;
    }
    const Text *file = cfgs_to_host(path);
    if (!file_remove(file)) {
        cfgs_host_failure("cannot delete", file);
    }
    return 1;
}

// Copying and moving

// Checks that `source` may go to `target`, and makes the folders that it needs. Gives the source's mode.
static mode_t prepare_transfer(const Text *source, const Text *target, Value overwrites) {
    struct stat status;
    if (stat(file_path(source), &status) != 0) {
        cfgs_host_failure("cannot find", source);
    }
    if (S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        cfgs_host_failure("cannot read", source);
    }
    if (file_kind(target) != FILE_MISSING && !cfgs_is_true(overwrites)) {
        errno = EEXIST;
        cfgs_host_failure("cannot create", target);
    }
    Text *folder = cfgs_parent_path(cfgs_full_path(target));
    if (folder && !folder_make_all(folder)) {
        cfgs_host_failure("cannot create", folder);
    }
    return status.st_mode & ACCESSPERMS;
}

static bool is_same_file(const Text *left, const Text *right) {
    struct stat one;
    struct stat other;
    return stat(file_path(left), &one) == 0 && stat(file_path(right), &other) == 0 &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

static void copy_contents(const Text *source, const Text *target, mode_t mode) {
    int input = open(file_path(source), O_RDONLY | O_CLOEXEC);
    if (input < 0) {
        cfgs_host_failure("cannot read", source);
    }
    int output = open(file_path(target), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, mode);
    ssize_t copied = output < 0 ? -1 : 1;
    while (copied > 0) {
        copied = sendfile(output, input, NULL, COPY_STEP);
    }
    bool has_failed = (output >= 0 && close(output) != 0) || copied < 0;
    close(input);
    if (has_failed) {
        cfgs_host_failure("cannot write", target);
    }
}

Text *cfgs_file_copy(Text *source, Text *target, Value overwrites) {
    const Text *from = cfgs_to_host(source);
    const Text *to = cfgs_to_host(target);
    mode_t mode = prepare_transfer(from, to, overwrites);
    if (!is_same_file(from, to)) { // Opening the target would empty the source.
        copy_contents(from, to, mode);
    }
    return target;
}

Text *cfgs_file_move(Text *source, Text *target, Value overwrites) {
    const Text *from = cfgs_to_host(source);
    const Text *to = cfgs_to_host(target);
    prepare_transfer(from, to, overwrites);
    if (rename(file_path(from), file_path(to)) != 0) {
        if (errno != EXDEV) {
            cfgs_host_failure("cannot move", from);
        }
        cfgs_file_copy(source, target, overwrites);
        cfgs_file_delete(source);
    }
    return target;
}

// Reading and writing

List *cfgs_read_bytes(Text *path) {
    const Text *file = cfgs_to_host(path);
    const Text *contents = file_read(file);
    if (!contents) {
        cfgs_host_fault("readAllBytes cannot read", file);
    }
    return cfgs_bytes_to_array(text_slice(contents));
}

int32_t cfgs_write_bytes(Text *path, Value bytes) {
    const Text *file = cfgs_to_host(path);
    Slice contents = cfgs_array_to_bytes(bytes);
    if (!file_write(file, contents)) {
        cfgs_host_fault("writeAllBytes cannot write", file);
    }
    return (int32_t)contents.length;
}

// Each of these three is the code of a task, and converts its arguments within that.
static Value read_bytes(Function *self, Arguments arguments) {
    (void)self;
    return value_list(cfgs_read_bytes(cfgs_text_form(arguments.values[0])));
}

static Value read_text(Function *self, Arguments arguments) {
    (void)self;
    const Text *file = cfgs_to_host(cfgs_text_form(arguments.values[0]));
    const Text *contents = text_file_read(file);
    if (!contents) {
        cfgs_host_failure("cannot read", file);
    }
    return value_text(cfgs_decode(text_slice(contents)));
}

// Takes the path, the text, and whether to append.
static Value write_text(Function *self, Arguments arguments) {
    (void)self;
    const Text *file = cfgs_to_host(cfgs_text_form(arguments.values[0]));
    Slice contents = text_slice(cfgs_to_host(cfgs_text_form(arguments.values[1])));
    if (!(arguments.values[2].as.integer ? text_file_append : file_write)(file, contents)) {
        cfgs_host_failure("cannot write", file);
    }
    return value_int32(1);
}

Value cfgs_read_async(Value path, int32_t is_text) {
    return cfgs_task_perform(is_text ? read_text : read_bytes, NULL, ARGUMENTS(path));
}

Value cfgs_write_async(Value path, Value text, int32_t appends) {
    return cfgs_task_perform(write_text, NULL, ARGUMENTS(path, text, value_bool(appends)));
}

Value cfgs_file_time(Text *path, int32_t is_local) {
    CfgsMoment moment = cfgs_moment_of_file(cfgs_to_host(path), CFGS_LAST_WRITE);
    return cfgs_date(is_local ? cfgs_moment_to_local(moment) : moment);
}

static const BuiltinRow rows[] = {
    BUILTIN("fexist(path: String)", "Whether there is such a file.",
            ROUTINE(MAY_THROW, bool, cfgs_file_exists, Text *)),
    BUILTIN("fileSize(path: String)", "In bytes; -1 if there is no such file.",
            ROUTINE(MAY_THROW, int64_t, cfgs_file_size, Text *)),
    BUILTIN("fdelete(path: String)", "Deletes the file; gives 1, or 0 if there is none.",
            ROUTINE(MAY_THROW, int32_t, cfgs_file_delete, Text *)),
    BUILTIN("fcopy(path: String, target: String, overwrite?)", "Copies the file; gives the target.",
            ROUTINE(MAY_THROW, Text *, cfgs_file_copy, Text *, Text *, Value)),
    BUILTIN("fmove(path: String, target: String, overwrite?)", "Moves the file; gives the target.",
            ROUTINE(MAY_THROW, Text *, cfgs_file_move, Text *, Text *, Value)),
    BUILTIN("readAllBytes(path: String)", "The file's bytes.",
            ROUTINE(MAY_THROW, List *, cfgs_read_bytes, Text *)),
    BUILTIN("writeAllBytes(path: String, bytes)", "Replaces the file's bytes; gives their number.",
            ROUTINE(MAY_THROW, int32_t, cfgs_write_bytes, Text *, Value)),
    BUILTIN("readAllBytesAsync(path) -> Task", "The file's bytes.",
            ROUTINE(MAY_THROW, Value, cfgs_read_async, Value, int32_t)),
    BUILTIN("readTextAsync(path) -> Task", "The file's text.",
            ROUTINE(MAY_THROW, Value, cfgs_read_async, Value, int32_t), .variant = true),
    BUILTIN("writeTextAsync(path, text) -> Task", "Replaces the file's text.",
            ROUTINE(MAY_THROW, Value, cfgs_write_async, Value, Value, int32_t)),
    BUILTIN("appendTextAsync(path, text) -> Task", "Adds to the file's text.",
            ROUTINE(MAY_THROW, Value, cfgs_write_async, Value, Value, int32_t), .variant = true),
    BUILTIN("fileLastWriteTime(path: String) -> DateTime", "In local time.",
            ROUTINE(MAY_THROW, Value, cfgs_file_time, Text *, int32_t), .variant = true),
    BUILTIN("fileLastWriteTimeUtc(path: String) -> DateTime", "In UTC.",
            ROUTINE(MAY_THROW, Value, cfgs_file_time, Text *, int32_t)),
    {NULL},
};

const BuiltinTable cfgs_files = {"", &cfgs_builtin_rules, rows};
