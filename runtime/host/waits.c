#include "runtime/host/waits.h"

#include "runtime/values/memory.h"

typedef struct {
    bool is_over;
    unsigned ready;
} Wait;

static void end_wait(void *wait) {
    ((Wait *)wait)->is_over = true;
}

static bool is_over(void *wait) {
    return ((const Wait *)wait)->is_over;
}

bool wait_until(bool (*has_happened)(void *context), void *context, int64_t milliseconds) {
    if (has_happened(context)) {
        return true;
    }
    Wait *wait = memory_allocate(sizeof(Wait));
    Event *timer = milliseconds < 0 ? NULL : events_after(milliseconds, end_wait, wait);
    bool has = false;
    while (!has && !wait->is_over && events_dispatch(true)) {
        has = has_happened(context);
    }
    events_cancel(timer);
    return has;
}

void wait_sleep(int64_t milliseconds) {
    Wait *wait = memory_allocate(sizeof(Wait));
    events_after(milliseconds, end_wait, wait);
    wait_until(is_over, wait, FOREVER);
}

static void note_readiness(void *wait, unsigned ready) {
    *(Wait *)wait = (Wait){true, ready};
}

unsigned wait_for_descriptor(int descriptor, unsigned wanted, int64_t milliseconds) {
    Wait *wait = memory_allocate(sizeof(Wait));
    Watch *watch = watch_start(descriptor, wanted, note_readiness, wait);
    wait_until(is_over, wait, milliseconds);
    watch_stop(watch);
    return wait->ready;
}
