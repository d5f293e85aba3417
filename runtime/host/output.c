#include "runtime/host/output.h"

#include "runtime/host/signals.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BUFFER_SIZE = 1 << 15, SIGNAL_STATUS = 128, SHORT_MESSAGE = 512 };

static char buffer[BUFFER_SIZE];
static size_t buffered;
static bool is_within_line;

void (*output_exit)(int status) = exit;

int output_write_all(int descriptor, Slice slice) {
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

// Writes `slice`, which is the buffer's contents unless that is empty.
static void deliver(Slice slice) {
    signals_defer();
    buffered = 0;
    is_within_line = slice.bytes[slice.length - 1] != '\n';
    int error = output_write_all(STDOUT_FILENO, slice);
    signals_resume();
    if (error == EPIPE) {
        output_exit(SIGNAL_STATUS + SIGPIPE);
    }
    if (error != 0) {
        output_complain("quipu: cannot write to standard output: %s\n", strerror(error));
        output_exit(EXIT_FAILURE);
    }
}

void output_flush(void) {
    if (buffered > 0) {
        deliver((Slice){buffer, buffered});
    }
}

void output_end_line(void) {
    output_flush();
    if (is_within_line) {
        deliver(SLICE("\n"));
    }
}

static void flush_at_signal(void) {
    output_write_all(STDOUT_FILENO, (Slice){buffer, buffered});
}

void output_survive_signals(void) {
    signals_set_last_act(LAST_ACT_OUTPUT, flush_at_signal);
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
        atomic_signal_fence(memory_order_release); // A signal must not find the count ahead of the bytes.
        buffered += slice.length;
        if (output_is_terminal() && memchr(slice.bytes, '\n', slice.length)) {
            output_flush();
        }
    }
}

void output_write_error(Slice slice) {
    output_flush();
    output_write_all(STDERR_FILENO, slice); // There is nowhere to report a failure.
}

void output_complain(const char *format, ...) {
    char message[SHORT_MESSAGE] = "";
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    char *whole = length >= SHORT_MESSAGE ? malloc((size_t)length + 1) : NULL;
    if (whole) {
        va_start(arguments, format);
        (void)vsnprintf(whole, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
    const char *text = whole ? whole : message;
    output_write_all(STDERR_FILENO, (Slice){text, strlen(text)});
    free(whole);
}

void output_abandon(const char *reason, int status) {
    output_flush();
    output_complain("quipu: %s\n", reason);
    output_exit(status);
    abort();
}
