#include "tests/support/network.h"

#include "tests/support/files.h"

#include <criterion/criterion.h>
#include <glob.h>
#include <netinet/in.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

// Not a measure of speed: it only ends a test that would never end.
enum { PATIENCE_SECONDS = 100, PAUSE_MICROSECONDS = 5000 };

static struct sockaddr_in loopback(int port) {
    return (struct sockaddr_in){AF_INET, htons((uint16_t)port), {htonl(INADDR_LOOPBACK)}};
}

int free_port(void) {
    int probe = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    struct sockaddr_in address = loopback(0);
    cr_assert(probe >= 0 && bind(probe, (struct sockaddr *)&address, sizeof address) == 0);
    cr_assert(getsockname(probe, (struct sockaddr *)&address, &(socklen_t){sizeof address}) == 0);
    close(probe);
    return ntohs(address.sin_port);
}

static bool has_ended(Process process) {
    siginfo_t news = {0};
    return waitid(P_PID, (id_t)process.id, &news, WEXITED | WNOHANG | WNOWAIT) != 0 || news.si_pid != 0;
}

Service service_start(Command command) {
    command.ends_with_test = true;
    Process process = process_start(command);
    for (;; usleep(PAUSE_MICROSECONDS)) {
        bool is_over = has_ended(process);
        const char *output = file_contents(format("/proc/self/fd/%d", process.output), NULL);
        if (strchr(output, '\n')) {
            return (Service){process, strndup(output, strcspn(output, "\n"))};
        }
        if (is_over) {
            cr_assert_fail("%s ended without a line:\n%.2000s", process.command,
                           process_finish(process).errors);
        }
    }
}

Outcome service_stop(Service service) {
    kill(service.process.id, SIGTERM);
    return process_finish(service.process);
}

size_t service_descriptor_count(Service service) {
    glob_t found;
    cr_assert(glob(format("/proc/%d/fd/*", service.process.id), 0, NULL, &found) == 0);
    return found.gl_pathc;
}

HttpPeer http_peer_start(void) {
    REQUIRE("openssl", "req", "-x509", "-newkey", "ed25519", "-noenc", "-subj", "/CN=peer", "-addext",
            "subjectAltName=IP:127.0.0.1", "-keyout", "peer.key", "-out", "peer.pem");
    const char *script = QUIPU_ROOT "/tests/support/http_peer.py";
    Service service = service_start((Command){WORDS("python3", script, "peer.pem", "peer.key")});
    char *ports = strdup(service.first_line);
    const char *plain = strsep(&ports, " ");
    return (HttpPeer){service, format("http://127.0.0.1:%s", plain), format("https://127.0.0.1:%s", ports),
                      format("SSL_CERT_FILE=%s", realpath("peer.pem", NULL))};
}

int wire_open(int port) {
    int wire = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    struct sockaddr_in address = loopback(port);
    cr_assert(wire >= 0 && connect(wire, (struct sockaddr *)&address, sizeof address) == 0,
              "nothing listens on %d", port);
    setsockopt(wire, SOL_SOCKET, SO_RCVTIMEO, &(struct timeval){PATIENCE_SECONDS}, sizeof(struct timeval));
    return wire;
}

void wire_send(int wire, const char *bytes) {
    send(wire, bytes, strlen(bytes), MSG_NOSIGNAL);
}

const char *wire_finish(int wire) {
    Writer received;
    writer_open(&received);
    char piece[BUFSIZ];
    for (ssize_t count; (count = read(wire, piece, sizeof piece)) > 0;) {
        fwrite(piece, 1, (size_t)count, received.stream);
    }
    close(wire);
    return writer_close(&received);
}

const char *wire_exchange(int port, const char *bytes) {
    int wire = wire_open(port);
    wire_send(wire, bytes);
    return wire_finish(wire);
}
