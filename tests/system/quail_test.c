// What Quail's conformance cases cannot show: input that is slow to come, and what is compiled in.
#include "tests/support/expect.h"

SCRATCH_SUITE(quail);

// The input comes only once the main thread has shown that it runs.
Test(quail, a_thread_that_waits_for_input_lets_the_others_run) {
    file_put("a.q", "first = Thread(input, []); first.start()\n"
                    "second = Thread(input, []); second.start()\n"
                    "print(\"waiting\")\n"
                    "while first.isAlive() {}\n"
                    "print(first.getResult(), second.waitForResult())\n");
    REQUIRE("mkfifo", "pipe");
    EXPECT_PRINTS(
        RUN("sh", "-c",
            "timeout 60 \"$0\" run a.q <pipe | { exec 3>pipe; read -r line; printf o >&3; echo \"$line\";"
            "printf 'ne\\ntwo\\n' >&3; cat; }",
            QUIPU_EXECUTABLE),
        "waiting\none two\n");
}

Test(quail, only_a_program_with_threads_counts_its_rounds) {
    file_put("plain.q", "while input() != null {}");
    file_put("threaded.q", "async while input() != null {}");
    EXPECT_LACKS(QUIPU("ir", "plain.q").output, "thread_tick");
    EXPECT_HOLDS(QUIPU("ir", "threaded.q").output, "thread_tick");
}

// A bet on natural numbers would leave the remainder of a fraction to the slow copy of its loop.
Test(quail, a_whole_program_is_ready_for_remainders_of_fractions) {
    file_put("a.q", "xs = []\n"
                    "through 0:1000 as i { xs.add(i * 0.25) }\n"
                    "total = 0\n"
                    "through 1:1000 as i { total = total + xs[i] % 7 * xs[i - 1] }\n"
                    "print(total)\n");
    EXPECT_HOLDS(QUIPU("ir", "a.q").output, "number_real_remainder");
}

Test(quail, threads_that_start_threads_for_ever_reach_a_limit) {
    file_put("a.q", "function breed() { async breed() }\nbreed()\nprint(\"done\")");
    EXPECT(QUIPU("run", "a.q"), 0, "done\n", .mentions = WORDS("Too many threads"));
}
