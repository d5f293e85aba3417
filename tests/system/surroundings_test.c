// What a process inherits and is sent: limits, signals, and streams that are full.
#include "tests/support/expect.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

SCRATCH_SUITE(surroundings);

enum { SIGNAL_STATUS = 128, PAUSE_MICROSECONDS = 1000, KILOBYTE = 1 << 10, MEGABYTE = 1 << 20 };

static void check_both_ways(const char *script, void (*check)(const char *program, const char *argument)) {
    file_put("script.cfs", script);
    REQUIRE(QUIPU_EXECUTABLE, "build", "script.cfs", "-o", "built");
    check(QUIPU_EXECUTABLE, "script.cfs");
    check("./built", NULL);
}

static Outcome run_under(const char *limit, const char *program, const char *argument) {
    return RUN("prlimit", limit, program, argument);
}

// Limits

Test(surroundings, hello_world_runs_in_a_small_address_space) {
    file_put("hello.cfs", "print(1);\n");
    for (const char *const *limit = WORDS("--as=1024000000", "--as=200000000", "--data=100000000"); *limit;
         limit++) {
        EXPECT_PRINTS(run_under(*limit, QUIPU_EXECUTABLE, "hello.cfs"), "1\n");
    }
}

// Finds by bisection a limit that is just enough, and judges each run from there down, until not even the
// system's loader has room.
static void check_every_limit(const char *const *words, const char *output, size_t step) {
    enum { STATUS_NOT_LOADED = 127 };
    size_t too_small = 0;
    size_t enough = (size_t)512 * MEGABYTE;
    Outcome tightest = process_run((Command){words, .address_space = enough});
    while (enough - too_small > step) {
        size_t middle = (too_small + enough) / 2;
        Outcome outcome = process_run((Command){words, .address_space = middle});
        *(outcome.status == 0 ? &enough : &too_small) = middle;
        tightest = outcome.status == 0 ? outcome : tightest;
    }
    EXPECT_PRINTS(tightest, output); // A second run might not fit, since the layout is random.
    size_t refusals = 0;
    for (size_t limit = too_small; limit > step; limit -= step) {
        Outcome outcome = process_run((Command){words, .address_space = limit});
        if (outcome.status == STATUS_NOT_LOADED) {
            break;
        }
        if (outcome.status == 0) {
            EXPECT_PRINTS(outcome, output);
        } else {
            EXPECT(outcome, outcome.status == 2 ? 2 : 1, .mentions = WORDS("quipu: ", "out of memory"));
            refusals++;
        }
    }
    cr_expect_gt(refusals, 0);
}

Test(surroundings, any_address_space_gives_the_result_or_a_message) {
    file_put("sum.cfs", format("var sum = 0;\n%sprint(sum);\n", repeated("sum += len(str([sum]));\n", 300)));
    const char *output = REQUIRE(QUIPU_EXECUTABLE, "sum.cfs");
    check_every_limit(WORDS(QUIPU_EXECUTABLE, "run", "--no-cache", "sum.cfs"), output, MEGABYTE);
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "sum.cfs", "-o", "built");
    check_every_limit(WORDS("./built"), output, (size_t)64 * KILOBYTE);
}

Test(surroundings, deep_nesting_in_a_small_address_space_gives_the_result_or_a_message) {
    file_put("deep.cfs", format("print(%s1%s);\n", repeated("-(", 4000), repeated(")", 4000)));
    check_every_limit(WORDS(QUIPU_EXECUTABLE, "run", "--no-cache", "deep.cfs"), "1\n", MEGABYTE);
}

Test(surroundings, garbage_is_collected_sooner_in_a_small_address_space) {
    file_put("churn.cfs", "var kept = [];\nfor (var i = 0; i < 30000; i++) { kept.push([[i]]); }\n"
                          "for (var i = 0; i < 2000000; i++) { kept[0] = [\"number \" + i]; }\n"
                          "print(kept[0][0] + \" \" + kept[29999][0][0]);\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "churn.cfs", "-o", "built");
    EXPECT_PRINTS(run_under("--as=30000000", "./built", NULL), "number 1999999 29999\n");
    EXPECT_PRINTS(run_under("--data=16000000", "./built", NULL), "number 1999999 29999\n");
}

Test(surroundings, big_integers_run_out_of_memory_like_anything_else) {
    file_put("power.cfs", "print(\"before\");\nprint(len(str(bigint(3) ** 100000000)));\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "power.cfs", "-o", "built");
    EXPECT(run_under("--as=80000000", "./built", NULL), 1, "before\n",
           .mentions = WORDS("quipu: out of memory"));
}

static void check_cpu_limit(const char *program, const char *argument) {
    EXPECT(run_under("--cpu=1:20", program, argument), SIGNAL_STATUS + SIGXCPU, "begun\n");
}

Test(surroundings, a_limit_on_cpu_time_ends_the_program) {
    check_both_ways("print(\"begun\");\nwhile (true) { }\n", check_cpu_limit);
}

// Signals

// A field of /proc/ID/status.
static const char *status_of(Process process, const char *field) {
    static char status[4 * KILOBYTE];
    int file = open(format("/proc/%d/status", process.id), O_RDONLY | O_CLOEXEC);
    ssize_t length = read(file, status, sizeof status - 1);
    close(file);
    cr_assert_gt(length, 0);
    status[length] = '\0';
    return strstr(status, field) + strlen(field);
}

static bool has_ended(Process process) {
    return *status_of(process, "State:\t") == 'Z';
}

// The script makes a folder after it has printed. That flushes nothing.
static Process start_spinning(const char *const *words) {
    Process process = process_start((Command){words});
    while (rmdir("printed") != 0 && !has_ended(process)) {
        usleep(PAUSE_MICROSECONDS);
    }
    cr_expect_eq(lseek(process.output, 0, SEEK_END), 0, "nothing was left in the buffer");
    return process;
}

static const char spinning[] = "import \"CFGS.StandardLibrary.dll\";\n"
                               "print(\"begun\");\nDirectoryInfo(\"printed\").create();\nwhile (true) { }\n";

static void check_fatal_signals(const char *program, const char *argument) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGPWR};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        Process process = start_spinning(WORDS(program, argument));
        kill(process.id, signals[i]);
        EXPECT(process_finish(process), SIGNAL_STATUS + signals[i], "begun\n");
    }
}

