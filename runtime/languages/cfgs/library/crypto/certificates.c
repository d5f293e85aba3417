// X509CertHandle.
#include "runtime/languages/cfgs/library/crypto/crypto.h"

#include "runtime/library/bytes/byte_encodings.h"
#include "runtime/library/text/texts.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/native.h"

// In seconds. A new certificate is dated back a little, for clocks that are slow.
enum { BACKDATING = 5 * 60, DAY = 24 * 60 * 60, USUAL_DAYS = 365 };

static Value new_handle(const CryptoCertificate *certificate) {
    return NATIVE_NEW(CfgsCryptoHandle, {&cfgs_certificate_type}, cfgs_crypto_checked(certificate));
}

static const CryptoCertificate *certificate_of(Value self) {
    return cfgs_crypto_contents(self);
}

const CryptoKey *cfgs_crypto_any_key(Value handle) {
    return cfgs_is_native(handle, &cfgs_certificate_type) ? certificate_of(handle)->key
                                                          : cfgs_crypto_key(handle);
}

// Making one

static Value option(Value options, const char *name) {
    return options.tag == TAG_MAP ? map_get(options.as.map, value_text(text_from_string(name))) : value_nil();
}

static List *texts_option(Value options, const char *name) {
    Value given = option(options, name);
    const List *items = given.tag == TAG_LIST ? given.as.list : list_filled(!cfgs_is_missing(given), given);
    List *texts = list_new();
    for (size_t i = 0; i < items->length; i++) {
        list_push(texts, value_text(cfgs_to_host(text_trim(cfgs_text_form(list_get(items, i))))));
    }
    return texts;
}

static CfgsMoment moment_at(int64_t seconds) {
    CfgsMoment moment;
    if (!cfgs_moment_of_unix(seconds, CFGS_TICKS_SECOND, &moment)) {
        cfgs_fault("a certificate's dates must lie in the years 1 to 9999");
    }
    return moment;
}

static Value to_seconds(Value time) {
    CfgsMoment moment = value_is(time, CFGS_NUMERIC) ? moment_at(cfgs_as_long(time)) : cfgs_as_moment(time);
    return value_int(cfgs_moment_time(moment).tv_sec);
}

static int64_t time_option(Value options, const char *name, int64_t fallback) {
    Value given = cfgs_is_missing(option(options, name)) ? value_int(fallback) : option(options, name);
    return cfgs_crypto_convert(to_seconds, given, name, "must be a date in the years 1 to 9999").as.integer;
}

static const List *usual_usages(const CryptoCertificateRequest *request) {
    List *usages = list_of(ARGUMENTS(value_text(TEXT("digitalSignature"))));
    if (request->key->kind == CRYPTO_RSA) {
        list_push(usages, value_text(TEXT("keyEncipherment")));
    }
    if (request->is_authority) {
        list_push(usages, value_text(TEXT("keyCertSign")));
        list_push(usages, value_text(TEXT("cRLSign")));
    }
    return usages;
}

static void read_options(CryptoCertificateRequest *request, Value options) {
    if (options.tag != TAG_MAP && !cfgs_is_missing(options)) {
        cfgs_fault("options must be a dictionary");
    }
    request->scheme = cfgs_crypto_signing(option(options, "hash"), option(options, "padding"));
    if (request->scheme.hash == CRYPTO_MD5) {
        cfgs_fault("a certificate cannot be signed with MD5");
    }
    request->not_before = time_option(options, "not_before", cfgs_crypto_now() - BACKDATING);
    int64_t days = cfgs_crypto_int(option(options, "days"), "days", USUAL_DAYS, 1);
    request->not_after = time_option(options, "not_after", request->not_before + (days * DAY));
    if (request->not_after <= request->not_before) {
        cfgs_fault("not_after must be later than not_before");
    }
    request->is_authority = !cfgs_is_missing(option(options, "ca")) && cfgs_is_true(option(options, "ca"));
    request->path_length = cfgs_crypto_int(option(options, "path_length"), "path_length", 0, 0);
    request->hosts = texts_option(options, "dns");
    request->emails = texts_option(options, "emails");
    request->uris = texts_option(options, "uris");
    request->purposes = texts_option(options, "enhanced_usage");
    request->usages = texts_option(options, "usage");
    request->usages = request->usages->length > 0 ? request->usages : usual_usages(request);
}

Value cfgs_certificate_self_signed(Text *subject, Value handle, Value options) {
    const CryptoKey *key = cfgs_crypto_key(handle);
    if (!key || (key->kind != CRYPTO_RSA && key->kind != CRYPTO_ECDSA)) {
        cfgs_fault("certificate creation requires an RSA or ECDSA key handle");
    }
    subject = cfgs_to_host(text_trim(subject));
    CryptoCertificateRequest request = {text_contains(subject, TEXT("=")) ? subject
                                                                          : text_concat(TEXT("CN="), subject),
                                        cfgs_crypto_private(key)};
    read_options(&request, options);
    return new_handle(crypto_certificate_sign(&request));
}

