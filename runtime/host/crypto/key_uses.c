// Signing, encrypting and agreeing on a secret.
#include "runtime/host/crypto/openssl.h"

#include "runtime/values/memory.h"

// Signatures

EVP_MD_CTX *crypto_begin_signature(const CryptoKey *key, CryptoScheme scheme, bool signs) {
    EVP_MD_CTX *context = memory_checked(openssl.EVP_MD_CTX_new());
    const EVP_MD *hash = key->kind == CRYPTO_ED25519 ? NULL : crypto_hash_method(scheme.hash);
    EVP_PKEY_CTX *settings = NULL;
    bool is_ready = (signs ? openssl.EVP_DigestSignInit : openssl.EVP_DigestVerifyInit)(
                        context, &settings, hash, NULL, crypto_key_open(key)) > 0;
    if (is_ready && key->kind == CRYPTO_RSA && scheme.is_probabilistic) {
        is_ready = openssl.EVP_PKEY_CTX_set_rsa_padding(settings, RSA_PKCS1_PSS_PADDING) > 0 &&
                   openssl.EVP_PKEY_CTX_set_rsa_pss_saltlen(settings, RSA_PSS_SALTLEN_DIGEST) > 0;
    }
    if (!is_ready) {
        openssl.EVP_MD_CTX_free(context);
        return crypto_fail_inside("the key cannot be used in this way");
    }
    return context;
}

static int curve_width(const CryptoKey *key) {
    return (key->bits + 7) / 8;
}

// OpenSSL has ECDSA's two numbers in DER.
static Text *to_fixed_width(Slice der, int width) {
    ECDSA_SIG *numbers = memory_checked(openssl.d2i_ECDSA_SIG(CRYPTO_FROM_DER(der)));
    unsigned char *fixed = memory_allocate_bytes(2 * (size_t)width);
    openssl.BN_bn2binpad(openssl.ECDSA_SIG_get0_r(numbers), fixed, width);
    openssl.BN_bn2binpad(openssl.ECDSA_SIG_get0_s(numbers), fixed + width, width);
    openssl.ECDSA_SIG_free(numbers);
    return text_new((Slice){(const char *)fixed, 2 * (size_t)width});
}

static Slice from_fixed_width(Slice fixed, int width) {
    ECDSA_SIG *numbers = memory_checked(openssl.ECDSA_SIG_new());
    openssl.ECDSA_SIG_set0(numbers, memory_checked(openssl.BN_bin2bn(crypto_bytes(fixed), width, NULL)),
                           memory_checked(openssl.BN_bin2bn(crypto_bytes(fixed) + width, width, NULL)));
    const Text *der = memory_checked(CRYPTO_DER(i2d_ECDSA_SIG, numbers));
    openssl.ECDSA_SIG_free(numbers);
    return text_slice(der);
}

// Room for anything that the key makes.
static size_t output_size(const CryptoKey *key) {
    return (size_t)openssl.EVP_PKEY_get_size(crypto_key_open(key));
}

Text *crypto_sign(const CryptoKey *key, CryptoScheme scheme, Slice data) {
    EVP_MD_CTX *context = crypto_begin_signature(key, scheme, true);
    if (!context) {
        return NULL;
    }
    size_t length = output_size(key);
    void *signature = memory_allocate_bytes(length);
    bool is_done = openssl.EVP_DigestSign(context, signature, &length, crypto_bytes(data), data.length) > 0;
    openssl.EVP_MD_CTX_free(context);
    if (!is_done) {
        return crypto_fail_inside("cannot sign");
    }
    return key->kind == CRYPTO_ECDSA ? to_fixed_width((Slice){signature, length}, curve_width(key))
                                     : text_new((Slice){signature, length});
}

bool crypto_verify(const CryptoKey *key, CryptoScheme scheme, Slice data, Slice signature) {
    if (key->kind == CRYPTO_ECDSA) {
        if (signature.length != 2 * (size_t)curve_width(key)) {
            return false;
        }
        signature = from_fixed_width(signature, curve_width(key));
    }
    EVP_MD_CTX *context = crypto_begin_signature(key, scheme, false);
    bool is_right = context && openssl.EVP_DigestVerify(context, crypto_bytes(signature), signature.length,
                                                        crypto_bytes(data), data.length) == 1;
    openssl.EVP_MD_CTX_free(context);
    openssl.ERR_clear_error();
    return is_right;
}

// Encryption and agreement

static bool choose_padding(EVP_PKEY_CTX *context, CryptoScheme scheme) {
    if (!scheme.is_probabilistic) {
        return openssl.EVP_PKEY_CTX_set_rsa_padding(context, RSA_PKCS1_PADDING) > 0;
    }
    return openssl.EVP_PKEY_CTX_set_rsa_padding(context, RSA_PKCS1_OAEP_PADDING) > 0 &&
           openssl.EVP_PKEY_CTX_set_rsa_oaep_md(context, crypto_hash_method(scheme.hash)) > 0 &&
           openssl.EVP_PKEY_CTX_set_rsa_mgf1_md(context, crypto_hash_method(scheme.hash)) > 0;
}

static Text *run_rsa(const CryptoKey *key, CryptoScheme scheme, bool encrypts, Slice input) {
    size_t length = output_size(key);
    void *output = memory_allocate_bytes(length);
    EVP_PKEY_CTX *context = memory_checked(openssl.EVP_PKEY_CTX_new(crypto_key_open(key), NULL));
    bool is_done = (encrypts ? openssl.EVP_PKEY_encrypt_init : openssl.EVP_PKEY_decrypt_init)(context) > 0 &&
                   choose_padding(context, scheme) &&
                   (encrypts ? openssl.EVP_PKEY_encrypt : openssl.EVP_PKEY_decrypt)(
                       context, output, &length, crypto_bytes(input), input.length) > 0;
    openssl.EVP_PKEY_CTX_free(context);
    if (is_done) {
        return text_new((Slice){output, length});
    }
    // Why a padding was wrong would help whoever forged it.
    return encrypts ? crypto_fail_inside("cannot encrypt") : crypto_fail(TEXT("cannot decrypt"));
}

Text *crypto_encrypt(const CryptoKey *key, CryptoScheme scheme, Slice plain) {
    return run_rsa(key, scheme, true, plain);
}

Text *crypto_decrypt(const CryptoKey *key, CryptoScheme scheme, Slice cipher) {
    return run_rsa(key, scheme, false, cipher);
}

Text *crypto_derive(const CryptoKey *key, const CryptoKey *peer) {
    size_t length = output_size(key);
    void *secret = memory_allocate_bytes(length);
    EVP_PKEY_CTX *context = memory_checked(openssl.EVP_PKEY_CTX_new(crypto_key_open(key), NULL));
    bool is_done = openssl.EVP_PKEY_derive_init(context) > 0 &&
                   openssl.EVP_PKEY_derive_set_peer(context, crypto_key_open(peer)) > 0 &&
                   openssl.EVP_PKEY_derive(context, secret, &length) > 0;
    openssl.EVP_PKEY_CTX_free(context);
    return is_done ? text_new((Slice){secret, length}) : crypto_fail_inside("cannot agree on a secret");
}