Test(surroundings, a_fatal_signal_loses_no_output) {
    check_both_ways(spinning, check_fatal_signals);
}

static void check_ignored_signal(const char *program, const char *argument) {
    Process process = start_spinning(WORDS("env", "--ignore-signal=HUP", program, argument));
    kill(process.id, SIGHUP);
    kill(process.id, SIGTERM);
    EXPECT(process_finish(process), SIGNAL_STATUS + SIGTERM, "begun\n");
}

Test(surroundings, an_ignored_signal_stays_ignored) {
    check_both_ways(spinning, check_ignored_signal);
}

Test(surroundings, children_are_awaited_though_their_signal_is_ignored) {
    file_put("shell.kri", "os.system(\"echo one\");\nos.system(\"echo two\");\n");
    EXPECT_PRINTS(RUN("env", "--ignore-signal=CHLD", QUIPU_EXECUTABLE, "shell.kri"), "one\ntwo\n");
    EXPECT_PRINTS(RUN("env", "--ignore-signal=CHLD", QUIPU_EXECUTABLE, "build", "shell.kri", "-o", "built"),
                  "");
    EXPECT_PRINTS(RUN("env", "--ignore-signal=CHLD", "./built"), "one\ntwo\n");
}

// Full pipes

typedef struct {
    Process process;
    int reader;
    size_t filling; // Bytes that were in the pipe before the program began.
} Blocked;

// Both of the program's streams go to one pipe, which is non-blocking and full. Returns once it waits, or has
// ended.
static Blocked start_blocked(const char *program, const char *argument, const char *last) {
    int ends[2];
    cr_assert_eq(pipe2(ends, O_NONBLOCK), 0);
    Blocked blocked = {.reader = ends[0]};
    while (write(ends[1], "........", strlen("........")) > 0) {
        blocked.filling += strlen("........");
    }
    fcntl(blocked.reader, F_SETFL, 0);
    fcntl(blocked.reader, F_SETFD, FD_CLOEXEC);
    blocked.process = process_start((Command){WORDS(program, argument, last), .both_streams = ends[1]});
    close(ends[1]);
    while (!has_ended(blocked.process) && *status_of(blocked.process, "State:\t") != 'S') {
        usleep(PAUSE_MICROSECONDS);
    }
    return blocked;
}

static const char *drain(Blocked blocked) {
    Writer writer;
    writer_open(&writer);
    char piece[4 * KILOBYTE];
    for (ssize_t length; (length = read(blocked.reader, piece, sizeof piece)) > 0;) {
        cr_assert_eq(fwrite(piece, 1, (size_t)length, writer.stream), (size_t)length);
    }
    close(blocked.reader);
    return writer_close(&writer) + blocked.filling;
}

static void check_report(const char *program, const char *argument) {
    Blocked blocked = start_blocked(program, argument, NULL);
    const char *text = drain(blocked);
    cr_expect_str_eq(text, "[UserError] boom @ script.cfs:1:1\n    1 | throw \"boom\";\n      | ^\n  at top "
                           "level (script.cfs:1:1)\n");
    EXPECT(process_finish(blocked.process), 1);
}

Test(surroundings, the_report_of_an_exception_waits_for_room) {
    check_both_ways("throw \"boom\";\n", check_report);
}

Test(surroundings, the_compiler_waits_for_room) {
    file_put("wrong.cfs", "var = ;\n");
    file_put("right.cfs", "print(1);\n");
    const char *const *commands[] = {WORDS("check", "wrong.cfs"), WORDS("ir", "right.cfs"),
                                     WORDS("--version", NULL)};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        Outcome usual = QUIPU(commands[i][0], commands[i][1]);
        Blocked blocked = start_blocked(QUIPU_EXECUTABLE, commands[i][0], commands[i][1]);
        const char *text = drain(blocked);
        cr_expect_str_eq(text, format("%s%s", usual.output, usual.errors));
        EXPECT(process_finish(blocked.process), usual.status);
    }
}

static void check_interrupted_write(const char *program, const char *argument) {
    Blocked blocked = start_blocked(program, argument, NULL);
    kill(blocked.process.id, SIGINT);
    const char *text = drain(blocked);
    size_t lines = strlen(text) / strlen("1234567\n");
    cr_expect(lines > 0 && strcmp(text, repeated("1234567\n", lines)) == 0);
    EXPECT(process_finish(blocked.process), SIGNAL_STATUS + SIGINT);

    blocked = start_blocked(program, argument, NULL); // This time nobody ever reads.
    kill(blocked.process.id, SIGTERM);
    EXPECT(process_finish(blocked.process), SIGNAL_STATUS + SIGTERM);
}

Test(surroundings, a_signal_lets_a_write_finish_but_does_not_wait_for_ever) {
    check_both_ways("while (true) { print(\"1234567\"); }\n", check_interrupted_write);
}
