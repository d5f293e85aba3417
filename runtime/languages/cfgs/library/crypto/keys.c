// The handles of key pairs.
#include "runtime/languages/cfgs/library/crypto/crypto.h"

#include "runtime/library/text/unicode.h"
#include "runtime/values/native.h"

enum { USUAL_RSA_BITS = 2048, FEWEST_RSA_BITS = 1024, MOST_RSA_BITS = 16384 };

static const char *const kind_names[] = {"RSA", "ECDSA", "Ed25519", "X25519"};

// Handles

const void *cfgs_crypto_contents(Value handle) {
    const void *contents = ((const CfgsCryptoHandle *)handle.as.pointer)->contents;
    if (!contents) {
        cfgs_fault("crypto error (the %s is closed)", cfgs_type_of(handle)->methods.name);
    }
    return contents;
}

void cfgs_crypto_close(Value handle) {
    CfgsCryptoHandle *own = handle.as.pointer;
    if (own->contents) {
        crypto_key_wipe(cfgs_crypto_any_key(handle));
        own->contents = NULL;
    }
}

static Value new_handle(const CryptoKey *key) {
    return NATIVE_NEW(CfgsCryptoHandle, {&cfgs_key_types[key->kind]}, key);
}

const CryptoKey *cfgs_crypto_key(Value handle) {
    bool is_key = handle.tag == TAG_NATIVE && cfgs_type_of(handle)->inherited == &cfgs_key_methods &&
                  !cfgs_is_native(handle, &cfgs_certificate_type);
    return is_key ? cfgs_crypto_contents(handle) : NULL;
}

const char *cfgs_crypto_key_name(const CryptoKey *key) {
    return kind_names[key->kind];
}

const CryptoKey *cfgs_crypto_private(const CryptoKey *key) {
    if (!key->private_der) {
        cfgs_fault("%s handle does not contain a private key", cfgs_crypto_key_name(key));
    }
    return key;
}

// Making and reading keys

static Value generate(CryptoKeyKind kind, int32_t bits) {
    cfgs_crypto_require();
    return new_handle(cfgs_crypto_checked(crypto_key_generate(kind, bits)));
}

Value cfgs_crypto_rsa(Value size) {
    int32_t bits = cfgs_crypto_int(size, "bits", USUAL_RSA_BITS, FEWEST_RSA_BITS);
    if (bits % 8 != 0 || bits > MOST_RSA_BITS) {
        cfgs_fault("bits must be a multiple of 8, up to %d", MOST_RSA_BITS);
    }
    return generate(CRYPTO_RSA, bits);
}

Value cfgs_crypto_ecdsa(Value curve) {
    static const struct {
        const char *spellings;
        int32_t bits;
    } curves[] = {{"nistp256|p256|p-256|secp256r1|prime256v1", 256},
                  {"nistp384|p384|p-384|secp384r1", 384},
                  {"nistp521|p521|p-521|secp521r1", 521}};
    for (size_t i = 0; i < sizeof curves / sizeof *curves; i++) {
        if (cfgs_crypto_is(cfgs_crypto_word(curve, "nistp256"), curves[i].spellings)) {
            return generate(CRYPTO_ECDSA, curves[i].bits);
        }
    }
    cfgs_fault("curve '%.*s' is not supported", TEXT_FORMAT(cfgs_text_form(curve)));
}

Value cfgs_crypto_25519(int32_t kind) {
    return generate((CryptoKeyKind)kind, 0);
}

Text *cfgs_crypto_pem_text(Value pem) {
    cfgs_crypto_require();
    Text *text = text_trim(cfgs_text_form(pem));
    if (text->length == 0) {
        cfgs_fault("PEM text must not be empty");
    }
    return text;
}

const CryptoKey *cfgs_crypto_read_key(Value pem) {
    return cfgs_crypto_checked(crypto_key_from_pem(cfgs_crypto_pem_text(pem)));
}

static const CryptoKey *of_kind(const CryptoKey *key, CryptoKeyKind kind) {
    if (key->kind != kind) {
        cfgs_fault("crypto error (the key is for %s, not for %s)", cfgs_crypto_key_name(key),
                   kind_names[kind]);
    }
    return key;
}

Value cfgs_crypto_from_pem(Value pem, int32_t kind) {
    return new_handle(of_kind(cfgs_crypto_read_key(pem), (CryptoKeyKind)kind));
}

// What every key has, and a certificate too

Value cfgs_crypto_key_pem(const CryptoKey *key, bool is_private) {
    Text *pem = is_private ? crypto_pem("PRIVATE KEY", cfgs_crypto_private(key)->private_der)
                           : crypto_pem("PUBLIC KEY", key->public_der);
    return value_text(key->kind == CRYPTO_ED25519 || key->kind == CRYPTO_X25519 ? text_concat(pem, TEXT("\n"))
                                                                                : pem);
}

Value cfgs_key_pem(Value self, int32_t is_private) {
    return cfgs_crypto_key_pem(cfgs_crypto_any_key(self), is_private);
}

