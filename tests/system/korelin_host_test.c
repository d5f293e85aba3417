// Korelin's `net`, `thread` and `dynlib`, where a case needs a free port or a counterpart. The expected
// outputs are model-derived from the language's rules.
#include "tests/support/expect.h"
#include "tests/support/modes.h"
#include "tests/support/network.h"

#include <stdlib.h>
#include <sys/stat.h>

#define SOURCES QUIPU_ROOT "/tests/system/korelin_host/"

SCRATCH_SUITE(korelin_host);

static void check_script(const char *name, Mode mode, const char *input) {
    file_put("input", input);
    EXPECT_PRINTS(mode_run(mode, format(SOURCES "%s.kri", name), "input"),
                  file_contents(format(SOURCES "%s.out", name), NULL));
}

static void check_with_free_port(const char *name) {
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        check_script(name, mode, format("127.0.0.1:%d\n", free_port()));
    }
}

Test(korelin_host, one_thread_holds_both_ends) {
    check_with_free_port("tcp_both_ends");
}

Test(korelin_host, selects_and_does_not_block) {
    check_with_free_port("select_and_nonblocking");
}

Test(korelin_host, fetches_from_its_own_server) {
    check_with_free_port("http_own_server");
}

Test(korelin_host, threads_wait_for_sockets) {
    check_with_free_port("sockets_and_threads");
}

Test(korelin_host, serves_pythons_clients) {
    int port = free_port();
    file_put("input", format("127.0.0.1:%d\n", port));
    const char *script = SOURCES "echo_server.kri";
    const char *clients = QUIPU_ROOT "/tests/support/echo_clients.py";
    Service server = service_start((Command){WORDS(QUIPU_EXECUTABLE, "run", script), .input_path = "input"});
    EXPECT_PRINTS(RUN("python3", clients, format("%d", port), format("%d", server.process.id)),
                  "echoed 300\nleaked 0\nSTOP\n");
    EXPECT_PRINTS(process_finish(server.process), "listening\nstopped\n");
}

Test(korelin_host, asks_pythons_server) {
    HttpPeer peer = http_peer_start();
    putenv((char *)peer.trust);
    const char *sites = format("%s\n%s\n", peer.plain_url, peer.secure_url);
    check_script("http_client", MODE_FORCED_COLLECTIONS, sites);
    check_script("http_client", MODE_BUILT, sites);
    service_stop(peer.service);
}

Test(korelin_host, calls_a_c_library) {
    const char *source = SOURCES "sample.c";
    REQUIRE("cc", "-shared", "-fPIC", source, "-o", "sample.so");
    check_script("c_calls", MODE_FORCED_COLLECTIONS, "");
    check_script("c_calls", MODE_BUILT, "");
}

Test(korelin_host, threads_run_while_one_waits_for_input) {
    file_put("a.kri",
             "let word = \"main\";\n"
             "void speak() { time.sleep(1); word = \"thread\"; os.write(\"pipe\", word + \"\\n\"); }\n"
             "thread.create(speak);\n"
             "print(os.input(), \" to \", word);\n");
    cr_assert(mkfifo("pipe", S_IRWXU) == 0);
    EXPECT_PRINTS(RUN("sh", "-c", "\"$0\" run a.kri <>pipe", QUIPU_EXECUTABLE), "thread to main\n");
}

Test(korelin_host, a_thread_has_its_own_of_hundreds_of_globals) {
    Writer source;
    writer_open(&source);
    for (int i = 1; i <= 200; i++) {
        (void)fprintf(source.stream, "int g%d = %d; int f%d() { g%d++; return g%d + f%d(); }\n", i, i, i, i,
                      i, i - 1);
    }
    file_put("a.kri", format("%sint f0() { return 0; }\n"
                             "void add() { f200(); thread.sleep(0); print(f200()); }\n"
                             "var other = thread.create(add); add(); thread.join(other);",
                             writer_close(&source)));
    EXPECT_PRINTS(QUIPU("run", "a.kri"), "20500\n20500\n");
}

Test(korelin_host, a_missing_library_is_named_and_can_be_caught) {
    file_put("a.kri", "try { net.getIP(\"127.0.0.1\"); } catch (RuntimeError e) { print(e.message); }\n"
                      "try { net.httpGet(\"\"); } catch (RuntimeError e) { print(e.message); }\n"
                      "try { dynlib.load(\"\"); } catch (RuntimeError e) { print(e.message); }\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "a.kri");
    REQUIRE("touch", "libuv.so.1", "libcurl.so.4", "libffi.so.8");
    const char *output = process_run((Command){WORDS("./a"), WORDS("LD_LIBRARY_PATH=.")}).output;
    EXPECT_HOLDS(output, "package libuv1");
    EXPECT_HOLDS(output, "package libcurl4");
    EXPECT_HOLDS(output, "package libffi8");
}

Test(korelin_host, a_static_executable_may_have_threads_but_no_libraries) {
    file_put("a.kri", "var say = os.println; thread.join(thread.create(say, \"hello\")); time.sleep(1);");
    cr_expect_str_empty(QUIPU("build", "--static", "-O0", "a.kri").errors);
    EXPECT_PRINTS(RUN("./a"), "hello\n");
    file_put("b.kri", "dynlib.load(\"\");");
    EXPECT_HOLDS(QUIPU("build", "--static", "-O0", "b.kri").errors, "which a static executable cannot load");
    file_put("c.kri", "net.getIP(\"\");");
    EXPECT_HOLDS(QUIPU("build", "--static", "-O0", "c.kri").errors, "which a static executable cannot load");
}

Test(korelin_host, a_library_keeps_its_own_globals_after_its_threads) {
    file_put("turns.kri", "let count = 0;\n"
                          "void spoil() { count = 100; thread.sleep(1); print(count); }\n"
                          "int next() { thread.create(spoil); count++; return count; }\n");
    file_put("host.c", "#include \"turns.h\"\n"
                       "int main(void) { turns_init(NULL); turns_next(NULL); return turns_next(NULL); }");
    REQUIRE(QUIPU_EXECUTABLE, "build", "--shared", "turns.kri", "--header", "turns.h");
    REQUIRE("cc", format("-I%s", QUIPU_BUILD), "host.c", "./turns.so", "-o", "host");
    EXPECT(RUN("./host"), 2, "100\n100\n");
}
