#include "runtime/host/clock.h"

#include "runtime/host/output.h"

#include <errno.h>
#include <time.h>

enum { PER_SECOND = 1000, NANOSECONDS_EACH = 1000000 };

static int64_t read_clock(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (now.tv_sec * PER_SECOND) + (now.tv_nsec / NANOSECONDS_EACH);
}

int64_t clock_now(void) {
    return read_clock(CLOCK_REALTIME);
}

int64_t clock_steady(void) {
    return read_clock(CLOCK_MONOTONIC);
}

void clock_sleep(int64_t milliseconds) {
    output_flush();
    struct timespec rest = {milliseconds / PER_SECOND, milliseconds % PER_SECOND * NANOSECONDS_EACH};
    while (milliseconds > 0 && nanosleep(&rest, &rest) != 0 && errno == EINTR) {
    }
}
