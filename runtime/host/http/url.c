#include "runtime/host/http/url.h"

#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/ascii.h"
#include "runtime/values/number.h"

// The byte that a %XX at this offset stands for, or -1.
static int escape_at(Slice text, size_t offset) {
    if (text.bytes[offset] != '%' || text.length - offset < strlen("%XX")) {
        return -1;
    }
    int high = number_hex_digit(text.bytes[offset + 1]);
    int low = number_hex_digit(text.bytes[offset + 2]);
    return high < 0 || low < 0 ? -1 : (high << 4) + low;
}

Text *url_decode(Slice text, UrlContext context) {
    Builder decoded = {0};
    for (size_t i = 0; i < text.length; i++) {
        int byte = escape_at(text, i);
        if (byte >= 0 && (byte != '/' || context != URL_PATH)) {
            i += strlen("XX");
        } else {
            byte = text.bytes[i] == '+' && context == URL_FORM ? ' ' : (uint8_t)text.bytes[i];
        }
        builder_add_byte(&decoded, (char)byte);
    }
    return builder_text(&decoded);
}

HttpFields url_read_form(Slice form) {
    HttpFields fields = {0};
    while (form.length > 0) {
        Slice part = slice_take_until(&form, '&');
        if (part.length > 0) {
            Text *name = url_decode(slice_take_until(&part, '='), URL_FORM);
            http_fields_add(&fields, name, url_decode(part, URL_FORM));
        }
    }
    return fields;
}

Slice url_target_path(Slice target) {
    Slice path = slice_take_until(&target, '?');
    if (!slice_accept_word(&path, SLICE("http://")) && !slice_accept_word(&path, SLICE("https://"))) {
        return path;
    }
    int64_t slash = slice_find(path, SLICE("/"), 0);
    return slash < 0 ? SLICE("/") : slice_part(path, (size_t)slash, path.length);
}

Slice url_target_query(Slice target) {
    slice_take_until(&target, '?');
    return target;
}

static bool continues_scheme(int32_t byte) {
    return is_ascii_letter(byte) || is_ascii_digit(byte) || byte == '+' || byte == '-' || byte == '.';
}

static bool continues_authority(int32_t byte) {
    return byte != '/' && byte != '?' && byte != '#';
}

Slice url_authority(Slice url) {
    if (slice_take_while(&url, continues_scheme).length == 0 || !slice_accept_word(&url, SLICE("://"))) {
        return SLICE("");
    }
    Slice authority = slice_take_while(&url, continues_authority);
    return slice_part(authority, (size_t)(slice_find_last(authority, SLICE("@")) + 1), authority.length);
}

// RFC 3986, section 5.2.4.
Text *url_resolve_dots(Text *path) {
    Slice rest = text_slice(path);
    if (slice_find(rest, SLICE("/."), 0) < 0) {
        return path;
    }
    Builder resolved = {0};
    slice_accept_byte(&rest, '/');
    for (bool is_last = false; !is_last;) {
        is_last = !memchr(rest.bytes, '/', rest.length);
        Slice segment = slice_take_until(&rest, '/');
        bool climbs = slice_equal(segment, SLICE(".."));
        bool is_dots = climbs || slice_equal(segment, SLICE("."));
        if (climbs && resolved.length > 0) {
            resolved.length = (size_t)slice_find_last(builder_slice(&resolved), SLICE("/"));
        }
        if (!is_dots || is_last) {
            builder_add_byte(&resolved, '/');
            builder_add(&resolved, is_dots ? SLICE("") : segment);
        }
    }
    return builder_text(&resolved);
}
