// http_get and its kin.
#include "runtime/languages/cfgs/library/http/http.h"

#include "runtime/host/http/client.h"
#include "runtime/languages/cfgs/tasks.h"
#include "runtime/library/text/search.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/map.h"
#include "runtime/values/native.h"

enum { DEFAULT_MILLISECONDS = 100000, MOST_REDIRECTS = 50, FIRST_SUCCESS = 200, LAST_SUCCESS = 299 };

typedef enum { GET, DELETE, HEAD, POST, PUT, PATCH } Verb;

static const char *const verbs[] = {"GET", "DELETE", "HEAD", "POST", "PUT", "PATCH"};

typedef struct {
    HttpCall call;
    Value body; // Absent for a verb that has none.
    Value task;
    HttpFetch *fetch;
    CfgsSaving saving; // It has a path only in a download.
} Errand;

static Map *response_of(const HttpFetch *fetch) {
    Map *response =
        map_of(ARGUMENTS(value_text(TEXT("status")), value_int32(fetch->status), value_text(TEXT("reason")),
                         value_text(cfgs_decode(text_slice(fetch->reason)))));
    cfgs_http_describe(response, &fetch->headers, builder_slice(&fetch->body), (int64_t)fetch->body.length);
    return response;
}

static Text *refusal_of(const HttpFetch *fetch) {
    bool is_success = fetch->status >= FIRST_SUCCESS && fetch->status <= LAST_SUCCESS;
    return is_success ? NULL : text_format("the status is %d", fetch->status);
}

static bool save_piece(const HttpFetch *fetch, Slice piece, void *errand) {
    return refusal_of(fetch) || cfgs_saving_write(&((Errand *)errand)->saving, piece);
}

static Text *with_call(const HttpCall *call, const Text *reason) {
    return text_format("%.*s %.*s failed: %.*s", TEXT_FORMAT(call->method), TEXT_FORMAT(call->url),
                       TEXT_FORMAT(reason));
}

static void end_errand(void *context) {
    Errand *errand = context;
    const HttpFetch *fetch = errand->fetch;
    if (fetch->outcome == HTTP_TIMED_OUT) {
        cfgs_task_time_out(errand->task);
    }
    if (errand->saving.path) {
        const Text *reason = fetch->failure ? fetch->failure : refusal_of(fetch);
        cfgs_saving_end(&errand->saving, errand->task, reason ? with_call(&errand->call, reason) : NULL);
    } else if (fetch->failure) {
        cfgs_task_fail(errand->task, with_call(&errand->call, fetch->failure));
    } else {
        cfgs_task_end(errand->task, value_map(response_of(fetch)), NULL);
    }
}

static Errand *new_errand(Verb verb, Text *url, Value headers, Value timeout) {
    HttpCall call = {text_from_string(verbs[verb]),
                     cfgs_to_host(url),
                     cfgs_http_headers_of(headers),
                     .milliseconds = cfgs_is_missing(timeout) ? DEFAULT_MILLISECONDS : cfgs_as_long(timeout),
                     .most_redirects = MOST_REDIRECTS,
                     .redirects_anonymously = true,
                     .decompresses = true,
                     .keeps_cookies = true,
                     .on_end = end_errand};
    Errand *errand = NATIVE_NEW(Errand, call).as.pointer;
    errand->call.context = errand;
    return errand;
}

static void encode_body(void *context) {
    Errand *errand = context;
    errand->call.body = text_new(cfgs_http_body_of(errand->body));
}

static Value start(Errand *errand) {
    errand->task = cfgs_task_begin();
    Thrown *failure = errand->body.tag == TAG_ABSENT ? NULL : exception_protect(encode_body, errand);
    cfgs_task_limit(errand->task, errand->call.milliseconds);
    if (failure) {
        cfgs_task_end(errand->task, value_nil(), failure);
    } else if (errand->call.milliseconds == 0) {
        errand->fetch = NATIVE_NEW(HttpFetch, HTTP_TIMED_OUT, TEXT("it was given no time")).as.pointer;
        end_errand(errand);
    } else {
        errand->fetch = http_fetch(errand->call);
    }
    return errand->task;
}

Value cfgs_http_ask(Text *url, Value headers, Value timeout, int32_t verb) {
    return start(new_errand(verb, url, headers, timeout));
}

static Text *content_type(Value given, Value body) {
    Text *type = text_trim(cfgs_to_host(cfgs_text_form(given)));
    type = type->length > 0 ? type : TEXT("text/plain");
    const Text *lower = text_lower(type);
    bool is_textual = text_starts_with(lower, TEXT("text/")) || text_contains(lower, TEXT("json")) ||
                      text_contains(lower, TEXT("xml")) || text_contains(lower, TEXT("javascript")) ||
                      text_contains(lower, TEXT("form-urlencoded"));
    bool needs_charset = is_textual && body.tag != TAG_LIST && !http_header_parameter(type, SLICE("charset"));
    return needs_charset ? text_concat(type, TEXT("; charset=utf-8")) : type;
}

Value cfgs_http_send(Arguments arguments) {
    enum { URL, BODY, HEADERS, TIMEOUT, TYPE, VERB };
    const Value *given = arguments.values;
    Errand *errand =
        new_errand((Verb)given[VERB].as.integer, given[URL].as.text, given[HEADERS], given[TIMEOUT]);
    errand->body = given[BODY];
    if (!http_header(&errand->call.headers, TEXT("Content-Type"))) {
        http_fields_add(&errand->call.headers, TEXT("Content-Type"), content_type(given[TYPE], given[BODY]));
    }
    return start(errand);
}

Value cfgs_http_download(Text *url, Text *path, Value timeout) {
    Errand *errand = new_errand(GET, url, value_nil(), timeout);
    errand->saving.path = cfgs_to_host(path);
    errand->call.receive = save_piece;
    return start(errand);
}

#define ASK(name, verb)                                                                                      \
    BUILTIN(name "(url: String, headers?, timeout?) -> Task", "The response to a " #verb ".",                \
            ROUTINE(MAY_THROW, Value, cfgs_http_ask, Text *, Value, Value, int32_t), .variant = (verb))
#define SEND(name, verb)                                                                                     \
    BUILTIN(name "(url: String, body, headers?, timeout?, type?) -> Task", "The response to a " #verb ".",   \
            ROUTINE(MAY_THROW, Value, cfgs_http_send, Arguments), .variant = (verb))

static const BuiltinRow rows[] = {
    ASK("http_get", GET),
    ASK("http_delete", DELETE),
    ASK("http_head", HEAD),
    SEND("http_post", POST),
    SEND("http_put", PUT),
    SEND("http_patch", PATCH),
    BUILTIN("http_download(url: String, path: String, timeout?) -> Task",
            "Gets a body into a file; the number of bytes.",
            ROUTINE(MAY_THROW, Value, cfgs_http_download, Text *, Text *, Value)),
    {NULL},
};

const BuiltinTable cfgs_http_client = {"", &cfgs_builtin_rules, rows};
