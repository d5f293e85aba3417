#include "frontend/source/encoding.h"

#include "frontend/language.h"
#include "runtime/library/bytes/byte_order.h"
#include "runtime/library/text/unicode.h"
#include "runtime/report/sources.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <utf8proc.h>

static Slice drop_first(Slice text, size_t count) {
    return (Slice){text.bytes + count, text.length - count};
}

static bool holds(Slice text, char byte) {
    return text.length > 0 && memchr(text.bytes, byte, text.length);
}

// The size of the character that a text begins with; zero if its first byte is not UTF-8.
static size_t valid_size(Slice text) {
    int32_t character = 0;
    utf8proc_ssize_t size =
        utf8proc_iterate((const uint8_t *)text.bytes, (utf8proc_ssize_t)text.length, &character);
    return size < 0 ? 0 : (size_t)size;
}

// How well some bytes read as UTF-8.
typedef struct {
    size_t characters; // Beyond ASCII.
    size_t strays;     // Bytes that belong to no character.
    size_t first_stray_line;
} Evidence;

static Evidence weigh(Slice text) {
    Evidence evidence = {.first_stray_line = 1};
    while (text.length > 0) {
        size_t size = valid_size(text);
        evidence.characters += size > 1;
        evidence.strays += size == 0;
        evidence.first_stray_line += evidence.strays == 0 && text.bytes[0] == '\n';
        text = drop_first(text, size > 0 ? size : 1);
    }
    return evidence;
}

static Slice without_strays(Arena *arena, Slice text, size_t strays) {
    const Slice replacement = SLICE(UNICODE_REPLACEMENT_BYTES);
    char *result = arena_allocate(arena, text.length + (strays * replacement.length));
    char *end = result;
    while (text.length > 0) {
        size_t size = valid_size(text);
        end = size > 0 ? mempcpy(end, text.bytes, size) : mempcpy(end, replacement.bytes, replacement.length);
        text = drop_first(text, size > 0 ? size : 1);
    }
    return (Slice){result, (size_t)(end - result)};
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

const char *encoding_fallback(const Compilation *compilation) {
    if (compilation->options.encoding) {
        return compilation->options.encoding;
    }
    return compilation->language->legacy_charset ? compilation->language->legacy_charset : "WINDOWS-1252";
}

// The encoding that the user or a byte-order mark names, if it is not plain UTF-8.
static const char *named_charset(const Compilation *compilation, ByteOrder order) {
    if (compilation->options.encoding || !byte_order_is_utf16(order)) {
        return compilation->options.encoding;
    }
    return order == ORDER_BIG_ENDIAN ? "UTF-16BE" : "UTF-16LE";
}

// Other encodings seldom make UTF-8's characters by chance, so a file with as many of those as stray bytes is
// UTF-8 into which something was pasted.
static bool make_utf8(Compilation *compilation, const char *name, Position wanted_at, Slice *bytes) {
    ByteOrder order = byte_order_of(*bytes);
    const char *charset = named_charset(compilation, order);
    if (charset) {
        return convert(compilation, name, charset, wanted_at, bytes);
    }
    Evidence evidence = weigh(*bytes);
    if (evidence.strays == 0 || holds(*bytes, '\0')) {
        return true;
    }
    if (order == ORDER_UTF8 || evidence.characters >= evidence.strays) {
        report_warning(compilation, (Position){0},
                       "'%s' has bytes that are not UTF-8, first on line %zu; each is read as U+FFFD", name,
                       evidence.first_stray_line);
        *bytes = without_strays(compilation->arena, *bytes, evidence.strays);
        return true;
    }
    const char *legacy = encoding_fallback(compilation);
    report_warning(compilation, (Position){0}, "'%s' is not UTF-8, and is read as %s (see --encoding)", name,
                   legacy);
    return convert(compilation, name, legacy, wanted_at, bytes);
}

bool encoding_decode(Compilation *compilation, const char *name, Slice bytes, Position wanted_at,
                     Slice *text) {
    if (!make_utf8(compilation, name, wanted_at, &bytes)) {
        return false;
    }
    if (holds(bytes, '\0')) {
        report_error(compilation, wanted_at, NULL, "'%s' is a binary file, not text: it has NUL bytes", name);
        report_hint(compilation, "if it is UTF-16 without a byte-order mark, add --encoding UTF-16LE");
        return false;
    }
    *text = source_normalise(bytes, arena_allocate(compilation->arena, bytes.length + 1));
    return true;
}
