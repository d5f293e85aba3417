#include "runtime/host/watches.h"

#include "runtime/host/interruption.h"
#include "runtime/host/libraries.h"
#include "runtime/values/builder.h"
#include "runtime/values/memory.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <uv.h>

// clang-format off
#define UV_SYMBOLS(X)                                                                                        \
    X(uv_close) X(uv_loop_alive) X(uv_loop_init) X(uv_poll_init) X(uv_poll_start) X(uv_run) X(uv_stop)       \
    X(uv_strerror) X(uv_timer_init) X(uv_timer_start) X(uv_timer_stop) X(uv_update_time)
// clang-format on
DECLARE_SHARED_LIBRARY(poller_uv, UV_SYMBOLS);
DEFINE_SHARED_LIBRARY(poller_uv, UV_SYMBOLS, "libuv.so.1", "libuv1");

_Static_assert((int)READABLE == UV_READABLE && (int)WRITABLE == UV_WRITABLE,
               "libuv's flags are used as ours");

// libuv allows a descriptor one handle, so its watches share that.
typedef struct {
    int number;
    Watch *watches;
    uv_poll_t *handle; // Null if it cannot be polled.
    unsigned wanted;   // What the handle was last asked for.
} Descriptor;

struct Watch {
    Descriptor *descriptor; // Null once it has stopped.
    unsigned wanted;
    unsigned ready;
    void (*act)(void *context, unsigned ready);
    void *context;
    Event *report; // While one is queued.
    Watch *next;
};

static uv_loop_t *loop;
static uv_timer_t *deadline;
static Descriptor **descriptors; // By number. This keeps them alive.
static size_t descriptor_capacity;

static void report(void *context);

static void queue_reports(Descriptor *descriptor, unsigned ready) {
    for (Watch *watch = descriptor->watches; watch; watch = watch->next) {
        watch->ready = watch->wanted & ready;
        if (watch->ready && !watch->report) {
            watch->report = events_post(report, watch);
        }
    }
}

static void on_ready(uv_poll_t *handle, int status, int ready) {
    Descriptor *descriptor = handle->data;
    if (status < 0) {
        descriptor->wanted = 0; // libuv has stopped the handle.
    }
    queue_reports(descriptor, status < 0 ? READABLE | WRITABLE : (unsigned)ready);
}

static void free_handle(uv_handle_t *handle) {
    free(handle);
}

static void update(Descriptor *descriptor) {
    unsigned wanted = 0;
    for (const Watch *watch = descriptor->watches; watch; watch = watch->next) {
        wanted |= watch->wanted;
    }
    if (!descriptor->handle) {
        queue_reports(descriptor, wanted);
    } else if (!descriptor->watches) {
        poller_uv.uv_close((uv_handle_t *)descriptor->handle, free_handle);
    } else if (wanted != descriptor->wanted) {
        poller_uv.uv_poll_start(descriptor->handle, (int)wanted, on_ready);
    }
    descriptor->wanted = wanted;
    descriptors[descriptor->number] = descriptor->watches ? descriptor : NULL;
}

static void report(void *context) {
    Watch *watch = context;
    watch->report = NULL;
    unsigned ready = watch->ready & watch->wanted;
    if (ready) {
        watch->act(watch->context, ready);
    }
    if (watch->descriptor) {
        update(watch->descriptor);
    }
}

// libuv makes a descriptor non-blocking, which would also change it for every process that shares it.
static uv_poll_t *new_handle(Descriptor *descriptor) {
    uv_poll_t *handle = memory_checked(malloc(sizeof(uv_poll_t)));
    int mode = fcntl(descriptor->number, F_GETFL);
    if (poller_uv.uv_poll_init(loop, handle, descriptor->number) != 0) {
        free(handle);
        return NULL;
    }
    if (!(mode & O_NONBLOCK)) {
        fcntl(descriptor->number, F_SETFL, mode);
    }
    handle->data = descriptor;
    return handle;
}

static Descriptor *find_descriptor(int number) {
    return (size_t)number < descriptor_capacity ? descriptors[number] : NULL;
}

