#include "runtime/host/crypto/names.h"

#include "runtime/library/text/cursor.h"
#include "runtime/library/text/texts.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"

// The keys that .NET spells otherwise than OpenSSL.
static const char *const spellings[][2] = {
    {"S", "ST"},         {"E", "emailAddress"}, {"T", "title"}, {"G", "GN"}, {"SERIALNUMBER", "serialNumber"},
    {"STREET", "street"}};

static const char *respell(const char *key, bool for_openssl) {
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        if (strcmp(key, spellings[i][!for_openssl]) == 0) {
            return spellings[i][for_openssl];
        }
    }
    return key;
}

static void add_key(Builder *output, const ASN1_OBJECT *key) {
    int known = openssl.OBJ_obj2nid(key);
    if (known != NID_undef) {
        builder_format(output, "%s=", respell(openssl.OBJ_nid2sn(known), false));
        return;
    }
    char numbers[128] = "";
    openssl.OBJ_obj2txt(numbers, sizeof numbers, key, true);
    builder_format(output, "OID.%s=", numbers);
}

// In quotes if it could otherwise be taken for more parts.
static void add_value(Builder *output, const ASN1_STRING *encoded) {
    unsigned char *bytes = NULL;
    int length = openssl.ASN1_STRING_to_UTF8(&bytes, encoded);
    Text *value = crypto_take_bytes(bytes, length);
    value = value ? value : TEXT("");
    const char *string = text_to_string(value);
    bool is_plain = string && *string && !strpbrk(string, ",+=\"\n<>#;") &&
                    text_trim_ascii(value)->length == value->length;
    builder_add_string(output, is_plain ? "" : "\"");
    builder_add_text(output, text_replace_all(value, TEXT("\""), TEXT("\"\"")));
    builder_add_string(output, is_plain ? "" : "\"");
}

Text *crypto_name_text(const X509_NAME *name) {
    Builder output = {0};
    for (int i = openssl.X509_NAME_entry_count(name); i-- > 0;) {
        const X509_NAME_ENTRY *entry = openssl.X509_NAME_get_entry(name, i);
        add_key(&output, openssl.X509_NAME_ENTRY_get_object(entry));
        add_value(&output, openssl.X509_NAME_ENTRY_get_data(entry));
        builder_add_string(&output, i > 0 ? ", " : "");
    }
    return builder_text(&output);
}

static bool is_in_key(int32_t byte) {
    return byte != '=';
}

static bool is_in_value(int32_t byte) {
    return byte != ',' && byte != ';';
}

static bool is_in_quotes(int32_t byte) {
    return byte != '"';
}

// value = text | '"' { character | '""' } '"'
static bool take_value(Slice *rest, Builder *value) {
    slice_take_while(rest, is_ascii_space);
    if (!slice_accept_byte(rest, '"')) {
        builder_add(value, slice_trim_ascii(slice_take_while(rest, is_in_value)));
        return true;
    }
    for (;;) {
        builder_add(value, slice_take_while(rest, is_in_quotes));
        if (!slice_accept_byte(rest, '"')) {
            return false;
        }
        if (!slice_accept_byte(rest, '"')) {
            return slice_trim_ascii(slice_take_while(rest, is_in_value)).length == 0;
        }
        builder_add_byte(value, '"');
    }
}

// name = key "=" value { ( "," | ";" ) key "=" value }
bool crypto_name_parse(X509_NAME *name, Slice text) {
    do {
        Slice spelling = slice_trim_ascii(slice_take_while(&text, is_in_key));
        slice_accept_word(&spelling, SLICE("OID."));
        const char *key = text_to_string(text_change_ascii_case(text_new(spelling), 'a'));
        Builder value = {0};
        if (!key || !slice_accept_byte(&text, '=') || !take_value(&text, &value) ||
            !openssl.X509_NAME_add_entry_by_txt(name, respell(key, true), MBSTRING_UTF8,
                                                crypto_bytes(builder_slice(&value)), (int)value.length, 0,
                                                0)) {
            return crypto_fail_inside("the subject is not a valid name");
        }
    } while (slice_accept_byte(&text, ',') || slice_accept_byte(&text, ';'));
    return true;
}
