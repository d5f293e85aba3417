#include "runtime/host/http/static_files.h"

#include "runtime/host/file.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"

#include <limits.h>
#include <stdlib.h>

static Text *real_path(const Text *path) {
    char real[PATH_MAX];
    return realpath(file_path(path), real) ? text_from_string(real) : NULL;
}

Text *http_find_static_file(const Text *folder, const List *segments) {
    Text *root = real_path(folder);
    if (!root) {
        return NULL;
    }
    root = text_ends_with(root, TEXT("/")) ? root : text_concat(root, TEXT("/"));
    Builder path = {0};
    builder_add_text(&path, root);
    builder_add_string(&path, segments->length == 0 ? "index.html" : ".");
    for (size_t i = 0; i < segments->length; i++) {
        const Text *segment = list_get(segments, i).as.text;
        if (!file_is_plain_name(segment)) {
            return NULL;
        }
        builder_add_byte(&path, '/');
        builder_add_text(&path, segment);
    }
    Text *file = real_path(builder_text(&path));
    return file && text_starts_with(file, root) && file_kind(file) == FILE_REGULAR ? file : NULL;
}

Text *http_type_of_extension(Slice extension) {
    static const struct {
        const char *extension;
        const char *type;
    } types[] = {
        {"json", "application/json; charset=utf-8"},
        {"txt", "text/plain; charset=utf-8"},
        {"text", "text/plain; charset=utf-8"},
        {"md", "text/plain; charset=utf-8"},
        {"html", "text/html; charset=utf-8"},
        {"htm", "text/html; charset=utf-8"},
        {"css", "text/css; charset=utf-8"},
        {"csv", "text/csv; charset=utf-8"},
        {"js", "text/javascript; charset=utf-8"},
        {"mjs", "text/javascript; charset=utf-8"},
        {"png", "image/png"},
        {"gif", "image/gif"},
        {"webp", "image/webp"},
        {"jpg", "image/jpeg"},
        {"jpeg", "image/jpeg"},
        {"svg", "image/svg+xml"},
        {"ico", "image/x-icon"},
        {"xml", "application/xml"},
        {"pdf", "application/pdf"},
        {"zip", "application/zip"},
        {"wasm", "application/wasm"},
    };
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        Slice rest = extension;
        if (slice_accept_word(&rest, slice_of(types[i].extension)) && rest.length == 0) {
            return text_from_string(types[i].type);
        }
    }
    return TEXT("application/octet-stream");
}

Text *http_type_of_file(const Text *path) {
    Slice name = text_slice(path);
    int64_t dot = slice_find_last(name, SLICE("."));
    return http_type_of_extension(slice_part(name, dot < 0 ? name.length : (size_t)dot + 1, name.length));
}
