// The event loop's part that needs libuv: readiness of descriptors, and a loop for any other handle.
//
// The collector does not scan memory that libuv holds, and libuv must not hold collected memory. So take a
// handle from malloc, free it in the callback of uv_close, and keep what its `data` points to alive by other
// means. A callback only calls events_post. While a handle is active, the event loop has something pending.
#pragma once

#include "runtime/host/events.h"
#include "runtime/values/text.h"

typedef enum { READABLE = 1, WRITABLE = 2 } Readiness;

typedef struct Watch Watch;

// Loads libuv, and must have succeeded before anything else here is used. Gives null, or why it failed.
// A static executable cannot, so only code that needs descriptors may lead here.
Text *watches_open(void);

struct uv_loop_s *watches_loop(void);

// Has `act` called, under the rules of events.h, each time round the loop while the descriptor is ready in
// one of the `wanted` ways. After an error or a hang-up it is ready in all, and so is what cannot be polled,
// such as a plain file. A descriptor may have several watches, and keeps its blocking mode.
Watch *watch_start(int descriptor, unsigned wanted, void (*act)(void *context, unsigned ready),
                   void *context);

void watch_change(Watch *watch, unsigned wanted);

// This must come before the descriptor is closed. Harmless on null, and on a watch that has stopped.
void watch_stop(Watch *watch);

// For closing a descriptor that others may be watching: stops each watch, and calls its act with zero.
void watches_abandon(int descriptor);
