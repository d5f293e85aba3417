// ServerHandle.
#include "runtime/languages/cfgs/library/http/http.h"

#include "runtime/host/waits.h"
#include "runtime/languages/cfgs/tasks.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/native.h"

enum { DEFAULT_LIMIT = 10 << 20, LAST_PORT = 65535, UNAVAILABLE = 503 };

typedef enum { UNSTARTED, RUNNING, STOPPED } State;

typedef struct {
    CfgsNative native;
    int32_t port;
    int64_t limit;
    bool streams;
    Map *open;  // The requests that have been polled and not answered, by id.
    Map *polls; // The set of those that wait, oldest first.
    Map *busy_streams;
    List *stoppings; // Those that wait for the last answers to be delivered.
    HttpServer *host;
    State state;
} Server;

// A call of poll_async.
typedef struct {
    Server *server;
    Value task;
    Event *deadline;
} Poll;

// A call of stop_async or close_async.
typedef struct {
    Value task;
    Value result;
} Stopping;

static Map *running; // By port.

// Polling

// Null if none is queued.
static Value take_request(Server *server) {
    HttpRequest *request = http_server_take(server->host);
    if (!request) {
        return value_nil();
    }
    Text *id = http_random_token();
    map_set_text(server->open, id, cfgs_native_value(request));
    Value stream =
        server->streams ? cfgs_http_stream(request, server->limit, server->busy_streams) : value_absent();
    return value_map(cfgs_http_request(request, id, server->limit, stream));
}

static void end_poll(void *context) {
    Poll *poll = context;
    events_cancel(poll->deadline);
    map_remove(poll->server->polls, cfgs_native_value(poll));
    cfgs_task_end(poll->task, take_request(poll->server), NULL);
}

static bool need_not_wait(void *context) {
    const Server *server = context;
    return server->state != RUNNING || http_server_queued(server->host) > 0;
}

static void on_change(void *context) {
    Server *server = context;
    for (MapEntry oldest = {0}; need_not_wait(server) && map_next(server->polls, &oldest); oldest.next = 0) {
        end_poll(oldest.key.as.pointer);
    }
    cfgs_http_advance_streams(server->busy_streams);
    while (server->stoppings->length > 0 && http_server_is_finished(server->host)) {
        const Stopping *stopping = list_remove(server->stoppings, 0).as.pointer;
        cfgs_task_end(stopping->task, stopping->result, NULL);
    }
}

static int64_t patience_of(Value milliseconds) {
    int64_t given = cfgs_as_long(milliseconds);
    return given > 0 ? given : 0;
}

Value cfgs_server_poll(Value self, Value milliseconds) {
    wait_until(need_not_wait, self.as.pointer, patience_of(milliseconds));
    return take_request(self.as.pointer);
}

// Even a request that is there already comes through the event loop, or a busy server would starve timers.
Value cfgs_server_poll_async(Value self, Value milliseconds) {
    Server *server = self.as.pointer;
    int64_t patience = patience_of(milliseconds);
    Poll *poll = NATIVE_NEW(Poll, server, cfgs_task_begin()).as.pointer;
    bool is_next = server->polls->count == 0 || server->state != RUNNING;
    poll->deadline = is_next && need_not_wait(server) ? events_post(end_poll, poll)
                                                      : events_after(patience, end_poll, poll);
    map_set(server->polls, cfgs_native_value(poll), value_nil());
    return poll->task;
}

int32_t cfgs_server_pending_count(Value self) {
    events_dispatch(false);
    return (int32_t)http_server_queued(((const Server *)self.as.pointer)->host);
}

int32_t cfgs_server_respond(Arguments arguments) {
    enum { SELF, ID, STATUS, BODY, HEADERS };
    const Value *given = arguments.values;
    Server *server = given[SELF].as.pointer;
    Value request = map_remove(server->open, given[ID]);
    if (request.tag == TAG_ABSENT) {
        return 0;
    }
    cfgs_http_answer(request.as.pointer, (int32_t)given[STATUS].as.integer, given[BODY], given[HEADERS]);
    cfgs_http_advance_streams(server->busy_streams);
    return 1;
}

// Starting and stopping

static bool owes_nothing(void *context) {
    const Server *server = context;
    return server->state == UNSTARTED || http_server_is_finished(server->host);
}

static void begin_stopping(Server *server) {
    if (server->state != RUNNING) {
        return;
    }
    server->state = STOPPED;
    map_remove(running, value_int32(server->port));
    http_server_close(server->host);
    for (MapEntry entry = {0}; map_next(server->open, &entry);) {
        http_respond(entry.value.as.pointer, UNAVAILABLE, &(HttpFields){0}, SLICE(""));
    }
    map_clear(server->open);
    on_change(server);
}

static void stop(Value self) {
    begin_stopping(self.as.pointer);
    wait_until(owes_nothing, self.as.pointer, FOREVER);
}

Value cfgs_server_stop(Value self) {
    stop(self);
    return self;
}

