#include "runtime/host/input.h"

#include "runtime/exceptions/exception.h"
#include "runtime/host/interruption.h"
#include "runtime/host/mutex.h"
#include "runtime/host/output.h"
#include "runtime/host/waits.h"
#include "runtime/library/bytes/byte_order.h"
#include "runtime/library/text/cursor.h"
#include "runtime/values/builder.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { BUFFER_SIZE = 1 << 14, USUAL_LINE = 256 };

static char buffer[BUFFER_SIZE];
static Slice unread; // As UTF-8.

// What is left at the start of the buffer for more bytes to complete: part of a mark, or of a character of
// UTF-16.
static size_t held;

// The first `length` bytes of the buffer, as far as they can be decoded.
static Slice decode(size_t length, bool is_last) {
    static bool has_begun;
    static ByteOrder order;
    Slice bytes = {buffer, length};
    held = 0;
    if (!has_begun && !is_last && byte_order_is_open(bytes)) {
        held = length;
        return SLICE("");
    }
    if (!has_begun) {
        has_begun = true;
        order = byte_order_of(bytes);
        slice_take(&bytes, byte_order_mark(order).length);
    }
    if (!byte_order_is_utf16(order)) {
        return bytes;
    }
    Builder text = {0};
    byte_order_convert(order, &bytes, is_last, &text);
    held = bytes.length;
    memmove(buffer, bytes.bytes, held);
    return builder_slice(&text);
}

static bool await_input(int milliseconds) {
    return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, milliseconds) > 0;
}

// False at the end, or after an error.
static bool fill(void) {
    while (unread.length == 0) {
        output_flush();
        interruption_check();
        if ((thread_has_company() || events_are_pending()) && !await_input(0)) {
            wait_for_input();
            continue;
        }
        ssize_t count = read(STDIN_FILENO, buffer + held, sizeof buffer - held);
        if (count > 0 || (count == 0 && held > 0)) {
            unread = decode(held + (size_t)count, count == 0);
        } else if (count < 0 && errno == EAGAIN) {
            await_input(-1);
        } else if (count == 0 || errno != EINTR) {
            return false;
        }
    }
    return true;
}

int input_peek(void) {
    return unread.length > 0 || fill() ? (uint8_t)unread.bytes[0] : INPUT_END;
}

int input_byte(void) {
    int byte = input_peek();
    if (byte != INPUT_END) {
        unread = slice_part(unread, 1, unread.length);
    }
    return byte;
}

bool input_is_ready(void) {
    return unread.length > 0 || await_input(0);
}

static Text *read_line(void) {
    if (!fill()) {
        return NULL;
    }
    char room[USUAL_LINE];
    Builder line = {room, 0, sizeof room};
    const char *end = NULL;
    while (!end && fill()) {
        end = memchr(unread.bytes, '\n', unread.length);
        size_t length = end ? (size_t)(end - unread.bytes) : unread.length;
        builder_add(&line, slice_part(unread, 0, length));
        unread = slice_part(unread, length + (end != NULL), unread.length);
    }
    line.length -= end && line.length > 0 && line.bytes[line.length - 1] == '\r';
    return builder_text(&line);
}

static void read_line_into(void *line) {
    *(Text **)line = read_line();
}

// A line may arrive in pieces, which must all go to one thread.
Text *input_line(void) {
    static Mutex reading;
    if (!thread_has_company() || !mutex_lock(&reading)) {
        return read_line();
    }
    Text *line = NULL;
    Thrown *interruption = exception_protect(read_line_into, (void *)&line);
    mutex_unlock(&reading);
    if (interruption) {
        exception_rethrow(interruption);
    }
    return line;
}

void input_put_back(Slice bytes) {
    Builder both = {0};
    builder_add(&both, bytes);
    builder_add(&both, unread);
    unread = text_slice(builder_text(&both));
}

Text *input_line_or_empty(void) {
    Text *line = input_line();
    return line ? line : TEXT("");
}
