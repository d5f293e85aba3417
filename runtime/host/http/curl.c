#include "runtime/host/http/curl.h"

#include "runtime/host/http/url.h"
#include "runtime/library/bytes/byte_encodings.h"
#include "runtime/library/text/search.h"
#include "runtime/values/memory.h"

DEFINE_SHARED_LIBRARY(libcurl, CURL_SYMBOLS, "libcurl.so.4", "libcurl4");

static Text *part_of(CURLU *url, CURLUPart which) {
    char *string = NULL;
    libcurl.curl_url_get(url, which, &string, which == CURLUPART_PORT ? CURLU_DEFAULT_PORT : 0);
    Text *part = text_from_string(string ? string : "");
    libcurl.curl_free(string);
    return part;
}

Text *http_read_address(const HttpAddress *base, const Text *url, HttpAddress *address) {
    const Text *encoded = percent_encode(slice_trim_ascii(text_slice(url)), "-._~:/?#[]@!$&'()*+,;=%|", 0);
    CURLU *parsed = memory_checked(libcurl.curl_url());
    if (base) {
        libcurl.curl_url_set(parsed, CURLUPART_URL, text_to_string(base->whole), 0);
    }
    CURLUcode error = libcurl.curl_url_set(parsed, CURLUPART_URL, text_to_string(encoded), 0);
    const Text *scheme = part_of(parsed, CURLUPART_SCHEME);
    *address = (HttpAddress){part_of(parsed, CURLUPART_URL), part_of(parsed, CURLUPART_HOST),
                             part_of(parsed, CURLUPART_PORT), part_of(parsed, CURLUPART_PATH),
                             text_equal(scheme, TEXT("https"))};
    libcurl.curl_url_cleanup(parsed);
    if (error != CURLUE_OK) {
        return text_from_string(libcurl.curl_url_strerror(error));
    }
    return address->is_secure || text_equal(scheme, TEXT("http")) ? NULL
                                                                  : TEXT("only http and https are supported");
}
