// The HTTP server, through CFGS, against curl, Python's client and clients that misbehave.
#include "tests/support/expect.h"
#include "tests/support/network.h"

#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#define SCRIPT QUIPU_ROOT "/tests/system/http/server.cfs"
#define CLOSING " HTTP/1.1\r\nHost: test\r\nConnection: close\r\n"
#define CURL(...) REQUIRE("curl", "--silent", "--show-error", "--noproxy", "*", __VA_ARGS__)

SCRATCH_SUITE(http_server);

static int port;
static Service server;

static void serve(const char *limit, const char *mode) {
    REQUIRE("cp", SCRIPT, ".");
    port = free_port();
    server = service_start(
        (Command){WORDS(QUIPU_EXECUTABLE, "run", "server.cfs", "-p", format("%d", port), limit, mode)});
}

static const char *url(const char *target) {
    return format("http://127.0.0.1:%d%s", port, target);
}

static const char *get(const char *target) {
    return wire_exchange(port, format("GET %s" CLOSING "\r\n", target));
}

static void expect_status(const char *answer, int status) {
    cr_expect(strstr(answer, format("HTTP/1.1 %d ", status)) == answer, "not %d:\n%.300s", status, answer);
}

// `connection` is open. Python sends all of a body before it looks for an answer.
static Outcome python(const char *statements) {
    return RUN("python3", "-c",
               format("import http.client\nconnection = http.client.HTTPConnection('127.0.0.1', %d)\n"
                      "def ask(*request):\n"
                      "    connection.request(*request)\n"
                      "    response = connection.getresponse()\n"
                      "    print(response.status, response.read().decode())\n%s",
                      port, statements));
}

Test(http_server, curl_is_understood) {
    serve("1000", "whole");
    cr_expect_str_eq(CURL("--path-as-is", "-H", "X-Note: a", "-H", "x-note: é", "-X", "QUERY", "-d", "año",
                          url("/../a/./b/%2e%2E/c%2Fd%20%C3%A9/.?k=1&&K=2&k=%zz+&bare")),
                     "QUERY /a/c%2Fd é/ {\"bare\": , \"k\": [1, 2, %zz ]} a, é 4 año");
    cr_expect_str_eq(CURL("-H", "Transfer-Encoding: chunked", "-H", "Expect: 100-continue", "-H",
                          "Content-Type: text/plain; charset=latin1", "-d", "\xe9", url("/")),
                     "POST / {}  1 é");
    cr_expect_str_eq(CURL("-w", "%{num_connects}", url("/a"), url("/b")), "GET /a {}  0 1GET /b {}  0 0");
    EXPECT_HOLDS(CURL("--http1.0", url("/remote")), "127.0.0.1:");
    if (strstr(file_contents("/proc/net/tcp", NULL),
               format("00000000:%04X 00000000:0000 0A", (unsigned)port))) {
        cr_expect_fail("it listens beyond loopback");
    }
    if (file_exists("/proc/net/if_inet6") && strstr(file_contents("/proc/net/if_inet6", NULL), " lo\n")) {
        EXPECT_HOLDS(CURL(format("http://[::1]:%d/remote", port)), "[::1]:");
    }
}

Test(http_server, a_built_program_serves_while_the_collector_is_forced) {
    const char *script = SCRIPT;
    REQUIRE(QUIPU_EXECUTABLE, "build", "-O0", script);
    port = free_port();
    service_start(
        (Command){WORDS("./server", "-p", format("%d", port), "1000", "whole"), WORDS("QUIPU_GC_STRESS=1")});
    EXPECT_PRINTS(python("for _ in range(50): ask('PUT', '/', iter([b'one ', b'two']))"),
                  repeated("200 PUT / {}  7 one two\n", 50));
}

