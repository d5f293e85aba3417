// Trouble from outside ends a program with a fitting status, in the JIT and when it is built.
#include "tests/support/expect.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

SCRATCH_SUITE(faults);

enum { SIGNAL_STATUS = 128, PATIENCE_MILLISECONDS = 120 * 1000 };

static const char endless_printing[] = "ukhakamaxa(chiqa) { yant'aña { qillqa(\"line\"); } katjaña(e) {} }\n";

static void check_both_ways(const char *script, void (*check)(Command command)) {
    file_put("fault.aym", script);
    REQUIRE(QUIPU_EXECUTABLE, "build", "fault.aym", "-o", "fault");
    check((Command){WORDS(QUIPU_EXECUTABLE, "fault.aym")});
    check((Command){WORDS("./fault")});
}

static void await_output(int file) {
    cr_assert_eq(poll(&(struct pollfd){.fd = file, .events = POLLIN}, 1, PATIENCE_MILLISECONDS), 1);
}

static void check_exhaustion(Command command) {
    command.address_space = (size_t)3 << 29;
    EXPECT(process_run(command), 1, "before\n", .mentions = WORDS("out of memory"));
}

Test(faults, memory_runs_out) {
    check_both_ways("qillqa(\"before\");\n"
                    "yatiya t'aqa arrays = [0];\n"
                    "ukhakamaxa(chiqa) { yant'aña { push(arrays, array(20000000)); } katjaña(e) {} }\n",
                    check_exhaustion);
}

static void check_full_disk(Command command) {
    command.output_path = "/dev/full";
    EXPECT(process_run(command), 1, .mentions = WORDS("standard output", "No space left"));
}

Test(faults, the_disk_is_full_midway) {
    check_both_ways(endless_printing, check_full_disk);
}

Test(faults, the_disk_is_full_at_the_last_flush) {
    check_both_ways("qillqa(1);\n", check_full_disk);
}

static void check_closed_pipe(Command command) {
    command.output_path = "pipe";
    int reader = open(command.output_path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    Process process = process_start(command);
    await_output(reader);
    close(reader);
    Outcome outcome = process_finish(process);
    EXPECT(outcome, SIGNAL_STATUS + SIGPIPE);
    cr_expect_str_empty(outcome.errors);
}

Test(faults, the_reader_of_a_pipe_goes_away) {
    cr_assert_eq(mkfifo("pipe", S_IRUSR | S_IWUSR), 0);
    check_both_ways(endless_printing, check_closed_pipe);
}

typedef struct {
    int keyboard; // The side that a user holds.
    int device;
    Process process;
} Terminal;

static bool echoes(const Terminal *terminal) {
    struct termios settings;
    cr_assert_eq(tcgetattr(terminal->device, &settings), 0);
    return settings.c_lflag & ECHO;
}

// Waits until the program has printed, which it does once it has taken the terminal over.
static Terminal start_on_terminal(Command command) {
    Terminal terminal = {posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)};
    cr_assert(terminal.keyboard >= 0 && grantpt(terminal.keyboard) == 0 && unlockpt(terminal.keyboard) == 0);
    command.input_path = command.output_path = ptsname(terminal.keyboard);
    terminal.device = open(command.input_path, O_RDWR | O_NOCTTY | O_CLOEXEC);
    terminal.process = process_start(command);
    await_output(terminal.keyboard);
    cr_expect_not(echoes(&terminal));
    return terminal;
}

static void check_interruption(Command command) {
    Terminal terminal = start_on_terminal(command);
    kill(terminal.process.id, SIGINT);
    EXPECT(process_finish(terminal.process), SIGNAL_STATUS + SIGINT);
    cr_expect(echoes(&terminal));
}

static void check_uncaught_exception(Command command) {
    Terminal terminal = start_on_terminal(command);
    cr_assert_eq(write(terminal.keyboard, "q", 1), 1);
    EXPECT(process_finish(terminal.process), 1, .mentions = WORDS("pressed"));
    cr_expect(echoes(&terminal));
}

static const char game[] = "tecla();\n"
                           "qillqa(\"ready\");\n"
                           "ukhakamaxa(tecla() < 0) { sleep(10); }\n"
                           "pantja(\"pressed\");\n";

Test(faults, an_interrupt_restores_the_terminal) {
    check_both_ways(game, check_interruption);
}

Test(faults, an_uncaught_exception_restores_the_terminal) {
    check_both_ways(game, check_uncaught_exception);
}
