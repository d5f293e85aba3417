#include "frontend/source/encoding.h"

#include "frontend/language.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <utf8proc.h>

static bool starts_with(Slice text, Slice prefix) {
    return text.length >= prefix.length && memcmp(text.bytes, prefix.bytes, prefix.length) == 0;
}

static Slice drop_first(Slice text, size_t count) {
    return (Slice){text.bytes + count, text.length - count};
}

static bool holds(Slice text, char byte) {
    return text.length > 0 && memchr(text.bytes, byte, text.length);
}

static bool is_utf8(Slice text) {
    while (text.length > 0) {
        int32_t character = 0;
        utf8proc_ssize_t size =
            utf8proc_iterate((const uint8_t *)text.bytes, (utf8proc_ssize_t)text.length, &character);
        if (size < 0) {
            return false;
        }
        text = drop_first(text, (size_t)size);
    }
    return true;
}

// Leaves in `*text` what could be converted, and returns the number of bytes that could not.
static size_t run_converter(Arena *arena, iconv_t converter, Slice *text) {
    // Nearly always enough; but a byte of TSCII, say, can stand for four characters.
    enum { USUAL_GROWTH = 4 };
    for (size_t size = (text->length + 1) * USUAL_GROWTH;; size *= 2) {
        char *input = (char *)text->bytes;
        size_t unread = text->length;
        size_t room = size;
        char *converted = arena_allocate(arena, size);
        char *end = converted;
        // The second call gives up a last letter, which may be held back for an accent to join.
        if ((iconv(converter, &input, &unread, &end, &room) != (size_t)-1 &&
             iconv(converter, NULL, NULL, &end, &room) != (size_t)-1) ||
            errno != E2BIG) {
            *text = (Slice){converted, (size_t)(end - converted)};
            return unread;
        }
        iconv(converter, NULL, NULL, NULL, NULL);
    }
}

static bool convert(Compilation *compilation, const char *name, const char *charset, Position wanted_at,
                    Slice *text) {
    iconv_t converter = iconv_open("UTF-8", charset);
    if ((intptr_t)converter == -1) {
        if (errno == ENOMEM) {
            arena_exhausted();
        }
        report_error(compilation, wanted_at, NULL, "the encoding '%s' is unknown", charset);
        return false;
    }
    size_t length = text->length;
    size_t unread = run_converter(compilation->arena, converter, text);
    iconv_close(converter);
    if (unread > 0) {
        report_error(compilation, wanted_at, NULL, "'%s' is not text in %s: byte %zu is invalid", name,
                     charset, length - unread + 1);
        report_hint(compilation, "save it as UTF-8, or name its encoding with --encoding");
    }
    return unread == 0;
}

// What the bytes must be converted from, or null if they are to be taken as they are.
static const char *choose_charset(Compilation *compilation, const char *name, Slice bytes) {
    if (compilation->options.encoding) {
        return compilation->options.encoding;
    }
    if (starts_with(bytes, SLICE("\xff\xfe"))) {
        return "UTF-16LE";
    }
    if (starts_with(bytes, SLICE("\xfe\xff"))) {
        return "UTF-16BE";
    }
    if (holds(bytes, '\0') || is_utf8(bytes)) {
        return NULL;
    }
    const char *legacy =
        compilation->language->legacy_charset ? compilation->language->legacy_charset : "WINDOWS-1252";
    report_warning(compilation, (Position){0}, "'%s' is not UTF-8, and is read as %s (see --encoding)", name,
                   legacy);
    return legacy;
}

// A lone CR is a line end only in a file that has no other kind.
static Slice with_line_feeds(Arena *arena, Slice text) {
    bool has_line_feeds = holds(text, '\n');
    char *result = arena_allocate(arena, text.length + 1);
    size_t length = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (text.bytes[i] == '\r' && !has_line_feeds) {
            result[length++] = '\n';
        } else if (!starts_with(drop_first(text, i), SLICE("\r\n"))) {
            result[length++] = text.bytes[i];
        }
    }
    return (Slice){result, length};
}

bool encoding_decode(Compilation *compilation, const char *name, Slice bytes, Position wanted_at,
                     Slice *text) {
    const Slice byte_order_mark = SLICE("\xef\xbb\xbf");
    const char *charset = choose_charset(compilation, name, bytes);
    if (charset && !convert(compilation, name, charset, wanted_at, &bytes)) {
        return false;
    }
    if (holds(bytes, '\0')) {
        report_error(compilation, wanted_at, NULL, "'%s' is a binary file, not text: it has NUL bytes", name);
        report_hint(compilation, "if it is UTF-16 without a byte-order mark, add --encoding UTF-16LE");
        return false;
    }
    if (starts_with(bytes, byte_order_mark)) {
        bytes = drop_first(bytes, byte_order_mark.length);
    }
    *text = with_line_feeds(compilation->arena, bytes);
    if (starts_with(*text, SLICE("#!"))) {
        *text = drop_first(*text, strcspn(text->bytes, "\n"));
    }
    return true;
}
