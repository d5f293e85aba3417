// An HTTP/1.1 server on the event loop. Requests queue up while the program waits; it takes them, and answers
// them in any order. Nothing here throws or waits.
//
//     HttpServer *server = http_server_new((HttpServerSettings){.body_limit = 1 << 20});
//     Text *failure = http_server_listen(server, "127.0.0.1", 0);
//     ...wait_until(http_server_queued(server) > 0)...
//     http_respond(http_server_take(server), 200, &(HttpFields){0}, SLICE("hello"));
//
// A malformed request, or one with a line over 16 KiB, gets 400 and is never queued. A head that passes about
// 38 KiB gets 414 or 431. A connection that is silent for 120 seconds is closed.
#pragma once

#include "runtime/host/events.h"
#include "runtime/host/http/fields.h"
#include "runtime/values/builder.h"

typedef enum {
    HTTP_REFUSE_LARGE_BODIES, // With 400.
    HTTP_DROP_LARGE_BODIES,   // The request is queued without its body.
    HTTP_STREAM_BODIES,       // A request is queued as soon as its headers are in: see http_read_body.
} HttpBodyPolicy;

typedef struct {
    int64_t body_limit;
    HttpBodyPolicy policy;
    // Posted when a request is queued, more of a streamed body comes, or the server finishes. May be null.
    Act *on_change;
    void *context;
} HttpServerSettings;

typedef struct HttpServer HttpServer;

typedef struct {
    Text *method;
    Text *target; // As it was sent: see url.h.
    Text *version;
    HttpFields headers;
    HttpFields cookies; // Still encoded.
    Text *peer;         // Its address.
    int peer_port;
    Builder body;
    int64_t body_length; // Of a streamed body, the declared one or zero.
    bool is_too_large;
} HttpRequest;

// A limit, lowered to what a body in memory may be: under 1 GiB.
static inline int64_t http_holdable(int64_t limit) {
    return limit < TEXT_LIMIT / 2 ? limit : TEXT_LIMIT / 2;
}

HttpServer *http_server_new(HttpServerSettings settings);

// Either gives null, or why it failed, and may then be tried again. `host` is an address or a name, and port
// zero takes a free one. The second listens on 127.0.0.1, and on ::1 if the system has it.
Text *http_server_listen(HttpServer *server, const char *host, int port);
Text *http_server_listen_on_loopback(HttpServer *server, int port);

// Zero until it has listened.
int http_server_port(const HttpServer *server);

size_t http_server_queued(const HttpServer *server);

// The oldest request, which must then be answered once; or null.
HttpRequest *http_server_take(HttpServer *server);

// Frees the port, for good. Requests that have not been taken get 503; the others may still be answered.
void http_server_close(HttpServer *server);

// Whether it is closed, and its last answer has been delivered or has had two seconds.
bool http_server_is_finished(const HttpServer *server);

// Sends what the client will take at once, and leaves the rest to the event loop. Headers that frame the
// message are ignored, and Date is added. A status outside 100..999, a header that is not valid, or over 16
// KiB of them, make it an empty 500. No body is sent where HTTP forbids one.
void http_respond(HttpRequest *request, int status, const HttpFields *headers, Slice body);

// False, and nothing is sent, unless it is a regular file that can be read.
bool http_respond_with_file(HttpRequest *request, int status, const HttpFields *headers, const Text *path);

typedef enum {
    HTTP_BODY_PIECE,
    HTTP_BODY_AWAITED, // Ask again after the next change.
    HTTP_BODY_ENDED,
    HTTP_BODY_BROKEN, // The client has gone, or the request has been answered.
} HttpBodyState;

// Takes from one to `most` bytes of a streamed body. The client is read only as fast as this is called.
HttpBodyState http_read_body(HttpRequest *request, size_t most, Slice *piece);