Value cfgs_certificate_from_pem(Value pem, Value key_pem) {
    Text *text = cfgs_crypto_pem_text(pem);
    return new_handle(
        crypto_certificate_from_pem(text, cfgs_is_missing(key_pem) ? NULL : cfgs_crypto_read_key(key_pem)));
}

Value cfgs_certificate_from_pfx(Value pfx, Value password, Value encoding) {
    Slice bytes = cfgs_crypto_data(pfx, "pfx", cfgs_crypto_or(encoding, TEXT("base64")));
    return new_handle(crypto_certificate_from_pfx(bytes, cfgs_to_host(cfgs_text_form(password))));
}

// Methods

enum { SUBJECT, ISSUER, THUMBPRINT, SERIAL, VERSION, NOT_BEFORE, NOT_AFTER, ALGORITHM, PEM, PUBLIC_KEY };

static Value capital_hex(const Text *bytes) {
    return value_text(text_upper(hex_encode(text_slice(bytes))));
}

Value cfgs_certificate_field(Value self, int32_t field) {
    const CryptoCertificate *certificate = certificate_of(self);
    switch (field) {
    case SUBJECT:
    case ISSUER:
        return value_text(
            cfgs_decode(text_slice(field == SUBJECT ? certificate->subject : certificate->issuer)));
    case THUMBPRINT:
        return capital_hex(cfgs_crypto_checked(crypto_digest(CRYPTO_SHA1, text_slice(certificate->der))));
    case SERIAL:
        return capital_hex(certificate->serial);
    case VERSION:
        return value_int32(certificate->version);
    case NOT_BEFORE:
    case NOT_AFTER:
        return cfgs_date(moment_at(field == NOT_BEFORE ? certificate->not_before : certificate->not_after));
    case ALGORITHM:
        return value_text(text_from_string(cfgs_crypto_key_name(certificate->key)));
    case PEM:
        return value_text(text_concat(crypto_pem("CERTIFICATE", certificate->der), TEXT("\n")));
    default:
        return cfgs_crypto_key_pem(certificate->key, false);
    }
}

Value cfgs_certificate_to_pfx(Value self, Value password, Value out) {
    return cfgs_crypto_output(
        crypto_certificate_to_pfx(certificate_of(self), cfgs_to_host(cfgs_text_form(password))), out,
        "base64");
}

#define FIELD(name, type, help, field)                                                                       \
    BUILTIN(name "(this: handle) -> " type, help,                                                            \
            ROUTINE(MAY_THROW, Value, cfgs_certificate_field, Value, int32_t), .variant = (field))

static const BuiltinRow methods[] = {
    FIELD("subject", "String", "Whom it names.", SUBJECT),
    FIELD("issuer", "String", "Who signed it.", ISSUER),
    FIELD("thumbprint", "String", "Its SHA-1.", THUMBPRINT),
    FIELD("serial", "String", "Its serial number.", SERIAL),
    FIELD("version", "Int", "Its version of X.509.", VERSION),
    FIELD("not_before", "DateTime", "When it becomes valid.", NOT_BEFORE),
    FIELD("not_after", "DateTime", "When it expires.", NOT_AFTER),
    FIELD("algorithm", "String", "That of its key.", ALGORITHM),
    FIELD("pem", "String", "The certificate in PEM.", PEM),
    FIELD("public_key_pem", "String", "Its public key.", PUBLIC_KEY),
    BUILTIN("export_pfx(this: handle, password?, out?)", "It and its key, in PKCS #12.",
            ROUTINE(MAY_THROW, Value, cfgs_certificate_to_pfx, Value, Value, Value)),
    {NULL},
};

CfgsType cfgs_certificate_type = {{"X509CertHandle", &cfgs_builtin_rules, methods},
                                  .close = cfgs_crypto_close,
                                  .inherited = &cfgs_key_methods,
                                  .is_plug_in = true};

static const BuiltinRow rows[] = {
    BUILTIN("crypto_x509_self_signed(subject: String, key, options?) -> handle", "A new certificate.",
            ROUTINE(MAY_THROW, Value, cfgs_certificate_self_signed, Text *, Value, Value)),
    BUILTIN("crypto_x509_from_pem(cert, keyPem?) -> handle", "Reads a certificate, and perhaps its key.",
            ROUTINE(MAY_THROW, Value, cfgs_certificate_from_pem, Value, Value)),
    BUILTIN("crypto_x509_from_pfx(pfx, password?, in?) -> handle", "The same, from PKCS #12.",
            ROUTINE(MAY_THROW, Value, cfgs_certificate_from_pfx, Value, Value, Value)),
    {NULL},
};

const BuiltinTable cfgs_certificates = {"", &cfgs_builtin_rules, rows};
