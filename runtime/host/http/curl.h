// What is used of libcurl.
#pragma once

#include "runtime/host/libraries.h"

#define CURL_DISABLE_TYPECHECK // Its macros would take the place of the table's fields.
#include <curl/curl.h>

// clang-format off
#define CURL_SYMBOLS(X)                                                                                      \
    X(curl_global_init) X(curl_free) X(curl_slist_append) X(curl_slist_free_all)                             \
    X(curl_easy_init) X(curl_easy_setopt) X(curl_easy_getinfo) X(curl_easy_nextheader)                       \
    X(curl_easy_strerror) X(curl_easy_cleanup)                                                               \
    X(curl_multi_init) X(curl_multi_setopt) X(curl_multi_add_handle) X(curl_multi_remove_handle)             \
    X(curl_multi_assign) X(curl_multi_socket_action) X(curl_multi_info_read)                                 \
    X(curl_share_init) X(curl_share_setopt)                                                                  \
    X(curl_url) X(curl_url_set) X(curl_url_get) X(curl_url_strerror) X(curl_url_cleanup)
// clang-format on

DECLARE_SHARED_LIBRARY(libcurl, CURL_SYMBOLS);

// A URL, as libcurl reads it.
typedef struct {
    Text *whole;
    Text *host;
    Text *port;
    Text *path;
    bool is_secure;
} HttpAddress;

// Gives null, or why it is not an http or https URL. What may not stand in a URL is percent-encoded first.
// It may be relative to `base`, unless that is null.
Text *http_read_address(const HttpAddress *base, const Text *url, HttpAddress *address);
