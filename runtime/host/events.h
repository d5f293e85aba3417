// The one event loop: a queue of acts, and timers that join it. watches.h adds descriptors and all else that
// libuv offers, and waits.h is how a program's code waits for any of it.
//
//     static void expire(void *request) { ((Request *)request)->is_over = true; }
//     static bool is_over(void *request) { return ((Request *)request)->is_over; }
//
//     events_after(500, expire, request);
//     wait_until(is_over, request, FOREVER);
//
// The loop runs only while something waits. An act is never called from within libuv, so it may call any
// library. It must not throw, wait, or run the program's code: it notes what has happened, for the code that
// waits. The loop keeps an act's context alive, which must be in the collected heap or static, since the
// frames of a waiting thread or task are moved.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// As a number of milliseconds to wait, this or any other negative number.
enum { FOREVER = -1 };

typedef void Act(void *context);
typedef struct Event Event;

// Queues an act. This is all that a callback of libuv's should do.
Event *events_post(Act *act, void *context);

// Queues it once, when at least that time has passed.
Event *events_after(int64_t milliseconds, Act *act, void *context);

// Queues it once, when reading standard input would not wait. This needs no libuv.
Event *events_on_input(Act *act, void *context);

// Its act will not be called. Harmless on null, and on an event that is over.
void events_cancel(Event *event);

// Performs the acts that are due. If there are none and it `may_wait`, it first flushes standard output and
// waits, though perhaps in vain. False if nothing was pending, so that no wait could ever end.
bool events_dispatch(bool may_wait);

// Whether any act is queued, or may come to be.
bool events_are_pending(void);

// What waits for the system, in place of plain `poll`. It is set when libuv is loaded.
typedef struct {
    bool (*is_active)(void);
    void (*poll)(int milliseconds, bool heeds_input);
} Poller;

extern const Poller *events_poller;
