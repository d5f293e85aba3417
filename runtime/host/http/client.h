// An HTTP/1.1 client on the event loop. Nothing here throws, and only http_fetch_now waits.
//
//     HttpFetch *fetch = http_fetch_now((HttpCall){TEXT("GET"), url, .milliseconds = 5000});
//     if (fetch->outcome == HTTP_ANSWERED) ... fetch->status, builder_slice(&fetch->body) ...
//
// It speaks only http and https, without a proxy. Certificates and host names are verified against the
// system's roots, or those that SSL_CERT_FILE and SSL_CERT_DIR name. A redirect from https to http is not
// followed, and one to another origin drops Authorization, Cookie and Host. 301 and 302 turn POST, and 303
// all but HEAD, into a GET without a body.
#pragma once

#include "runtime/host/events.h"
#include "runtime/host/http/fields.h"
#include "runtime/values/builder.h"

typedef struct HttpFetch HttpFetch;

typedef struct {
    Text *method;
    Text *url;
    HttpFields headers;   // Those that frame the message are ignored. Only Host is added unasked.
    Text *body;           // Null for none.
    int64_t milliseconds; // For the whole exchange; zero or less for no limit.
    int32_t most_redirects;
    bool redirects_anonymously; // Without Authorization, even within one origin.
    bool decompresses;          // Asks for gzip or deflate, and undoes it.
    bool keeps_cookies;         // In the one jar of the process.
    bool has_own_connection;
    // Takes the body piece by piece, in place of `HttpFetch.body`, and gives false to fail. It runs within
    // libcurl, so it must not throw or wait. May be null.
    bool (*receive)(const HttpFetch *fetch, Slice piece, void *context);
    Act *on_end; // Posted once the outcome is known. May be null.
    void *context;
} HttpCall;

typedef enum {
    HTTP_UNDER_WAY,
    HTTP_ANSWERED, // With any status.
    HTTP_NO_LIBRARY,
    HTTP_BAD_URL,
    HTTP_TIMED_OUT,
    HTTP_FAILED,
} HttpOutcome;

// In bytes of the body, as they go over the wire.
typedef struct {
    int64_t done;
    int64_t total; // Negative if it is not known.
} HttpProgress;

struct HttpFetch {
    HttpOutcome outcome;
    Text *failure; // Why it is not answered.
    Text *method;  // These two are those of the last request, after redirects.
    Text *url;
    int status;
    Text *reason;
    HttpFields headers;
    Builder body;            // One over 256 MiB is a failure.
    bool has_more_redirects; // The answer is one more than `most_redirects` allows.
    HttpProgress sent;
    HttpProgress received;
};

// The work begins at once, and goes on whenever the program waits.
HttpFetch *http_fetch(HttpCall call);

// The same, but it waits for the outcome.
HttpFetch *http_fetch_now(HttpCall call);

// Makes it fail, unless it is over.
void http_fetch_cancel(HttpFetch *fetch);
