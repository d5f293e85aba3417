// Key pairs. See crypto.h for how these fail.
#pragma once

#include "runtime/host/crypto/crypto.h"

typedef enum { CRYPTO_RSA, CRYPTO_ECDSA, CRYPTO_ED25519, CRYPTO_X25519 } CryptoKeyKind;

// A key is kept in DER, so that the collector owns all of it.
typedef struct {
    CryptoKeyKind kind;
    int32_t bits;      // For ECDSA it tells the curve: P-256, P-384 or P-521.
    Text *public_der;  // SubjectPublicKeyInfo.
    Text *private_der; // PKCS #8, or null.
} CryptoKey;

// How a signature is made, or a message encrypted. Each kind of key reads what applies to it.
typedef struct {
    CryptoHash hash;
    bool is_probabilistic; // RSA pads by PSS or OAEP, and not by PKCS #1 version 1.5.
} CryptoScheme;

// Only RSA and ECDSA use `bits`.
const CryptoKey *crypto_key_generate(CryptoKeyKind kind, int32_t bits);

// From the first block that holds a key which is not encrypted.
const CryptoKey *crypto_key_from_pem(Text *pem);

// Overwrites its private half, and leaves it a public key.
void crypto_key_wipe(const CryptoKey *key);

// In lines of 64, without a last line break.
Text *crypto_pem(const char *label, const Text *der);

// An ECDSA signature is r and then s, at the curve's width.
Text *crypto_sign(const CryptoKey *key, CryptoScheme scheme, Slice data);
bool crypto_verify(const CryptoKey *key, CryptoScheme scheme, Slice data, Slice signature);

Text *crypto_encrypt(const CryptoKey *key, CryptoScheme scheme, Slice plain);
Text *crypto_decrypt(const CryptoKey *key, CryptoScheme scheme, Slice cipher);

// The secret that two keys share.
Text *crypto_derive(const CryptoKey *key, const CryptoKey *peer);
