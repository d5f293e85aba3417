// Each request of a fetch is a transfer of its own: libcurl's way with redirects is not that of any of the
// languages, and would go from https to http.
#include "runtime/host/http/client.h"

#include "runtime/host/clock.h"
#include "runtime/host/http/cookie_jar.h"
#include "runtime/host/http/transfers.h"
#include "runtime/host/threads.h"
#include "runtime/host/waits.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/memory.h"

#include <fcntl.h>
#include <stdlib.h>

enum { LARGEST_BODY = 256 << 20, LARGEST_HEAD = 256 << 10 };

enum {
    FIRST_FINAL_STATUS = 200,
    MOVED = 301,
    FOUND = 302,
    SEE_OTHER = 303,
    TEMPORARY = 307,
    PERMANENT = 308
};

typedef struct {
    HttpFetch fetch;
    HttpCall call; // What is left of it.
    HttpAddress address;
    int64_t start;
    // Of the transfer under way.
    CURL *handle;
    struct curl_slist *header_lines;
    size_t head_size;
    bool has_head;
    HttpAddress next; // All zero, unless the answer is a redirect to follow.
    char error[CURL_ERROR_SIZE];
} Fetching;

static void conclude(Fetching *fetching, HttpOutcome outcome, Text *failure) {
    fetching->fetch.outcome = outcome;
    fetching->fetch.failure = failure;
    if (fetching->call.on_end) {
        events_post(fetching->call.on_end, fetching->call.context);
    }
}

// Receiving

static bool is_redirect(int status) {
    return status == MOVED || status == FOUND || status == SEE_OTHER || status == TEMPORARY ||
           status == PERMANENT;
}

static void note_redirect(Fetching *fetching) {
    HttpFetch *fetch = &fetching->fetch;
    const Text *location = is_redirect(fetch->status) ? http_header(&fetch->headers, TEXT("Location")) : NULL;
    if (!location) {
        return;
    }
    HttpAddress next;
    Text *failure = http_read_address(&fetching->address, location, &next);
    if (fetching->call.most_redirects <= 0) {
        fetch->has_more_redirects = true;
    } else if (failure) {
        fetch->failure = text_format("cannot follow a redirect: %.*s", TEXT_FORMAT(failure));
    } else if (next.is_secure || !fetching->address.is_secure) {
        fetching->next = next;
    }
}

static void take_head(Fetching *fetching) {
    HttpFetch *fetch = &fetching->fetch;
    long status = 0;
    libcurl.curl_easy_getinfo(fetching->handle, CURLINFO_RESPONSE_CODE, &status);
    if (status < FIRST_FINAL_STATUS) {
        return;
    }
    fetching->has_head = true;
    fetch->status = (int)status;
    for (struct curl_header *header = NULL;
         (header = libcurl.curl_easy_nextheader(fetching->handle, CURLH_HEADER, -1, header));) {
        http_fields_add(&fetch->headers, text_from_string(header->name),
                        text_new(slice_trim_ascii(slice_of(header->value))));
    }
    note_redirect(fetching);
}

static void take_status_line(Fetching *fetching, Slice line) {
    slice_take_until(&line, ' ');
    slice_take_until(&line, ' ');
    fetching->fetch.reason = text_new(line);
    if (fetching->call.keeps_cookies) {
        cookie_jar_collect(fetching->handle);
    }
}

static size_t on_header_line(char *bytes, size_t unit, size_t count, void *context) {
    Fetching *fetching = context;
    fetching->head_size += unit * count;
    Slice line = slice_trim_ascii((Slice){bytes, unit * count});
    if (fetching->head_size > LARGEST_HEAD) {
        fetching->fetch.failure = TEXT("the headers of the response are too large");
    } else if (!fetching->has_head && line.length == 0) {
        take_head(fetching);
    } else if (!fetching->has_head && slice_accept_word(&line, SLICE("HTTP/"))) {
        take_status_line(fetching, line);
    }
    return fetching->fetch.failure ? CURL_WRITEFUNC_ERROR : count;
}

