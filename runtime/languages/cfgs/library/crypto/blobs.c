// CryptoBlob, the encodings of data, and the functions that only digest it.
#include "runtime/languages/cfgs/library/crypto/crypto.h"

#include "runtime/library/bytes/base64.h"
#include "runtime/library/bytes/byte_encodings.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/list.h"
#include "runtime/values/native.h"

enum { FEWEST_ITERATIONS = 10000, UUID_BYTES = 16 };

typedef struct {
    CfgsNative native;
    Text *bytes;
} Blob;

static Text *bytes_of(Value blob) {
    return ((const Blob *)blob.as.pointer)->bytes;
}

// Encodings

typedef enum { UTF8, HEX, BASE64, BASE32, BYTES, BLOB, UNKNOWN } Encoding;

static Encoding find_encoding(Value name, const char *fallback) {
    static const char *const spellings[] = {"utf8|utf-8|auto", "hex",         "base64|b64",
                                            "base32|b32",      "bytes|array", "blob"};
    const Text *word = cfgs_crypto_word(name, fallback);
    Encoding encoding = UTF8;
    while (encoding < UNKNOWN && !cfgs_crypto_is(word, spellings[encoding])) {
        encoding++;
    }
    return encoding;
}

static Slice without(Slice text, const char *ignored) {
    Builder kept = {0};
    for (size_t i = 0; i < text.length; i++) {
        if (!text.bytes[i] || !strchr(ignored, text.bytes[i])) {
            builder_add_byte(&kept, text.bytes[i]);
        }
    }
    return builder_slice(&kept);
}

static Text *decode(Text *string, const char *name, Value encoding) {
    Slice digits = slice_trim_ascii(text_slice(string));
    Text *bytes;
    const char *complaint;
    switch (find_encoding(encoding, "utf8")) {
    case UTF8:
        return cfgs_to_host(string);
    case HEX:
        slice_accept_word(&digits, SLICE("0x"));
        bytes = hex_decode(digits);
        complaint = "hex (it needs pairs of the digits 0 to 9 and a to f)";
        break;
    case BASE64:
        bytes = base64_decode(without(digits, " \t\r\n"));
        complaint = "base64 (a character or the padding is wrong)";
        break;
    case BASE32:
        digits = without(digits, " -");
        while (digits.length > 0 && digits.bytes[digits.length - 1] == '=') {
            digits.length--;
        }
        bytes = base32_decode(digits);
        complaint = "base32";
        break;
    default:
        cfgs_fault("%s encoding '%.*s' is not supported", name, TEXT_FORMAT(cfgs_text_form(encoding)));
    }
    if (!bytes) {
        cfgs_fault("%s is not valid %s", name, complaint);
    }
    return bytes;
}

static Slice array_bytes(const List *array, const char *name) {
    Builder bytes = {0};
    for (size_t i = 0; i < array->length; i++) {
        Value element = list_get(array, i);
        int64_t byte = value_is(element, CFGS_INTEGERS) ? element.as.integer
                                                        : cfgs_crypto_long(element, name, -1, INT64_MIN);
        if (byte < 0 || byte > UINT8_MAX) {
            cfgs_fault("%s[%zu] must be between 0 and 255", name, i);
        }
        builder_add_byte(&bytes, (char)byte);
    }
    return builder_slice(&bytes);
}

Slice cfgs_crypto_data(Value data, const char *name, Value encoding) {
    cfgs_crypto_require();
    if (cfgs_is_native(data, &cfgs_blob_type)) {
        return text_slice(bytes_of(data));
    }
    switch (data.tag) {
    case TAG_TEXT:
        return text_slice(decode(data.as.text, name, encoding));
    case TAG_CHAR:
        return text_slice(cfgs_to_host(cfgs_text_form(data)));
    case TAG_LIST:
        return array_bytes(data.as.list, name);
    default:
        cfgs_fault(cfgs_is_missing(data) ? "%s must not be null"
                                         : "%s must be a string, byte array, or CryptoBlob",
                   name);
    }
}

static Value encode(Text *bytes, Encoding encoding) {
    switch (encoding) {
    case UTF8:
        return value_text(cfgs_decode(text_slice(bytes)));
    case HEX:
        return value_text(hex_encode(text_slice(bytes)));
    case BASE64:
        return value_text(base64_encode(text_slice(bytes)));
    case BASE32:
        return value_text(base32_encode(text_slice(bytes)));
    case BYTES:
        return value_list(cfgs_bytes_to_array(text_slice(bytes)));
    default:
        return NATIVE_NEW(Blob, {&cfgs_blob_type}, bytes);
    }
}

