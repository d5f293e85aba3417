// Between the two halves of the server: server.c has its sockets and its queue, and exchange.c follows each
// request from its first line to its answer.
#pragma once

#include "runtime/host/http/microhttpd.h"
#include "runtime/host/http/server.h"
#include "runtime/host/watches.h"
#include "runtime/values/map.h"

typedef struct Exchange Exchange;

// One listening socket, with its connections.
typedef struct {
    HttpServer *server;
    struct MHD_Daemon *daemon; // Null once it has stopped.
    Watch *watch;
    Event *timer;
    int64_t next_sweep; // On the steady clock.
    Map *connections;   // A set, which keeps them alive while only the library has them.
} Listener;

enum { MOST_LISTENERS = 2 };

struct HttpServer {
    HttpServerSettings settings;
    Listener listeners[MOST_LISTENERS];
    size_t listener_count;
    int port;
    Exchange *first; // The queue.
    Exchange *last;
    size_t queued;
    size_t unanswered;  // Of the requests that have been queued,
    size_t undelivered; // and of those that have been answered.
    bool is_closed;
    bool is_announcing; // `on_change` has been posted.
    Event *last_call;   // When a closed server stops delivering.
};

typedef struct {
    struct MHD_Connection *handle;
    int socket;
    Text *peer;
    int peer_port;
    Exchange *exchange;  // The one under way, or null.
    uint64_t stalled_at; // For sweep.c. Each step of the request makes it zero.
    bool is_suspended;
    bool is_refused;
} Connection;

struct Exchange {
    HttpRequest request;
    HttpServer *server;
    Listener *listener;
    Connection *connection; // Null once the library has done with the request.
    Exchange *next;         // In the queue.
    size_t body_taken;      // How much of `request.body` has been streamed.
    int64_t body_received;
    bool is_chunked;
    bool is_held_at_head;
    bool is_queued; // Or has been.
    bool is_received;
    bool is_answered;
    int status;
    struct MHD_Response *response; // Until the library is ready to take it.
};

// server.c
void http_enqueue(Exchange *exchange);
void http_announce_change(HttpServer *server);

// Lets the library do all that it can. Not from one of its callbacks.
void http_advance(Listener *listener);

// exchange.c
// Creates a daemon that owns the socket; null on failure.
struct MHD_Daemon *http_start_daemon(Listener *listener, int socket);

// Answers with 503, but leaves it to the caller to advance.
void http_turn_away(Exchange *exchange);

// sweep.c
// The library must have run since the last call.
void http_sweep(const Listener *listener);
