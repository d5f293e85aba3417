// Hosts that fork, change stacks, have little stack, or mix their exceptions with a script's.
#include "tests/support/expect.h"

#include <signal.h>

#define SOURCES QUIPU_ROOT "/tests/system/embedding/"

SCRATCH_SUITE(hosts);

enum { SIGNAL_STATUS = 128 };

static void build_host(const char *compiler, const char *level) {
    const char *script = SOURCES "strains.cfs";
    const char *host = SOURCES "strains.cpp";
    REQUIRE(QUIPU_EXECUTABLE, "build", level, "-c", "--library", script, "--header", "strains.h");
    REQUIRE(
        "sh", "-c",
        "$1 -std=c++17 -Wall -Wextra -Werror -I. \"$2\" strains.o $(\"$0\" config --cflags --libs) -o host",
        QUIPU_EXECUTABLE, compiler, host);
}

Test(hosts, a_forked_child_can_call) {
    build_host("g++", "-O0");
    EXPECT_PRINTS(RUN("./host", "forks"), "child 0\nchild 0\nchild 0\n");
    EXPECT(RUN("./host", "endless-call"), 0, "child 1\n[a1, b2]\n", .mentions = WORDS("forked during"));
}

Test(hosts, threads_may_wait_on_fibres_leave_and_get_signals) {
    build_host("g++ -O2", "-O0");
    EXPECT_PRINTS(RUN("./host", "fibres"), "[a1, b2]\n[a1, b2]\n");
    EXPECT_PRINTS(RUN("./host", "leaving"), "in a callback 0\nleft 1\n0 interruptions\n[a1, b2]\n");
    EXPECT(RUN("./host", "signals"), SIGNAL_STATUS + SIGXCPU, "handled 1\n");
}

Test(hosts, locals_that_a_sanitizer_moves_keep_their_values) {
    build_host("g++ -O1 -fsanitize=address", "-O0");
    const char *const *options = WORDS("ASAN_OPTIONS=detect_stack_use_after_return=1:detect_leaks=0");
    EXPECT_PRINTS(process_run((Command){WORDS("./host", "locals"), options}), "[a1, b2]\n");
}

Test(hosts, errors_can_be_kept_in_the_heap) {
    build_host("g++", "-O0");
    EXPECT_PRINTS(RUN("./host", "errors"), "number 1, number 2, number 100\n");
}

Test(hosts, a_small_stack_gives_the_result_or_a_failure) {
    build_host("g++", "-O0");
    EXPECT_PRINTS(RUN("./host", "small-stacks"),
                  format("StackError\n%s", repeated("169020\n200\noverflowed 1\n", 2)));
}

static void check_exceptions(const char *compiler, const char *level) {
    build_host(compiler, level);
    EXPECT_PRINTS(RUN("./host", "replacing"),
                  "0 uncaught, 0 alive\n0 uncaught, 0 alive\nits own\n0 uncaught, 0 alive\n");
    EXPECT_PRINTS(RUN("./host", "uncaught"), "finally\nterminated with 1\n");
    EXPECT_PRINTS(RUN("./host", "counting"), "failure, failure, 0 uncaught, 0 alive\n"
                                             "failure, success, 0 uncaught, 0 alive\n"
                                             "failure, 0 uncaught, 0 alive\n");
}

Test(hosts, cxx_keeps_count_of_exceptions_with_gcc) {
    check_exceptions("g++ -static", "-O2");
}

Test(hosts, cxx_keeps_count_of_exceptions_with_clang) {
    check_exceptions("clang++-19", "-O0");
}