Value cfgs_crypto_output(Text *bytes, Value out, const char *fallback) {
    bytes = cfgs_crypto_checked(bytes);
    Encoding encoding = find_encoding(out, fallback);
    if (encoding == UNKNOWN) {
        cfgs_fault("output encoding '%.*s' is not supported", TEXT_FORMAT(cfgs_text_form(out)));
    }
    return encode(bytes, encoding);
}

// Blobs

Value cfgs_blob_new(Value data, Value encoding) {
    return encode(text_new(cfgs_crypto_data(data, "value", encoding)), BLOB);
}

Value cfgs_blob_of_array(Value array) {
    return cfgs_blob_new(array, value_nil());
}

int32_t cfgs_blob_length(Value self) {
    return (int32_t)bytes_of(self)->length;
}

Value cfgs_blob_encode(Value self, int32_t encoding) {
    return encode(bytes_of(self), (Encoding)encoding);
}

static Text *describe(Value self) {
    return encode(bytes_of(self), HEX).as.text;
}

Value cfgs_blob_hash(Arguments given) {
    enum { SELF, ALG, OUT };
    CryptoHash hash = cfgs_crypto_hash(given.values[ALG], "sha256");
    return cfgs_crypto_output(crypto_digest(hash, text_slice(bytes_of(given.values[SELF]))),
                              given.values[OUT], "hex");
}

Value cfgs_blob_hmac(Arguments given) {
    enum { SELF, KEY, ALG, OUT };
    Slice key = cfgs_crypto_data(given.values[KEY], "key", value_nil());
    CryptoHash hash = cfgs_crypto_hash(given.values[ALG], "sha256");
    return cfgs_crypto_output(crypto_hmac(hash, key, text_slice(bytes_of(given.values[SELF]))),
                              given.values[OUT], "hex");
}

bool cfgs_blob_equals(Value self, Value other, Value encoding) {
    return crypto_equal(text_slice(bytes_of(self)), cfgs_crypto_data(other, "other", encoding));
}

#define ENCODED(name, result, help, encoding)                                                                \
    BUILTIN(name "(this: handle) -> " result, help,                                                          \
            ROUTINE(NO_THROW, Value, cfgs_blob_encode, Value, int32_t), .variant = (encoding))

static const BuiltinRow methods[] = {
    BUILTIN("len(this: handle)", "The number of bytes.", ROUTINE(READS, int32_t, cfgs_blob_length, Value)),
    ENCODED("bytes", "Array", "Its bytes.", BYTES),
    ENCODED("hex", "String", "In hexadecimal.", HEX),
    ENCODED("base64", "String", "In Base64.", BASE64),
    ENCODED("base32", "String", "In Base32, without padding.", BASE32),
    ENCODED("utf8", "String", "Its bytes, read as UTF-8.", UTF8),
    ENCODED("clone", "handle", "Another blob of the same bytes.", BLOB),
    CRYPTO_ROW("hash(this: handle, alg?, out?)", "Its digest.", cfgs_blob_hash),
    CRYPTO_ROW("hmac(this: handle, key, alg?, out?)", "Its HMAC.", cfgs_blob_hmac),
    BUILTIN("fixed_time_equals(this: handle, other, in?)", "Compares in constant time.",
            ROUTINE(MAY_THROW, bool, cfgs_blob_equals, Value, Value, Value)),
    {NULL},
};

CfgsType cfgs_blob_type = {{"CryptoBlob", &cfgs_builtin_rules, methods}, describe, .is_plug_in = true};

const BuiltinTable cfgs_string_blobs = {
    "String", &cfgs_builtin_rules,
    BUILTIN_ROWS(BUILTIN("to_blob(this, in?) -> handle", "Its bytes, as a CryptoBlob.",
                         ROUTINE(MAY_THROW, Value, cfgs_blob_new, Value, Value)))};

const BuiltinTable cfgs_array_blobs = {
    "Array", &cfgs_builtin_rules,
    BUILTIN_ROWS(BUILTIN("to_blob(this) -> handle", "Its bytes, as a CryptoBlob.",
                         ROUTINE(MAY_THROW, Value, cfgs_blob_of_array, Value)))};

void cfgs_crypto_start(void) {
    cfgs_string_type.inherited = &cfgs_string_blobs;
    cfgs_array_type.inherited = &cfgs_array_blobs;
    cfgs_string_type.functions = cfgs_array_type.functions = NULL;
}

