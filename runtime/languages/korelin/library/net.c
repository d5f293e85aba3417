// The `net` module. A failure of the network is a result; only a missing library raises.
#include "runtime/languages/korelin/library/library.h"

#include "runtime/host/http/client.h"
#include "runtime/host/names.h"
#include "runtime/languages/korelin/addresses.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/handles.h"
#include "runtime/languages/korelin/threads.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

enum { NO_SOCKET = -1, USUAL_PIECE = 1024, MOST_REDIRECTS = 10 };

static int64_t handle_of(Socket *socket) {
    return socket ? korelin_handle_new(HANDLE_SOCKET, socket) : NO_SOCKET;
}

static Socket *socket_of(int64_t handle) {
    return korelin_handle_find(HANDLE_SOCKET, handle);
}

int64_t korelin_net_listen(const Text *protocol, const Text *address) {
    (void)protocol;
    korelin_require_library(names_open());
    Endpoint endpoint;
    return korelin_read_listening_address(address, &endpoint) ? handle_of(socket_listen(endpoint))
                                                              : NO_SOCKET;
}

int64_t korelin_net_dial(const Text *protocol, const Text *address) {
    (void)protocol;
    korelin_require_library(names_open());
    korelin_reach_wait();
    Endpoint endpoint;
    return korelin_read_dialling_address(address, &endpoint) ? handle_of(socket_dial(endpoint)) : NO_SOCKET;
}

int64_t korelin_net_accept(int64_t handle) {
    korelin_reach_wait();
    Socket *listener = socket_of(handle);
    return listener ? handle_of(socket_accept(listener)) : NO_SOCKET;
}

void korelin_net_send(int64_t handle, const Text *bytes) {
    korelin_reach_wait();
    Socket *socket = socket_of(handle);
    if (socket) {
        socket_send(socket, text_slice(bytes));
    }
}

Text *korelin_net_receive(int64_t handle, int64_t most) {
    korelin_reach_wait();
    Socket *socket = socket_of(handle);
    return socket ? socket_receive(socket, most > 0 ? (size_t)most : USUAL_PIECE) : TEXT("");
}

void korelin_net_close(int64_t handle) {
    Socket *socket = korelin_handle_take(HANDLE_SOCKET, handle);
    if (socket) {
        socket_close(socket);
    }
}

void korelin_net_set_non_blocking(int64_t handle, bool never_waits) {
    Socket *socket = socket_of(handle);
    if (socket) {
        socket_set_blocking(socket, !never_waits);
    }
}

Text *korelin_net_address(const Text *name) {
    korelin_require_library(names_open());
    struct in_addr address;
    return name_look_up(name, &address) ? name_dotted(address) : TEXT("");
}

// Selecting

typedef struct {
    SocketQuery *queries;
    List *handles; // One for each query.
} Selection;

static size_t length_of(Value array) {
    return array.tag == TAG_LIST ? array.as.list->length : 0;
}

static void add_queries(Selection selection, Value array, Readiness wanted) {
    for (size_t i = 0; i < length_of(array); i++) {
        Value handle = list_get(array.as.list, i);
        Socket *socket = handle.tag == TAG_INT ? socket_of(handle.as.integer) : NULL;
        if (socket) {
            selection.queries[selection.handles->length] = (SocketQuery){socket, wanted};
            list_push(selection.handles, handle);
        }
    }
}

static Value those_ready(Selection selection, Readiness wanted) {
    List *ready = list_new();
    for (size_t i = 0; i < selection.handles->length; i++) {
        if (selection.queries[i].wanted == wanted && selection.queries[i].is_ready) {
            list_push(ready, list_get(selection.handles, i));
        }
    }
    return value_list(ready);
}

Value korelin_net_select(Value reads, Value writes, int64_t milliseconds) {
    Selection selection = {memory_allocate((length_of(reads) + length_of(writes)) * sizeof(SocketQuery)),
                           list_new()};
    add_queries(selection, reads, READABLE);
    add_queries(selection, writes, WRITABLE);
    korelin_reach_wait();
    if (!sockets_select(selection.queries, selection.handles->length, milliseconds)) {
        return value_int(0);
    }
    return value_list(list_of(ARGUMENTS(those_ready(selection, READABLE), those_ready(selection, WRITABLE))));
}

// HTTP

static Text *fetch_body(HttpCall call) {
    korelin_reach_wait();
    call.has_own_connection = true;
    http_fields_add(&call.headers, TEXT("User-Agent"), TEXT("Korelin/1.0"));
    const HttpFetch *fetch = http_fetch_now(call);
    korelin_require_library(fetch->outcome == HTTP_NO_LIBRARY ? fetch->failure : NULL);
    return fetch->outcome == HTTP_ANSWERED ? builder_text(&fetch->body) : TEXT("");
}

Text *korelin_net_get(Text *url) {
    return fetch_body((HttpCall){TEXT("GET"), url, .most_redirects = MOST_REDIRECTS});
}

Text *korelin_net_post(Text *url, Text *body) {
    HttpCall call = {TEXT("POST"), url, .body = body};
    http_fields_add(&call.headers, TEXT("Content-Type"), TEXT("text/plain"));
    return fetch_body(call);
}

static const BuiltinRow rows[] = {
    BUILTIN("listen(protocol: string, address: string) -> int", "A socket that listens at HOST:PORT, or -1.",
            ROUTINE(MAY_THROW, int64_t, korelin_net_listen, const Text *, const Text *)),
    BUILTIN("accept(listener: int) -> int", "The socket of the next connection, or -1.",
            ROUTINE(MAY_THROW, int64_t, korelin_net_accept, int64_t)),
    BUILTIN("dial(protocol: string, address: string) -> int", "A socket connected to HOST:PORT, or -1.",
            ROUTINE(MAY_THROW, int64_t, korelin_net_dial, const Text *, const Text *)),
    BUILTIN("tcpSend(socket: int, bytes: string)", "Sends them all, unless the connection fails.",
            ROUTINE(MAY_THROW, void, korelin_net_send, int64_t, const Text *)),
    BUILTIN("tcpRecv(socket: int, most: int) -> string", "The next bytes that come; empty at the end.",
            ROUTINE(MAY_THROW, Text *, korelin_net_receive, int64_t, int64_t)),
    BUILTIN("tcpClose(socket: int)", "Closes a connection or a listener.",
            ROUTINE(NO_THROW, void, korelin_net_close, int64_t)),
    BUILTIN("setNonBlocking(socket: int, never_waits: bool)",
            "Whether accept and tcpRecv fail rather than wait.",
            ROUTINE(NO_THROW, void, korelin_net_set_non_blocking, int64_t, bool)),
    BUILTIN("select(reads: array|nil, writes: array|nil, milliseconds: int) -> array|int",
            "The readable and the writable sockets, or 0 if none is ready in time.",
            ROUTINE(MAY_THROW, Value, korelin_net_select, Value, Value, int64_t)),
    BUILTIN("getIP(name: string) -> string", "Its first IPv4 address; empty if it has none.",
            ROUTINE(MAY_THROW, Text *, korelin_net_address, const Text *)),
    BUILTIN("httpGet(url: string) -> string", "The body of the answer; empty if there is no answer.",
            ROUTINE(MAY_THROW, Text *, korelin_net_get, Text *)),
    BUILTIN("httpPost(url: string, body: string) -> string", "Posts plain text, and gives the answer's body.",
            ROUTINE(MAY_THROW, Text *, korelin_net_post, Text *, Text *)),
    {NULL},
};

const BuiltinTable korelin_net = {"net", &korelin_builtin_rules, rows};
