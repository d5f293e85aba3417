#include "runtime/host/crypto/openssl.h"

#include "runtime/values/builder.h"
#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <endian.h>

Text *crypto_random(size_t count) {
    void *bytes = memory_allocate_bytes(count);
    return openssl.RAND_bytes(bytes, (int)count) == 1 ? text_new((Slice){bytes, count})
                                                      : crypto_fail_inside("no random bytes are to be had");
}

bool crypto_equal(Slice left, Slice right) {
    return left.length == right.length && openssl.CRYPTO_memcmp(left.bytes, right.bytes, left.length) == 0;
}

// Digests

Text *crypto_digest(CryptoHash hash, Slice data) {
    unsigned char digest[EVP_MAX_MD_SIZE];
    unsigned length = 0;
    return openssl.EVP_Digest(data.bytes, data.length, digest, &length, crypto_hash_method(hash), NULL)
               ? text_new((Slice){(const char *)digest, length})
               : crypto_fail_inside("cannot hash");
}

Text *crypto_hmac(CryptoHash hash, Slice key, Slice data) {
    unsigned char code[EVP_MAX_MD_SIZE];
    unsigned length = 0;
    return openssl.HMAC(crypto_hash_method(hash), key.bytes, (int)key.length, crypto_bytes(data), data.length,
                        code, &length)
               ? text_new((Slice){(const char *)code, length})
               : crypto_fail_inside("cannot hash");
}

Text *crypto_pbkdf2(CryptoHash hash, Slice password, Slice salt, int32_t iterations, int32_t length) {
    void *key = memory_allocate_bytes((size_t)length);
    return openssl.PKCS5_PBKDF2_HMAC(password.bytes, (int)password.length, crypto_bytes(salt),
                                     (int)salt.length, iterations, crypto_hash_method(hash), length, key)
               ? text_new((Slice){key, (size_t)length})
               : crypto_fail_inside("cannot derive a key");
}

Text *crypto_hotp(CryptoHash hash, Slice secret, uint64_t counter, int32_t digits) {
    uint64_t message = htobe64(counter);
    const Text *code = crypto_hmac(hash, secret, (Slice){(const char *)&message, sizeof message});
    if (!code) {
        return NULL;
    }
    uint32_t chosen;
    size_t offset = text_bytes(code)[code->length - 1] & 0xf;
    if (offset + sizeof chosen > code->length) {
        return crypto_fail(TEXT("the hash is too short for a one-time password"));
    }
    memcpy(&chosen, text_bytes(code) + offset, sizeof chosen);
    return text_format("%0*d", digits,
                       (int)((be32toh(chosen) & INT32_MAX) % number_power(10, (uint64_t)digits)));
}

// AES-GCM

// `tag` is written when encrypting, and read when decrypting.
static Text *run_gcm(CryptoGcm gcm, bool encrypts, Slice input, char *tag, size_t tag_length) {
    if (gcm.nonce.length != CRYPTO_GCM_NONCE) {
        return crypto_fail(TEXT("the nonce has the wrong length"));
    }
    const EVP_CIPHER *cipher =
        openssl.EVP_get_cipherbyname(text_to_string(text_format("aes-%zu-gcm", 8 * gcm.key.length)));
    unsigned char *output = memory_allocate_bytes(input.length + EVP_MAX_BLOCK_LENGTH);
    EVP_CIPHER_CTX *context = memory_checked(openssl.EVP_CIPHER_CTX_new());
    int written;
    bool is_done =
        cipher &&
        openssl.EVP_CipherInit_ex(context, cipher, NULL, crypto_bytes(gcm.key), crypto_bytes(gcm.nonce),
                                  encrypts) &&
        openssl.EVP_CipherUpdate(context, NULL, &written, crypto_bytes(gcm.associated),
                                 (int)gcm.associated.length) &&
        openssl.EVP_CipherUpdate(context, output, &written, crypto_bytes(input), (int)input.length) &&
        (encrypts || openssl.EVP_CIPHER_CTX_ctrl(context, EVP_CTRL_GCM_SET_TAG, (int)tag_length, tag) > 0) &&
        openssl.EVP_CipherFinal_ex(context, output + input.length, &written) &&
        (!encrypts || openssl.EVP_CIPHER_CTX_ctrl(context, EVP_CTRL_GCM_GET_TAG, (int)tag_length, tag) > 0);
    openssl.EVP_CIPHER_CTX_free(context);
    return is_done
               ? text_new((Slice){(const char *)output, input.length})
               : crypto_fail_inside(encrypts ? "cannot encrypt" : "the authentication tag does not match");
}

Text *crypto_gcm_encrypt(CryptoGcm gcm, Slice plain, Text **tag) {
    char bytes[CRYPTO_GCM_TAG] = {0};
    Text *cipher = run_gcm(gcm, true, plain, bytes, sizeof bytes);
    *tag = text_new((Slice){bytes, sizeof bytes});
    return cipher;
}

Text *crypto_gcm_decrypt(CryptoGcm gcm, Slice cipher, Slice tag) {
    if (tag.length < CRYPTO_GCM_SHORTEST_TAG || tag.length > CRYPTO_GCM_TAG) {
        return crypto_fail(TEXT("the authentication tag must have 12 to 16 bytes"));
    }
    char bytes[CRYPTO_GCM_TAG];
    return run_gcm(gcm, false, cipher, memcpy(bytes, tag.bytes, tag.length), tag.length);
}
