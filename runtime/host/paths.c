#include "runtime/host/paths.h"

#include "runtime/host/file.h"
#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/openat2.h>
#include <sys/syscall.h>
#include <unistd.h>

// As many as Linux follows in one path.
enum { LINK_LIMIT = 40 };

static bool is_absolute(const Text *path) {
    return text_starts_with(path, TEXT("/"));
}

Text *path_parent(Text *path) {
    int64_t slash = slice_find_last(text_slice(path), SLICE("/"));
    return slash > 0 ? text_bytes_between(path, 0, (size_t)slash) : TEXT("/");
}

Text *path_child(Text *folder, const Text *name) {
    return text_format("%.*s%s%.*s", TEXT_FORMAT(folder), folder->length > 1 ? "/" : "", TEXT_FORMAT(name));
}

static Slice take_part(Slice *rest) {
    const char *slash = memchr(rest->bytes, '/', rest->length);
    Slice part = {rest->bytes, slash ? (size_t)(slash - rest->bytes) : rest->length};
    *rest = slice_part(*rest, part.length + (slash != NULL), rest->length);
    return part;
}

// While a path is being walked, `/` is empty.
static Builder start_walk(const Text *folder) {
    Builder walked = {0};
    builder_add(&walked, folder->length > 1 ? text_slice(folder) : SLICE(""));
    return walked;
}

static void step(Builder *walked, Slice part) {
    if (slice_equal(part, SLICE(".."))) {
        int64_t slash = slice_find_last(builder_slice(walked), SLICE("/"));
        walked->length = slash > 0 ? (size_t)slash : 0;
    } else if (part.length > 0 && !slice_equal(part, SLICE("."))) {
        builder_add_byte(walked, '/');
        builder_add(walked, part);
    }
}

static Text *reached(const Builder *walked) {
    return walked->length > 0 ? builder_text(walked) : TEXT("/");
}

Text *path_resolve(Text *base, Text *path) {
    Builder walked = start_walk(is_absolute(path) ? TEXT("/") : base);
    for (Slice rest = text_slice(path); rest.length > 0;) {
        step(&walked, take_part(&rest));
    }
    return reached(&walked);
}

bool path_is_within(const Text *path, const Text *folder) {
    return text_starts_with(path, folder) &&
           (folder->length == 1 || path->length == folder->length || text_bytes(path)[folder->length] == '/');
}

Text *path_real(Text *path) {
    Builder walked = {0};
    int links = 0;
    for (Slice rest = text_slice(path); rest.length > 0;) {
        step(&walked, take_part(&rest));
        // Past that length the system still follows links, but no longer says what is one.
        if (walked.length >= PATH_MAX) {
            errno = ENAMETOOLONG;
            return NULL;
        }
        const Text *target = file_link_target(reached(&walked));
        if (!target) {
            continue;
        }
        if (++links > LINK_LIMIT) {
            errno = ELOOP;
            return NULL;
        }
        step(&walked, SLICE(".."));
        walked.length = is_absolute(target) ? 0 : walked.length;
        rest = text_slice(text_format("%.*s/%.*s", TEXT_FORMAT(target), (int)rest.length, rest.bytes));
    }
    return reached(&walked);
}

Text *path_real_place(Text *path) {
    Text *parent = path_real(path_parent(path));
    return parent ? path_child(parent, file_name(path)) : NULL;
}

bool path_is_surely_real(const Text *path) {
    struct open_how how = {.flags = O_PATH | O_CLOEXEC, .resolve = RESOLVE_NO_SYMLINKS};
    int descriptor = (int)syscall(SYS_openat2, AT_FDCWD, file_path(path), &how, sizeof how);
    if (descriptor >= 0) {
        close(descriptor);
    }
    return descriptor >= 0;
}

Text *path_working_folder(void) {
    char folder[PATH_MAX];
    return getcwd(folder, sizeof folder) ? text_from_string(folder) : NULL;
}
