// The library calls back for each step of a request. A connection is suspended whenever the next step is the
// program's, and an answer is kept until the library next calls.
#include "runtime/host/http/exchange.h"

#include "runtime/host/file.h"
#include "runtime/host/http/parting.h"
#include "runtime/host/http/url.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LONGEST_LINE = 16 << 10,
    LARGEST_ANSWER_HEAD = 16 << 10,
    // Holds the heads of a request and of its answer. The library clears all of it after each request.
    CONNECTION_MEMORY = 40 << 10,
    MOST_CONNECTIONS = 16 << 10,
    IDLE_SECONDS = 120,
    STREAM_BUFFER = 256 << 10,
    FIRST_STATUS = 100,
    LAST_STATUS = 999,
};

// Connections

static void suspend(Connection *connection) {
    if (!connection->is_suspended) {
        connection->is_suspended = true;
        mhd.MHD_suspend_connection(connection->handle);
    }
}

static void resume(Connection *connection) {
    if (connection->is_suspended) {
        connection->is_suspended = false;
        mhd.MHD_resume_connection(connection->handle);
    }
}

static void note_peer(Connection *connection) {
    const struct sockaddr *address =
        mhd.MHD_get_connection_info(connection->handle, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;
    const struct sockaddr_in *ipv4 = (const void *)address;
    const struct sockaddr_in6 *ipv6 = (const void *)address;
    bool is_ipv6 = address->sa_family == AF_INET6;
    char name[INET6_ADDRSTRLEN] = "";
    inet_ntop(address->sa_family, is_ipv6 ? (const void *)&ipv6->sin6_addr : &ipv4->sin_addr, name,
              sizeof name);
    connection->peer = text_from_string(name);
    connection->peer_port = ntohs(is_ipv6 ? ipv6->sin6_port : ipv4->sin_port);
}

static Value as_key(Connection *connection) {
    return (Value){TAG_NATIVE, {.pointer = connection}};
}

static void end_exchange(Connection *connection) {
    Exchange *exchange = connection->exchange;
    if (!exchange) {
        return;
    }
    connection->exchange = NULL;
    exchange->connection = NULL;
    if (exchange->response) {
        mhd.MHD_destroy_response(exchange->response);
    }
    if (exchange->is_answered) {
        exchange->server->undelivered--;
    } else if (exchange->is_queued) {
        http_announce_change(exchange->server);
    }
}

static void on_connection(void *context, struct MHD_Connection *handle, void **state,
                          enum MHD_ConnectionNotificationCode event) {
    Listener *listener = context;
    Connection *connection = *state;
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        *state = connection = memory_allocate(sizeof(Connection));
        *connection = (Connection){
            handle, mhd.MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd};
        note_peer(connection);
        map_set(listener->connections, as_key(connection), value_nil());
    } else {
        end_exchange(connection);
        http_part_from(connection->socket, connection->is_refused);
        map_remove(listener->connections, as_key(connection));
    }
}

// Receiving

// The library would spend the connection's memory on its own reading of each argument, and hang where that
// runs out. The target lies in its buffer, which it is about to write to itself.
static void hide_query(const char *target) {
    char *mark = target ? strchr(target, '?') : NULL;
    if (mark && mark[1]) {
        mark[1] = '\0';
    }
}