// Functions

Value cfgs_crypto_random_bytes(Value count, Value out) {
    cfgs_crypto_require();
    return cfgs_crypto_output(crypto_random((size_t)cfgs_crypto_int(count, "count", 0, 1)), out, "blob");
}

// RFC 9562, section 5.4: one digit is the version, and two bits are the variant.
Text *cfgs_crypto_uuid(void) {
    cfgs_crypto_require();
    const Text *bytes = cfgs_crypto_checked(crypto_random(UUID_BYTES));
    const char *digits = text_bytes(hex_encode(text_slice(bytes)));
    return text_format("%.8s-%.4s-4%.3s-%c%.3s-%.12s", digits, digits + 8, digits + 13,
                       "89ab"[(uint8_t)text_bytes(bytes)[8] >> 6], digits + 17, digits + 20);
}

Value cfgs_crypto_digest(Arguments given) {
    enum { VALUE, ALG, IN, OUT };
    Slice data = cfgs_crypto_data(given.values[VALUE], "value", given.values[IN]);
    return cfgs_crypto_output(crypto_digest(cfgs_crypto_hash(given.values[ALG], "sha256"), data),
                              given.values[OUT], "hex");
}

Value cfgs_crypto_hmac(Arguments given) {
    enum { KEY, VALUE, ALG, IN, OUT };
    Slice key = cfgs_crypto_data(given.values[KEY], "key", value_nil());
    Slice data = cfgs_crypto_data(given.values[VALUE], "value", given.values[IN]);
    return cfgs_crypto_output(crypto_hmac(cfgs_crypto_hash(given.values[ALG], "sha256"), key, data),
                              given.values[OUT], "hex");
}

Value cfgs_crypto_equals(Arguments given) {
    enum { LEFT, RIGHT, LEFT_IN, RIGHT_IN };
    Slice left = cfgs_crypto_data(given.values[LEFT], "left", given.values[LEFT_IN]);
    return value_bool(
        crypto_equal(left, cfgs_crypto_data(given.values[RIGHT], "right", given.values[RIGHT_IN])));
}

Value cfgs_crypto_pbkdf2(Arguments given) {
    enum { PASSWORD, SALT, ITERATIONS, LENGTH, ALG, OUT };
    Slice password = cfgs_crypto_data(given.values[PASSWORD], "password", value_nil());
    Slice salt = cfgs_crypto_data(given.values[SALT], "salt", value_nil());
    int32_t iterations = cfgs_crypto_int(given.values[ITERATIONS], "iterations", 0, FEWEST_ITERATIONS);
    int32_t length = cfgs_crypto_int(given.values[LENGTH], "length", 0, 1);
    CryptoHash hash = cfgs_crypto_hash(given.values[ALG], "sha256");
    if (hash == CRYPTO_MD5) {
        cfgs_fault("PBKDF2 does not support MD5 in this plugin");
    }
    return cfgs_crypto_output(crypto_pbkdf2(hash, password, salt, iterations, length), given.values[OUT],
                              "hex");
}

static const BuiltinRow rows[] = {
    BUILTIN("crypto_blob(value, in?) -> handle", "The data, as a CryptoBlob.",
            ROUTINE(MAY_THROW, Value, cfgs_blob_new, Value, Value)),
    BUILTIN("crypto_random_bytes(count, out?)", "Bytes that cannot be predicted.",
            ROUTINE(MAY_THROW, Value, cfgs_crypto_random_bytes, Value, Value)),
    BUILTIN("crypto_uuid()", "A random UUID.", ROUTINE(MAY_THROW, Text *, cfgs_crypto_uuid, void)),
    CRYPTO_ROW("crypto_hash(value, alg?, in?, out?)", "Its digest, by default in SHA-256.",
               cfgs_crypto_digest),
    CRYPTO_ROW("crypto_hmac(key, value, alg?, in?, out?)", "Its HMAC.", cfgs_crypto_hmac),
    CRYPTO_ROW("crypto_fixed_time_equals(left, right, leftIn?, rightIn?) -> Boolean",
               "Compares in constant time.", cfgs_crypto_equals),
    CRYPTO_ROW("crypto_pbkdf2(password, salt, iterations, length, alg?, out?)", "A key from a password.",
               cfgs_crypto_pbkdf2),
    {NULL},
};

const BuiltinTable cfgs_digests = {"", &cfgs_builtin_rules, rows};