int32_t cfgs_server_close(Value self) {
    stop(self);
    return 1;
}

Value cfgs_server_stop_async(Value self, int32_t closes) {
    Server *server = self.as.pointer;
    Value result = closes ? value_int32(1) : self;
    begin_stopping(server);
    if (owes_nothing(server)) {
        return cfgs_task(result);
    }
    Value task = cfgs_task_begin();
    list_push(server->stoppings, NATIVE_NEW(Stopping, task, result));
    return task;
}

static Text *start(Server *server) {
    running = running ? running : map_new();
    Value rival = map_get(running, value_int32(server->port));
    if (rival.tag != TAG_ABSENT) {
        stop(rival);
    }
    Text *failure = http_server_listen_on_loopback(server->host, server->port);
    if (!failure) {
        server->state = RUNNING;
        map_set(running, value_int32(server->port), cfgs_native_value(server));
    }
    return failure;
}

Value cfgs_server_start(Value self) {
    Server *server = self.as.pointer;
    if (server->state == RUNNING) {
        return self;
    }
    const Text *failure = server->state == STOPPED ? TEXT("this server has been stopped") : start(server);
    if (failure) {
        cfgs_plain_fault("Cannot start HTTP server on http://localhost:%d/: %.*s", server->port,
                         TEXT_FORMAT(failure));
    }
    return self;
}

bool cfgs_server_is_running(Value self) {
    return ((const Server *)self.as.pointer)->state == RUNNING;
}

Value cfgs_http_server(int32_t port, Value second, Value third) {
    bool has_limit = second.tag != TAG_TEXT && !cfgs_is_missing(second);
    int64_t limit = has_limit ? cfgs_as_long(second) : DEFAULT_LIMIT;
    if (port < 1 || port > LAST_PORT) {
        cfgs_system_fault("The port must be between 1 and %d.", LAST_PORT);
    }
    if (limit < 1) {
        cfgs_system_fault("The limit of request bodies must be at least 1.");
    }
    bool streams = http_names_equal(cfgs_text_form(second.tag == TAG_TEXT ? second : third), TEXT("stream"));
    Value self = NATIVE_NEW(Server, {&cfgs_server_type}, port, limit, streams, map_new(), map_new(),
                            map_new(), list_new());
    Server *server = self.as.pointer;
    server->host = http_server_new((HttpServerSettings){
        limit, streams ? HTTP_STREAM_BODIES : HTTP_DROP_LARGE_BODIES, on_change, server});
    return self;
}

static const BuiltinRow methods[] = {
    BUILTIN("start|start_async(this)", "Listens on loopback.",
            ROUTINE(MAY_THROW, Value, cfgs_server_start, Value), .traits = CFGS_HAS_ASYNC),
    BUILTIN("stop(this)", "Answers what is open with 503, and stops listening for good.",
            ROUTINE(MAY_THROW, Value, cfgs_server_stop, Value)),
    BUILTIN("close(this)", "Stops; gives 1.", ROUTINE(MAY_THROW, int32_t, cfgs_server_close, Value)),
    BUILTIN("stop_async(this) -> Task", "Stops, while other tasks run.",
            ROUTINE(MAY_THROW, Value, cfgs_server_stop_async, Value, int32_t)),
    BUILTIN("close_async(this) -> Task", "Closes, while other tasks run.",
            ROUTINE(MAY_THROW, Value, cfgs_server_stop_async, Value, int32_t), .variant = true),
    BUILTIN("is_running(this)", "Whether it listens.",
            ROUTINE(NO_THROW, bool, cfgs_server_is_running, Value)),
    BUILTIN("pending_count(this)", "How many requests have not been polled.",
            ROUTINE(MAY_THROW, int32_t, cfgs_server_pending_count, Value)),
    BUILTIN("poll(this, milliseconds?)", "The oldest request, or null if none comes in that time.",
            ROUTINE(MAY_THROW, Value, cfgs_server_poll, Value, Value)),
    BUILTIN("poll_async(this, milliseconds?) -> Task", "The same, while other tasks run.",
            ROUTINE(MAY_THROW, Value, cfgs_server_poll_async, Value, Value)),
    BUILTIN("respond|respond_async(this, id: String, status: Int, body, headers?)",
            "Answers a request; gives 1, or 0 if it is not open.",
            ROUTINE(MAY_THROW, int32_t, cfgs_server_respond, Arguments), .traits = CFGS_HAS_ASYNC),
    {NULL},
};

CfgsType cfgs_server_type = {
    {"ServerHandle", &cfgs_builtin_rules, methods}, .close = stop, .is_plug_in = true};

static const BuiltinRow rows[] = {
    BUILTIN("http_server(port: Int, limit?, mode?) -> ServerHandle",
            "A server that is yet to be started. In the mode \"stream\", bodies are read as they arrive.",
            ROUTINE(MAY_THROW, Value, cfgs_http_server, int32_t, Value, Value)),
    {NULL},
};

const BuiltinTable cfgs_http_servers = {"", &cfgs_builtin_rules, rows};