static void *on_target(void *context, const char *target, struct MHD_Connection *handle) {
    Listener *listener = context;
    Connection *connection =
        mhd.MHD_get_connection_info(handle, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    connection->exchange = memory_allocate(sizeof(Exchange));
    *connection->exchange = (Exchange){{.target = text_from_string(target ? target : ""),
                                        .peer = connection->peer,
                                        .peer_port = connection->peer_port},
                                       listener->server,
                                       listener,
                                       connection};
    hide_query(target);
    return connection;
}

static void on_completion(void *context, struct MHD_Connection *handle, void **state,
                          enum MHD_RequestTerminationCode reason) {
    (void)context;
    (void)handle;
    (void)reason;
    if (*state) {
        end_exchange(*state);
    }
}

static enum MHD_Result add_field(void *context, enum MHD_ValueKind kind, const char *name, size_t name_size,
                                 const char *value, size_t value_size) {
    HttpRequest *request = context;
    // The library adds the rest of a folded line to a copy of the name, which lies beyond the value. Without
    // a name, the header is refused.
    bool is_folded = kind == MHD_HEADER_KIND && value && name > value;
    http_fields_add(kind == MHD_COOKIE_KIND ? &request->cookies : &request->headers,
                    text_new((Slice){name, is_folded ? 0 : name_size}),
                    text_new(slice_trim_ascii((Slice){value ? value : "", value_size})));
    return MHD_YES;
}

static size_t line_length(HttpField header) {
    return header.name->length + strlen(": ") + header.value->length;
}

// RFC 9112, section 3.2. A path that did not begin at the root could begin above it.
static bool has_target_form(const HttpRequest *request) {
    const Text *target = request->target;
    Slice path = url_target_path(text_slice(target));
    if (slice_accept_byte(&path, '/')) {
        return true;
    }
    if (text_equal(request->method, TEXT("CONNECT"))) {
        return text_contains(target, TEXT(":")) && !text_contains(target, TEXT("/"));
    }
    return text_equal(request->method, TEXT("OPTIONS")) && text_equal(target, TEXT("*"));
}

static bool has_sound_lines(const HttpRequest *request) {
    for (size_t i = 0; i < request->headers.count; i++) {
        if (line_length(request->headers.items[i]) > LONGEST_LINE) {
            return false;
        }
    }
    const Text *target = request->target;
    return has_target_form(request) &&
           request->method->length + target->length + request->version->length + 2 <= LONGEST_LINE &&
           http_is_token(request->method) && http_is_header_value(target) &&
           !text_contains(target, TEXT(" ")) && !http_invalid_header(&request->headers);
}

// The library would take a body whose end is in doubt, which a proxy might see elsewhere (RFC 9112, 6.3).
static bool read_framing(HttpRequest *request, bool *is_chunked) {
    const Text *coding = http_header(&request->headers, TEXT("Transfer-Encoding"));
    const Text *length = http_header(&request->headers, TEXT("Content-Length"));
    *is_chunked = coding != NULL;
    if (coding) {
        return !length && http_names_equal(coding, TEXT("chunked"));
    }
    return !length || number_parse_integer(text_slice(length), &request->body_length);
}

// Both give false to refuse the request.
static bool take_head(Exchange *exchange, const char *method, const char *version) {
    HttpRequest *request = &exchange->request;
    request->method = text_from_string(method);
    request->version = text_from_string(version);
    mhd.MHD_get_connection_values_n(exchange->connection->handle, MHD_HEADER_KIND | MHD_COOKIE_KIND,
                                    add_field, request);
    if (!has_sound_lines(request) || !read_framing(request, &exchange->is_chunked)) {
        return false;
    }
    HttpServerSettings settings = exchange->server->settings;
    bool streams = settings.policy == HTTP_STREAM_BODIES;
    request->is_too_large = !streams && request->body_length > settings.body_limit;
    if (request->is_too_large && settings.policy == HTTP_REFUSE_LARGE_BODIES) {
        return false;
    }
    // Only now can the library send an answer without reading the body first.
    if (request->is_too_large || (streams && (exchange->is_chunked || request->body_length > 0))) {
        exchange->is_held_at_head = true;
        suspend(exchange->connection);
        http_enqueue(exchange);
    }
    return true;
}

static bool take_piece(Exchange *exchange, Slice piece) {
    HttpRequest *request = &exchange->request;
    HttpServerSettings settings = exchange->server->settings;
    exchange->body_received += (int64_t)piece.length;
    if (exchange->is_answered) {
        return true;
    }
    if (settings.policy == HTTP_STREAM_BODIES) {
        builder_add(&request->body, piece);
        http_announce_change(exchange->server);
        if (request->body.length >= STREAM_BUFFER) {
            suspend(exchange->connection);
        }
        return true;
    }
    request->body_length = exchange->body_received;
    request->is_too_large = request->body_length > settings.body_limit;
    if (request->is_too_large) {
        request->body = (Builder){0};
        return settings.policy == HTTP_DROP_LARGE_BODIES;
    }
    builder_add(&request->body, piece);
    return true;
}

static enum MHD_Result hand_over_answer(Exchange *exchange) {
    struct MHD_Response *response = exchange->response;
    exchange->response = NULL;
    if (!response) {
        return MHD_NO;
    }
    enum MHD_Result result =
        mhd.MHD_queue_response(exchange->connection->handle, (unsigned)exchange->status, response);
    mhd.MHD_destroy_response(response);
    return result;
}

static void await_answer(Exchange *exchange) {
    exchange->is_received = true;
    suspend(exchange->connection);
    if (exchange->is_queued) {
        http_announce_change(exchange->server);
    } else {
        http_enqueue(exchange);
    }
}

static enum MHD_Result on_step(void *context, struct MHD_Connection *handle, const char *path,
                               const char *method, const char *version, const char *piece, size_t *size,
                               void **state) {
    (void)context;
    (void)handle;
    (void)path;
    Connection *connection = *state;
    Exchange *exchange = connection->exchange;
    connection->stalled_at = 0;
    if (!exchange->request.method) {
        connection->is_refused = !take_head(exchange, method, version);
    } else if (*size > 0) {
        connection->is_refused = !take_piece(exchange, (Slice){piece, *size});
        *size = 0;
    } else if (exchange->is_answered) {
        exchange->is_received = true;
        return hand_over_answer(exchange);
    } else if (exchange->is_held_at_head) {
        exchange->is_held_at_head = false; // The library repeats the step at which it was suspended.
    } else {
        await_answer(exchange);
    }
    return connection->is_refused ? MHD_NO : MHD_YES;
}

struct MHD_Daemon *http_start_daemon(Listener *listener, int socket) {
    // With "turbo" the library does not shut a socket down, so http_part_from can still write to it.
    // clang-format off
    return mhd.MHD_start_daemon(MHD_USE_EPOLL | MHD_USE_TURBO | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL,
                                on_step, NULL,
                                MHD_OPTION_LISTEN_SOCKET, socket,
                                MHD_OPTION_NOTIFY_CONNECTION, on_connection, listener,
                                MHD_OPTION_URI_LOG_CALLBACK, on_target, listener,
                                MHD_OPTION_NOTIFY_COMPLETED, on_completion, NULL,
                                MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)CONNECTION_MEMORY,
                                MHD_OPTION_CONNECTION_LIMIT, (unsigned)MOST_CONNECTIONS,
                                MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS,
                                MHD_OPTION_END);
    // clang-format on
}

