// The connections that the library would leave stuck until they had been idle for too long.
#include "runtime/host/http/exchange.h"

#include <linux/tcp.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/ioctl.h>

// The library overlooks a hang-up that comes together with the last bytes. Shutting down the side that has
// ended anyway loses nothing, and has the system tell it again.
static void repeat_hang_up(int socket) {
    struct pollfd entry = {socket, POLLRDHUP};
    if (poll(&entry, 1, 0) > 0) {
        shutdown(socket, SHUT_RD);
    }
}

// How much the library has read. Zero if that is all that has come.
static uint64_t place_in_input(int socket) {
    struct tcp_info counts = {0};
    int unread = 0;
    getsockopt(socket, IPPROTO_TCP, TCP_INFO, &counts, &(socklen_t){sizeof counts});
    ioctl(socket, FIONREAD, &unread);
    return unread > 0 ? counts.tcpi_bytes_received - (uint64_t)unread : 0;
}

// If the line that begins a chunk does not fit the connection's memory, the library neither reads on nor
// refuses it, but keeps asking to be run.
static void refuse_if_jammed(Connection *connection) {
    const Exchange *exchange = connection->exchange;
    bool awaits_chunk = exchange && exchange->is_chunked && !exchange->is_received;
    uint64_t place = awaits_chunk ? place_in_input(connection->socket) : 0;
    if (place != 0 && place == connection->stalled_at) {
        connection->is_refused = true;
        // Outside its callbacks, only a time-out makes it close a connection.
        mhd.MHD_set_connection_option(connection->handle, MHD_CONNECTION_OPTION_TIMEOUT, 1U);
    }
    connection->stalled_at = place;
}

void http_sweep(const Listener *listener) {
    for (MapEntry entry = {0}; map_next(listener->connections, &entry);) {
        Connection *connection = entry.key.as.pointer;
        if (!connection->is_suspended) {
            repeat_hang_up(connection->socket);
            refuse_if_jammed(connection);
        }
    }
}
