// Entities and character references in plain texts.
#include "runtime/host/xml/libxml.h"

#include "runtime/library/text/cursor.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"
#include "runtime/values/number.h"

enum { LAST_CHARACTER = 0x10ffff, NO_CHARACTER = -1 };

const char *xml_entity_for(char byte) {
    switch (byte) {
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '&':
        return "&amp;";
    case '"':
        return "&quot;";
    case '\'':
        return "&apos;";
    default:
        return NULL;
    }
}

Text *xml_escape(const Text *text) {
    Builder output = {0};
    for (Slice rest = text_slice(text); rest.length > 0;) {
        Slice byte = slice_take(&rest, 1);
        const char *entity = xml_entity_for(byte.bytes[0]);
        builder_add(&output, entity ? slice_of(entity) : byte);
    }
    return builder_text(&output);
}

static bool is_in_reference(int32_t byte) {
    return is_ascii_letter(byte) || is_ascii_digit(byte) || byte == '#';
}

// Of what stands between `&` and `;`.
static int32_t character_named(Slice name) {
    if (!slice_accept_byte(&name, '#')) {
        const htmlEntityDesc *entity = libxml.htmlEntityLookup(xml_string(text_new(name)));
        return entity ? (int32_t)entity->value : NO_CHARACTER;
    }
    int base = slice_accept_word(&name, SLICE("x")) ? 16 : 10;
    int32_t code = 0;
    for (size_t i = 0; i < name.length; i++) {
        int digit = number_hex_digit(name.bytes[i]);
        code = (code * base) + digit;
        if (digit < 0 || digit >= base || code > LAST_CHARACTER) {
            return NO_CHARACTER;
        }
    }
    return name.length == 0 || (code >= 0xd800 && code <= 0xdfff) ? NO_CHARACTER : code;
}

Text *xml_unescape(const Text *text) {
    Builder output = {0};
    for (Slice rest = text_slice(text); rest.length > 0;) {
        Slice after = rest;
        Slice name = slice_accept_byte(&after, '&') ? slice_take_while(&after, is_in_reference) : SLICE("");
        int32_t character =
            name.length > 0 && slice_accept_byte(&after, ';') ? character_named(name) : NO_CHARACTER;
        if (character == NO_CHARACTER) {
            builder_add(&output, slice_take(&rest, 1));
        } else {
            builder_add_character(&output, character);
            rest = after;
        }
    }
    return builder_text(&output);
}