static size_t on_piece(char *bytes, size_t unit, size_t count, void *context) {
    Fetching *fetching = context;
    HttpFetch *fetch = &fetching->fetch;
    Slice piece = {bytes, unit * count};
    if (fetching->next.whole) {
        return count;
    }
    if (fetching->call.receive) {
        return fetching->call.receive(fetch, piece, fetching->call.context) ? count : CURL_WRITEFUNC_ERROR;
    }
    if (fetch->body.length + piece.length > LARGEST_BODY) {
        fetch->failure = text_format("the body of the response is over %d bytes", LARGEST_BODY);
        return CURL_WRITEFUNC_ERROR;
    }
    builder_add(&fetch->body, piece);
    return count;
}

static int on_progress(void *context, curl_off_t to_receive, curl_off_t received, curl_off_t to_send,
                       curl_off_t sent) {
    (void)to_send;
    Fetching *fetching = context;
    fetching->fetch.sent.done = sent;
    if (fetching->has_head && !fetching->next.whole) {
        fetching->fetch.received = (HttpProgress){received, to_receive > 0 ? to_receive : -1};
    }
    return 0;
}

// Sending

static void add_line(Fetching *fetching, const Text *line) {
    fetching->header_lines =
        memory_checked(libcurl.curl_slist_append(fetching->header_lines, text_to_string(line)));
}

static HttpFields with_cookies(const HttpFields *headers, Text *cookies) {
    Text *own = http_header(headers, TEXT("Cookie"));
    HttpFields all = http_headers_without(headers, TEXT("Cookie"));
    http_fields_add(&all, TEXT("Cookie"), own ? text_concat(text_concat(own, TEXT("; ")), cookies) : cookies);
    return all;
}

// For libcurl, "Name;" is an empty header, and "Name:" keeps it from adding its own.
static void set_headers(Fetching *fetching) {
    static const Text unasked[] = {TEXT_CONSTANT("Accept"), TEXT_CONSTANT("Expect"),
                                   TEXT_CONSTANT("Content-Type")};
    HttpFields headers = http_headers_without_framing(&fetching->call.headers);
    Text *cookies = fetching->call.keeps_cookies ? cookie_jar_header(&fetching->address) : TEXT("");
    headers = cookies->length > 0 ? with_cookies(&headers, cookies) : headers;
    for (size_t i = 0; i < headers.count; i++) {
        Slice value = slice_trim_ascii(text_slice(headers.items[i].value));
        add_line(fetching, text_format("%.*s%s%.*s", TEXT_FORMAT(headers.items[i].name),
                                       value.length > 0 ? ": " : ";", (int)value.length, value.bytes));
    }
    for (size_t i = 0; i < sizeof unasked / sizeof *unasked; i++) {
        if (!http_header(&headers, &unasked[i])) {
            add_line(fetching, text_format("%.*s:", TEXT_FORMAT(&unasked[i])));
        }
    }
    if (fetching->call.has_own_connection) {
        add_line(fetching, TEXT("Connection: close"));
    }
    libcurl.curl_easy_setopt(fetching->handle, CURLOPT_HTTPHEADER, fetching->header_lines);
}

// Some servers refuse these methods without a length.
static const Text *body_of(const HttpCall *call) {
    bool needs_one = text_equal(call->method, TEXT("POST")) || text_equal(call->method, TEXT("PUT")) ||
                     text_equal(call->method, TEXT("PATCH"));
    return !call->body && needs_one ? TEXT("") : call->body;
}

static void set_request(Fetching *fetching) {
    const HttpCall *call = &fetching->call;
    CURL *handle = fetching->handle;
    libcurl.curl_easy_setopt(handle, CURLOPT_URL, text_to_string(fetching->address.whole));
    const Text *body = body_of(call);
    if (text_equal(call->method, TEXT("HEAD"))) {
        libcurl.curl_easy_setopt(handle, CURLOPT_NOBODY, 1L);
    } else if (body) {
        libcurl.curl_easy_setopt(handle, CURLOPT_POSTFIELDSIZE_LARGE, (curl_off_t)body->length);
        libcurl.curl_easy_setopt(handle, CURLOPT_POSTFIELDS, text_bytes(body));
    }
    libcurl.curl_easy_setopt(handle, CURLOPT_CUSTOMREQUEST, text_to_string(call->method));
    libcurl.curl_easy_setopt(handle, CURLOPT_ACCEPT_ENCODING, call->decompresses ? "gzip, deflate" : NULL);
    if (call->keeps_cookies) {
        cookie_jar_prepare(handle);
    }
    set_headers(fetching);
}

