// CFGS.Security.Crypto, on runtime/host/crypto/. Every fault is a RuntimeError, and `name` is that of the
// parameter which it blames. An argument that is null takes its default.
#pragma once

#include "runtime/host/crypto/certificates.h"
#include "runtime/languages/cfgs/library/library.h"

// Most of these functions have more parameters than there are registers, so all take theirs packed.
#define CRYPTO_ROW(signature, help, function, ...)                                                           \
    BUILTIN(signature, help, ROUTINE(MAY_THROW, Value, function, Arguments), __VA_ARGS__)

// arguments.c
// Loads the library. Whatever makes a handle, or reads data, does so first.
void cfgs_crypto_require(void);

// Gives the service's result, or faults with its reason if that is null.
__attribute__((returns_nonnull)) void *cfgs_crypto_checked(const void *result);

// Trimmed and in lower case.
Text *cfgs_crypto_word(Value word, const char *fallback);

// Whether it is one of the spellings, which have `|` between them.
bool cfgs_crypto_is(const Text *word, const char *spellings);

// Gives what `convert` does, but turns its failure into "NAME COMPLAINT".
Value cfgs_crypto_convert(Value (*convert)(Value value), Value value, const char *name,
                          const char *complaint);

int64_t cfgs_crypto_long(Value number, const char *name, int64_t fallback, int64_t least);
int32_t cfgs_crypto_int(Value number, const char *name, int32_t fallback, int32_t least);
CryptoHash cfgs_crypto_hash(Value name, const char *fallback);
int64_t cfgs_crypto_now(void);

// For a parameter whose default is not the usual one.
static inline Value cfgs_crypto_or(Value argument, Text *fallback) {
    return cfgs_is_missing(argument) ? value_text(fallback) : argument;
}

// blobs.c
// The bytes of a blob, an Array or a Char, or of a String in the encoding, which is UTF-8 if it is missing.
Slice cfgs_crypto_data(Value data, const char *name, Value encoding);

// Bytes in the form that `out` names. They may be the null of a service that failed.
Value cfgs_crypto_output(Text *bytes, Value out, const char *fallback);

// keys.c
// Null unless it is a handle of a key. Faults if it is closed.
const CryptoKey *cfgs_crypto_key(Value handle);

// Gives the key, or faults if it has only its public half.
const CryptoKey *cfgs_crypto_private(const CryptoKey *key);

const char *cfgs_crypto_key_name(const CryptoKey *key);
const CryptoKey *cfgs_crypto_read_key(Value pem);
Text *cfgs_crypto_pem_text(Value pem);
Value cfgs_crypto_key_pem(const CryptoKey *key, bool is_private);
CryptoScheme cfgs_crypto_signing(Value hash, Value padding);

// A key or a certificate, which is null once it is closed.
typedef struct {
    CfgsNative native;
    const void *contents;
} CfgsCryptoHandle;

__attribute__((returns_nonnull)) const void *cfgs_crypto_contents(Value handle);
void cfgs_crypto_close(Value handle);

// certificates.c
// The same as cfgs_crypto_key, but it also takes a certificate.
const CryptoKey *cfgs_crypto_any_key(Value handle);