bool cfgs_key_has_private(Value self) {
    return cfgs_crypto_any_key(self)->private_der != NULL;
}

int32_t cfgs_key_size(Value self) {
    return cfgs_crypto_key(self)->bits;
}

Text *cfgs_key_curve(Value self) {
    return text_format("nistP%d", cfgs_key_size(self));
}

// Signatures

static _Noreturn void fault_padding(Value padding) {
    cfgs_fault("padding '%.*s' is not supported", TEXT_FORMAT(cfgs_text_form(padding)));
}

CryptoScheme cfgs_crypto_signing(Value hash, Value padding) {
    const Text *word = cfgs_crypto_word(padding, "pkcs1");
    if (!cfgs_crypto_is(word, "pkcs1|pss")) {
        fault_padding(padding);
    }
    return (CryptoScheme){cfgs_crypto_hash(hash, "sha256"), cfgs_crypto_is(word, "pss")};
}

// The three kinds' methods differ only in whether a hash comes before the encodings, and a padding after.
static CryptoScheme read_scheme(const CryptoKey *key, const Value *options, const Value **encodings) {
    bool has_hash = key->kind != CRYPTO_ED25519;
    *encodings = options + has_hash;
    return cfgs_crypto_signing(has_hash ? options[0] : value_nil(),
                               key->kind == CRYPTO_RSA ? (*encodings)[2] : value_nil());
}

Value cfgs_key_sign(Arguments given) {
    enum { SELF, DATA, OPTIONS };
    const CryptoKey *key = cfgs_crypto_private(cfgs_crypto_key(given.values[SELF]));
    const Value *encodings;
    CryptoScheme scheme = read_scheme(key, given.values + OPTIONS, &encodings);
    Slice data = cfgs_crypto_data(given.values[DATA], "data", encodings[0]);
    return cfgs_crypto_output(crypto_sign(key, scheme, data), encodings[1], "base64");
}

Value cfgs_key_verify(Arguments given) {
    enum { SELF, DATA, SIGNATURE, OPTIONS };
    const CryptoKey *key = cfgs_crypto_key(given.values[SELF]);
    const Value *encodings;
    CryptoScheme scheme = read_scheme(key, given.values + OPTIONS, &encodings);
    Slice data = cfgs_crypto_data(given.values[DATA], "data", encodings[0]);
    Slice signature =
        cfgs_crypto_data(given.values[SIGNATURE], "signature", cfgs_crypto_or(encodings[1], TEXT("base64")));
    return value_bool(crypto_verify(key, scheme, data, signature));
}

// Encryption and agreement

static CryptoScheme read_encryption(Value padding) {
    const Text *word = cfgs_crypto_word(padding, "oaep-sha256");
    if (cfgs_crypto_is(word, "pkcs1")) {
        return (CryptoScheme){0};
    }
    if (!cfgs_crypto_is(word, "oaep-sha1|oaep-sha256|oaep-sha384|oaep-sha512")) {
        fault_padding(padding);
    }
    Text *hash = text_new(slice_part(text_slice(word), strlen("oaep-"), word->length));
    return (CryptoScheme){cfgs_crypto_hash(value_text(hash), NULL), .is_probabilistic = true};
}

Value cfgs_key_encrypt(Arguments given) {
    enum { SELF, PLAINTEXT, IN, OUT, PAD };
    const CryptoKey *key = cfgs_crypto_key(given.values[SELF]);
    Slice plain = cfgs_crypto_data(given.values[PLAINTEXT], "plaintext", given.values[IN]);
    return cfgs_crypto_output(crypto_encrypt(key, read_encryption(given.values[PAD]), plain),
                              given.values[OUT], "base64");
}

Value cfgs_key_decrypt(Arguments given) {
    enum { SELF, CIPHERTEXT, IN, OUT, PAD };
    const CryptoKey *key = cfgs_crypto_private(cfgs_crypto_key(given.values[SELF]));
    Slice cipher = cfgs_crypto_data(given.values[CIPHERTEXT], "ciphertext",
                                    cfgs_crypto_or(given.values[IN], TEXT("base64")));
    return cfgs_crypto_output(crypto_decrypt(key, read_encryption(given.values[PAD]), cipher),
                              given.values[OUT], "utf8");
}

Value cfgs_key_derive(Value self, Value peer, Value out) {
    const CryptoKey *key = cfgs_crypto_private(cfgs_crypto_key(self));
    const CryptoKey *other = cfgs_crypto_key(peer) ? cfgs_crypto_key(peer) : cfgs_crypto_read_key(peer);
    return cfgs_crypto_output(crypto_derive(key, of_kind(other, CRYPTO_X25519)), out, "base64");
}

#define KEY_SIZE                                                                                             \
    BUILTIN("key_size(this: handle)", "In bits.", ROUTINE(MAY_THROW, int32_t, cfgs_key_size, Value))
