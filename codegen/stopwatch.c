#include "codegen/stopwatch.h"

#include <stdio.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + ((double)time.tv_nsec / 1e9);
}

Stopwatch stopwatch_start(void) {
    return (Stopwatch){.last = now()};
}

void stopwatch_charge(Stopwatch *stopwatch, Phase phase) {
    double start = stopwatch->last;
    stopwatch->last = now();
    stopwatch->seconds[phase] += stopwatch->last - start;
}

void stopwatch_resume(Stopwatch *stopwatch) {
    stopwatch->last = now();
}

void stopwatch_add_background(Stopwatch *stopwatch, const Stopwatch *other) {
    for (int phase = 0; phase < PHASE_COUNT; phase++) {
        stopwatch->seconds[PHASE_BACKGROUND] += other->seconds[phase];
    }
}

void stopwatch_print(const Stopwatch *stopwatch) {
    static const char *const names[PHASE_COUNT] = {"front end", "analysis",     "all shares", "making IR",
                                                   "optimiser", "machine code", "cache",      "loading",
                                                   "running",   "other thread"};
    for (int phase = 0; phase < PHASE_COUNT; phase++) {
        if (stopwatch->seconds[phase] > 0) {
            (void)fprintf(stderr, "%-14s %9.2f ms\n", names[phase], stopwatch->seconds[phase] * 1e3);
        }
    }
}