HttpBodyState http_read_body(HttpRequest *request, size_t most, Slice *piece) {
    Exchange *exchange = (Exchange *)request;
    if (exchange->is_answered) {
        return HTTP_BODY_BROKEN;
    }
    if (request->body.length == 0 && !exchange->is_received && exchange->connection) {
        resume(exchange->connection);
        http_advance(exchange->listener);
    }
    size_t start = exchange->body_taken;
    size_t left = request->body.length - start;
    if (left == 0) {
        HttpBodyState unfinished = exchange->connection ? HTTP_BODY_AWAITED : HTTP_BODY_BROKEN;
        return exchange->is_received ? HTTP_BODY_ENDED : unfinished;
    }
    exchange->body_taken += left < most ? left : most;
    *piece = slice_part(builder_slice(&request->body), start, exchange->body_taken);
    if (left <= most) {
        request->body = (Builder){0};
        exchange->body_taken = 0;
    }
    return HTTP_BODY_PIECE;
}

// Answering

static void add_headers(struct MHD_Response *response, const HttpFields *headers) {
    HttpFields sent = http_headers_without_framing(headers);
    for (size_t i = 0; i < sent.count; i++) {
        // The library takes neither a tab nor an empty value.
        Text *value = text_replace(sent.items[i].value, TEXT("\t"), TEXT(" "), TEXT_LIMIT);
        mhd.MHD_add_response_header(response, text_to_string(sent.items[i].name),
                                    value->length > 0 ? text_to_string(value) : " ");
    }
}

static struct MHD_Response *response_of(Slice body) {
    return memory_checked(
        mhd.MHD_create_response_from_buffer(body.length, (void *)body.bytes, MHD_RESPMEM_MUST_COPY));
}

static bool can_send(int status, const HttpFields *headers) {
    size_t size = 0;
    for (size_t i = 0; i < headers->count; i++) {
        size += line_length(headers->items[i]) + strlen("\r\n");
    }
    return status >= FIRST_STATUS && status <= LAST_STATUS && size <= LARGEST_ANSWER_HEAD &&
           !http_invalid_header(headers);
}

// After an interim status, or a tunnel that is granted, the client would wait for more.
static bool has_no_end(const HttpRequest *request, int status) {
    return status < MHD_HTTP_OK ||
           (status < MHD_HTTP_MULTIPLE_CHOICES && text_equal(request->method, TEXT("CONNECT")));
}

// Takes over the response.
static void answer(Exchange *exchange, int status, const HttpFields *headers, struct MHD_Response *response) {
    exchange->is_answered = true;
    exchange->server->unanswered--;
    if (!exchange->connection) {
        mhd.MHD_destroy_response(response);
        return;
    }
    if (!can_send(status, headers)) {
        mhd.MHD_destroy_response(response);
        response = response_of(SLICE(""));
        status = MHD_HTTP_INTERNAL_SERVER_ERROR;
    } else {
        add_headers(response, headers);
    }
    if (has_no_end(&exchange->request, status)) {
        mhd.MHD_add_response_header(response, "Connection", "close");
    }
    exchange->status = status;
    exchange->response = response;
    exchange->server->undelivered++;
    resume(exchange->connection);
}

void http_turn_away(Exchange *exchange) {
    answer(exchange, MHD_HTTP_SERVICE_UNAVAILABLE, &(HttpFields){0}, response_of(SLICE("")));
}

void http_respond(HttpRequest *request, int status, const HttpFields *headers, Slice body) {
    Exchange *exchange = (Exchange *)request;
    answer(exchange, status, headers, response_of(body));
    http_advance(exchange->listener);
}

bool http_respond_with_file(HttpRequest *request, int status, const HttpFields *headers, const Text *path) {
    int file = open(file_path(path), O_RDONLY | O_CLOEXEC | O_NONBLOCK); // Or a pipe would make this wait.
    if (file < 0) {
        return false;
    }
    struct stat found;
    if (fstat(file, &found) != 0 || !S_ISREG(found.st_mode)) {
        close(file);
        return false;
    }
    Exchange *exchange = (Exchange *)request;
    answer(exchange, status, headers,
           memory_checked(mhd.MHD_create_response_from_fd64((uint64_t)found.st_size, file)));
    http_advance(exchange->listener);
    return true;
}
