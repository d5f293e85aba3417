#include "runtime/library/text/charset.h"

#include "runtime/library/text/cursor.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/builder.h"
#include "runtime/values/memory.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>

enum { CHUNK_SIZE = 1024 };

static bool is_open(iconv_t converter) {
    return (intptr_t)converter != -1;
}

// To iconv, an empty name is the locale's encoding, and a slash begins options.
bool charset_is_known(const char *name) {
    if (!is_ascii_word_part(name[0]) || strchr(name, '/')) {
        return false;
    }
    iconv_t converter = iconv_open(name, "UTF-8");
    return is_open(converter) && iconv_close(converter) == 0;
}

static iconv_t open_known(const char *to, const char *from) {
    iconv_t converter = iconv_open(to, from);
    if (!is_open(converter)) {
        memory_exhausted();
    }
    return converter;
}

// Goes as far as it can, and gives the error that stopped it, or zero. With no `rest`, it gives up what the
// converter holds back.
static int convert(iconv_t converter, Slice *rest, Builder *output) {
    int error;
    do {
        char chunk[CHUNK_SIZE];
        char *end = chunk;
        size_t room = sizeof chunk;
        size_t result =
            iconv(converter, rest ? (char **)&rest->bytes : NULL, rest ? &rest->length : NULL, &end, &room);
        error = result == (size_t)-1 ? errno : 0;
        builder_add(output, (Slice){chunk, sizeof chunk - room});
    } while (error == E2BIG);
    return error;
}

static Text *finish(iconv_t converter, Builder *output) {
    convert(converter, NULL, output);
    iconv_close(converter);
    return builder_text(output);
}

static size_t unit_size(const char *name) {
    if (strncasecmp(name, "UTF-32", strlen("UTF-32")) == 0) {
        return sizeof(uint32_t);
    }
    return strncasecmp(name, "UTF-16", strlen("UTF-16")) == 0 ? sizeof(uint16_t) : 1;
}

// Left to itself, iconv takes the machine's own order.
static const char *big_endian(const char *name) {
    if (strcasecmp(name, "UTF-16") == 0) {
        return "UTF-16BE";
    }
    return strcasecmp(name, "UTF-32") == 0 ? "UTF-32BE" : name;
}

static bool has_mark(Slice bytes) {
    return slice_accept_word(&bytes, SLICE("\xff\xfe")) || slice_accept_word(&bytes, SLICE("\xfe\xff")) ||
           slice_accept_word(&bytes, SLICE("\0\0\xfe\xff"));
}

Text *charset_decode(const char *name, Slice bytes) {
    iconv_t converter = open_known("UTF-8", has_mark(bytes) ? name : big_endian(name));
    Builder text = {0};
    for (int error; (error = convert(converter, &bytes, &text)) != 0;) {
        bool is_cut_short = error == EINVAL || bytes.length < unit_size(name);
        slice_take(&bytes, is_cut_short ? bytes.length : unit_size(name));
        builder_add(&text, SLICE(UNICODE_REPLACEMENT_BYTES));
    }
    return finish(converter, &text);
}

Text *charset_encode(const char *name, Slice text) {
    iconv_t converter = open_known(big_endian(name), "UTF-8");
    Builder bytes = {0};
    if (strcasecmp(name, "UTF-16") == 0 && text.length > 0) {
        builder_add(&bytes, SLICE("\xfe\xff"));
    }
    while (convert(converter, &text, &bytes) != 0) {
        size_t length = 0;
        unicode_next(text, &length);
        slice_take(&text, length);
        Slice substitute = SLICE("?");
        convert(converter, &substitute, &bytes);
    }
    return finish(converter, &bytes);
}
