#include "runtime/host/crypto/certificates.h"

#include "runtime/host/crypto/names.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

#include <strings.h>

enum { SERIAL_BYTES = 16 };

// Reading

static bool read_time(const ASN1_TIME *time, int64_t *seconds) {
    struct tm parts = {0};
    bool is_valid = openssl.ASN1_TIME_to_tm(time, &parts);
    *seconds = timegm(&parts);
    return is_valid;
}

static Text *serial_of(const X509 *opened) {
    const ASN1_INTEGER *serial = openssl.X509_get0_serialNumber(opened);
    Text *bytes = text_new((Slice){(const char *)serial->data, (size_t)serial->length});
    bool needs_sign = bytes->length > 0 && (text_bytes(bytes)[0] & 0x80);
    return needs_sign ? text_concat(&text_of_byte[0], bytes) : bytes;
}

static const CryptoCertificate *describe(const X509 *opened, const CryptoKey *key) {
    if (key && (!key->private_der || openssl.X509_check_private_key(opened, crypto_key_open(key)) != 1)) {
        return crypto_fail(TEXT("the key is not the certificate's private key"));
    }
    CryptoCertificate *certificate = memory_allocate(sizeof(CryptoCertificate));
    *certificate = (CryptoCertificate){
        CRYPTO_DER(i2d_X509, opened),
        crypto_key_of(key ? crypto_key_open(key) : openssl.X509_get0_pubkey(opened), key != NULL),
        crypto_name_text(openssl.X509_get_subject_name(opened)),
        crypto_name_text(openssl.X509_get_issuer_name(opened)),
        serial_of(opened),
        (int32_t)openssl.X509_get_version(opened) + 1,
    };
    if (!read_time(openssl.X509_get0_notBefore(opened), &certificate->not_before) ||
        !read_time(openssl.X509_get0_notAfter(opened), &certificate->not_after)) {
        return crypto_fail(TEXT("the certificate's dates are not valid"));
    }
    return certificate->der && certificate->key ? certificate : NULL;
}

// Frees `opened` and wipes `key`. Either may be null.
static const CryptoCertificate *take_certificate(X509 *opened, const CryptoKey *key) {
    const CryptoCertificate *certificate =
        opened ? describe(opened, key) : crypto_fail_inside("the certificate is not valid");
    openssl.X509_free(opened);
    if (key) {
        crypto_key_wipe(key);
    }
    return certificate;
}

const CryptoCertificate *crypto_certificate_from_pem(Text *pem, const CryptoKey *key) {
    const Text *der = crypto_read_pem(pem, (const char *const[]){"CERTIFICATE", NULL}, &(size_t){0});
    return der ? take_certificate(openssl.d2i_X509(CRYPTO_FROM_DER(text_slice(der))), key) : NULL;
}

// PKCS #12

static const char *password_string(const Text *password) {
    const char *string = text_to_string(password);
    return string ? string : crypto_fail(TEXT("a password cannot hold a NUL"));
}

const CryptoCertificate *crypto_certificate_from_pfx(Slice pfx, const Text *password) {
    const char *secret = password_string(password);
    if (!secret) {
        return NULL;
    }
    PKCS12 *bundle = openssl.d2i_PKCS12(CRYPTO_FROM_DER(pfx));
    EVP_PKEY *opened_key = NULL;
    X509 *opened = NULL;
    STACK_OF(X509) *others = NULL;
    bool is_read = bundle && openssl.PKCS12_parse(bundle, secret, &opened_key, &opened, &others);
    openssl.PKCS12_free(bundle);
    if (!is_read) {
        return crypto_fail_inside("cannot read the PFX data with this password");
    }
    // A certificate that has no key is among the others.
    for (X509 *other; (other = openssl.OPENSSL_sk_shift((OPENSSL_STACK *)others));) {
        openssl.X509_free(opened ? other : NULL);
        opened = opened ? opened : other;
    }
    openssl.OPENSSL_sk_free((OPENSSL_STACK *)others);
    const CryptoKey *key = opened_key ? crypto_key_of(opened_key, true) : NULL;
    openssl.EVP_PKEY_free(opened_key);
    return take_certificate(opened, key);
}