static int on_socket(void *context, curl_socket_t socket, curlsocktype purpose) {
    (void)context;
    (void)purpose;
    fcntl(socket, F_SETFD, FD_CLOEXEC);
    return CURL_SOCKOPT_OK;
}

static void set_from_environment(CURL *handle, CURLoption option, const char *variable) {
    const char *value = secure_getenv(variable);
    if (value && *value) {
        libcurl.curl_easy_setopt(handle, option, value);
    }
}

static void set_connection(const Fetching *fetching) {
    const HttpCall *call = &fetching->call;
    CURL *handle = fetching->handle;
    libcurl.curl_easy_setopt(handle, CURLOPT_HTTP_VERSION, (long)CURL_HTTP_VERSION_1_1);
    libcurl.curl_easy_setopt(handle, CURLOPT_PROXY, "");
    libcurl.curl_easy_setopt(handle, CURLOPT_NOSIGNAL, 1L);
    libcurl.curl_easy_setopt(handle, CURLOPT_QUICK_EXIT, 1L); // Or a time-out would wait for the resolver.
    libcurl.curl_easy_setopt(handle, CURLOPT_SOCKOPTFUNCTION, on_socket);
    libcurl.curl_easy_setopt(handle, CURLOPT_FRESH_CONNECT, (long)call->has_own_connection);
    libcurl.curl_easy_setopt(handle, CURLOPT_FORBID_REUSE, (long)call->has_own_connection);
    set_from_environment(handle, CURLOPT_CAINFO, "SSL_CERT_FILE");
    set_from_environment(handle, CURLOPT_CAPATH, "SSL_CERT_DIR");
    if (call->milliseconds > 0) {
        int64_t left = call->milliseconds - (clock_steady() - fetching->start);
        left = left < INT32_MAX ? left : INT32_MAX;
        libcurl.curl_easy_setopt(handle, CURLOPT_TIMEOUT_MS, (long)(left > 0 ? left : 1));
    }
}

static void set_callbacks(Fetching *fetching) {
    CURL *handle = fetching->handle;
    libcurl.curl_easy_setopt(handle, CURLOPT_ERRORBUFFER, fetching->error);
    libcurl.curl_easy_setopt(handle, CURLOPT_HEADERFUNCTION, on_header_line);
    libcurl.curl_easy_setopt(handle, CURLOPT_HEADERDATA, fetching);
    libcurl.curl_easy_setopt(handle, CURLOPT_WRITEFUNCTION, on_piece);
    libcurl.curl_easy_setopt(handle, CURLOPT_WRITEDATA, fetching);
    libcurl.curl_easy_setopt(handle, CURLOPT_XFERINFOFUNCTION, on_progress);
    libcurl.curl_easy_setopt(handle, CURLOPT_XFERINFODATA, fetching);
    libcurl.curl_easy_setopt(handle, CURLOPT_NOPROGRESS, 0L);
}

static void end_transfer(void *context, CURLcode result);

static void start_transfer(Fetching *fetching) {
    const HttpCall *call = &fetching->call;
    fetching->fetch = (HttpFetch){.method = call->method,
                                  .url = fetching->address.whole,
                                  .reason = TEXT(""),
                                  .sent = {0, call->body ? call->body->length : 0},
                                  .received = {0, -1}};
    fetching->handle = memory_checked(libcurl.curl_easy_init());
    set_request(fetching);
    set_connection(fetching);
    set_callbacks(fetching);
    transfers_add(fetching->handle, end_transfer, fetching);
}

// Ending

static void release_transfer(Fetching *fetching) {
    libcurl.curl_easy_cleanup(fetching->handle);
    libcurl.curl_slist_free_all(fetching->header_lines);
    *fetching = (Fetching){fetching->fetch, fetching->call, fetching->address, fetching->start};
}

