// What `respond` sends.
#include "runtime/languages/cfgs/library/http/http.h"

#include "runtime/library/maps.h"
#include "runtime/library/text/search.h"
#include "runtime/values/list.h"

enum { NOT_FOUND = 404, SERVER_ERROR = 500 };

static void add_cookies(HttpFields *headers, HttpField lines) {
    const List *cookies = text_split(lines.value, TEXT("\n"));
    for (size_t i = 0; i < cookies->length; i++) {
        Slice cookie = slice_trim_ascii(text_slice(list_get(cookies, i).as.text));
        if (cookie.length > 0) {
            http_fields_add(headers, lines.name, text_new(cookie));
        }
    }
}

static HttpFields headers_for(Value dictionary) {
    static Text defaults[][2] = {
        {TEXT_CONSTANT("Content-Type"), TEXT_CONSTANT("text/plain; charset=utf-8")},
        {TEXT_CONSTANT("X-Content-Type-Options"), TEXT_CONSTANT("nosniff")},
        {TEXT_CONSTANT("X-Frame-Options"), TEXT_CONSTANT("DENY")},
    };
    HttpFields given = cfgs_http_headers_of(dictionary);
    HttpFields headers = {0};
    for (size_t i = 0; i < given.count; i++) {
        if (http_names_equal(given.items[i].name, TEXT("Set-Cookie"))) {
            add_cookies(&headers, given.items[i]);
        } else {
            http_fields_add(&headers, given.items[i].name, given.items[i].value);
        }
    }
    for (size_t i = 0; i < sizeof defaults / sizeof *defaults; i++) {
        if (!http_header(&given, &defaults[i][0])) {
            http_fields_add(&headers, &defaults[i][0], &defaults[i][1]);
        }
    }
    return headers;
}

// Null unless the body stands for a file.
static const Text *file_of(Value body) {
    bool is_file =
        body.tag == TAG_MAP &&
        text_equal(cfgs_text_form(map_get_text(body.as.map, TEXT("__cfgs_http_body"))), TEXT("file"));
    return is_file ? cfgs_to_host(cfgs_text_form(map_get_text(body.as.map, TEXT("path")))) : NULL;
}

typedef struct {
    HttpRequest *request;
    int32_t status;
    Value body;
    Value headers;
} Answer;

static void send_plainly(HttpRequest *request, int status, Slice body) {
    HttpFields headers = headers_for(value_nil());
    http_respond(request, status, &headers, body);
}

static void send_answer(void *context) {
    const Answer *answer = context;
    HttpFields headers = headers_for(answer->headers);
    const Text *file = file_of(answer->body);
    if (!file) {
        http_respond(answer->request, answer->status, &headers, cfgs_http_body_of(answer->body));
    } else if (!http_respond_with_file(answer->request, answer->status, &headers, file)) {
        send_plainly(answer->request, NOT_FOUND, SLICE("Not Found"));
    }
}

void cfgs_http_answer(HttpRequest *request, int32_t status, Value body, Value headers) {
    if (exception_protect(send_answer, &(Answer){request, status, body, headers})) {
        send_plainly(request, SERVER_ERROR, SLICE(""));
    }
}
