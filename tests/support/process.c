#include "tests/support/process.h"

#include "tests/support/emulation.h"
#include "tests/support/files.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

// Not measures of speed: they only end a program that would never end, or would fill the machine.
enum { PATIENCE_SECONDS = 300, LARGEST_FILE = 1 << 30 };

enum { STATUS_NOT_STARTED = 127, STATUS_SIGNAL_BASE = 128 };

static void redirect(int stream, int file) {
    if (file < 0 || dup2(file, stream) < 0) {
        perror("cannot redirect a stream");
        _exit(STATUS_NOT_STARTED);
    }
}

static void limit(int resource, size_t amount) {
    setrlimit(resource, &(struct rlimit){amount, amount});
}

// Criterion's sandbox, and whoever started it, may have left signals blocked or ignored.
static void reset_signals(void) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    for (int number = 1; number < NSIG; number++) {
        signal(number, SIG_DFL);
    }
}

_Noreturn static void become(Command command, Process process) {
    redirect(STDERR_FILENO, process.errors);
    redirect(STDIN_FILENO, open(command.input_path ? command.input_path : "/dev/null", O_RDONLY));
    redirect(STDOUT_FILENO, command.output_path ? open(command.output_path, O_WRONLY) : process.output);
    if (command.both_streams) {
        redirect(STDOUT_FILENO, command.both_streams);
        redirect(STDERR_FILENO, command.both_streams);
    }
    for (const char *const *setting = command.environment; setting && *setting; setting++) {
        putenv((char *)*setting);
    }
    if (emulated_target() && !command.is_never_emulated) {
        command.words = emulation_prepare(command.words);
    }
    if (command.address_space) {
        limit(RLIMIT_AS, command.address_space);
    }
    if (command.ends_with_test) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
    }
    limit(RLIMIT_FSIZE, LARGEST_FILE);
    limit(RLIMIT_CORE, 0);
    reset_signals();
    alarm(PATIENCE_SECONDS);
    execvp(command.words[0], (char *const *)command.words);
    perror(command.words[0]);
    _exit(STATUS_NOT_STARTED);
}

static const char *describe(const char *const *words) {
    const char *text = basename(words[0]);
    while (*++words) {
        text = format("%s %s", text, *words);
    }
    return text;
}

Process process_start(Command command) {
    Process process = {0, describe(command.words), memfd_create("output", MFD_CLOEXEC),
                       memfd_create("errors", MFD_CLOEXEC)};
    cr_assert(process.output >= 0 && process.errors >= 0);
    process.id = fork();
    cr_assert(process.id >= 0);
    if (process.id == 0) {
        become(command, process);
    }
    return process;
}

static const char *collect(int file, size_t *size) {
    const char *text = file_contents(format("/proc/self/fd/%d", file), size);
    close(file);
    return text;
}

Outcome process_finish(Process process) {
    int status = 0;
    struct rusage usage;
    cr_assert(wait4(process.id, &status, 0, &usage) == process.id);
    Outcome outcome = {process.command,
                       WIFEXITED(status) ? WEXITSTATUS(status) : STATUS_SIGNAL_BASE + WTERMSIG(status)};
    outcome.output = collect(process.output, &outcome.output_size);
    outcome.errors = collect(process.errors, NULL);
    outcome.peak_kilobytes = usage.ru_maxrss;
    return outcome;
}

Outcome process_run(Command command) {
    return process_finish(process_start(command));
}

const char *process_require(const char *const *words) {
    Outcome outcome = process_run((Command){words});
    cr_assert(outcome.status == 0, "%s ended with %d:\n%.2000s%.2000s", outcome.command, outcome.status,
              outcome.output, outcome.errors);
    return outcome.output;
}
