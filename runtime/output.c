#include "runtime/output.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BUFFER_SIZE = 1 << 15, SIGNAL_STATUS = 128 };

static char buffer[BUFFER_SIZE];
static size_t buffered;

// Returns zero, or the error.
static int write_all(int descriptor, Slice slice) {
    while (slice.length > 0) {
        ssize_t written = write(descriptor, slice.bytes, slice.length);
        if (written >= 0) {
            slice = slice_part(slice, (size_t)written, slice.length);
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static void deliver(Slice slice) {
    int error = write_all(STDOUT_FILENO, slice);
    if (error == EPIPE) {
        exit(SIGNAL_STATUS + SIGPIPE);
    }
    if (error != 0) {
        fprintf(stderr, "quipu: cannot write to standard output: %s\n", strerror(error));
        exit(EXIT_FAILURE);
    }
}

void output_flush(void) {
    Slice pending = {buffer, buffered};
    buffered = 0;
    deliver(pending);
}

bool output_is_terminal(void) {
    static int is_terminal = -1;
    if (is_terminal < 0) {
        is_terminal = isatty(STDOUT_FILENO);
    }
    return is_terminal;
}

bool output_error_is_terminal(void) {
    return isatty(STDERR_FILENO);
}

void output_write(Slice slice) {
    if (slice.length > BUFFER_SIZE - buffered) {
        output_flush();
    }
    if (slice.length > BUFFER_SIZE) {
        deliver(slice);
    } else if (slice.length > 0) {
        memcpy(buffer + buffered, slice.bytes, slice.length);
        buffered += slice.length;
        if (output_is_terminal() && memchr(slice.bytes, '\n', slice.length)) {
            output_flush();
        }
    }
}

void output_write_error(Slice slice) {
    output_flush();
    write_all(STDERR_FILENO, slice); // There is nowhere to report a failure.
}

void output_abandon(const char *reason, int status) {
    output_flush();
    fprintf(stderr, "quipu: %s\n", reason);
    exit(status);
}
