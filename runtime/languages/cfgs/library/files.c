// The functions on whole files.
#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/library/paths.h"
#include "runtime/languages/cfgs/library/time.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/languages/cfgs/tasks.h"
#include "runtime/library/search.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

enum { COPY_STEP = 1 << 30 };

bool cfgs_file_exists(Value path) {
    FileKind kind = file_kind(cfgs_host_path(path));
    return kind != FILE_MISSING && kind != FILE_FOLDER;
}

int64_t cfgs_file_size(Value path) {
    struct stat status;
    return stat(file_path(cfgs_host_path(path)), &status) == 0 && !S_ISDIR(status.st_mode) ? status.st_size
                                                                                           : -1;
}

int32_t cfgs_file_delete(Value path) {
    if (!cfgs_file_exists(path)) {
        return 0;
    }
    const Text *file = cfgs_host_path(path);
    if (unlink(file_path(file)) != 0) {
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

Text *cfgs_file_copy(Value source, Value target, Value overwrites) {
    const Text *from = cfgs_host_path(source);
    const Text *to = cfgs_host_path(target);
    mode_t mode = prepare_transfer(from, to, overwrites);
    if (!is_same_file(from, to)) { // Opening the target would empty the source.
        copy_contents(from, to, mode);
    }
    return cfgs_text_form(target);
}

Text *cfgs_file_move(Value source, Value target, Value overwrites) {
    const Text *from = cfgs_host_path(source);
    const Text *to = cfgs_host_path(target);
    prepare_transfer(from, to, overwrites);
    if (rename(file_path(from), file_path(to)) != 0) {
        if (errno != EXDEV) {
            cfgs_host_failure("cannot move", from);
        }
        cfgs_file_copy(source, target, overwrites);
        cfgs_file_delete(source);
    }
    return cfgs_text_form(target);
}

// Reading and writing

List *cfgs_read_bytes(Value path) {
    const Text *file = cfgs_host_path(path);
    const Text *contents = file_read(file);
    if (!contents) {
        cfgs_host_fault("readAllBytes cannot read", file);
    }
    return cfgs_bytes_to_array(text_slice(contents));
}

int32_t cfgs_write_bytes(Value path, Value bytes) {
    const Text *file = cfgs_host_path(path);
    Slice contents = cfgs_array_to_bytes(bytes);
    if (!file_write(file, contents)) {
        cfgs_host_fault("writeAllBytes cannot write", file);
    }
    return (int32_t)contents.length;
}

static Value read_bytes(const CfgsOperands *call) {
    return value_list(cfgs_read_bytes(call->first));
}

static Value read_text(const CfgsOperands *call) {
    const Text *file = cfgs_host_path(call->first);
    const Text *contents = file_read(file);
    if (!contents) {
        cfgs_host_failure("cannot read", file);
    }
    const Text *mark = text_from_string(CFGS_BYTE_ORDER_MARK);
    size_t start = text_starts_with(contents, mark) ? mark->length : 0;
    return value_text(cfgs_decode(slice_part(text_slice(contents), start, contents->length)));
}

// The variant says whether to append.
static Value write_text(const CfgsOperands *call) {
    const Text *file = cfgs_host_path(call->first);
    Slice contents = text_slice(cfgs_to_host(cfgs_text_form(call->second)));
    if (!(call->variant ? file_append : file_write)(file, contents)) {
        cfgs_host_failure("cannot write", file);
    }
    return value_int32(1);
}

Value cfgs_read_bytes_async(Value path) {
    return cfgs_task_perform(read_bytes, &(CfgsOperands){.first = path});
}

Value cfgs_read_text_async(Value path) {
    return cfgs_task_perform(read_text, &(CfgsOperands){.first = path});
}

Value cfgs_write_text_async(Value path, Value text) {
    return cfgs_task_perform(write_text, &(CfgsOperands){.first = path, .second = text});
}

Value cfgs_append_text_async(Value path, Value text) {
    return cfgs_task_perform(write_text, &(CfgsOperands){.first = path, .second = text, .variant = true});
}

Value cfgs_file_time(Value path) {
    return cfgs_date(cfgs_moment_to_local(cfgs_moment_of_file(cfgs_host_path(path), CFGS_LAST_WRITE)));
}

Value cfgs_file_time_utc(Value path) {
    return cfgs_date(cfgs_moment_of_file(cfgs_host_path(path), CFGS_LAST_WRITE));
}
