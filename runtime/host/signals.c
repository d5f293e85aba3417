#include "runtime/host/signals.h"

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <unistd.h>

// A reader that takes no more output must not keep the process from ending.
enum { PATIENCE_SECONDS = 2 };

static void (*volatile last_acts[LAST_ACT_COUNT])(void);
static volatile sig_atomic_t received;
static volatile sig_atomic_t is_deferring;

// Even if the signal is blocked, or its handler is running.
static void handle(int number, void (*handler)(int number)) {
    sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_NODEFER}, NULL);
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    sigprocmask(SIG_UNBLOCK, &only, NULL);
}

void signals_die(int number) {
    handle(number, SIG_DFL);
    (void)raise(number);
}

// Each act is tried once, so after one that is stuck this goes on with the next.
static void finish(void) {
    for (size_t i = 0; i < LAST_ACT_COUNT; i++) {
        void (*perform)(void) = last_acts[i];
        last_acts[i] = NULL;
        if (perform) {
            perform();
        }
    }
    signals_die(received);
}

static void lose_patience(int number) {
    (void)number;
    last_acts[LAST_ACT_OUTPUT] = NULL;
    alarm(PATIENCE_SECONDS);
    finish();
}

// Only the first counts: `timeout`, for one, signals a process and then its whole group.
static void receive(int number) {
    if (received) {
        return;
    }
    received = number;
    handle(SIGALRM, lose_patience);
    alarm(PATIENCE_SECONDS);
    if (!is_deferring) {
        finish();
    }
}

static void watch(void) {
    static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGPIPE, SIGALRM,   SIGTERM, SIGUSR1,
                                        SIGUSR2, SIGXCPU, SIGXFSZ, SIGPWR,  SIGVTALRM, SIGPROF};
    for (size_t i = 0; i < sizeof fatal_signals / sizeof *fatal_signals; i++) {
        struct sigaction action;
        if (sigaction(fatal_signals[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            sigaction(fatal_signals[i], &(struct sigaction){.sa_handler = receive}, NULL);
        }
    }
}

void signals_set_last_act(LastAct act, void (*perform)(void)) {
    static bool is_watching;
    last_acts[act] = perform;
    if (!is_watching) {
        is_watching = true;
        watch();
    }
}

void signals_defer(void) {
    is_deferring = true;
}

void signals_resume(void) {
    is_deferring = false;
    if (received) {
        finish();
    }
}
