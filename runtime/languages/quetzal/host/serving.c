#include "runtime/languages/quetzal/host/serving.h"

#include "runtime/host/clock.h"
#include "runtime/host/output.h"
#include "runtime/host/waits.h"
#include "runtime/values/memory.h"

#include <unistd.h>

typedef struct Job {
    Act *run;
    void *context;
    struct Job *next;
} Job;

typedef struct {
    bool (*has_happened)(void *context);
    void *context;
} Awaited;

static Job *first_job;
static Job *last_job;
static size_t holds;

void quetzal_queue_job(Act *job, void *context) {
    Job *added = memory_allocate(sizeof(Job));
    *added = (Job){job, context};
    *(first_job ? &last_job->next : &first_job) = added;
    last_job = added;
}

static void run_first_job(void) {
    Job job = *first_job;
    first_job->next = NULL; // Or a stale pointer to it would keep every later job.
    first_job = job.next;
    job.run(job.context);
}

static bool needs_attention(void *context) {
    const Awaited *awaited = context;
    return first_job || awaited->has_happened(awaited->context);
}

bool quetzal_serve_until(bool (*has_happened)(void *context), void *context, int64_t milliseconds) {
    int64_t start = clock_steady();
    for (int64_t left = milliseconds; wait_until(needs_attention, &(Awaited){has_happened, context}, left);) {
        if (has_happened(context)) {
            return true;
        }
        run_first_job();
        left = milliseconds < 0 ? left : milliseconds - (clock_steady() - start);
        if (milliseconds >= 0 && left < 0) {
            return has_happened(context);
        }
    }
    return false;
}

void quetzal_hold_program(void) {
    holds++;
}

void quetzal_release_program(void) {
    holds--;
}

static bool is_finished(void *unused) {
    (void)unused;
    return holds == 0 && !first_job;
}

void quetzal_serve_to_end(void) {
    // With observers alone, no code can run again, and only a signal ends the program.
    while (!quetzal_serve_until(is_finished, NULL, FOREVER)) {
        output_flush();
        pause();
    }
}