Test(http_server, answers_have_their_headers_and_no_others) {
    serve("1000", "whole");
    const char *answer = get("/header?name=Set-Cookie&value=a%3D1%0D%0Ab%3D2");
    EXPECT_HOLDS(answer, "\r\nSet-Cookie: a=1\r\nSet-Cookie: b=2\r\n");
    EXPECT_HOLDS(answer, "\r\nDate: ");
    EXPECT_LACKS(answer, "Server:");
    EXPECT_LACKS(get("/header?name=x-frame-options&value=SAMEORIGIN"), "DENY");
    EXPECT_LACKS(get("/header?name=Transfer-Encoding&value=chunked"), "chunked");
    EXPECT_HOLDS(get("/header?name=X-Empty&value="), "\r\nX-Empty: ");
    EXPECT_LACKS(get("/status?code=304"), "body");
    EXPECT_LACKS(wire_exchange(port, "HEAD /status?code=200" CLOSING "\r\n"), "body");
    EXPECT_LACKS(get("/status?code=102"), "body");
    EXPECT_HOLDS(get("/status?code=418"), "\r\n\r\nbody");
}

Test(http_server, what_cannot_be_sent_is_an_empty_500) {
    serve("1000", "whole");
    const char *const *targets =
        WORDS("/header?name=A&value=b%0D%0AInjected:+1", "/header?name=A&value=b%0AInjected:+1",
              "/header?name=Injected:+1%0D%0AA&value=b", "/header?name=Set-Cookie&value=a%0DInjected:+1",
              "/header?name=A&value=%00", "/status?code=99", "/status?code=1000", "/bad-byte", "/crowded");
    for (; *targets; targets++) {
        const char *answer = get(*targets);
        expect_status(answer, 500);
        EXPECT_HOLDS(answer, "Content-Length: 0\r\n");
        EXPECT_LACKS(answer, "Injected");
    }
}

Test(http_server, only_a_regular_file_is_sent) {
    serve("1000", "whole");
    file_put("large", repeated("0123456789", 500000));
    cr_expect(strcmp(CURL(url("/file?path=large")), file_contents("large", NULL)) == 0);
    REQUIRE("mkfifo", "pipe");
    for (const char *const *path = WORDS("missing", ".", "pipe", "large%00", ""); *path; path++) {
        cr_expect_str_eq(CURL("-w", " %{http_code}", url(format("/file?path=%s", *path))), "Not Found 404");
    }
}

Test(http_server, a_malformed_request_gets_400) {
    serve("1000", "whole");
    const char *const *requests =
        WORDS("nonsense\r\n\r\n", "\x16\x03\x01\x02\r\n\r\n", "GET /\r\n\r\n", "GET / HTTP/x\r\n\r\n",
              "GET ../note" CLOSING "\r\n", "GET %2e%2e/note" CLOSING "\r\n", "CONNECT ../a:1" CLOSING "\r\n",
              "GET ?a" CLOSING "\r\n", "GET *" CLOSING "\r\n", "GET /" CLOSING "Folded: a\r\n b\r\n\r\n",
              "GET /a b" CLOSING "\r\n", "G(T /" CLOSING "\r\n", "GET /" CLOSING "no colon\r\n\r\n",
              "GET /" CLOSING "Name : value\r\n\r\n", "POST /" CLOSING "Content-Length: -1\r\n\r\n",
              "POST /" CLOSING "Content-Length: 1\r\nContent-Length: 2\r\n\r\nab",
              "POST /" CLOSING "Content-Length: 5\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n",
              "POST /" CLOSING "Transfer-Encoding: gzip\r\n\r\n",
              "POST /" CLOSING "Transfer-Encoding: chunked\r\n\r\nxyz\r\n",
              format("POST /" CLOSING "Transfer-Encoding: chunked\r\n\r\n1;%s", repeated("a", 90000)),
              format("GET /%s" CLOSING "\r\n", repeated("a", 17000)),
              format("GET /" CLOSING "Long: %s\r\n\r\n", repeated("a", 17000)));
    for (; *requests; requests++) {
        cr_expect(strstr(wire_exchange(port, *requests), " 400 "), "no 400 for %.100s", *requests);
    }
    expect_status(wire_exchange(port, "OPTIONS *" CLOSING "\r\n"), 200);
    expect_status(get(format("/%s", repeated("a", 16000))), 200);
    EXPECT_HOLDS(get(format("/?%slast=1", repeated("a&", 7000))), "\"last\": 1");
    expect_status(get(format("/%s", repeated("a", 1000000))), 414);
    expect_status(wire_exchange(port, format("GET /" CLOSING "%s\r\n", repeated("A: b\r\n", 100000))), 431);
}

