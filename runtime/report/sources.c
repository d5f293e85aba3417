#include "runtime/report/sources.h"

#include "runtime/host/file.h"
#include "runtime/library/text/charset.h"
#include "runtime/library/text/cursor.h"
#include "runtime/values/builder.h"
#include "runtime/values/memory.h"

#include <stdlib.h>

static SourceFinder *finder;
static void *finder_context;
static const char *first_folder; // Where the program was started, which it may since have left. Or null.

void sources_lend(SourceFinder *find, void *context) {
    finder = find;
    finder_context = context;
}

SourceView sources_find(const char *path) {
    return finder ? finder(finder_context, path) : (SourceView){0};
}

Slice source_normalise(Slice text, char *room) {
    slice_accept_word(&text, SLICE("\xef\xbb\xbf"));
    // A lone CR is a line end only in a file that has no other kind.
    bool has_line_feeds = text.length > 0 && memchr(text.bytes, '\n', text.length);
    size_t length = 0;
    for (size_t i = 0; i < text.length; i++) {
        bool is_return = text.bytes[i] == '\r';
        if (is_return && !has_line_feeds) {
            room[length++] = '\n';
        } else if (!is_return || i + 1 == text.length || text.bytes[i + 1] != '\n') {
            room[length++] = text.bytes[i];
        }
    }
    Slice result = {room, length};
    if (slice_accept_word(&result, SLICE("#!"))) {
        while (result.length > 0 && result.bytes[0] != '\n') {
            slice_take(&result, 1);
        }
    }
    return result;
}

// FNV-1a.
uint64_t source_digest(Slice text) {
    uint64_t digest = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < text.length; i++) {
        digest = (digest ^ (uint8_t)text.bytes[i]) * UINT64_C(0x100000001b3);
    }
    return digest;
}

static Slice if_unchanged(const SourceRecord *record, const Text *decoded) {
    Slice text = source_normalise(text_slice(decoded), memory_allocate_bytes(decoded->length + 1));
    return source_digest(text) == record->digest ? text : (Slice){0};
}

// Something else may have taken the name: a pipe, which would block, or a huge file.
static Slice read_unchanged(const SourceRecord *record, const Text *path) {
    enum { LARGEST_FILE = 32 << 20 };
    FileStatus status;
    bool is_likely =
        file_kind(path) == FILE_REGULAR && file_status(path, &status) && status.size <= LARGEST_FILE;
    const Text *bytes = is_likely ? file_read(path) : NULL;
    if (!bytes) {
        return (Slice){0};
    }
    Slice text = if_unchanged(record, bytes);
    const char *charsets[] = {record->charset, "UTF-16", "UTF-8"};
    for (size_t i = 0; i < sizeof charsets / sizeof *charsets && text.length == 0; i++) {
        if (charset_is_known(charsets[i])) {
            text = if_unchanged(record, charset_decode(charsets[i], text_slice(bytes)));
        }
    }
    return text;
}

// By its path from the first working folder, then by that path or its bare name from the executable's folder.
static Slice find_text(const SourceRecord *record) {
    Text *path = text_from_string(record->path);
    bool is_relative = first_folder && record->path[0] != '/';
    Slice text =
        read_unchanged(record, is_relative ? text_format("%s/%s", first_folder, record->path) : path);
    Text *executable = file_link_target(TEXT("/proc/self/exe"));
    if (text.length > 0 || !executable) {
        return text;
    }
    Text *folder = text_bytes_between(executable, 0, executable->length - file_name(executable)->length);
    text = read_unchanged(record, text_concat(folder, path));
    return text.length > 0 ? text : read_unchanged(record, text_concat(folder, file_name(path)));
}

static SourceView find_recorded(void *records, const char *path) {
    for (const SourceRecord *record = records; record->path; record++) {
        if (strcmp(record->path, path) == 0) {
            return (SourceView){find_text(record), record->operands};
        }
    }
    return (SourceView){0};
}

void sources_record(const SourceRecord *records) {
    first_folder = realpath(".", NULL);
    sources_lend(find_recorded, (void *)records);
}
