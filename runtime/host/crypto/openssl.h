// What the files of this folder share: the library, and the ways in and out of it.
#pragma once

#include "runtime/host/crypto/keys.h"
#include "runtime/host/libraries.h"

#include <openssl/err.h>
#include <openssl/hmac.h>
#include <openssl/pem.h>
#include <openssl/pkcs12.h>
#include <openssl/rand.h>
#include <openssl/x509v3.h>

// clang-format off
#define OPENSSL_SYMBOLS(X)                                                                                   \
    X(a2i_GENERAL_NAME) X(ASN1_INTEGER_new) X(ASN1_INTEGER_set) X(ASN1_STRING_to_UTF8) X(ASN1_TIME_set)      \
    X(ASN1_TIME_to_tm) X(BASIC_CONSTRAINTS_free) X(BASIC_CONSTRAINTS_new) X(BIO_free) X(BIO_new_mem_buf)     \
    X(BN_bin2bn) X(BN_bn2binpad) X(CRYPTO_clear_free) X(CRYPTO_free) X(CRYPTO_memcmp) X(d2i_AutoPrivateKey)  \
    X(d2i_ECDSA_SIG) X(d2i_PKCS12) X(d2i_PUBKEY) X(d2i_PublicKey) X(d2i_X509) X(ECDSA_SIG_free)              \
    X(ECDSA_SIG_get0_r) X(ECDSA_SIG_get0_s) X(ECDSA_SIG_new) X(ECDSA_SIG_set0) X(ERR_clear_error)            \
    X(ERR_get_error) X(ERR_reason_error_string) X(EVP_CIPHER_CTX_ctrl) X(EVP_CIPHER_CTX_free)                \
    X(EVP_CIPHER_CTX_new) X(EVP_CipherFinal_ex) X(EVP_CipherInit_ex) X(EVP_CipherUpdate) X(EVP_Digest)       \
    X(EVP_DigestSign) X(EVP_DigestSignInit) X(EVP_DigestVerify) X(EVP_DigestVerifyInit)                      \
    X(EVP_get_cipherbyname) X(EVP_get_digestbyname) X(EVP_MD_CTX_free) X(EVP_MD_CTX_new) X(EVP_PKEY2PKCS8)   \
    X(EVP_PKEY_CTX_free) X(EVP_PKEY_CTX_new) X(EVP_PKEY_CTX_set_rsa_mgf1_md)                                 \
    X(EVP_PKEY_CTX_set_rsa_oaep_md) X(EVP_PKEY_CTX_set_rsa_padding) X(EVP_PKEY_CTX_set_rsa_pss_saltlen)      \
    X(EVP_PKEY_decrypt) X(EVP_PKEY_decrypt_init) X(EVP_PKEY_derive) X(EVP_PKEY_derive_init)                  \
    X(EVP_PKEY_derive_set_peer) X(EVP_PKEY_encrypt) X(EVP_PKEY_encrypt_init) X(EVP_PKEY_free)                \
    X(EVP_PKEY_get_bits) X(EVP_PKEY_get_group_name) X(EVP_PKEY_get_size) X(EVP_PKEY_is_a)                    \
    X(EVP_PKEY_Q_keygen) X(EXTENDED_KEY_USAGE_free) X(EXTENDED_KEY_USAGE_new) X(GENERAL_NAMES_free)          \
    X(GENERAL_NAMES_new) X(HMAC) X(i2d_ECDSA_SIG) X(i2d_PKCS12) X(i2d_PKCS8_PRIV_KEY_INFO) X(i2d_PUBKEY)     \
    X(i2d_X509) X(OBJ_nid2sn) X(OBJ_obj2nid) X(OBJ_obj2txt) X(OBJ_txt2obj) X(OPENSSL_sk_free)                \
    X(OPENSSL_sk_push) X(OPENSSL_sk_shift) X(PEM_read_bio) X(PKCS12_create) X(PKCS12_free) X(PKCS12_parse)   \
    X(PKCS5_PBKDF2_HMAC) X(PKCS8_PRIV_KEY_INFO_free) X(RAND_bytes) X(X509_add1_ext_i2d)                      \
    X(X509_check_private_key) X(X509_free) X(X509_get0_notAfter) X(X509_get0_notBefore) X(X509_get0_pubkey)  \
    X(X509_get0_serialNumber) X(X509_get_issuer_name) X(X509_get_subject_name) X(X509_get_version)           \
    X(X509_getm_notAfter) X(X509_getm_notBefore) X(X509_NAME_add_entry_by_txt) X(X509_NAME_entry_count)      \
    X(X509_NAME_ENTRY_get_data) X(X509_NAME_ENTRY_get_object) X(X509_NAME_get_entry) X(X509_new)             \
    X(X509_pubkey_digest) X(X509_set_issuer_name) X(X509_set_pubkey) X(X509_set_serialNumber)                \
    X(X509_set_version) X(X509_sign_ctx)
// clang-format on

DECLARE_SHARED_LIBRARY(openssl, OPENSSL_SYMBOLS);

// Both note a failure and give null. The second takes OpenSSL's own reason, if it has one.
void *crypto_fail(Text *reason);
void *crypto_fail_inside(const char *fallback);

const EVP_MD *crypto_hash_method(CryptoHash hash);

static inline const unsigned char *crypto_bytes(Slice slice) {
    return (const unsigned char *)slice.bytes;
}

// The DER that an `i2d` function writes, or null.
#define CRYPTO_DER(i2d, object)                                                                              \
    (__extension__({                                                                                         \
        unsigned char *der_ = NULL;                                                                          \
        int length_ = openssl.i2d(object, &der_);                                                            \
        crypto_take_bytes(der_, length_);                                                                    \
    }))

// The last arguments of a `d2i` function.
#define CRYPTO_FROM_DER(slice) NULL, &(const unsigned char *){crypto_bytes(slice)}, (long)(slice).length

// Copies a block of OpenSSL's, and frees it. Fails for a negative length.
Text *crypto_take_bytes(unsigned char *block, long length);

// The contents of the first block whose label is among `labels`, which end with a null; `*which` is its
// index.
Text *crypto_read_pem(Text *pem, const char *const *labels, size_t *which);

// `opened` stays its caller's.
const CryptoKey *crypto_key_of(const EVP_PKEY *opened, bool has_private);

// Lent: it holds until several other keys have been opened.
EVP_PKEY *crypto_key_open(const CryptoKey *key);

// A context to sign or verify with, which the caller frees.
EVP_MD_CTX *crypto_begin_signature(const CryptoKey *key, CryptoScheme scheme, bool signs);
