// TCP over IPv4. What has to wait does so as in waits.h, and nothing throws or raises a signal.
// names_open must have succeeded.
#pragma once

#include "runtime/host/watches.h"

typedef struct Socket Socket;

typedef struct {
    const Text *host; // A name, or a dotted number.
    uint16_t port;
} Endpoint;

// These three give null if they fail. A port that was just closed can be listened on at once.
Socket *socket_listen(Endpoint endpoint);
Socket *socket_accept(Socket *listener);
Socket *socket_dial(Endpoint endpoint);

// Sends all of them, unless the connection fails first.
void socket_send(Socket *socket, Slice bytes);

// At least one byte, and at most `most`, which is not zero. Empty at the end, and after a failure.
Text *socket_receive(Socket *socket, size_t most);

// Unless it is blocking, as a new one is, accepting and receiving fail where they would wait.
void socket_set_blocking(Socket *socket, bool is_blocking);

// Whatever waits for it fails, and so does any later use.
void socket_close(Socket *socket);

typedef struct {
    Socket *socket;
    Readiness wanted;
    bool is_ready;
} SocketQuery;

// Waits for any to be ready, and marks all that are. False if the time passes first, if all of them are
// closed meanwhile, or if nothing is left that could end the wait.
bool sockets_select(SocketQuery *queries, size_t count, int64_t milliseconds);
