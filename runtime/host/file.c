#include "runtime/host/file.h"

#include "runtime/host/output.h"
#include "runtime/host/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

const char *file_path(const Text *path) {
    const char *string = text_to_string(path);
    return string ? string : "";
}

const char *file_failure(void) {
    return strerrordesc_np(errno);
}

Text *file_name(Text *path) {
    size_t end = path->length;
    while (end > 0 && text_bytes(path)[end - 1] == '/') {
        end--;
    }
    const char *slash = memrchr(text_bytes(path), '/', end);
    return text_bytes_between(path, slash ? (size_t)(slash - text_bytes(path)) + 1 : 0, end);
}

bool file_is_plain_name(const Text *name) {
    const char *string = file_path(name);
    return string[0] && !strpbrk(string, "/\\") && strcmp(string, ".") != 0 && strcmp(string, "..") != 0;
}

Text *file_extension(Text *path) {
    Text *name = file_name(path);
    const char *dot = memrchr(text_bytes(name), '.', name->length);
    size_t start = dot && dot > text_bytes(name) ? (size_t)(dot - text_bytes(name)) + 1 : name->length;
    return text_bytes_between(name, start, name->length);
}

FileKind file_kind(const Text *path) {
    struct stat status;
    if (stat(file_path(path), &status) != 0) {
        return FILE_MISSING;
    }
    if (S_ISDIR(status.st_mode)) {
        return FILE_FOLDER;
    }
    return S_ISREG(status.st_mode) ? FILE_REGULAR : FILE_OTHER;
}

Text *file_link_target(const Text *path) {
    char target[PATH_MAX];
    ssize_t length = readlink(file_path(path), target, sizeof target);
    return length < 0 ? NULL : text_new((Slice){target, (size_t)length});
}

static int64_t milliseconds_of(struct statx_timestamp time) {
    enum { EACH_SECOND = 1000, NANOSECONDS_EACH = 1000000 };
    return (time.tv_sec * EACH_SECOND) + (time.tv_nsec / NANOSECONDS_EACH);
}

bool file_status(const Text *path, FileStatus *status) {
    struct statx found;
    if (statx(AT_FDCWD, file_path(path), 0, STATX_BASIC_STATS | STATX_BTIME, &found) != 0) {
        return false;
    }
    *status = (FileStatus){S_ISDIR(found.stx_mode), (int64_t)found.stx_size};
    status->times[FILE_CREATED] =
        milliseconds_of(found.stx_mask & STATX_BTIME ? found.stx_btime : found.stx_mtime);
    status->times[FILE_MODIFIED] = milliseconds_of(found.stx_mtime);
    status->times[FILE_ACCESSED] = milliseconds_of(found.stx_atime);
    return true;
}

bool file_is_real_folder(const Text *path) {
    struct stat status;
    return lstat(file_path(path), &status) == 0 && S_ISDIR(status.st_mode);
}

// Gives how many bytes went in. If that is not all, errno says why.
static size_t put_bytes(int file, Slice contents) {
    // Passing the limit on a file's size must be a failure like any other, and not end the process midway.
    struct sigaction usual;
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = SIG_IGN}, &usual);
    size_t done = 0;
    while (done < contents.length) {
        ssize_t count = write(file, contents.bytes + done, contents.length - done);
        if (count < 0 && errno != EINTR) {
            break;
        }
        done += count < 0 ? 0 : (size_t)count;
    }
    sigaction(SIGXFSZ, &usual, NULL);
    return done;
}

bool file_put_all(int file, Slice contents) {
    return put_bytes(file, contents) == contents.length;
}

bool file_take(int file, size_t limit, Builder *contents) {
    while (limit > 0) {
        char piece[BUFSIZ];
        ssize_t count = read(file, piece, limit < sizeof piece ? limit : sizeof piece);
        if (count > 0) {
            builder_add(contents, (Slice){piece, (size_t)count});
            limit -= (size_t)count;
        } else if (count == 0 || errno != EINTR) {
            return count == 0;
        }
    }
    return true;
}