Text *crypto_certificate_to_pfx(const CryptoCertificate *certificate, const Text *password) {
    const char *secret = password_string(password);
    if (!secret) {
        return NULL;
    }
    X509 *opened = memory_checked(openssl.d2i_X509(CRYPTO_FROM_DER(text_slice(certificate->der))));
    EVP_PKEY *key = certificate->key->private_der ? crypto_key_open(certificate->key) : NULL;
    PKCS12 *bundle = openssl.PKCS12_create(secret, NULL, key, opened, NULL, 0, 0, 0, PKCS12_DEFAULT_ITER, 0);
    Text *pfx = bundle ? CRYPTO_DER(i2d_PKCS12, bundle) : crypto_fail_inside("cannot write PFX data");
    openssl.PKCS12_free(bundle);
    openssl.X509_free(opened);
    return pfx;
}

// Extensions. They are built as structures, since in OpenSSL's text form a comma in a name would begin
// another.

static bool add_extension(X509 *draft, int kind, void *value, bool is_critical) {
    return openssl.X509_add1_ext_i2d(draft, kind, value, is_critical, X509V3_ADD_DEFAULT) == 1 ||
           crypto_fail_inside("cannot add an extension");
}

// Null, with a failure noted, unless it is visible ASCII.
static const char *word_at(const List *words, size_t index) {
    const Text *word = list_get(words, index).as.text;
    bool is_visible = word->length > 0;
    for (size_t i = 0; i < word->length; i++) {
        is_visible &= text_bytes(word)[i] > ' ' && text_bytes(word)[i] <= '~';
    }
    return is_visible ? text_to_string(word)
                      : crypto_fail(text_format("'%.*s' must be ASCII without blanks", TEXT_FORMAT(word)));
}

static int index_of(const char *word, const char *const *known) {
    for (int i = 0; known[i]; i++) {
        if (strcasecmp(word, known[i]) == 0) {
            return i;
        }
    }
    return -1;
}

static bool add_constraints(X509 *draft, const CryptoCertificateRequest *request) {
    BASIC_CONSTRAINTS *constraints = memory_checked(openssl.BASIC_CONSTRAINTS_new());
    if (request->is_authority) {
        constraints->ca = UINT8_MAX;
        constraints->pathlen = memory_checked(openssl.ASN1_INTEGER_new());
        openssl.ASN1_INTEGER_set(constraints->pathlen, request->path_length);
    }
    bool is_added = add_extension(draft, NID_basic_constraints, constraints, true);
    openssl.BASIC_CONSTRAINTS_free(constraints);
    return is_added;
}

static bool add_key_identifier(X509 *draft) {
    unsigned char digest[EVP_MAX_MD_SIZE];
    unsigned length = 0;
    openssl.X509_pubkey_digest(draft, crypto_hash_method(CRYPTO_SHA1), digest, &length);
    return add_extension(draft, NID_subject_key_identifier,
                         &(ASN1_OCTET_STRING){(int)length, V_ASN1_OCTET_STRING, digest}, false);
}

static bool add_usages(X509 *draft, const List *usages) {
    static const char *const by_bit[] = {
        "digitalSignature", "nonRepudiation", "keyEncipherment", "dataEncipherment", "keyAgreement",
        "keyCertSign",      "cRLSign",        "encipherOnly",    "decipherOnly",     NULL};
    unsigned char bits[2] = {0};
    for (size_t i = 0; i < usages->length; i++) {
        const char *word = word_at(usages, i);
        int bit = word ? index_of(word, by_bit) : -1;
        if (bit < 0) {
            return word && crypto_fail(text_format("key usage '%s' is not supported", word));
        }
        bits[bit / 8] |= 0x80 >> bit % 8;
    }
    return usages->length == 0 ||
           add_extension(draft, NID_key_usage, &(ASN1_BIT_STRING){sizeof bits, V_ASN1_BIT_STRING, bits},
                         true);
}

