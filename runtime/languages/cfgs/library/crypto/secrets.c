// What works with a shared secret: AES-GCM, and one-time passwords.
#include "runtime/languages/cfgs/library/crypto/crypto.h"

#include "runtime/library/text/unicode.h"
#include "runtime/values/map.h"

enum { USUAL_KEY_SIZE = 32, USUAL_SECRET_SIZE = 20, USUAL_DIGITS = 6, MOST_DIGITS = 10, USUAL_PERIOD = 30 };

// AES-GCM

static size_t checked_key_size(size_t size) {
    if (size != 16 && size != 24 && size != 32) {
        cfgs_fault("AES keys must be 16, 24, or 32 bytes long");
    }
    return size;
}

static Slice read_key(Value key) {
    Slice bytes = cfgs_crypto_data(key, "key", value_nil());
    checked_key_size(bytes.length);
    return bytes;
}

static Slice checked_nonce(Slice nonce) {
    if (nonce.length != CRYPTO_GCM_NONCE) {
        cfgs_fault("AES GCM nonce must be exactly 12 bytes");
    }
    return nonce;
}

Value cfgs_crypto_aes_key(Value size, Value out) {
    cfgs_crypto_require();
    size_t count = checked_key_size((size_t)cfgs_crypto_int(size, "size", USUAL_KEY_SIZE, 1));
    return cfgs_crypto_output(crypto_random(count), out, "blob");
}

Value cfgs_crypto_encrypt(Arguments given) {
    enum { KEY, PLAINTEXT, NONCE, AAD, IN, OUT };
    CryptoGcm gcm = {read_key(given.values[KEY])};
    Slice plain = cfgs_crypto_data(given.values[PLAINTEXT], "plaintext", given.values[IN]);
    gcm.nonce = cfgs_is_missing(given.values[NONCE])
                    ? text_slice(cfgs_crypto_checked(crypto_random(CRYPTO_GCM_NONCE)))
                    : checked_nonce(cfgs_crypto_data(given.values[NONCE], "nonce", value_nil()));
    bool has_associated = !cfgs_is_missing(given.values[AAD]);
    gcm.associated = has_associated ? cfgs_crypto_data(given.values[AAD], "aad", value_nil()) : SLICE("");
    Value out = value_text(cfgs_crypto_word(given.values[OUT], "base64"));
    Text *tag;
    Text *cipher = crypto_gcm_encrypt(gcm, plain, &tag);
    Map *payload = map_new();
    map_set_text(payload, TEXT("algorithm"), value_text(TEXT("aes_gcm")));
    map_set_text(payload, TEXT("encoding"), out);
    map_set_text(payload, TEXT("cipher"), cfgs_crypto_output(cipher, out, NULL));
    map_set_text(payload, TEXT("nonce"), cfgs_crypto_output(text_new(gcm.nonce), out, NULL));
    map_set_text(payload, TEXT("tag"), cfgs_crypto_output(tag, out, NULL));
    if (has_associated) {
        map_set_text(payload, TEXT("aad"), cfgs_crypto_output(text_new(gcm.associated), out, NULL));
    }
    return value_map(payload);
}

static Slice read_field(const Map *payload, const char *name, Value encoding) {
    Value field = map_get(payload, value_text(text_from_string(name)));
    if (cfgs_is_missing(field)) {
        cfgs_fault("payload field '%s' is required", name);
    }
    return cfgs_crypto_data(field, name, encoding);
}

Value cfgs_crypto_decrypt(Arguments given) {
    enum { KEY, PAYLOAD, IN, OUT };
    CryptoGcm gcm = {read_key(given.values[KEY])};
    if (given.values[PAYLOAD].tag != TAG_MAP) {
        cfgs_fault("payload must be a dictionary");
    }
    const Map *payload = given.values[PAYLOAD].as.map;
    Value encoding = cfgs_is_missing(given.values[IN])
                         ? cfgs_crypto_or(map_get(payload, value_text(TEXT("encoding"))), TEXT("base64"))
                         : given.values[IN];
    Slice cipher = read_field(payload, "cipher", encoding);
    Slice nonce = read_field(payload, "nonce", encoding);
    Slice tag = read_field(payload, "tag", encoding);
    gcm.nonce = checked_nonce(nonce);
    gcm.associated = cfgs_is_missing(map_get(payload, value_text(TEXT("aad"))))
                         ? SLICE("")
                         : read_field(payload, "aad", encoding);
    return cfgs_crypto_output(crypto_gcm_decrypt(gcm, cipher, tag), given.values[OUT], "utf8");
}