#define SIGN(options)                                                                                        \
    CRYPTO_ROW("sign(this: handle, data, " options ")", "A signature of the data.", cfgs_key_sign)
#define VERIFY(options)                                                                                      \
    CRYPTO_ROW("verify(this: handle, data, signature, " options ") -> Boolean",                              \
               "Whether the signature is right.", cfgs_key_verify)

static const BuiltinRow shared_methods[] = {
    BUILTIN("has_private(this: handle)", "Whether it has the private key.",
            ROUTINE(MAY_THROW, bool, cfgs_key_has_private, Value)),
    BUILTIN("private_pem(this: handle) -> String", "The private key, in PKCS #8.",
            ROUTINE(MAY_THROW, Value, cfgs_key_pem, Value, int32_t), .variant = true),
    BUILTIN("close(this: handle)", "Ends its use, and wipes the private key.",
            ROUTINE(NO_THROW, void, cfgs_crypto_close, Value)),
    {NULL},
};

const BuiltinTable cfgs_key_methods = {"KeyHandle", &cfgs_builtin_rules, shared_methods};

#define PUBLIC_PEM                                                                                           \
    BUILTIN("public_pem(this: handle) -> String", "The public key.",                                         \
            ROUTINE(MAY_THROW, Value, cfgs_key_pem, Value, int32_t))

static const BuiltinRow rsa_methods[] = {
    PUBLIC_PEM,
    KEY_SIZE,
    SIGN("alg?, in?, out?, pad?"),
    VERIFY("alg?, in?, sigIn?, pad?"),
    CRYPTO_ROW("encrypt(this: handle, plaintext, in?, out?, pad?)", "Encrypts a short message.",
               cfgs_key_encrypt),
    CRYPTO_ROW("decrypt(this: handle, ciphertext, in?, out?, pad?)", "Decrypts one.", cfgs_key_decrypt),
    {NULL},
};

static const BuiltinRow ecdsa_methods[] = {
    PUBLIC_PEM,
    KEY_SIZE,
    SIGN("alg?, in?, out?"),
    VERIFY("alg?, in?, sigIn?"),
    BUILTIN("curve(this: handle)", "The name of its curve.",
            ROUTINE(MAY_THROW, Text *, cfgs_key_curve, Value)),
    {NULL},
};

static const BuiltinRow ed25519_methods[] = {PUBLIC_PEM, SIGN("in?, out?"), VERIFY("in?, sigIn?"), {NULL}};

static const BuiltinRow x25519_methods[] = {
    PUBLIC_PEM,
    BUILTIN("derive(this: handle, peer, out?)", "The secret that it shares with a peer.",
            ROUTINE(MAY_THROW, Value, cfgs_key_derive, Value, Value, Value)),
    {NULL},
};

#define KEY_TYPE(name, rows)                                                                                 \
    {{name, &cfgs_builtin_rules, rows},                                                                      \
     .close = cfgs_crypto_close,                                                                             \
     .inherited = &cfgs_key_methods,                                                                         \
     .is_plug_in = true}

CfgsType cfgs_key_types[] = {
    [CRYPTO_RSA] = KEY_TYPE("RsaHandle", rsa_methods),
    [CRYPTO_ECDSA] = KEY_TYPE("EcdsaHandle", ecdsa_methods),
    [CRYPTO_ED25519] = KEY_TYPE("Ed25519Handle", ed25519_methods),
    [CRYPTO_X25519] = KEY_TYPE("X25519Handle", x25519_methods),
};

#define FROM_PEM(name, kind)                                                                                 \
    BUILTIN("crypto_" name "_from_pem(pem) -> handle", "Reads a public or a private key.",                   \
            ROUTINE(MAY_THROW, Value, cfgs_crypto_from_pem, Value, int32_t), .variant = (kind))

static const BuiltinRow rows[] = {
    BUILTIN("crypto_rsa(bits?) -> handle", "A new RSA key.",
            ROUTINE(MAY_THROW, Value, cfgs_crypto_rsa, Value)),
    BUILTIN("crypto_ecdsa(curve?) -> handle", "A new ECDSA key.",
            ROUTINE(MAY_THROW, Value, cfgs_crypto_ecdsa, Value)),
    BUILTIN("crypto_ed25519() -> handle", "A new Ed25519 key.",
            ROUTINE(MAY_THROW, Value, cfgs_crypto_25519, int32_t), .variant = CRYPTO_ED25519),
    BUILTIN("crypto_x25519() -> handle", "A new X25519 key.",
            ROUTINE(MAY_THROW, Value, cfgs_crypto_25519, int32_t), .variant = CRYPTO_X25519),
    FROM_PEM("rsa", CRYPTO_RSA),
    FROM_PEM("ecdsa", CRYPTO_ECDSA),
    FROM_PEM("ed25519", CRYPTO_ED25519),
    FROM_PEM("x25519", CRYPTO_X25519),
    {NULL},
};

const BuiltinTable cfgs_keys = {"", &cfgs_builtin_rules, rows};