static Descriptor *new_descriptor(int number) {
    if ((size_t)number >= descriptor_capacity) {
        size_t capacity = 2 * ((size_t)number + 1);
        void *table = memory_allocate(capacity * sizeof(Descriptor *));
        if (descriptors) {
            memcpy(table, (const void *)descriptors, descriptor_capacity * sizeof(Descriptor *));
        }
        descriptors = (Descriptor **)table;
        descriptor_capacity = capacity;
    }
    Descriptor *descriptor = memory_allocate(sizeof(Descriptor));
    descriptor->number = number;
    descriptor->handle = new_handle(descriptor);
    return descriptor;
}

Watch *watch_start(int descriptor, unsigned wanted, void (*act)(void *context, unsigned ready),
                   void *context) {
    Descriptor *shared = find_descriptor(descriptor);
    shared = shared ? shared : new_descriptor(descriptor);
    Watch *watch = memory_allocate(sizeof(Watch));
    *watch = (Watch){shared, wanted, .act = act, .context = context};
    Watch **end = &shared->watches;
    while (*end) {
        end = &(*end)->next;
    }
    *end = watch;
    update(shared);
    return watch;
}

void watch_change(Watch *watch, unsigned wanted) {
    watch->wanted = wanted;
    if (watch->descriptor) {
        update(watch->descriptor);
    }
}

void watch_stop(Watch *watch) {
    if (!watch || !watch->descriptor) {
        return;
    }
    Watch **link = &watch->descriptor->watches;
    while (*link != watch) {
        link = &(*link)->next;
    }
    *link = watch->next;
    events_cancel(watch->report);
    update(watch->descriptor);
    watch->descriptor = NULL;
}

void watches_abandon(int descriptor) {
    for (const Descriptor *shared; (shared = find_descriptor(descriptor));) {
        Watch *watch = shared->watches;
        watch_stop(watch);
        watch->act(watch->context, 0);
    }
}

// Polling

// Timers run before libuv polls, so one that is due at once must keep it from waiting.
static void on_deadline(uv_timer_t *timer) {
    poller_uv.uv_stop(timer->loop);
}

// The event loop looks at standard input, and for an interruption, itself. It only needs the wait to end.
static void ignore_input(void *context, unsigned ready) {
    (void)context;
    (void)ready;
}

static void poll_system(int milliseconds, bool heeds_input) {
    Watch *input =
        heeds_input && milliseconds != 0 ? watch_start(STDIN_FILENO, READABLE, ignore_input, NULL) : NULL;
    Watch *interruption = interruption_descriptor >= 0 && milliseconds != 0
                              ? watch_start(interruption_descriptor, READABLE, ignore_input, NULL)
                              : NULL;
    bool waits = milliseconds != 0 && !(input && input->report);
    if (waits && milliseconds > 0) {
        poller_uv.uv_update_time(loop);
        poller_uv.uv_timer_start(deadline, on_deadline, (uint64_t)milliseconds, 0);
    }
    poller_uv.uv_run(loop, waits ? UV_RUN_ONCE : UV_RUN_NOWAIT);
    poller_uv.uv_timer_stop(deadline);
    watch_stop(input);
    watch_stop(interruption);
}

static bool is_active(void) {
    return poller_uv.uv_loop_alive(loop);
}

Text *watches_open(void) {
    static const Poller poller = {is_active, poll_system};
    Text *failure = shared_library_load(&poller_uv_library);
    if (failure || loop) {
        return failure;
    }
    uv_loop_t *opened = memory_checked(malloc(sizeof(uv_loop_t)));
    int error = poller_uv.uv_loop_init(opened);
    if (error) {
        free(opened);
        return text_format("cannot start the event loop: %s", poller_uv.uv_strerror(error));
    }
    loop = opened;
    deadline = memory_checked(malloc(sizeof(uv_timer_t)));
    poller_uv.uv_timer_init(loop, deadline);
    events_poller = &poller;
    return NULL;
}

uv_loop_t *watches_loop(void) {
    return loop;
}
