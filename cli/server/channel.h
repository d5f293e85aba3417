// Messages on standard input and output, each after a header that gives its length.
#pragma once

#include "cli/server/messages.h"
#include "runtime/values/builder.h"

typedef struct {
    Builder unread; // The beginning of a message.
    List *inbox;    // Those that have arrived whole.
    bool has_ended; // The client has gone.
} Channel;

// Waits for some input, and adds the messages that it completes to the inbox. What is malformed is answered
// with an error at once.
void channel_receive(Channel *channel);

// Whether that would not have to wait.
bool channel_is_ready(void);

void channel_send(Channel *channel, Value message);

// Adds to `bytes` what one read gives; false at the end of the input.
bool descriptor_read(int descriptor, Builder *bytes);
