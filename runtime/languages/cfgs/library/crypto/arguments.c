// The words and numbers that the functions take.
#include "runtime/languages/cfgs/library/crypto/crypto.h"

#include "runtime/host/clock.h"
#include "runtime/library/text/unicode.h"

#include <inttypes.h>

void cfgs_crypto_require(void) {
    if (!crypto_load()) {
        cfgs_crypto_checked(NULL);
    }
}

void *cfgs_crypto_checked(const void *result) {
    if (!result) {
        cfgs_fault("crypto error (%.*s)", TEXT_FORMAT(cfgs_decode(text_slice(crypto_failure()))));
    }
    return (void *)result;
}

Text *cfgs_crypto_word(Value word, const char *fallback) {
    return cfgs_is_missing(word) ? text_from_string(fallback) : text_lower(text_trim(cfgs_text_form(word)));
}

bool cfgs_crypto_is(const Text *word, const char *spellings) {
    for (Slice rest = slice_of(spellings); rest.length > 0;) {
        if (slice_equal(builtin_next_choice(&rest), text_slice(word))) {
            return true;
        }
    }
    return false;
}

typedef struct {
    Value (*convert)(Value value);
    Value value;
} Conversion;

static void run_conversion(void *context) {
    Conversion *conversion = context;
    conversion->value = conversion->convert(conversion->value);
}

Value cfgs_crypto_convert(Value (*convert)(Value value), Value value, const char *name,
                          const char *complaint) {
    Conversion conversion = {convert, value};
    if (exception_protect(run_conversion, &conversion)) {
        cfgs_fault("%s %s", name, complaint);
    }
    return conversion.value;
}

static Value to_long(Value number) {
    return value_int(cfgs_as_long(number));
}

int64_t cfgs_crypto_long(Value number, const char *name, int64_t fallback, int64_t least) {
    int64_t integer = cfgs_is_missing(number)
                          ? fallback
                          : cfgs_crypto_convert(to_long, number, name, "must be an integer").as.integer;
    if (integer < least) {
        cfgs_fault("%s must be >= %" PRId64, name, least);
    }
    return integer;
}

int32_t cfgs_crypto_int(Value number, const char *name, int32_t fallback, int32_t least) {
    int64_t integer = cfgs_crypto_long(number, name, fallback, least);
    if (integer > INT32_MAX) {
        cfgs_fault("%s must be <= %d", name, INT32_MAX);
    }
    return (int32_t)integer;
}

CryptoHash cfgs_crypto_hash(Value name, const char *fallback) {
    static const char *const spellings[] = {"md5", "sha1|sha-1", "sha256|sha-256", "sha384|sha-384",
                                            "sha512|sha-512"};
    const Text *word = cfgs_crypto_word(name, fallback);
    for (CryptoHash hash = CRYPTO_MD5; hash <= CRYPTO_SHA512; hash++) {
        if (cfgs_crypto_is(word, spellings[hash])) {
            return hash;
        }
    }
    cfgs_fault("hash algorithm '%.*s' is not supported", TEXT_FORMAT(cfgs_text_form(name)));
}

int64_t cfgs_crypto_now(void) {
    return clock_now() / CALENDAR_SECOND;
}
