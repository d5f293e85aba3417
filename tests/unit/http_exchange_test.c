// The HTTP client and server in one process, in the settings that CFGS does not use.
#include "runtime/host/http/client.h"
#include "runtime/host/http/server.h"
#include "runtime/host/waits.h"

#include <criterion/criterion.h>
#include <netinet/in.h>
#include <unistd.h>

enum { LIMIT = 100000 };

static HttpServer *server;

static void start_server(void) {
    server = http_server_new((HttpServerSettings){LIMIT, HTTP_REFUSE_LARGE_BODIES});
    cr_assert_null(http_server_listen(server, "127.0.0.1", 0));
}

TestSuite(http_exchange, .init = start_server);

static HttpCall call_of(Text *method) {
    return (HttpCall){method, text_format("http://127.0.0.1:%d/", http_server_port(server))};
}

static bool has_request(void *context) {
    return http_server_queued(context) > 0;
}

static HttpRequest *next_request(void) {
    cr_assert(wait_until(has_request, server, FOREVER));
    return http_server_take(server);
}

static bool is_over(void *fetch) {
    return ((const HttpFetch *)fetch)->outcome != HTTP_UNDER_WAY;
}

static int status_of(HttpFetch *fetch) {
    cr_assert(wait_until(is_over, fetch, FOREVER));
    return fetch->status;
}

static Text *letters(size_t count) {
    Builder text = {0};
    builder_add_repeated(&text, SLICE("x"), count);
    return builder_text(&text);
}

Test(http_exchange, progress_and_cookies_are_told) {
    HttpCall call = call_of(TEXT("QUERY"));
    call.body = letters(LIMIT);
    http_fields_add(&call.headers, TEXT("Cookie"), TEXT("a=1; b=x%20y"));
    HttpFetch *fetch = http_fetch(call);
    HttpRequest *request = next_request();
    cr_expect(request->body.length == LIMIT && request->cookies.count == 2);
    cr_expect_str_eq(text_to_string(request->cookies.items[1].value), "x%20y");
    http_respond(request, 200, &(HttpFields){0}, SLICE("four"));
    cr_expect_eq(status_of(fetch), 200);
    cr_expect(fetch->sent.done == LIMIT && fetch->sent.total == LIMIT);
    cr_expect(fetch->received.done == 4 && fetch->received.total == 4);
}

Test(http_exchange, a_large_body_is_refused_before_its_end) {
    HttpCall call = call_of(TEXT("POST"));
    call.body = letters(100 * (size_t)LIMIT);
    cr_expect_eq(http_fetch_now(call)->status, 400);

    int wire = socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in address = {
        AF_INET, htons((uint16_t)http_server_port(server)), {htonl(INADDR_LOOPBACK)}};
    cr_assert(wire >= 0 && connect(wire, (struct sockaddr *)&address, sizeof address) == 0);
    Slice piece = SLICE("POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\nffffffff\r\n");
    while (send(wire, piece.bytes, piece.length, 0) > 0 && !wait_for_descriptor(wire, READABLE, 0)) {
        piece = text_slice(letters(LIMIT / 10));
    }
    char answer[sizeof "HTTP/1.1 400"] = "";
    cr_expect(read(wire, answer, sizeof answer - 1) > 0);
    cr_expect_str_eq(answer, "HTTP/1.1 400");
    cr_expect_eq(http_server_queued(server), 0);
}

Test(http_exchange, a_redirect_within_the_origin_keeps_the_authorization) {
    HttpCall call = call_of(TEXT("PUT"));
    call.most_redirects = 1;
    call.has_own_connection = true;
    http_fields_add(&call.headers, TEXT("Authorization"), TEXT("secret"));
    HttpFetch *fetch = http_fetch(call);
    HttpFields onward = {0};
    http_fields_add(&onward, TEXT("Location"), TEXT("on/"));
    for (int hop = 0; hop < 2; hop++) {
        HttpRequest *request = next_request();
        cr_expect(http_header(&request->headers, TEXT("Authorization")) &&
                  http_header(&request->headers, TEXT("Content-Length")) &&
                  http_header(&request->headers, TEXT("Connection")));
        http_respond(request, 307, &onward, SLICE(""));
    }
    cr_expect(status_of(fetch) == 307 && fetch->has_more_redirects);
    cr_expect(text_equal(fetch->url, text_concat(call.url, TEXT("on/"))));
}

Test(http_exchange, closing_spares_the_request_in_hand) {
    HttpFetch *taken = http_fetch(call_of(TEXT("GET")));
    HttpRequest *request = next_request();
    HttpFetch *queued = http_fetch(call_of(TEXT("GET")));
    wait_until(has_request, server, FOREVER);
    http_server_close(server);
    cr_expect(status_of(queued) == 503 && !http_server_is_finished(server));
    http_respond(request, 200, &(HttpFields){0}, SLICE(""));
    cr_expect(status_of(taken) == 200 && http_server_is_finished(server));
}

Test(http_exchange, a_cancelled_request_can_still_be_answered) {
    HttpFetch *fetch = http_fetch(call_of(TEXT("GET")));
    HttpRequest *request = next_request();
    http_fetch_cancel(fetch);
    cr_expect_eq(fetch->outcome, HTTP_FAILED);
    http_respond(request, 200, &(HttpFields){0}, SLICE("to nobody"));
    http_server_close(server);
    cr_expect(http_server_is_finished(server));
    cr_expect_eq(http_fetch_now(call_of(TEXT("GET /x")))->outcome, HTTP_FAILED);
}
