// Work on a program is done in a child process. So the server's memory stays flat, no text can bring it down,
// and work that has become pointless is simply ended.
#pragma once

#include "cli/server/channel.h"

typedef struct {
    Value (*perform)(const void *context);                            // In the child. It gives JSON.
    bool (*is_unwanted)(const Channel *channel, const void *context); // Asked whenever messages have arrived.
    const void *context;
} Work;

typedef enum { WORK_DONE, WORK_DROPPED, WORK_FAILED } WorkOutcome;

// Goes on receiving messages meanwhile. Work fails if it crashes, or takes too long.
WorkOutcome worker_run(Channel *channel, Work work, Value *result);
