#include "runtime/host/crypto/openssl.h"

#include "runtime/values/builder.h"

DEFINE_SHARED_LIBRARY(openssl, OPENSSL_SYMBOLS, "libcrypto.so.3", "libssl3");

static Text *failure;

bool crypto_load(void) {
    failure = shared_library_load(&openssl_library);
    return !failure;
}

Text *crypto_failure(void) {
    return failure;
}

void *crypto_fail(Text *reason) {
    failure = reason;
    openssl.ERR_clear_error();
    return NULL;
}

void *crypto_fail_inside(const char *fallback) {
    const char *reason = openssl.ERR_reason_error_string(openssl.ERR_get_error());
    return crypto_fail(reason ? text_format("%s: %s", fallback, reason) : text_from_string(fallback));
}

const EVP_MD *crypto_hash_method(CryptoHash hash) {
    static const char *const names[] = {"MD5", "SHA1", "SHA256", "SHA384", "SHA512"};
    return openssl.EVP_get_digestbyname(names[hash]);
}

Text *crypto_take_bytes(unsigned char *block, long length) {
    if (length < 0 || !block) {
        return crypto_fail_inside("cannot encode it");
    }
    Text *bytes = text_new((Slice){(const char *)block, (size_t)length});
    openssl.CRYPTO_clear_free(block, (size_t)length, "", 0);
    return bytes;
}
