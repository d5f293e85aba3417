#include "runtime/host/sockets.h"

#include "runtime/host/clock.h"
#include "runtime/host/names.h"
#include "runtime/host/threads.h"
#include "runtime/host/waits.h"
#include "runtime/values/memory.h"

#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    CLOSED = -1, // Every system call fails on this, and `poll` skips it.
    DESCRIPTOR_FLAGS = SOCK_NONBLOCK | SOCK_CLOEXEC,
    LARGEST_PIECE = 1 << 18,
    // `poll` refuses more entries than a process may have descriptors, and a socket may be named twice.
    QUERIES_PER_POLL = 128,
    MICROSECONDS_EACH = 1000,
};

struct Socket {
    int descriptor; // Never blocking itself. Another thread may close it during any wait.
    bool is_blocking;
};

static void switch_on(const Socket *socket, int level, int option) {
    setsockopt(socket->descriptor, level, option, &(int){1}, sizeof(int));
}

static Socket *adopt(int descriptor) {
    if (descriptor < 0) {
        return NULL;
    }
    Socket *socket = memory_allocate_bytes(sizeof(Socket));
    *socket = (Socket){descriptor, true};
    // Scripts send a message in several small pieces, which must not each wait for an acknowledgement.
    switch_on(socket, IPPROTO_TCP, TCP_NODELAY);
    return socket;
}

static Socket *open_for(Endpoint endpoint, struct sockaddr_in *address) {
    *address = (struct sockaddr_in){AF_INET, htons(endpoint.port)};
    return name_look_up(endpoint.host, &address->sin_addr)
               ? adopt(socket(AF_INET, SOCK_STREAM | DESCRIPTOR_FLAGS, 0))
               : NULL;
}

void socket_set_blocking(Socket *socket, bool is_blocking) {
    socket->is_blocking = is_blocking;
}

void socket_close(Socket *socket) {
    if (socket->descriptor != CLOSED) {
        watches_abandon(socket->descriptor);
        close(socket->descriptor);
        socket->descriptor = CLOSED;
    }
}

static Socket *keep_if(bool has_succeeded, Socket *socket) {
    if (!has_succeeded) {
        socket_close(socket);
    }
    return has_succeeded ? socket : NULL;
}

// After a system call has failed: whether to make it again.
static bool awaits_retry(const Socket *socket, Readiness wanted) {
    if (errno != EAGAIN || (wanted == READABLE && !socket->is_blocking)) {
        return errno == EINTR;
    }
    wait_for_descriptor(socket->descriptor, wanted, FOREVER);
    return true;
}

// Connecting

Socket *socket_listen(Endpoint endpoint) {
    struct sockaddr_in address;
    Socket *socket = open_for(endpoint, &address);
    if (!socket) {
        return NULL;
    }
    switch_on(socket, SOL_SOCKET, SO_REUSEADDR);
    return keep_if(bind(socket->descriptor, (struct sockaddr *)&address, sizeof address) == 0 &&
                       listen(socket->descriptor, SOMAXCONN) == 0,
                   socket);
}

Socket *socket_accept(Socket *listener) {
    int descriptor = 0;
    do {
        descriptor = accept4(listener->descriptor, NULL, NULL, DESCRIPTOR_FLAGS);
    } while (descriptor < 0 && (errno == ECONNABORTED || awaits_retry(listener, READABLE)));
    return adopt(descriptor);
}

static void close_unclaimed(void *socket) {
    socket_close(socket);
}

static bool await_connection(Socket *socket) {
    const Duty *closing = thread_take_duty(close_unclaimed, socket);
    wait_for_descriptor(socket->descriptor, WRITABLE, FOREVER);
    thread_drop_duty(thread_current(), closing);
    int error = 0;
    return getsockopt(socket->descriptor, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error}) == 0 &&
           error == 0;
}

Socket *socket_dial(Endpoint endpoint) {
    struct sockaddr_in address;
    Socket *socket = open_for(endpoint, &address);
    if (!socket) {
        return NULL;
    }
    return keep_if(connect(socket->descriptor, (struct sockaddr *)&address, sizeof address) == 0 ||
                       (errno == EINPROGRESS && await_connection(socket)),
                   socket);
}

// Bytes

void socket_send(Socket *socket, Slice bytes) {
    while (bytes.length > 0) {
        ssize_t count = send(socket->descriptor, bytes.bytes, bytes.length, MSG_NOSIGNAL);
        if (count >= 0) {
            bytes = slice_part(bytes, (size_t)count, bytes.length);
        } else if (!awaits_retry(socket, WRITABLE)) {
            return;
        }
    }
}

Text *socket_receive(Socket *socket, size_t most) {
    static char *piece; // Not in the frame, which is copied at each wait.
    piece = piece ? piece : memory_allocate_bytes(LARGEST_PIECE);
    ssize_t count = 0;
    do {
        count = recv(socket->descriptor, piece, most < LARGEST_PIECE ? most : LARGEST_PIECE, 0);
    } while (count < 0 && awaits_retry(socket, READABLE));
    return text_new((Slice){piece, count > 0 ? (size_t)count : 0});
}

// Selecting

static bool mark_ready(SocketQuery *queries, size_t count) {
    bool has_any = false;
    for (size_t start = 0; start < count; start += QUERIES_PER_POLL) {
        SocketQuery *batch = queries + start;
        size_t size = count - start < QUERIES_PER_POLL ? count - start : QUERIES_PER_POLL;
        struct pollfd entries[QUERIES_PER_POLL];
        for (size_t i = 0; i < size; i++) {
            entries[i] =
                (struct pollfd){batch[i].socket->descriptor, batch[i].wanted == READABLE ? POLLIN : POLLOUT};
        }
        has_any |= poll(entries, size, 0) > 0;
        for (size_t i = 0; i < size; i++) {
            batch[i].is_ready = entries[i].revents != 0;
        }
    }
    return has_any;
}

// False, without waiting, if all are closed.
static bool await_any(const SocketQuery *queries, size_t count, int64_t milliseconds) {
    Interest *interests = memory_allocate_bytes(count * sizeof(Interest));
    size_t open_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (queries[i].socket->descriptor != CLOSED) {
            interests[open_count++] = (Interest){queries[i].socket->descriptor, queries[i].wanted};
        }
    }
    if (open_count > 0) {
        wait_for_descriptors(interests, open_count, milliseconds);
    }
    return open_count > 0;
}

bool sockets_select(SocketQuery *queries, size_t count, int64_t milliseconds) {
    if (count == 0) {
        wait_for_descriptors(NULL, 0, milliseconds);
        return false;
    }
    int64_t start = clock_steady_microseconds();
    // Another thread may take what has ended a wait, before this one goes on.
    while (!mark_ready(queries, count)) {
        int64_t passed = (clock_steady_microseconds() - start) / MICROSECONDS_EACH;
        bool is_late = milliseconds >= 0 && passed >= milliseconds;
        if (is_late || !await_any(queries, count, milliseconds < 0 ? FOREVER : milliseconds - passed)) {
            return false;
        }
    }
    return true;
}
