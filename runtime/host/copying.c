#include "runtime/host/copying.h"

#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/host/paths.h"
#include "runtime/values/list.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIECE_SIZE = 1 << 18, LARGEST_HELD = 1 << 26 };

static bool fail(int cause) {
    errno = cause;
    return false;
}

static bool pour(int source, int target) {
    for (Builder piece = {0}; file_take(source, PIECE_SIZE, &piece); piece.length = 0) {
        if (piece.length == 0 || !file_put_all(target, builder_slice(&piece))) {
            return piece.length == 0;
        }
    }
    return false;
}

static bool write_new(int source, const Text *to, mode_t mode) {
    int target = open(file_path(to), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode & ACCESSPERMS);
    return target >= 0 && (file_close(target, pour(source, target)) || file_discard(to));
}

// Of a link or a plain file. This fails with EEXIST if anything is at `to`.
static bool make_copy(const Text *from, const Text *to, mode_t mode) {
    if (S_ISLNK(mode)) {
        const Text *target = file_link_target(from);
        return target && symlink(file_path(target), file_path(to)) == 0;
    }
    int source = open(file_path(from), O_RDONLY | O_NOFOLLOW | O_CLOEXEC);
    return source >= 0 && file_close(source, write_new(source, to, mode));
}

static bool replace(const Text *from, Text *to, mode_t mode) {
    for (unsigned attempt = 0;; attempt++) {
        const Text *draft = path_child(path_parent(to), text_format(".quipu-%d-%u", getpid(), attempt));
        if (make_copy(from, draft, mode)) {
            return rename(file_path(draft), file_path(to)) == 0 || file_discard(draft);
        }
        if (errno != EEXIST) {
            return false;
        }
    }
}

// In place, which keeps its owner, links and watchers, unless the contents are too large to hold in memory.
static bool overwrite(const Text *from, const struct stat *source, Text *to, const struct stat *old) {
    if (S_ISREG(source->st_mode) && source->st_size <= LARGEST_HELD) {
        const Text *contents = file_read(from);
        return contents && file_write(to, text_slice(contents));
    }
    // A private file stays private.
    return access(file_path(to), W_OK) == 0 &&
           replace(from, to, (source->st_mode & S_IFMT) | (old->st_mode & ACCESSPERMS));
}

static bool copy_leaf(const Text *from, const struct stat *source, Text *to) {
    if (!S_ISREG(source->st_mode) && !S_ISLNK(source->st_mode)) {
        return fail(ENOTSUP);
    }
    struct stat old;
    if (lstat(file_path(to), &old) != 0) {
        return make_copy(from, to, source->st_mode);
    }
    if (S_ISLNK(old.st_mode)) {
        return replace(from, to, source->st_mode);
    }
    return S_ISREG(old.st_mode) ? overwrite(from, source, to, &old)
                                : fail(S_ISDIR(old.st_mode) ? EISDIR : ENOTSUP);
}

static bool copy_tree(Text *from, Text *to) {
    struct stat status;
    if (lstat(file_path(from), &status) != 0) {
        return false;
    }
    if (!S_ISDIR(status.st_mode)) {
        return copy_leaf(from, &status, to);
    }
    const List *names = folder_list(from);
    mode_t mode = (status.st_mode & ACCESSPERMS) | S_IRWXU;
    if (!names || (!file_is_real_folder(to) && mkdir(file_path(to), mode) != 0)) {
        return false;
    }
    for (size_t i = 0; i < names->length; i++) {
        const Text *name = list_get(names, i).as.text;
        if (!copy_tree(path_child(from, name), path_child(to, name))) {
            return false;
        }
    }
    return true;
}

// Merging `a/b` into `a` would put what is in `a/b/b` into the source itself.
static bool merges_into_itself(Text *from, const Text *to) {
    return path_is_within(from, to) &&
           file_is_real_folder(path_child(from, text_bytes_between(from, to->length, from->length)));
}

// No link leads to either.
static bool copy_places(Text *from, Text *to) {
    if (path_is_within(to, from) || merges_into_itself(from, to)) {
        return fail(EINVAL);
    }
    return (!file_is_real_folder(from) || folder_make_all(path_parent(to))) && copy_tree(from, to);
}

bool copying_copy(Text *from, Text *to) {
    Text *source = path_real(from);
    Text *target = path_real(to);
    return source && target && copy_places(source, target);
}

bool copying_move(Text *from, Text *to) {
    Text *source = path_real_place(from);
    Text *target = path_real_place(to);
    if (!source || !target) {
        return false;
    }
    const Text *linked = file_link_target(source) ? path_real(source) : NULL;
    if (linked && text_equal(linked, target)) { // The link would take the place of its own file.
        return fail(EINVAL);
    }
    if (rename(file_path(source), file_path(target)) == 0) {
        return true;
    }
    // Merging a tree into one that holds it could put files where they would then be removed.
    return !path_is_within(source, target) && copy_places(source, target) && folder_remove_all(source);
}