bool file_close(int file, bool went_well) {
    int cause = errno;
    bool closed = close(file) == 0;
    errno = went_well ? errno : cause;
    return went_well && closed;
}

Text *file_read(const Text *path) {
    int file = open(file_path(path), O_RDONLY | O_CLOEXEC);
    Builder contents = {0};
    if (file < 0 || !file_close(file, file_take(file, TEXT_LIMIT, &contents))) {
        return NULL;
    }
    if (contents.length == TEXT_LIMIT) {
        errno = EFBIG;
        return NULL;
    }
    return builder_text(&contents);
}

// As much as can be read of its first bytes. They are the caller's to free, so that they cause no collection.
static Slice start_of(const Text *path, size_t length) {
    int file = length > 0 ? open(file_path(path), O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0) {
        return (Slice){0};
    }
    char *bytes = malloc(length);
    ssize_t count = bytes ? read(file, bytes, length) : 0;
    close(file);
    return (Slice){bytes, count < 0 ? 0 : (size_t)count};
}

// Writing in place keeps the file's links, owner and watchers. What is overwritten is held until all is well.
static bool overwrite(int file, size_t size, const Text *path, Slice contents) {
    Slice old = start_of(path, size < contents.length ? size : contents.length);
    bool went_well = file_put_all(file, contents) &&
                     (contents.length > size || ftruncate(file, (off_t)contents.length) == 0);
    int cause = errno;
    if (!went_well && ftruncate(file, (off_t)size) == 0 && lseek(file, 0, SEEK_SET) == 0) {
        file_put_all(file, old);
    }
    free((void *)old.bytes);
    errno = cause;
    return went_well;
}

// A part that went in is taken back, unless that would also take what another process has appended.
static bool extend(int file, size_t size, Slice contents) {
    size_t done = put_bytes(file, contents);
    if (done == contents.length) {
        return true;
    }
    int cause = errno;
    if (lseek(file, 0, SEEK_END) == (off_t)(size + done) && done > 0) {
        (void)!ftruncate(file, (off_t)size);
    }
    errno = cause;
    return false;
}

static bool change(int file, const Text *path, Slice contents, bool appends) {
    struct stat before;
    if (fstat(file, &before) != 0 || !S_ISREG(before.st_mode)) {
        return file_put_all(file, contents);
    }
    size_t size = (size_t)before.st_size;
    signals_defer(); // Or Ctrl-C could leave the new contents with the end of the old after them.
    bool went_well = appends ? extend(file, size, contents) : overwrite(file, size, path, contents);
    signals_resume();
    return went_well;
}

bool file_extend(int file, Slice contents) {
    output_flush(); // The file may be standard output.
    return file_close(file, change(file, NULL, contents, true));
}

static bool put(const Text *path, Slice contents, bool appends) {
    output_flush(); // The file may be standard output.
    int flags = O_WRONLY | O_CREAT | O_CLOEXEC | (appends ? O_APPEND : 0);
    int made = appends ? -1 : open(file_path(path), flags | O_EXCL, DEFFILEMODE);
    int file = made >= 0 ? made : open(file_path(path), flags, DEFFILEMODE);
    return file >= 0 &&
           (file_close(file, change(file, path, contents, appends)) || (made >= 0 && file_discard(path)));
}

bool file_write(const Text *path, Slice contents) {
    return put(path, contents, false);
}

bool file_append(const Text *path, Slice contents) {
    return put(path, contents, true);
}

bool file_remove(const Text *path) {
    return unlink(file_path(path)) == 0;
}

bool file_discard(const Text *path) {
    int cause = errno;
    file_remove(path);
    errno = cause;
    return false;
}

bool file_set_read_only(const Text *path, bool is_read_only) {
    const mode_t writable = S_IWUSR | S_IWGRP | S_IWOTH;
    struct stat status;
    return stat(file_path(path), &status) == 0 &&
           chmod(file_path(path), is_read_only ? status.st_mode & ~writable : status.st_mode | S_IWUSR) == 0;
}
