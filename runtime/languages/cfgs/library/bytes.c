// Arrays of byte values, and the encodings between them and Strings.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/library/text/search.h"
#include "runtime/library/text/unicode.h"
#include "runtime/library/text/utf16.h"
#include "runtime/values/list.h"

#include <limits.h>

enum { LAST_CHARACTER = 0x10ffff };

typedef struct {
    const char *name;
    size_t unit_size; // Zero for UTF-8. The others store each unit as a number of so many bytes.
    uint32_t last_unit;
    bool is_big_endian;
} Encoding;

// Names are compared in lower case and without hyphens. The first is the default.
static const Encoding encodings[] = {
    {"utf8"},
    {"utf16", 2, UINT16_MAX},
    {"utf16le", 2, UINT16_MAX},
    {"utf16be", 2, UINT16_MAX, true},
    {"utf32", 4, LAST_CHARACTER},
    {"ascii", 1, INT8_MAX},
    {"latin1", 1, UINT8_MAX},
    {"iso88591", 1, UINT8_MAX},
};

// Null if there is none.
static const Encoding *encoding_named(Text *name) {
    Text *plain = text_replace(text_lower(text_trim(name)), TEXT("-"), TEXT(""), TEXT_LIMIT);
    for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++) {
        if (name->length == 0 || text_equal(plain, text_from_string(encodings[i].name))) {
            return &encodings[i];
        }
    }
    return NULL;
}

static const Encoding *find_encoding(Value name) {
    Text *given = cfgs_text_form(name);
    const Encoding *encoding = encoding_named(given);
    if (!encoding) {
        cfgs_fault("unsupported encoding '%.*s'", TEXT_FORMAT(given));
    }
    return encoding;
}

List *cfgs_bytes_to_array(Slice bytes) {
    List *array = list_with_room(TAG_INT32, bytes.length);
    for (size_t i = 0; i < bytes.length; i++) {
        list_push(array, value_int32((uint8_t)bytes.bytes[i]));
    }
    return array;
}

Slice cfgs_array_to_bytes(Value array) {
    if (array.tag != TAG_LIST) {
        cfgs_fault("bytes must be an array of byte values");
    }
    Builder bytes = {0};
    for (size_t i = 0; i < array.as.list->length; i++) {
        int64_t byte = cfgs_as_long(list_get(array.as.list, i));
        if (byte < 0 || byte > UINT8_MAX) {
            cfgs_fault("bytes[%zu] must be between 0 and 255", i);
        }
        builder_add_byte(&bytes, (char)byte);
    }
    return builder_slice(&bytes);
}

// Where the bits of a unit's byte number `index` belong.
static size_t shift_of_byte(const Encoding *encoding, size_t index) {
    return CHAR_BIT * (encoding->is_big_endian ? encoding->unit_size - 1 - index : index);
}

List *cfgs_text_to_bytes(Text *text, Value encoding_name) {
    const Encoding *encoding = find_encoding(encoding_name);
    Text *utf8 = cfgs_to_host(text);
    if (encoding->unit_size == 0) {
        return cfgs_bytes_to_array(text_slice(utf8));
    }
    Slice units = text_slice(encoding->last_unit == LAST_CHARACTER ? utf8 : utf16_from_utf8(utf8));
    List *bytes = list_new();
    for (size_t offset = 0; offset < units.length;) {
        uint32_t unit = (uint32_t)unicode_next(units, &offset);
        unit = unit > encoding->last_unit ? '?' : unit;
        for (size_t i = 0; i < encoding->unit_size; i++) {
            list_push(bytes, value_int32((uint8_t)(unit >> shift_of_byte(encoding, i))));
        }
    }
    return bytes;
}

static Text *decode(Slice bytes, const Encoding *encoding, int32_t replacement) {
    if (encoding->unit_size == 0) {
        return cfgs_decode(bytes);
    }
    Builder units = {0};
    for (size_t start = 0; start < bytes.length; start += encoding->unit_size) {
        bool is_whole = bytes.length - start >= encoding->unit_size;
        uint32_t unit = 0;
        for (size_t i = 0; is_whole && i < encoding->unit_size; i++) {
            unit |= (uint32_t)(uint8_t)bytes.bytes[start + i] << shift_of_byte(encoding, i);
        }
        builder_add_character(&units, is_whole && unit <= encoding->last_unit ? (int32_t)unit : replacement);
    }
    // The round trip replaces lone surrogates.
    return utf16_from_utf8(cfgs_to_host(builder_text(&units)));
}

Text *cfgs_decode_as(Slice bytes, Value encoding_name) {
    const Encoding *encoding = find_encoding(encoding_name);
    return decode(bytes, encoding, encoding->unit_size == 1 ? '?' : UNICODE_REPLACEMENT);
}

Text *cfgs_decode_charset(Slice bytes, Text *name) {
    const Encoding *encoding = name ? encoding_named(name) : NULL;
    return decode(bytes, encoding ? encoding : &encodings[0], UNICODE_REPLACEMENT);
}

Text *cfgs_bytes_to_text(Value array, Value encoding_name) {
    return cfgs_decode_as(cfgs_array_to_bytes(array), encoding_name);
}

static const BuiltinRow rows[] = {
    BUILTIN("textToBytes(text: String, encoding?)", "Encodes it, by default in UTF-8.",
            ROUTINE(MAY_THROW, List *, cfgs_text_to_bytes, Text *, Value)),
    BUILTIN("bytesToText(bytes, encoding?)", "Decodes an Array of bytes, by default as UTF-8.",
            ROUTINE(MAY_THROW, Text *, cfgs_bytes_to_text, Value, Value)),
    {NULL},
};

const BuiltinTable cfgs_bytes = {"", &cfgs_builtin_rules, rows};
