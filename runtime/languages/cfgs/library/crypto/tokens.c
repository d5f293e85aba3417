// JSON Web Tokens (RFC 7519), signed and in the compact form.
#include "runtime/languages/cfgs/library/crypto/crypto.h"

#include "runtime/library/bytes/byte_encodings.h"
#include "runtime/library/text/search.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <math.h>

typedef struct {
    const char *name;
    bool is_keyed_hash;
    CryptoKeyKind kind; // Unless it is that.
    CryptoScheme scheme;
} Algorithm;

static const Algorithm algorithms[] = {
    {"HS256", true, .scheme = {CRYPTO_SHA256}},
    {"HS384", true, .scheme = {CRYPTO_SHA384}},
    {"HS512", true, .scheme = {CRYPTO_SHA512}},
    {"RS256", false, CRYPTO_RSA, {CRYPTO_SHA256}},
    {"RS384", false, CRYPTO_RSA, {CRYPTO_SHA384}},
    {"RS512", false, CRYPTO_RSA, {CRYPTO_SHA512}},
    {"PS256", false, CRYPTO_RSA, {CRYPTO_SHA256, true}},
    {"PS384", false, CRYPTO_RSA, {CRYPTO_SHA384, true}},
    {"PS512", false, CRYPTO_RSA, {CRYPTO_SHA512, true}},
    {"ES256", false, CRYPTO_ECDSA, {CRYPTO_SHA256}},
    {"ES384", false, CRYPTO_ECDSA, {CRYPTO_SHA384}},
    {"ES512", false, CRYPTO_ECDSA, {CRYPTO_SHA512}},
    {"EdDSA", false, CRYPTO_ED25519},
};

static bool is_named(const Algorithm *algorithm, Value name) {
    return text_equal(cfgs_crypto_word(name, "hs256"), text_lower(text_from_string(algorithm->name)));
}

static const Algorithm *find_algorithm(Value name) {
    for (size_t i = 0; i < sizeof algorithms / sizeof *algorithms; i++) {
        if (is_named(&algorithms[i], name)) {
            return &algorithms[i];
        }
    }
    cfgs_fault("JWT algorithm '%.*s' is not supported", TEXT_FORMAT(cfgs_text_form(name)));
}

static const CryptoKey *key_for(const Algorithm *algorithm, Value handle) {
    static const char *const demands[] = {
        [CRYPTO_RSA] = "RSA algorithms require an RSA handle or X509 certificate",
        [CRYPTO_ECDSA] = "ECDSA algorithms require an ECDSA handle or X509 certificate",
        [CRYPTO_ED25519] = "EdDSA requires an Ed25519 handle",
    };
    const CryptoKey *key = cfgs_crypto_any_key(handle);
    if (!key || key->kind != algorithm->kind) {
        cfgs_fault("JWT %s", demands[algorithm->kind]);
    }
    return key;
}

static Slice signature_of(const Algorithm *algorithm, Value key, const Text *input) {
    const Text *signature =
        algorithm->is_keyed_hash
            ? crypto_hmac(algorithm->scheme.hash, cfgs_crypto_data(key, "key", value_nil()),
                          text_slice(input))
            : crypto_sign(cfgs_crypto_private(key_for(algorithm, key)), algorithm->scheme, text_slice(input));
    return text_slice(cfgs_crypto_checked(signature));
}

static Text *joined(Text *left, Text *right) {
    return text_concat(text_concat(left, TEXT(".")), right);
}

// Signing

static Value to_json(Value value) {
    return value_text(cfgs_to_ascii_json(value));
}

static Text *write_section(Value value, const char *name) {
    return base64url_encode(
        text_slice(cfgs_crypto_convert(to_json, value, name, "cannot be written as JSON").as.text));
}

Value cfgs_token_sign(Arguments given) {
    enum { PAYLOAD, KEY, ALGORITHM, HEADERS };
    const Algorithm *algorithm = find_algorithm(given.values[ALGORITHM]);
    Value name = value_text(text_from_string(algorithm->name));
    Map *header =
        map_of(ARGUMENTS(value_text(TEXT("alg")), name, value_text(TEXT("typ")), value_text(TEXT("JWT"))));
    if (given.values[HEADERS].tag == TAG_MAP) {
        map_merge(header, given.values[HEADERS].as.map);
        map_set_text(header, TEXT("alg"), name);
    } else if (!cfgs_is_missing(given.values[HEADERS])) {
        cfgs_fault("headers must be a dictionary");
    }
    Text *input =
        joined(write_section(value_map(header), "headers"), write_section(given.values[PAYLOAD], "payload"));
    return value_text(joined(input, base64url_encode(signature_of(algorithm, given.values[KEY], input))));
}

// Reading

static Value field_of(Value object, Text *name) {
    return object.tag == TAG_MAP ? map_get(object.as.map, value_text(name)) : value_absent();
}

