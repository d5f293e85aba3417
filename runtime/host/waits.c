#include "runtime/host/waits.h"

#include "runtime/host/interruption.h"
#include "runtime/host/threads.h"
#include "runtime/values/memory.h"

typedef struct {
    Waiters waiter;
    Event *event;
    Watch **watches;
    size_t watch_count;
    Duty withdrawal; // For a thread that is killed meanwhile.
    bool is_over;
    unsigned ready;
} Wait;

static void end_wait(void *context) {
    Wait *wait = context;
    wait->is_over = true;
    threads_wake_all(&wait->waiter);
}

static void cancel_event(void *wait) {
    events_cancel(((const Wait *)wait)->event);
}

static Wait *begin_wait(int64_t milliseconds, Act *withdraw) {
    Wait *wait = memory_allocate(sizeof(Wait));
    wait->event = milliseconds < 0 ? NULL : events_after(milliseconds, end_wait, wait);
    wait->withdrawal = (Duty){withdraw, wait};
    thread_add_duty(thread_current(), &wait->withdrawal);
    return wait;
}

static void leave_wait(Wait *wait) {
    thread_drop_duty(thread_current(), &wait->withdrawal);
    wait->withdrawal.act(wait);
    interruption_check();
}

static void sit_out(Wait *wait) {
    thread_wait_among(&wait->waiter);
    leave_wait(wait);
}

bool wait_until(bool (*has_happened)(void *context), void *context, int64_t milliseconds) {
    if (has_happened(context)) {
        return true;
    }
    Wait *wait = begin_wait(milliseconds, cancel_event);
    bool has = false;
    while (!has && !wait->is_over && thread_wait_for_events()) {
        has = has_happened(context);
    }
    leave_wait(wait);
    return has;
}

void wait_sleep(int64_t milliseconds) {
    sit_out(begin_wait(milliseconds > 0 ? milliseconds : 0, cancel_event));
}

void wait_for_input(void) {
    Wait *wait = begin_wait(FOREVER, cancel_event);
    wait->event = events_on_input(end_wait, wait);
    sit_out(wait);
}

static void stop_watching(void *context) {
    const Wait *wait = context;
    cancel_event(context);
    for (size_t i = 0; i < wait->watch_count; i++) {
        watch_stop(wait->watches[i]);
    }
}

static void note_readiness(void *wait, unsigned ready) {
    ((Wait *)wait)->ready = ready;
    end_wait(wait);
}

unsigned wait_for_descriptors(const Interest *interests, size_t count, int64_t milliseconds) {
    Wait *wait = begin_wait(milliseconds, stop_watching);
    wait->watches = (Watch **)memory_allocate(count * sizeof(Watch *));
    wait->watch_count = count;
    for (size_t i = 0; i < count; i++) {
        wait->watches[i] = watch_start(interests[i].descriptor, interests[i].wanted, note_readiness, wait);
    }
    sit_out(wait);
    return wait->ready;
}

unsigned wait_for_descriptor(int descriptor, unsigned wanted, int64_t milliseconds) {
    return wait_for_descriptors(&(Interest){descriptor, wanted}, 1, milliseconds);
}