// One-time passwords

typedef struct {
    Slice secret;
    int32_t digits;
    CryptoHash hash;
} Generator;

static Generator read_generator(Value secret, Value digits, Value hash, Value encoding) {
    Generator generator = {cfgs_crypto_data(secret, "secret", cfgs_crypto_or(encoding, TEXT("base32")))};
    generator.digits = cfgs_crypto_int(digits, "digits", USUAL_DIGITS, 1);
    if (generator.digits > MOST_DIGITS) {
        cfgs_fault("digits must be between 1 and 10");
    }
    generator.hash = cfgs_crypto_hash(hash, "sha1");
    return generator;
}

static Text *password_for(Generator generator, uint64_t counter) {
    return cfgs_crypto_checked(crypto_hotp(generator.hash, generator.secret, counter, generator.digits));
}

static uint64_t counter_at(Value time, Value period) {
    int64_t seconds = cfgs_crypto_long(time, "time", cfgs_crypto_now(), 0);
    return (uint64_t)(seconds / cfgs_crypto_int(period, "period", USUAL_PERIOD, 1));
}

Value cfgs_crypto_hotp(Arguments given) {
    enum { SECRET, COUNTER, DIGITS, ALG, IN };
    Generator generator =
        read_generator(given.values[SECRET], given.values[DIGITS], given.values[ALG], given.values[IN]);
    return value_text(
        password_for(generator, (uint64_t)cfgs_crypto_long(given.values[COUNTER], "counter", 0, 0)));
}

Value cfgs_crypto_totp(Arguments given) {
    enum { SECRET, TIME, DIGITS, PERIOD, ALG, IN };
    Generator generator =
        read_generator(given.values[SECRET], given.values[DIGITS], given.values[ALG], given.values[IN]);
    return value_text(password_for(generator, counter_at(given.values[TIME], given.values[PERIOD])));
}

// Every counter is tried, so that the time does not tell which one fitted.
Value cfgs_crypto_totp_verify(Arguments given) {
    enum { SECRET, CODE, TIME, DIGITS, PERIOD, WINDOW, ALG, IN };
    Generator generator =
        read_generator(given.values[SECRET], given.values[DIGITS], given.values[ALG], given.values[IN]);
    Slice code = text_slice(text_trim(cfgs_text_form(given.values[CODE])));
    uint64_t middle = counter_at(given.values[TIME], given.values[PERIOD]);
    uint64_t window = (uint64_t)cfgs_crypto_int(given.values[WINDOW], "window", 1, 0);
    bool fits = false;
    for (uint64_t counter = middle > window ? middle - window : 0; counter <= middle + window; counter++) {
        fits |= crypto_equal(code, text_slice(password_for(generator, counter)));
    }
    return value_bool(fits);
}

Value cfgs_crypto_totp_secret(Value size, Value out) {
    cfgs_crypto_require();
    return cfgs_crypto_output(crypto_random((size_t)cfgs_crypto_int(size, "size", USUAL_SECRET_SIZE, 1)), out,
                              "base32");
}

static const BuiltinRow rows[] = {
    BUILTIN("crypto_aes_key(size?, out?)", "A random key of 16, 24 or 32 bytes.",
            ROUTINE(MAY_THROW, Value, cfgs_crypto_aes_key, Value, Value)),
    CRYPTO_ROW("crypto_aes_gcm_encrypt(key, plaintext, nonce?, aad?, in?, out?) -> Dictionary",
               "The cipher text, with its nonce and tag.", cfgs_crypto_encrypt),
    CRYPTO_ROW("crypto_aes_gcm_decrypt(key, payload, in?, out?)", "The plain text, if the tag is right.",
               cfgs_crypto_decrypt),
    CRYPTO_ROW("crypto_hotp(secret, counter, digits?, alg?, in?) -> String", "The password for a counter.",
               cfgs_crypto_hotp),
    CRYPTO_ROW("crypto_totp(secret, time?, digits?, period?, alg?, in?) -> String",
               "The password for a time.", cfgs_crypto_totp),
    CRYPTO_ROW("crypto_totp_verify(secret, code, time?, digits?, period?, window?, alg?, in?) -> Boolean",
               "Whether the code is the password for about that time.", cfgs_crypto_totp_verify),
    BUILTIN("crypto_totp_secret(size?, out?)", "A random secret.",
            ROUTINE(MAY_THROW, Value, cfgs_crypto_totp_secret, Value, Value)),
    {NULL},
};

const BuiltinTable cfgs_secrets = {"", &cfgs_builtin_rules, rows};
