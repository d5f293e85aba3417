// Bodies that go to a file as they arrive.
#include "runtime/languages/cfgs/library/http/http.h"

#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/host/output.h"
#include "runtime/languages/cfgs/tasks.h"

#include <sys/stat.h>

static void check(CfgsSaving *saving, bool has_succeeded) {
    if (!has_succeeded && !saving->failure) {
        saving->failure = text_format("cannot write '%.*s': %s", TEXT_FORMAT(saving->path), file_failure());
    }
}

static FILE *create(Text *path) {
    output_flush(); // The file may be standard output.
    Text *folder = cfgs_parent_path(path);
    return !folder || folder->length == 0 || folder_make_all(folder) ? fopen(file_path(path), "wbe") : NULL;
}

bool cfgs_saving_write(CfgsSaving *saving, Slice piece) {
    saving->file = saving->file ? saving->file : create(saving->path);
    check(saving, saving->file && fwrite(piece.bytes, 1, piece.length, saving->file) == piece.length);
    saving->count += (int64_t)piece.length;
    return !saving->failure;
}

// A device or a link was there before.
static void remove_if_plain(const Text *path) {
    struct stat status;
    if (lstat(file_path(path), &status) == 0 && S_ISREG(status.st_mode)) {
        file_remove(path);
    }
}

void cfgs_saving_end(CfgsSaving *saving, Value task, Text *failure) {
    saving->failure = saving->failure ? saving->failure : failure;
    if (!saving->failure) {
        cfgs_saving_write(saving, SLICE("")); // An empty body makes a file too.
    }
    if (saving->file) {
        check(saving, fclose(saving->file) == 0);
    }
    if (!saving->failure) {
        cfgs_task_end(task, value_int(saving->count), NULL);
        return;
    }
    if (saving->file) {
        remove_if_plain(saving->path);
    }
    cfgs_task_fail(task, saving->failure);
}
