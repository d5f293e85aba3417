#include "runtime/host/http/parting.h"

#include "runtime/host/watches.h"
#include "runtime/values/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/tcp.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

enum { LINGERING_MILLISECONDS = 2000, DROPPED_AT_ONCE = 1 << 20 };

typedef struct {
    int socket;
    Watch *watch;
    Event *deadline;
} Lingering;

// libmicrohttpd hangs up without a word on what it cannot take for a request at all.
static bool awaits_first_answer(int socket) {
    struct tcp_info counts = {0};
    getsockopt(socket, IPPROTO_TCP, TCP_INFO, &counts, &(socklen_t){sizeof counts});
    return counts.tcpi_data_segs_in > 0 && counts.tcpi_data_segs_out == 0;
}

// Gives whether more may come. With MSG_TRUNC, TCP copies nothing.
static bool drop_input(int socket) {
    ssize_t count = recv(socket, NULL, DROPPED_AT_ONCE, MSG_TRUNC | MSG_DONTWAIT);
    return count > 0 || (count < 0 && errno == EAGAIN);
}

static void leave(void *context) {
    Lingering *lingering = context;
    watch_stop(lingering->watch);
    events_cancel(lingering->deadline);
    close(lingering->socket);
}

static void on_input(void *context, unsigned ready) {
    (void)ready;
    if (!drop_input(((Lingering *)context)->socket)) {
        leave(context);
    }
}

void http_part_from(int socket, bool is_refused) {
    static const char refusal[] =
        "HTTP/1.1 400 Bad Request\r\nConnection: close\r\nContent-Length: 0\r\n\r\n";
    if (is_refused || awaits_first_answer(socket)) {
        send(socket, refusal, strlen(refusal), MSG_NOSIGNAL | MSG_DONTWAIT);
    }
    shutdown(socket, SHUT_WR);
    int copy = drop_input(socket) ? fcntl(socket, F_DUPFD_CLOEXEC, 0) : -1;
    if (copy >= 0) {
        Lingering *lingering = memory_allocate(sizeof(Lingering));
        *lingering = (Lingering){copy, watch_start(copy, READABLE, on_input, lingering),
                                 events_after(LINGERING_MILLISECONDS, leave, lingering)};
    }
}