static ASN1_OBJECT *new_purpose(const char *word) {
    static const char *const known[] = {"serverAuth",   "clientAuth",  "codeSigning", "emailProtection",
                                        "timeStamping", "OCSPSigning", NULL};
    int index = index_of(word, known);
    ASN1_OBJECT *purpose = openssl.OBJ_txt2obj(index < 0 ? word : known[index], index < 0);
    return purpose ? purpose : crypto_fail(text_format("enhanced key usage '%s' is not supported", word));
}

static bool add_purposes(X509 *draft, const List *words) {
    EXTENDED_KEY_USAGE *purposes = memory_checked(openssl.EXTENDED_KEY_USAGE_new());
    bool is_right = true;
    for (size_t i = 0; is_right && i < words->length; i++) {
        const char *word = word_at(words, i);
        const ASN1_OBJECT *purpose = word ? new_purpose(word) : NULL;
        is_right = purpose && openssl.OPENSSL_sk_push((OPENSSL_STACK *)purposes, purpose);
    }
    is_right = is_right && (words->length == 0 || add_extension(draft, NID_ext_key_usage, purposes, false));
    openssl.EXTENDED_KEY_USAGE_free(purposes);
    return is_right;
}

static bool push_names(GENERAL_NAMES *names, int kind, const List *words) {
    for (size_t i = 0; i < words->length; i++) {
        const char *word = word_at(words, i);
        if (!word) {
            return false;
        }
        openssl.OPENSSL_sk_push((OPENSSL_STACK *)names, memory_checked(openssl.a2i_GENERAL_NAME(
                                                            NULL, NULL, NULL, kind, word, false)));
    }
    return true;
}

static bool add_other_names(X509 *draft, const CryptoCertificateRequest *request) {
    if (request->hosts->length + request->emails->length + request->uris->length == 0) {
        return true;
    }
    GENERAL_NAMES *names = memory_checked(openssl.GENERAL_NAMES_new());
    bool is_added =
        push_names(names, GEN_DNS, request->hosts) && push_names(names, GEN_EMAIL, request->emails) &&
        push_names(names, GEN_URI, request->uris) && add_extension(draft, NID_subject_alt_name, names, false);
    openssl.GENERAL_NAMES_free(names);
    return is_added;
}

// Signing

static bool fill_fields(X509 *draft, const CryptoCertificateRequest *request) {
    unsigned char serial[SERIAL_BYTES] = {0};
    bool is_filled = openssl.RAND_bytes(serial, sizeof serial) == 1;
    serial[0] = (serial[0] & 0x3f) | 0x40; // Positive, and of full length.
    is_filled =
        is_filled && openssl.X509_set_version(draft, X509_VERSION_3) &&
        openssl.X509_set_serialNumber(draft, &(ASN1_INTEGER){sizeof serial, V_ASN1_INTEGER, serial}) &&
        openssl.X509_set_issuer_name(draft, openssl.X509_get_subject_name(draft)) &&
        openssl.ASN1_TIME_set(openssl.X509_getm_notBefore(draft), request->not_before) &&
        openssl.ASN1_TIME_set(openssl.X509_getm_notAfter(draft), request->not_after) &&
        openssl.X509_set_pubkey(draft, crypto_key_open(request->key));
    return is_filled || crypto_fail_inside("cannot make the certificate");
}

static bool sign(X509 *draft, const CryptoCertificateRequest *request) {
    EVP_MD_CTX *context = crypto_begin_signature(request->key, request->scheme, true);
    bool is_signed =
        context && (openssl.X509_sign_ctx(draft, context) > 0 || crypto_fail_inside("cannot sign"));
    openssl.EVP_MD_CTX_free(context);
    return is_signed;
}

const CryptoCertificate *crypto_certificate_sign(const CryptoCertificateRequest *request) {
    X509 *draft = memory_checked(openssl.X509_new());
    bool is_made = crypto_name_parse(openssl.X509_get_subject_name(draft), text_slice(request->subject)) &&
                   fill_fields(draft, request) && add_constraints(draft, request) &&
                   add_key_identifier(draft) && add_usages(draft, request->usages) &&
                   add_purposes(draft, request->purposes) && add_other_names(draft, request) &&
                   sign(draft, request);
    const CryptoCertificate *certificate = is_made ? describe(draft, request->key) : NULL;
    openssl.X509_free(draft);
    return certificate;
}