Test(http_server, a_large_body_is_dropped) {
    serve("1000", "whole");
    // The answer comes although no body does.
    EXPECT_HOLDS(wire_exchange(port, "POST /" CLOSING "Content-Length: 99999999999\r\n\r\n"),
                 "[body too large: 99999999999 bytes, limit 1000]");
    EXPECT_PRINTS(python("ask('POST', '/', b'x' * 1000)\n"
                         "ask('POST', '/', iter([b'x' * 1000] * 3000))\n"
                         "ask('POST', '/', b'x' * 12000000)\n"),
                  "200 POST / {}  1000 1000\n"
                  "413 POST / {}  3000000 [body too large: 3000000 bytes, limit 1000]\n"
                  "413 POST / {}  12000000 [body too large: 12000000 bytes, limit 1000]\n");
}

Test(http_server, requests_may_be_pipelined_and_their_sender_may_half_close) {
    serve("1000", "whole");
    int wire = wire_open(port);
    wire_send(wire, "GET /one HTTP/1.1\r\n\r\nPOST http://test/slow HTTP/1.1\r\nContent-Length: 2\r\n\r\nab");
    shutdown(wire, SHUT_WR);
    const char *answers = wire_finish(wire);
    EXPECT_HOLDS(answers, "GET /one {}  0 HTTP/1.1 200");
    EXPECT_HOLDS(answers, "POST /slow {}  2 ab");
}

Test(http_server, slow_silent_and_vanishing_clients_hold_up_nobody_and_leak_nothing) {
    enum { CLIENTS = 1200, USUAL_LIMIT = 1024 };
    struct rlimit limit;
    getrlimit(RLIMIT_NOFILE, &limit);
    setrlimit(RLIMIT_NOFILE, &(struct rlimit){USUAL_LIMIT, limit.rlim_max});
    serve("1000", "whole");
    setrlimit(RLIMIT_NOFILE, &(struct rlimit){limit.rlim_max, limit.rlim_max});
    size_t at_rest = service_descriptor_count(server);
    file_put("large", repeated("0123456789", 2000000));
    const char *const beginnings[] = {"", "GE", "GET /" CLOSING,
                                      "POST /" CLOSING "Content-Length: 9\r\n\r\nhalf"};
    int wires[CLIENTS];
    for (size_t i = 0; i < CLIENTS; i++) {
        wires[i] = wire_open(port);
        wire_send(wires[i], i < 3 ? "GET /file?path=large" CLOSING "\r\n" : beginnings[i % 4]);
    }
    expect_status(get("/"), 200);
    for (size_t i = 0; i < CLIENTS; i++) {
        close(wires[i]);
    }
    expect_status(get("/"), 200);
    while (service_descriptor_count(server) > at_rest) {
        usleep(1000);
    }
}

Test(http_server, closing_delivers_answers_and_turns_the_rest_away) {
    serve("1000", "whole");
    int held = wire_open(port);
    wire_send(held, "GET /hold" CLOSING "\r\n");
    int silent = wire_open(port);
    expect_status(get("/"), 200);
    cr_expect_eq(strlen(CURL(url("/last"))), 8000000);
    expect_status(wire_finish(held), 503);
    cr_expect_str_empty(wire_finish(silent));
    EXPECT_PRINTS(process_finish(server.process), "listening\nheld\n");
}

Test(http_server, a_client_that_takes_no_answer_cannot_keep_it_from_closing) {
    serve("1000", "whole");
    wire_send(wire_open(port), "GET /last" CLOSING "\r\n");
    EXPECT_PRINTS(process_finish(server.process), "listening\n");
}

Test(http_server, tasks_run_while_it_closes) {
    serve("1000", "whole");
    wire_send(wire_open(port), "GET /last-of-all" CLOSING "\r\n");
    EXPECT_PRINTS(process_finish(server.process), "listening\nmeanwhile\n[1, true]\n");
}

Test(http_server, a_port_in_use_and_a_missing_library_are_errors) {
    serve("1000", "whole");
    file_put("rival.cfs", format("try { http_server(%d).start(); } catch (e) { print(e.message()); }", port));
    EXPECT_PRINTS(QUIPU("run", "rival.cfs"),
                  format("Cannot start HTTP server on http://localhost:%d/: Address already in use\n", port));
    file_put("libmicrohttpd.so.12", "");
    Command command = {WORDS(QUIPU_EXECUTABLE, "run", "rival.cfs"), WORDS("LD_LIBRARY_PATH=.")};
    EXPECT_HOLDS(process_run(command).output, "install the Debian package libmicrohttpd12");
}