static bool is_same_origin(const HttpAddress *left, const HttpAddress *right) {
    return left->is_secure == right->is_secure && http_names_equal(left->host, right->host) &&
           text_equal(left->port, right->port);
}

static void redirect(Fetching *fetching, const HttpAddress *next) {
    HttpCall *call = &fetching->call;
    int status = fetching->fetch.status;
    if (status == SEE_OTHER ? !text_equal(call->method, TEXT("HEAD"))
                            : status <= FOUND && text_equal(call->method, TEXT("POST"))) {
        call->method = TEXT("GET");
        call->body = NULL;
        call->headers = http_headers_without(&call->headers, TEXT("Content-Type"));
        call->headers = http_headers_without(&call->headers, TEXT("Content-Disposition"));
    }
    bool leaves = !is_same_origin(&fetching->address, next);
    if (leaves || call->redirects_anonymously) {
        call->headers = http_headers_without(&call->headers, TEXT("Authorization"));
    }
    if (leaves) {
        call->headers = http_headers_without(&call->headers, TEXT("Cookie"));
        call->headers = http_headers_without(&call->headers, TEXT("Host"));
    }
    call->most_redirects--;
    fetching->address = *next;
    start_transfer(fetching);
}

static Text *failure_of(const Fetching *fetching, CURLcode result) {
    if (fetching->fetch.failure) {
        return fetching->fetch.failure;
    }
    if (result == CURLE_OK) {
        return fetching->has_head ? NULL : TEXT("the response ended within its headers");
    }
    return text_from_string(fetching->error[0] ? fetching->error : libcurl.curl_easy_strerror(result));
}

static void end_transfer(void *context, CURLcode result) {
    Fetching *fetching = context;
    Text *failure = failure_of(fetching, result);
    HttpAddress next = fetching->next;
    release_transfer(fetching);
    if (failure) {
        conclude(fetching, result == CURLE_OPERATION_TIMEDOUT ? HTTP_TIMED_OUT : HTTP_FAILED, failure);
    } else if (next.whole) {
        redirect(fetching, &next);
    } else {
        conclude(fetching, HTTP_ANSWERED, NULL);
    }
}

static Text *check_head(const HttpCall *call) {
    const HttpField *invalid = http_invalid_header(&call->headers);
    if (invalid) {
        return text_format("the header %.*s is not valid", TEXT_FORMAT(http_quote(invalid->name)));
    }
    return http_is_token(call->method) ? NULL : TEXT("the method is not valid");
}

HttpFetch *http_fetch(HttpCall call) {
    Fetching *fetching = memory_allocate(sizeof(Fetching));
    *fetching = (Fetching){{.method = call.method, .url = call.url}, call, .start = clock_steady()};
    Text *failure = transfers_open();
    if (failure) {
        conclude(fetching, HTTP_NO_LIBRARY, failure);
        return &fetching->fetch;
    }
    Text *url_fault = http_read_address(NULL, call.url, &fetching->address);
    failure = url_fault ? url_fault : check_head(&call);
    if (failure) {
        conclude(fetching, url_fault ? HTTP_BAD_URL : HTTP_FAILED, failure);
    } else {
        start_transfer(fetching);
    }
    return &fetching->fetch;
}

static bool is_over(void *fetch) {
    return ((const HttpFetch *)fetch)->outcome != HTTP_UNDER_WAY;
}

static void cancel(void *fetch) {
    http_fetch_cancel(fetch);
}

HttpFetch *http_fetch_now(HttpCall call) {
    HttpFetch *fetch = http_fetch(call);
    const Duty *cancellation = thread_take_duty(cancel, fetch);
    wait_until(is_over, fetch, FOREVER);
    thread_drop_duty(thread_current(), cancellation);
    return fetch;
}

void http_fetch_cancel(HttpFetch *fetch) {
    Fetching *fetching = (Fetching *)fetch;
    if (!is_over(fetch)) {
        transfers_remove(fetching->handle);
        release_transfer(fetching);
        conclude(fetching, HTTP_FAILED, TEXT("cancelled"));
    }
}
