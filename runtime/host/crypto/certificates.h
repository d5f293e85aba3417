// X.509 certificates. See crypto.h for how these fail. A name is written as in "CN=shop, O=\"Tea, Ltd\"".
#pragma once

#include "runtime/host/crypto/keys.h"

typedef struct {
    Text *der;
    const CryptoKey *key; // Its own copy, with the private half if that came with the certificate.
    Text *subject;
    Text *issuer;
    Text *serial; // In bytes, as DER has it.
    int32_t version;
    int64_t not_before; // In seconds since 1970.
    int64_t not_after;
} CryptoCertificate;

// The lists hold texts.
typedef struct {
    const Text *subject;
    const CryptoKey *key;
    CryptoScheme scheme;
    int64_t not_before;
    int64_t not_after;
    bool is_authority;
    int32_t path_length;
    const List *hosts;
    const List *emails;
    const List *uris;
    const List *usages;   // By RFC 5280's names, in any case.
    const List *purposes; // The same, or dotted numbers.
} CryptoCertificateRequest;

const CryptoCertificate *crypto_certificate_sign(const CryptoCertificateRequest *request);

// `key`, which may be null, is used up.
const CryptoCertificate *crypto_certificate_from_pem(Text *pem, const CryptoKey *key);

// PKCS #12.
const CryptoCertificate *crypto_certificate_from_pfx(Slice pfx, const Text *password);
Text *crypto_certificate_to_pfx(const CryptoCertificate *certificate, const Text *password);
