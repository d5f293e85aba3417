#include "runtime/host/terminal.h"

#include "runtime/host/output.h"
#include "runtime/host/signals.h"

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
    if (last_sequence) {
        output_write_all(STDOUT_FILENO, (Slice){last_sequence, strlen(last_sequence)});
        last_sequence = NULL;
    }
}

static void arrange_restoring(void) {
    static bool is_arranged;
    if (!is_arranged) {
        is_arranged = true;
        atexit(restore);
        at_quick_exit(restore);
        signals_set_last_act(LAST_ACT_TERMINAL, restore);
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
