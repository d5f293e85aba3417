#include "runtime/host/clock.h"

#include "runtime/host/interruption.h"
#include "runtime/host/output.h"

#include <errno.h>

enum { PER_SECOND = 1000, NANOSECONDS_EACH = 1000000 };

static struct timespec read_clock(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return now;
}

static int64_t in_milliseconds(struct timespec time) {
    return (time.tv_sec * PER_SECOND) + (time.tv_nsec / NANOSECONDS_EACH);
}

struct timespec clock_now_exactly(void) {
    return read_clock(CLOCK_REALTIME);
}

int64_t clock_now(void) {
    return in_milliseconds(clock_now_exactly());
}

int64_t clock_steady(void) {
    return in_milliseconds(read_clock(CLOCK_MONOTONIC));
}

int64_t clock_steady_microseconds(void) {
    struct timespec now = read_clock(CLOCK_MONOTONIC);
    return (now.tv_sec * PER_SECOND * PER_SECOND) + (now.tv_nsec / PER_SECOND);
}

void clock_sleep(int64_t milliseconds) {
    output_flush();
    struct timespec rest = {milliseconds / PER_SECOND, milliseconds % PER_SECOND * NANOSECONDS_EACH};
    while (milliseconds > 0 && nanosleep(&rest, &rest) != 0 && errno == EINTR) {
        interruption_check();
    }
}
