// Digests, ciphers and random bytes, on OpenSSL's libcrypto. Bytes are held in texts.
//
// crypto_load must have succeeded before anything in this folder is used. Nothing here throws: a function
// that fails gives null, and crypto_failure then says why. No result holds memory of OpenSSL's.
#pragma once

#include "runtime/values/text.h"

bool crypto_load(void);
Text *crypto_failure(void);

typedef enum { CRYPTO_MD5, CRYPTO_SHA1, CRYPTO_SHA256, CRYPTO_SHA384, CRYPTO_SHA512 } CryptoHash;

Text *crypto_random(size_t count);

// For equal lengths, its time does not depend on the bytes.
bool crypto_equal(Slice left, Slice right);

Text *crypto_digest(CryptoHash hash, Slice data);
Text *crypto_hmac(CryptoHash hash, Slice key, Slice data);
Text *crypto_pbkdf2(CryptoHash hash, Slice password, Slice salt, int32_t iterations, int32_t length);

// The one-time password of RFC 4226, in up to ten digits.
Text *crypto_hotp(CryptoHash hash, Slice secret, uint64_t counter, int32_t digits);

enum { CRYPTO_GCM_NONCE = 12, CRYPTO_GCM_SHORTEST_TAG = 12, CRYPTO_GCM_TAG = 16 };

// AES in Galois/counter mode. The key has 16, 24 or 32 bytes.
typedef struct {
    Slice key;
    Slice nonce;
    Slice associated;
} CryptoGcm;

Text *crypto_gcm_encrypt(CryptoGcm gcm, Slice plain, Text **tag);
Text *crypto_gcm_decrypt(CryptoGcm gcm, Slice cipher, Slice tag);
