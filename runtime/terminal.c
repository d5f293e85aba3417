#include "runtime/terminal.h"

#include "runtime/output.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static struct termios original;
static volatile sig_atomic_t has_original;
static const char *volatile last_sequence;

// Safe in a signal handler.
static void restore(void) {
    if (has_original) {
        tcsetattr(STDIN_FILENO, TCSANOW, &original);
    }
    if (last_sequence && write(STDOUT_FILENO, last_sequence, strlen(last_sequence)) >= 0) {
        last_sequence = NULL;
    }
}

// The handler is reset on entry, so the signal then does what it would have done.
static void restore_and_die(int signal_number) {
    restore();
    raise(signal_number);
}

static void arrange_restoring(void) {
    static const int fatal_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
    static bool is_arranged;
    if (is_arranged) {
        return;
    }
    is_arranged = true;
    atexit(restore);
    for (size_t i = 0; i < sizeof fatal_signals / sizeof *fatal_signals; i++) {
        struct sigaction action;
        if (sigaction(fatal_signals[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action = (struct sigaction){.sa_handler = restore_and_die, .sa_flags = (int)SA_RESETHAND};
            sigaction(fatal_signals[i], &action, NULL);
        }
    }
}

void terminal_set_mode(TerminalMode mode) {
    if (!has_original && tcgetattr(STDIN_FILENO, &original) != 0) {
        return;
    }
    has_original = true;
    arrange_restoring();
    struct termios settings = original;
    if (mode == TERMINAL_SILENT) {
        settings.c_lflag = (settings.c_lflag & ~(tcflag_t)ECHO) | ECHONL;
    } else if (mode == TERMINAL_KEYS) {
        settings.c_lflag &= ~(tcflag_t)(ECHO | ICANON);
        settings.c_cc[VMIN] = 1;
        settings.c_cc[VTIME] = 0;
    }
    tcsetattr(STDIN_FILENO, TCSANOW, &settings);
}

void terminal_write_at_exit(const char *sequence) {
    if (output_is_terminal()) {
        last_sequence = sequence;
        arrange_restoring();
    }
}
