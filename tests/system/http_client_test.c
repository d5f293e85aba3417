// The HTTP client, through CFGS, against Python's server.
#include "tests/support/expect.h"
#include "tests/support/network.h"

#define SOURCES QUIPU_ROOT "/tests/system/http/"

SCRATCH_SUITE(http_client);

static void check_client(const char *const *words, const char *setting) {
    HttpPeer peer = http_peer_start();
    file_put("sites", format("%s\n%s\n", peer.plain_url, peer.secure_url));
    EXPECT_PRINTS(process_run((Command){words, WORDS(peer.trust, setting), "sites"}),
                  file_contents(SOURCES "client.out", NULL));
    service_stop(peer.service);
}

Test(http_client, speaks_as_specified_while_the_collector_is_forced) {
    REQUIRE("cp", SOURCES "client.cfs", ".");
    check_client(WORDS(QUIPU_EXECUTABLE, "run", "client.cfs"), "QUIPU_GC_STRESS=1");
}

Test(http_client, speaks_as_specified_when_built) {
    REQUIRE("cp", SOURCES "client.cfs", ".");
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "client.cfs");
    check_client(WORDS("./client"), NULL);
}

static void put_getter(const char *url) {
    file_put("get.cfs", format("try { print((await http_get(\"%s\")).status); }\n"
                               "catch (e) { print(e.message()); }\n"
                               "finally { print(\"finally\"); }\n",
                               url));
}

Test(http_client, an_unknown_certificate_is_refused) {
    put_getter(http_peer_start().secure_url);
    EXPECT_HOLDS(QUIPU("run", "get.cfs").output, "SSL certificate problem");
}

Test(http_client, a_body_that_inflates_without_end_is_refused) {
    put_getter(format("%s/gzip/270000000", http_peer_start().plain_url));
    EXPECT_HOLDS(QUIPU("run", "get.cfs").output, "the body of the response is over 268435456 bytes");
}

Test(http_client, a_missing_library_is_named_and_can_be_caught) {
    put_getter(http_peer_start().plain_url);
    file_put("libcurl.so.4", "");
    Outcome outcome =
        process_run((Command){WORDS(QUIPU_EXECUTABLE, "run", "get.cfs"), WORDS("LD_LIBRARY_PATH=.")});
    EXPECT_HOLDS(outcome.output, "cannot load libcurl.so.4: install the Debian package libcurl4");
    EXPECT_HOLDS(outcome.output, "finally");
}

Test(http_client, a_static_executable_is_refused_only_if_it_needs_a_library) {
    put_getter("");
    Outcome refused = QUIPU("build", "--static", "get.cfs");
    EXPECT_HOLDS(refused.errors, "which a static executable cannot load");
    cr_expect(refused.status != 0 && !file_exists("get"));

    file_put("plain.cfs", "await sleep(1); print(urlencode(\"a b\"));");
    cr_expect_str_empty(QUIPU("build", "--static", "plain.cfs").errors);
    EXPECT_PRINTS(RUN("./plain"), "a+b\n");
}

Test(http_client, a_library_is_loaded_only_when_it_is_used) {
    file_put("maps.cfs",
             "var maps = await readTextAsync(\"/proc/self/maps\");\n"
             "if (len(maps) == 0) http_get(http_server(1).start());\n"
             "print([\"libc.\", \"libcurl\", \"libuv\", \"libmicrohttpd\"].filter(maps.contains));\n");
    EXPECT_PRINTS(QUIPU("run", "maps.cfs"), "[libc.]\n");
    REQUIRE(QUIPU_EXECUTABLE, "build", "maps.cfs");
    EXPECT_PRINTS(RUN("./maps"), "[libc.]\n");
}

Test(http_client, a_shared_library_fetches_and_serves_on_a_small_stack) {
    HttpPeer peer = http_peer_start();
    const char *script = SOURCES "relay.cfs";
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", "--shared", script, "-o", "relay.so", "--header", "relay.h");
    file_put("host.c",
             format("#include \"relay.h\"\n#include <pthread.h>\n"
                    "static void *run(void *url) {\n"
                    "    relay_pass(quipu_from_string(url), quipu_from_int(%d), 0);\n"
                    "    return 0;\n"
                    "}\n"
                    "int main(int count, char **words) {\n"
                    "    pthread_t thread;\n"
                    "    pthread_attr_t small;\n"
                    "    pthread_attr_init(&small);\n"
                    "    pthread_attr_setstacksize(&small, 64 << 10);\n"
                    "    return pthread_create(&thread, &small, run, words[1]) || pthread_join(thread, 0);\n"
                    "}\n",
                    free_port()));
    REQUIRE("cc", "-I" QUIPU_ROOT "/include", "host.c", "./relay.so", "-o", "host");
    Command host = {WORDS("./host", format("%s/gzip/3", peer.secure_url)), WORDS(peer.trust)};
    EXPECT_PRINTS(process_run(host), "passed zzz\n");
}