static Value from_json(Value bytes) {
    return cfgs_from_json(cfgs_decode(text_slice(bytes.as.text)));
}

static Value read_section(Value digits, const char *name) {
    Text *bytes = base64url_decode(digits.as.text);
    if (!bytes) {
        cfgs_fault("%s is not valid base64url", name);
    }
    return cfgs_crypto_convert(from_json, value_text(bytes), name, "is not valid JSON");
}

Map *cfgs_token_decode(Text *token) {
    const List *sections = text_split(text_trim(token), TEXT("."));
    if (sections->length != 3) {
        cfgs_fault("JWT must contain exactly three sections");
    }
    Value header = read_section(list_get(sections, 0), "JWT header");
    if (field_of(header, TEXT("alg")).tag != TAG_TEXT) {
        cfgs_fault("JWT header must contain 'alg'");
    }
    Map *parts = map_new();
    map_set_text(parts, TEXT("header"), header);
    map_set_text(parts, TEXT("payload"), read_section(list_get(sections, 1), "JWT payload"));
    map_set_text(parts, TEXT("signature"), list_get(sections, 2));
    map_set_text(parts, TEXT("signing_input"),
                 value_text(joined(list_get(sections, 0).as.text, list_get(sections, 1).as.text)));
    map_set_text(parts, TEXT("algorithm"), field_of(header, TEXT("alg")));
    return parts;
}

// Verifying

static bool is_signed(Value parts, const Algorithm *algorithm, Value key) {
    const Text *input = field_of(parts, TEXT("signing_input")).as.text;
    const Text *signature = base64url_decode(field_of(parts, TEXT("signature")).as.text);
    Slice claimed = signature ? text_slice(signature) : SLICE("");
    return algorithm->is_keyed_hash
               ? crypto_equal(signature_of(algorithm, key, input), claimed)
               : crypto_verify(key_for(algorithm, key), algorithm->scheme, text_slice(input), claimed);
}

static Value to_double(Value number) {
    return value_float(cfgs_as_double(number));
}

// A claim that is no time must not pass for one that is absent.
static double time_claim(Value payload, const char *name, double fallback) {
    Value claim = field_of(payload, text_from_string(name));
    double time = cfgs_is_missing(claim)
                      ? fallback
                      : cfgs_crypto_convert(to_double, claim, name, "must be a number").as.real;
    if (isnan(time)) {
        cfgs_fault("%s must be a number", name);
    }
    return time;
}

static Text *find_untimeliness(Value payload, double skew) {
    double now = (double)cfgs_crypto_now();
    if (now + skew < time_claim(payload, "nbf", -INFINITY)) {
        return TEXT("token not active yet");
    }
    if (now + skew < time_claim(payload, "iat", -INFINITY)) {
        return TEXT("token issued in the future");
    }
    return now - skew >= time_claim(payload, "exp", INFINITY) ? TEXT("token expired") : NULL;
}

Value cfgs_token_verify(Arguments given) {
    enum { TOKEN, KEY, ALGORITHM, CHECK_TIME, SKEW };
    Value parts = value_map(cfgs_token_decode(given.values[TOKEN].as.text));
    Value claimed = field_of(parts, TEXT("algorithm"));
    const Algorithm *algorithm = find_algorithm(cfgs_crypto_or(given.values[ALGORITHM], claimed.as.text));
    int64_t skew = cfgs_crypto_long(given.values[SKEW], "skew", 0, 0);
    Text *reason = NULL;
    if (!is_named(algorithm, claimed)) {
        reason = TEXT("algorithm mismatch");
    } else if (!is_signed(parts, algorithm, given.values[KEY])) {
        reason = TEXT("invalid signature");
    } else if (cfgs_is_missing(given.values[CHECK_TIME]) || cfgs_is_true(given.values[CHECK_TIME])) {
        reason = find_untimeliness(field_of(parts, TEXT("payload")), (double)skew);
    }
    map_set_text(parts.as.map, TEXT("valid"), value_bool(!reason));
    if (reason) {
        map_set_text(parts.as.map, TEXT("reason"), value_text(reason));
    }
    return parts;
}

static const BuiltinRow rows[] = {
    CRYPTO_ROW("crypto_jwt_sign(payload, key, algorithm?, headers?) -> String", "A signed token.",
               cfgs_token_sign),
    BUILTIN("crypto_jwt_decode(token: String)", "Its parts, unchecked.",
            ROUTINE(MAY_THROW, Map *, cfgs_token_decode, Text *)),
    CRYPTO_ROW("crypto_jwt_verify(token: String, key, algorithm?, checkTime?, skew?) -> Dictionary",
               "Its parts, with `valid` and perhaps a `reason`.", cfgs_token_verify),
    {NULL},
};

const BuiltinTable cfgs_tokens = {"", &cfgs_builtin_rules, rows};
