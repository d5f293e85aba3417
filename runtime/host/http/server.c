#include "runtime/host/http/exchange.h"

#include "runtime/host/clock.h"
#include "runtime/host/file.h"
#include "runtime/host/names.h"
#include "runtime/values/memory.h"

#include <errno.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    ROUNDS_AT_ONCE = 4, // Enough to send a short answer.
    SWEEP_MILLISECONDS = 1000,
    LAST_CALL_MILLISECONDS = 2000,
    LAST_PORT = 65535,
};

HttpServer *http_server_new(HttpServerSettings settings) {
    HttpServer *server = memory_allocate(sizeof(HttpServer));
    server->settings = settings;
    server->settings.body_limit = http_holdable(settings.body_limit);
    return server;
}

// The queue

static void announce(void *context) {
    HttpServer *server = context;
    server->is_announcing = false;
    server->settings.on_change(server->settings.context);
}

void http_announce_change(HttpServer *server) {
    if (server->settings.on_change && !server->is_announcing) {
        server->is_announcing = true;
        events_post(announce, server);
    }
}

void http_enqueue(Exchange *exchange) {
    HttpServer *server = exchange->server;
    exchange->is_queued = true;
    server->unanswered++;
    if (server->is_closed) {
        http_turn_away(exchange);
        return;
    }
    *(server->first ? &server->last->next : &server->first) = exchange;
    server->last = exchange;
    server->queued++;
    http_announce_change(server);
}

size_t http_server_queued(const HttpServer *server) {
    return server->queued;
}

HttpRequest *http_server_take(HttpServer *server) {
    Exchange *exchange = server->first;
    if (!exchange) {
        return NULL;
    }
    server->first = exchange->next;
    server->queued--;
    exchange->next = NULL;
    return &exchange->request;
}

// Running and stopping

static void stop_listeners(void *context) {
    HttpServer *server = context;
    events_cancel(server->last_call);
    for (; server->listener_count > 0; server->listener_count--) {
        Listener *listener = &server->listeners[server->listener_count - 1];
        watch_stop(listener->watch);
        events_cancel(listener->timer);
        mhd.MHD_stop_daemon(listener->daemon);
        listener->daemon = NULL;
    }
    http_announce_change(server);
}

// Only an unanswered request keeps a connection suspended, which would not let the library stop.
static void finish_if_closed(HttpServer *server) {
    if (!server->is_closed || server->unanswered > 0) {
        return;
    }
    if (server->undelivered == 0) {
        stop_listeners(server);
    } else if (!server->last_call) {
        server->last_call = events_after(LAST_CALL_MILLISECONDS, stop_listeners, server);
    }
}

static void on_timer(void *listener) {
    http_advance(listener);
}

static void on_ready(void *listener, unsigned ready) {
    (void)ready;
    http_advance(listener);
}

void http_advance(Listener *listener) {
    if (!listener->daemon) {
        return;
    }
    MHD_UNSIGNED_LONG_LONG delay = 0;
    bool is_timed = true;
    for (int round = 0; round < ROUNDS_AT_ONCE && is_timed && delay == 0; round++) {
        mhd.MHD_run(listener->daemon);
        is_timed = mhd.MHD_get_timeout(listener->daemon, &delay) == MHD_YES;
    }
    if (clock_steady() >= listener->next_sweep) {
        http_sweep(listener);
        listener->next_sweep = clock_steady() + SWEEP_MILLISECONDS;
    }
    delay = delay < SWEEP_MILLISECONDS ? delay : SWEEP_MILLISECONDS;
    events_cancel(listener->timer);
    listener->timer = is_timed ? events_after((int64_t)delay, on_timer, listener) : NULL;
    finish_if_closed(listener->server);
}

void http_server_close(HttpServer *server) {
    if (server->is_closed) {
        return;
    }
    server->is_closed = true;
    for (HttpRequest *request; (request = http_server_take(server));) {
        http_turn_away((Exchange *)request);
    }
    for (size_t i = 0; i < server->listener_count; i++) {
        close(mhd.MHD_quiesce_daemon(server->listeners[i].daemon));
    }
    for (size_t i = 0; i < server->listener_count; i++) {
        http_advance(&server->listeners[i]);
    }
}

bool http_server_is_finished(const HttpServer *server) {
    return server->is_closed && server->listener_count == 0;
}

// Listening

// With the usual soft limit, a thousand silent clients would keep out all others.
static void allow_many_descriptors(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0) {
        limit.rlim_cur = limit.rlim_max;
        setrlimit(RLIMIT_NOFILE, &limit);
    }
}

static Text *prepare(int port) {
    if (port < 0 || port > LAST_PORT) {
        return TEXT("no such port");
    }
    allow_many_descriptors();
    Text *failure = shared_library_load(&mhd_library);
    return failure ? failure : watches_open();
}

// Gives -1 on failure, and errno says why.
static int open_socket(const void *address, socklen_t size) {
    int family = ((const struct sockaddr *)address)->sa_family;
    int opened = socket(family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (opened >= 0 && (setsockopt(opened, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) != 0 ||
                        bind(opened, address, size) != 0 || listen(opened, SOMAXCONN) != 0)) {
        close(opened);
        return -1;
    }
    return opened;
}

static int port_of(int socket) {
    struct sockaddr_in6 address = {0}; // Either family has its port in the same place.
    getsockname(socket, (struct sockaddr *)&address, &(socklen_t){sizeof address});
    return ntohs(address.sin6_port);
}

static bool add_listener(HttpServer *server, int socket) {
    if (socket < 0) {
        return false;
    }
    server->port = port_of(socket);
    Listener *listener = &server->listeners[server->listener_count];
    *listener = (Listener){server, .connections = map_new()};
    listener->daemon = http_start_daemon(listener, socket);
    if (!listener->daemon) {
        return false;
    }
    int poller = mhd.MHD_get_daemon_info(listener->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    listener->watch = watch_start(poller, READABLE, on_ready, listener);
    server->listener_count++;
    return true;
}

static Text *give_up(HttpServer *server) {
    Text *reason = text_from_string(file_failure());
    stop_listeners(server);
    server->port = 0;
    return reason;
}

Text *http_server_listen(HttpServer *server, const char *host, int port) {
    Text *failure = prepare(port);
    if (failure) {
        return failure;
    }
    struct addrinfo *addresses = NULL;
    failure = name_look_up_all(host, port, &addresses);
    if (failure) {
        return failure;
    }
    bool listens = false;
    for (const struct addrinfo *next = addresses; next && !listens; next = next->ai_next) {
        listens = add_listener(server, open_socket(next->ai_addr, next->ai_addrlen));
    }
    failure = listens ? NULL : give_up(server);
    freeaddrinfo(addresses);
    return failure;
}

Text *http_server_listen_on_loopback(HttpServer *server, int port) {
    Text *failure = http_server_listen(server, "127.0.0.1", port);
    if (failure) {
        return failure;
    }
    struct sockaddr_in6 address = {AF_INET6, htons((uint16_t)server->port), .sin6_addr = in6addr_loopback};
    int socket = open_socket(&address, sizeof address);
    bool lacks_ipv6 = socket < 0 && (errno == EAFNOSUPPORT || errno == EADDRNOTAVAIL);
    return lacks_ipv6 || add_listener(server, socket) ? NULL : give_up(server);
}

int http_server_port(const HttpServer *server) {
    return server->port;
}
