#include "runtime/host/http/cookie_jar.h"

#include "runtime/host/clock.h"
#include "runtime/host/http/fields.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"
#include "runtime/values/number.h"

enum { MILLISECONDS_EACH = 1000 };

// The columns in which libcurl lists a cookie.
enum { DOMAIN, COVERS_SUBDOMAINS, PATH, IS_SECURE, EXPIRY, NAME, VALUE, COLUMN_COUNT };

static CURLSH *jar;
static CURL *lister; // Never used for a transfer.

void cookie_jar_prepare(CURL *transfer) {
    libcurl.curl_easy_setopt(transfer, CURLOPT_COOKIEFILE, "");
}

void cookie_jar_collect(CURL *transfer) {
    if (!jar) {
        jar = memory_checked(libcurl.curl_share_init());
        libcurl.curl_share_setopt(jar, CURLSHOPT_SHARE, CURL_LOCK_DATA_COOKIE);
        lister = memory_checked(libcurl.curl_easy_init());
        libcurl.curl_easy_setopt(lister, CURLOPT_SHARE, jar);
    }
    libcurl.curl_easy_setopt(transfer, CURLOPT_SHARE, jar);
}

static Text *column(const List *cookie, size_t index) {
    return list_get(cookie, index).as.text;
}

static bool is_set(const List *cookie, size_t index) {
    return text_equal(column(cookie, index), TEXT("TRUE"));
}

// RFC 6265, sections 5.1.3 and 5.1.4.
static bool fits_host(const List *cookie, Text *host) {
    Slice domain = text_slice(column(cookie, DOMAIN));
    slice_accept_word(&domain, SLICE("#HttpOnly_"));
    slice_accept_byte(&domain, '.');
    Slice rest = text_slice(host);
    if (slice_accept_byte(&rest, '[')) {
        rest = slice_take_until(&rest, ']');
    }
    if (rest.length > domain.length && is_set(cookie, COVERS_SUBDOMAINS)) {
        slice_take(&rest, rest.length - domain.length - 1);
        return slice_accept_byte(&rest, '.') && slice_accept_word(&rest, domain);
    }
    return slice_accept_word(&rest, domain) && rest.length == 0;
}

static bool fits_path(const List *cookie, const Text *path) {
    const Text *start = column(cookie, PATH);
    return text_starts_with(path, start) &&
           (path->length == start->length || text_ends_with(start, TEXT("/")) ||
            text_bytes(path)[start->length] == '/');
}

static bool has_expired(const List *cookie) {
    int64_t expiry = 0;
    number_parse_integer(text_slice(column(cookie, EXPIRY)), &expiry);
    return expiry != 0 && expiry <= clock_now() / MILLISECONDS_EACH;
}

static bool has_shorter_path(Value left, Value right, void *context) {
    (void)context;
    return column(left.as.list, PATH)->length < column(right.as.list, PATH)->length;
}

// Oldest first.
static List *cookies_for(const HttpAddress *address) {
    struct curl_slist *lines = NULL;
    if (lister) {
        libcurl.curl_easy_getinfo(lister, CURLINFO_COOKIELIST, &lines);
    }
    List *cookies = list_new();
    for (const struct curl_slist *line = lines; line; line = line->next) {
        List *cookie = text_split(text_from_string(line->data), TEXT("\t"));
        if (cookie->length == COLUMN_COUNT && fits_host(cookie, address->host) &&
            fits_path(cookie, address->path) && (address->is_secure || !is_set(cookie, IS_SECURE)) &&
            !has_expired(cookie)) {
            list_push(cookies, value_list(cookie));
        }
    }
    libcurl.curl_slist_free_all(lines);
    return cookies;
}

Text *cookie_jar_header(const HttpAddress *address) {
    List *cookies = cookies_for(address);
    list_sort(cookies, has_shorter_path, NULL);
    Builder header = {0};
    for (size_t i = 0; i < cookies->length; i++) {
        const List *cookie = list_get(cookies, i).as.list;
        builder_format(&header, "%s%.*s=%.*s", i > 0 ? "; " : "", TEXT_FORMAT(column(cookie, NAME)),
                       TEXT_FORMAT(column(cookie, VALUE)));
    }
    return builder_text(&header);
}