Test(http_server, bodies_are_streamed) {
    serve("1000", "STREAM");
    EXPECT_PRINTS(python("ask('GET', '/')\n"
                         "ask('POST', '/', iter([b'one ', b'two']))\n"
                         "ask('POST', '/both', b'abc')\n"
                         "ask('POST', '/first', b'x' * 3000000)\n"
                         "ask('POST', '/save', iter([b'x' * 1000000] * 80))\n"
                         "ask('POST', '/ignore', b'x' * 3000000)\n"),
                  "200 GET / {}  0 \n"
                  "200 POST / {}  0 one two\n"
                  "200 POST /both {}  3 [[97], bc, []]\n"
                  "200 POST /first {}  3000000 [120]\n"
                  "200 POST /save {}  0 80000000\n"
                  "403 unread\n");
    cr_expect_str_eq(REQUIRE("stat", "--format=%s", "uploads/saved"), "80000000\n");
    EXPECT_HOLDS(CURL("-d", repeated("x", 1001), url("/")),
                 "request body exceeds stream limit (1001 > 1000 bytes)");
    EXPECT_HOLDS(wire_exchange(port, "POST /" CLOSING "Content-Length: 99999999\r\n\r\nand no more"),
                 "request body exceeds stream limit (99999999 > 1000 bytes)");
    expect_status(wire_exchange(port, "POST /ignore" CLOSING "Content-Length: 5\r\n\r\n"), 403);
}

Test(http_server, a_stream_that_breaks_fails_its_task_and_leaves_no_file) {
    serve("1000", "stream");
    int wire = wire_open(port);
    wire_send(wire, "POST /save" CLOSING "Content-Length: 9\r\n\r\nhalf");
    shutdown(wire, SHUT_WR);
    wire_finish(wire);
    expect_status(get("/"), 200);
    EXPECT_HOLDS(service_stop(server).output, "the rest of the request body can no longer be read");
    cr_expect(!file_exists("uploads/saved"));
}

Test(http_server, a_hang_up_that_comes_with_the_last_bytes_is_noticed) {
    serve("1000", "stream");
    int wire = wire_open(port);
    wire_send(wire, "POST /" CLOSING "Content-Length: 9\r\n\r\n");
    expect_status(get("/"), 200);
    send(wire, "half", strlen("half"), MSG_MORE); // Held back, to share a packet with the hang-up.
    shutdown(wire, SHUT_WR);
    wire_finish(wire);
    expect_status(get("/"), 200);
    EXPECT_HOLDS(service_stop(server).output, "the rest of the request body can no longer be read");
}

Test(http_server, the_example_keeps_notes) {
    port = free_port();
    const char *example = QUIPU_ROOT "/examples/notes.cfs";
    service_start((Command){WORDS(QUIPU_EXECUTABLE, "run", example, "-p", format("%d", port))});
    EXPECT_PRINTS(python("ask('POST', '/notes', '{\"text\": \"dye the wool\"}')\n"
                         "ask('POST', '/notes', '{\"text\": \"spin\"}')\n"
                         "ask('GET', '/notes?with=wool')\n"
                         "ask('DELETE', '/notes/1')\n"
                         "ask('GET', '/notes/1')\n"
                         "ask('GET', '/notes')\n"
                         "for body in ('{', '[]', 'x' * 5000): ask('POST', '/notes', body)\n"
                         "ask('PUT', '/')\n"),
                  "201 {\"id\":1,\"text\":\"dye the wool\"}\n\n"
                  "201 {\"id\":2,\"text\":\"spin\"}\n\n"
                  "200 [{\"id\":1,\"text\":\"dye the wool\"}]\n\n"
                  "200 {\"id\":1,\"text\":\"dye the wool\"}\n\n"
                  "404 {\"error\":\"there is no note 1\"}\n\n"
                  "200 [{\"id\":2,\"text\":\"spin\"}]\n\n"
                  "400 {\"error\":\"the body is not JSON\"}\n\n"
                  "422 {\"error\":\"a note needs a text\"}\n\n"
                  "413 {\"error\":\"a note has at most 4096 bytes\"}\n\n"
                  "404 {\"error\":\"no such route\"}\n\n");
}
