#include "runtime/host/http/fields.h"

#include "runtime/library/bytes/byte_encodings.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"
#include "runtime/values/memory.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 8, DELETE = 0x7f, TOKEN_BYTES = 16, TOKENS_AT_ONCE = 16 };

void http_fields_add(HttpFields *fields, Text *name, Text *value) {
    if (fields->count == fields->capacity) {
        fields->capacity = fields->count > 0 ? 2 * fields->count : FIRST_CAPACITY;
        HttpField *items = memory_allocate(fields->capacity * sizeof(HttpField));
        fields->items =
            fields->count > 0 ? memcpy(items, fields->items, fields->count * sizeof *items) : items;
    }
    fields->items[fields->count++] = (HttpField){name, value};
}

static bool slices_equal_caselessly(Slice left, Slice right) {
    return left.length == right.length && slice_accept_word(&left, right);
}

bool http_names_equal(const Text *left, const Text *right) {
    return slices_equal_caselessly(text_slice(left), text_slice(right));
}

Text *http_header(const HttpFields *headers, const Text *name) {
    Text *joined = NULL;
    for (size_t i = 0; i < headers->count; i++) {
        HttpField header = headers->items[i];
        if (http_names_equal(header.name, name)) {
            joined = joined ? text_concat(text_concat(joined, TEXT(", ")), header.value) : header.value;
        }
    }
    return joined;
}

static HttpFields without_any(const HttpFields *headers, const Text *names, size_t count) {
    HttpFields kept = {0};
    for (size_t i = 0; i < headers->count; i++) {
        bool is_named = false;
        for (size_t j = 0; j < count && !is_named; j++) {
            is_named = http_names_equal(headers->items[i].name, &names[j]);
        }
        if (!is_named) {
            http_fields_add(&kept, headers->items[i].name, headers->items[i].value);
        }
    }
    return kept;
}

HttpFields http_headers_without(const HttpFields *headers, const Text *name) {
    return without_any(headers, name, 1);
}

HttpFields http_headers_without_framing(const HttpFields *headers) {
    static const Text framing[] = {TEXT_CONSTANT("Content-Length"), TEXT_CONSTANT("Transfer-Encoding"),
                                   TEXT_CONSTANT("Connection"), TEXT_CONSTANT("Keep-Alive"),
                                   TEXT_CONSTANT("Upgrade")};
    return without_any(headers, framing, sizeof framing / sizeof *framing);
}

static bool is_token_byte(int32_t byte) {
    return is_ascii_letter(byte) || is_ascii_digit(byte) || (byte > ' ' && strchr("-!#$%&'*+.^_`|~", byte));
}

static bool is_value_byte(int32_t byte) {
    return ((uint8_t)byte >= ' ' && byte != DELETE) || byte == '\t';
}

static bool consists_of(const Text *text, bool (*belongs)(int32_t byte)) {
    Slice rest = text_slice(text);
    return slice_take_while(&rest, belongs).length == text->length;
}

bool http_is_token(const Text *text) {
    return text->length > 0 && consists_of(text, is_token_byte);
}

bool http_is_header_value(const Text *text) {
    return consists_of(text, is_value_byte);
}

const HttpField *http_invalid_header(const HttpFields *headers) {
    for (size_t i = 0; i < headers->count; i++) {
        if (!http_is_token(headers->items[i].name) || !http_is_header_value(headers->items[i].value)) {
            return &headers->items[i];
        }
    }
    return NULL;
}

static bool continues_parameter(int32_t byte) {
    return byte != ';';
}

// RFC 9110, section 5.6.6.
static Text *take_parameter_value(Slice *rest) {
    if (!slice_accept_byte(rest, '"')) {
        return text_new(slice_trim_ascii(slice_take_while(rest, continues_parameter)));
    }
    Builder value = {0};
    while (rest->length > 0 && !slice_accept_byte(rest, '"')) {
        slice_accept_byte(rest, '\\');
        builder_add(&value, slice_take(rest, rest->length > 0));
    }
    return builder_text(&value);
}

Text *http_header_parameter(const Text *value, Slice name) {
    Slice rest = value ? text_slice(value) : SLICE("");
    for (;;) {
        slice_take_while(&rest, continues_parameter);
        if (!slice_accept_byte(&rest, ';')) {
            return NULL;
        }
        slice_take_while(&rest, is_ascii_space);
        Slice found = slice_take_while(&rest, is_token_byte);
        Text *setting = slice_accept_byte(&rest, '=') ? take_parameter_value(&rest) : NULL;
        if (setting && slices_equal_caselessly(found, name)) {
            return setting;
        }
    }
}

Text *http_quote(const Text *text) {
    Builder quoted = {0};
    builder_add_byte(&quoted, '"');
    for (size_t i = 0; i < text->length; i++) {
        char byte = text_bytes(text)[i];
        if (byte == '"' || byte == '\\' || !is_value_byte(byte)) {
            builder_format(&quoted, "%%%02X", (unsigned)byte);
        } else {
            builder_add_byte(&quoted, byte);
        }
    }
    builder_add_byte(&quoted, '"');
    return builder_text(&quoted);
}

Text *http_random_token(void) {
    static char stock[TOKENS_AT_ONCE][TOKEN_BYTES]; // Each refill is a system call.
    static unsigned taken;
    if (taken % TOKENS_AT_ONCE == 0) {
        arc4random_buf(stock, sizeof stock);
    }
    return hex_encode((Slice){stock[taken++ % TOKENS_AT_ONCE], TOKEN_BYTES});
}
