#include "cli/server/channel.h"

#include "frontend/language.h"
#include "runtime/host/output.h"
#include "runtime/library/json.h"
#include "runtime/library/text/cursor.h"
#include "runtime/values/ascii.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum {
    LONGEST_HEADER = 4096,
    LONGEST_MESSAGE = 8 * SOURCE_SIZE_LIMIT, // Room for the largest source, with every byte escaped.
    LENGTH_DIGITS = 9,
};

bool descriptor_read(int descriptor, Builder *bytes) {
    char buffer[1 << 16];
    ssize_t count = 0;
    do {
        poll(&(struct pollfd){descriptor, POLLIN}, 1, -1); // It may be non-blocking.
        count = read(descriptor, buffer, sizeof buffer);
    } while (count < 0 && (errno == EINTR || errno == EAGAIN));
    builder_add(bytes, (Slice){buffer, count > 0 ? (size_t)count : 0});
    return count > 0;
}

void channel_send(Channel *channel, Value message) {
    const Text *body = json_write(message, &(JsonWriting){0});
    Builder frame = {0};
    builder_format(&frame, "Content-Length: %zu\r\n\r\n", text_slice(body).length);
    builder_add_text(&frame, body);
    channel->has_ended |= output_write_all(STDOUT_FILENO, builder_slice(&frame)) != 0;
}

static void refuse(Channel *channel, const char *explanation) {
    channel_send(channel, message_error(value_nil(), ERROR_PARSE, explanation));
}

// The size up to and including the first empty line; zero if there is none yet.
static size_t header_size(Slice input) {
    for (size_t end = 0; end < input.length; end++) {
        Slice rest = slice_part(input, end, input.length);
        if (slice_accept_word(&rest, SLICE("\n\r\n")) || slice_accept_word(&rest, SLICE("\n\n"))) {
            return input.length - rest.length;
        }
    }
    return 0;
}

// Negative if there is no usable one. It may stand anywhere, so that the stream recovers from stray bytes.
static int announced_length(Slice header) {
    int length = -1;
    while (header.length > 0) {
        if (!slice_accept_word(&header, SLICE("Content-Length:"))) {
            slice_take(&header, 1);
            continue;
        }
        slice_take_while(&header, is_ascii_space);
        length = slice_take_number(&header, LENGTH_DIGITS);
        length =
            length <= LONGEST_MESSAGE && header.length > 0 && is_ascii_space(*header.bytes) ? length : -1;
    }
    return length;
}

static void deliver(Channel *channel, Slice body) {
    JsonError error;
    Value message = json_read(body, (JsonReading){.keeps_surrogates = true}, &error);
    if (message.tag == TAG_ABSENT) {
        refuse(channel, text_to_string(text_format("this is not JSON: expected %s at byte %zu",
                                                   error.expected, error.offset + 1)));
    } else {
        list_push(channel->inbox, message);
    }
}

// False if more input is needed.
static bool take_message(Channel *channel, Slice *input) {
    size_t header = header_size(*input);
    if (header == 0) {
        slice_take(input, input->length > LONGEST_HEADER ? input->length - LONGEST_HEADER : 0);
        return false;
    }
    int length = announced_length(slice_part(*input, 0, header));
    if (length >= 0 && input->length - header < (size_t)length) {
        return false;
    }
    slice_take(input, header);
    if (length < 0) {
        refuse(channel, "the header has no usable Content-Length");
    } else {
        deliver(channel, slice_take(input, (size_t)length));
    }
    return true;
}

void channel_receive(Channel *channel) {
    channel->has_ended |= !descriptor_read(STDIN_FILENO, &channel->unread);
    Slice input = builder_slice(&channel->unread);
    while (take_message(channel, &input)) {
    }
    if (input.length < channel->unread.length) {
        channel->unread = (Builder){0};
        builder_add(&channel->unread, input);
    }
}

bool channel_is_ready(void) {
    return poll(&(struct pollfd){STDIN_FILENO, POLLIN}, 1, 0) > 0;
}
