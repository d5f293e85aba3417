// Making, reading and writing keys.
#include "runtime/host/crypto/openssl.h"

#include "runtime/library/bytes/base64.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/texts.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

enum { OPEN_KEYS = 16, PEM_LINE = 64 };

static const char *const algorithms[] = {"RSA", "EC", "ED25519", "X25519"};

// PEM

Text *crypto_pem(const char *label, const Text *der) {
    Builder pem = {0};
    builder_format(&pem, "-----BEGIN %s-----\n", label);
    for (Slice rest = text_slice(base64_encode(text_slice(der))); rest.length > 0;) {
        builder_add(&pem, slice_take(&rest, rest.length < PEM_LINE ? rest.length : PEM_LINE));
        builder_add_byte(&pem, '\n');
    }
    builder_format(&pem, "-----END %s-----", label);
    return builder_text(&pem);
}

// A block in a program's source is often indented.
static Slice without_margins(Text *pem) {
    Builder plain = {0};
    const List *lines = text_split(pem, TEXT("\n"));
    for (size_t i = 0; i < lines->length; i++) {
        builder_add(&plain, slice_trim_ascii(text_slice(list_get(lines, i).as.text)));
        builder_add_byte(&plain, '\n');
    }
    return builder_slice(&plain);
}

Text *crypto_read_pem(Text *pem, const char *const *labels, size_t *which) {
    Slice plain = without_margins(pem);
    BIO *input = memory_checked(openssl.BIO_new_mem_buf(plain.bytes, (int)plain.length));
    Text *found = NULL;
    char *label;
    char *headers;
    unsigned char *der;
    for (long length; !found && openssl.PEM_read_bio(input, &label, &headers, &der, &length);) {
        Text *contents = crypto_take_bytes(der, length);
        for (size_t i = 0; labels[i]; i++) {
            if (strcmp(label, labels[i]) == 0 && !*headers) {
                found = contents;
                *which = i;
            }
        }
        openssl.CRYPTO_free(label, "", 0);
        openssl.CRYPTO_free(headers, "", 0);
    }
    openssl.BIO_free(input);
    return found ? found
                 : crypto_fail(text_format("there is no PEM block such as %s, unencrypted", labels[0]));
}

// Between CryptoKey and OpenSSL's form

static bool is_on_known_curve(const EVP_PKEY *key) {
    char curve[sizeof "prime256v1"];
    return openssl.EVP_PKEY_get_group_name(key, curve, sizeof curve, NULL) &&
           (strcmp(curve, "prime256v1") == 0 || strcmp(curve, "secp384r1") == 0 ||
            strcmp(curve, "secp521r1") == 0);
}

const CryptoKey *crypto_key_of(const EVP_PKEY *opened, bool has_private) {
    if (!opened) {
        return crypto_fail_inside("the key is not valid");
    }
    CryptoKey *key = memory_allocate(sizeof(CryptoKey));
    while (key->kind < CRYPTO_X25519 && !openssl.EVP_PKEY_is_a(opened, algorithms[key->kind])) {
        key->kind++;
    }
    if (!openssl.EVP_PKEY_is_a(opened, algorithms[key->kind]) ||
        (key->kind == CRYPTO_ECDSA && !is_on_known_curve(opened))) {
        return crypto_fail(TEXT("the key's algorithm or curve is not supported"));
    }
    key->bits = openssl.EVP_PKEY_get_bits(opened);
    key->public_der = CRYPTO_DER(i2d_PUBKEY, opened);
    if (has_private) {
        PKCS8_PRIV_KEY_INFO *info = openssl.EVP_PKEY2PKCS8(opened);
        key->private_der = CRYPTO_DER(i2d_PKCS8_PRIV_KEY_INFO, info);
        openssl.PKCS8_PRIV_KEY_INFO_free(info);
    }
    return key->public_der && (key->private_der || !has_private) ? key : NULL;
}

// Reading DER takes longer than most uses of a key, so the latest few stay open.
static struct {
    const CryptoKey *key;
    EVP_PKEY *opened;
} recent[OPEN_KEYS];

EVP_PKEY *crypto_key_open(const CryptoKey *key) {
    size_t place = 0;
    while (place < OPEN_KEYS - 1 && recent[place].key != key) {
        place++;
    }
    EVP_PKEY *opened = recent[place].opened;
    if (recent[place].key != key) {
        openssl.EVP_PKEY_free(opened);
        opened = key->private_der ? openssl.d2i_AutoPrivateKey(CRYPTO_FROM_DER(text_slice(key->private_der)))
                                  : openssl.d2i_PUBKEY(CRYPTO_FROM_DER(text_slice(key->public_der)));
    }
    memmove(recent + 1, recent, place * sizeof *recent);
    recent[0].key = key;
    recent[0].opened = memory_checked(opened); // OpenSSL wrote that DER itself.
    return opened;
}

void crypto_key_wipe(const CryptoKey *key) {
    for (size_t i = 0; i < OPEN_KEYS; i++) {
        if (recent[i].key == key) {
            openssl.EVP_PKEY_free(recent[i].opened);
            memset(&recent[i], 0, sizeof *recent);
        }
    }
    if (key->private_der) {
        explicit_bzero((char *)text_bytes(key->private_der), key->private_der->length);
        ((CryptoKey *)key)->private_der = NULL;
    }
}

static const CryptoKey *take_key(EVP_PKEY *opened, bool has_private) {
    const CryptoKey *key = crypto_key_of(opened, has_private);
    openssl.EVP_PKEY_free(opened);
    return key;
}

const CryptoKey *crypto_key_generate(CryptoKeyKind kind, int32_t bits) {
    if (kind == CRYPTO_ECDSA) {
        const char *curve = text_to_string(text_format("P-%d", bits));
        return take_key(openssl.EVP_PKEY_Q_keygen(NULL, NULL, algorithms[kind], curve), true);
    }
    return take_key(openssl.EVP_PKEY_Q_keygen(NULL, NULL, algorithms[kind], (size_t)bits), true);
}

const CryptoKey *crypto_key_from_pem(Text *pem) {
    enum { PUBLIC, RSA_PUBLIC };
    static const char *const labels[] = {"PUBLIC KEY",      "RSA PUBLIC KEY", "PRIVATE KEY",
                                         "RSA PRIVATE KEY", "EC PRIVATE KEY", NULL};
    size_t which = 0;
    const Text *der = crypto_read_pem(pem, labels, &which);
    if (!der) {
        return NULL;
    }
    switch (which) {
    case PUBLIC:
        return take_key(openssl.d2i_PUBKEY(CRYPTO_FROM_DER(text_slice(der))), false);
    case RSA_PUBLIC:
        return take_key(openssl.d2i_PublicKey(EVP_PKEY_RSA, CRYPTO_FROM_DER(text_slice(der))), false);
    default:
        return take_key(openssl.d2i_AutoPrivateKey(CRYPTO_FROM_DER(text_slice(der))), true);
    }
}
