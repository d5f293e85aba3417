// Headers, bodies and URLs, between the wire and CFGS's values.
#include "runtime/languages/cfgs/library/http/http.h"

#include "runtime/host/http/url.h"
#include "runtime/languages/cfgs/containers.h"
#include "runtime/library/bytes/byte_encodings.h"
#include "runtime/library/maps.h"

HttpFields cfgs_http_headers_of(Value dictionary) {
    HttpFields headers = {0};
    for (MapEntry entry = {0}; dictionary.tag == TAG_MAP && map_next(dictionary.as.map, &entry);) {
        http_fields_add(&headers, cfgs_to_host(entry.key.as.text), cfgs_to_host(cfgs_text_form(entry.value)));
    }
    return headers;
}

Slice cfgs_http_body_of(Value body) {
    return body.tag == TAG_LIST ? cfgs_array_to_bytes(body) : text_slice(cfgs_to_host(cfgs_text_form(body)));
}

static Map *dictionary_of(const HttpFields *headers) {
    Map *dictionary = cfgs_caseless_dictionary();
    for (size_t i = 0; i < headers->count; i++) {
        Text *name = cfgs_decode(text_slice(headers->items[i].name));
        Text *value = cfgs_decode(text_slice(headers->items[i].value));
        const Value *earlier = map_find_text(dictionary, name);
        value = earlier ? text_concat(text_concat(earlier->as.text, TEXT(", ")), value) : value;
        map_set_text(dictionary, name, value_text(value));
    }
    return dictionary;
}

void cfgs_http_describe(Map *message, const HttpFields *headers, Slice body, int64_t length) {
    Text *charset = http_header_parameter(http_header(headers, TEXT("Content-Type")), SLICE("charset"));
    map_set_text(message, TEXT("headers"), value_map(dictionary_of(headers)));
    map_set_text(message, TEXT("body"), value_text(cfgs_decode_charset(body, charset)));
    map_set_text(message, TEXT("body_bytes"), value_list(cfgs_bytes_to_array(body)));
    map_set_text(message, TEXT("body_length"), value_int(length));
}

Text *cfgs_url_encode(Text *text) {
    return percent_encode(text_slice(cfgs_to_host(text)), "-_.!*()", '+');
}

Text *cfgs_url_decode(Text *text) {
    return cfgs_decode(text_slice(url_decode(text_slice(cfgs_to_host(text)), URL_FORM)));
}

static const BuiltinRow rows[] = {
    BUILTIN("urlencode(text: String)", "As a value in a query or a form.",
            ROUTINE(NO_THROW, Text *, cfgs_url_encode, Text *)),
    BUILTIN("urldecode(text: String)", "The reverse of urlencode.",
            ROUTINE(NO_THROW, Text *, cfgs_url_decode, Text *)),
    {NULL},
};

const BuiltinTable cfgs_urls = {"", &cfgs_builtin_rules, rows};
