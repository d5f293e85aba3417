// The server's life cycle, and what it does with each message. Requests are answered in order; documents are
// checked whenever no message is waiting.
#include "cli/server/server.h"

#include "cli/server/inquiry.h"
#include "cli/server/worker.h"

#include <signal.h>

typedef enum { STAGE_NEW, STAGE_SERVING, STAGE_SHUT_DOWN } Stage;

typedef struct {
    Channel channel;
    Workspace workspace;
    Value capabilities; // The client's.
    Stage stage;
    bool has_exited;
} Server;

typedef struct {
    const char *method;
    const char *capability;
    Value (*answer)(Inquiry *inquiry);
    bool takes_position;
} Question;

static const Question questions[] = {
    {"textDocument/completion", "completionProvider", answer_completion, true},
    {"textDocument/hover", "hoverProvider", answer_hover, true},
    {"textDocument/definition", "definitionProvider", answer_definition, true},
    {"textDocument/references", "referencesProvider", answer_references, true},
    {"textDocument/documentSymbol", "documentSymbolProvider", answer_symbols, false},
    {NULL},
};

// Work

typedef struct {
    Inquiry inquiry;
    Value (*answer)(Inquiry *inquiry);
    Value id; // Of the request.
} Job;

static Value perform(const void *context) {
    Job job = *(const Job *)context;
    inquiry_begin(&job.inquiry);
    return job.answer(&job.inquiry);
}

static bool same_id(Value left, Value right) {
    return left.tag == TAG_TEXT && right.tag == TAG_TEXT ? text_equal(left.as.text, right.as.text)
                                                         : value_same(left, right);
}

static bool is_cancelled(const Channel *channel, const void *context) {
    for (size_t i = 0; i < channel->inbox->length; i++) {
        Value message = list_get(channel->inbox, i);
        if (json_is_text(json_at(message, "method"), "$/cancelRequest") &&
            same_id(json_at(message, "params.id"), ((const Job *)context)->id)) {
            return true;
        }
    }
    return false;
}

static bool is_overtaken(const Channel *channel, const void *context) {
    (void)context;
    return channel->inbox->length > 0 || channel->has_ended;
}

// Diagnostics

static void publish(Server *server, const Document *document, Value version, Value diagnostics) {
    Value parameters =
        JSON_OBJECT({"uri", value_text(document->uri)}, {"version", version}, {"diagnostics", diagnostics});
    channel_send(&server->channel, message_notification("textDocument/publishDiagnostics", parameters));
}

static void check(Server *server, Document *document) {
    Job job = {{&server->workspace, document}, answer_diagnostics};
    Value diagnostics = value_absent();
    WorkOutcome outcome = worker_run(&server->channel, (Work){perform, is_overtaken, &job}, &diagnostics);
    if (outcome != WORK_DROPPED) {
        document->is_stale = false;
        publish(server, document, document->version,
                outcome == WORK_DONE ? diagnostics : diagnostics_of_failure());
    }
}

static Document *first_stale(const Server *server) {
    Document *document = server->stage == STAGE_SERVING ? server->workspace.documents : NULL;
    while (document && !document->is_stale) {
        document = document->next;
    }
    return document;
}

// Requests

static Value own_capabilities(void) {
    enum { INCREMENTAL_CHANGES = 2 };
    Value capabilities =
        JSON_OBJECT({"positionEncoding", json_string("utf-16")},
                    {"textDocumentSync",
                     JSON_OBJECT({"openClose", value_bool(true)}, {"change", value_int(INCREMENTAL_CHANGES)},
                                 {"save", value_bool(true)})});
    for (const Question *question = questions; question->method; question++) {
        Value options = question->answer == answer_completion
                            ? JSON_OBJECT({"triggerCharacters", value_list(list_filled(1, json_string(".")))})
                            : value_bool(true);
        map_set(capabilities.as.map, json_string(question->capability), options);
    }
    return capabilities;
}

static Value initialise(Server *server, Value parameters) {
    const Text *root = json_text_at(parameters, "rootUri");
    server->workspace.root = root ? uri_to_path(root) : NULL;
    server->capabilities = json_at(parameters, "capabilities");
    server->stage = STAGE_SERVING;
    Value identity = JSON_OBJECT({"name", json_string("quipu")}, {"version", json_string(QUIPU_VERSION)});
    return JSON_OBJECT({"capabilities", own_capabilities()}, {"serverInfo", identity});
}

static Value ask(Server *server, const Question *question, Value id, Value parameters) {
    if (!json_text_at(parameters, "textDocument.uri") ||
        (question->takes_position && !place_is_valid(json_at(parameters, "position")))) {
        return message_error(id, ERROR_INVALID_PARAMETERS,
                             "the document or the position is missing or malformed");
    }
    const Document *document = workspace_find(&server->workspace, parameters);
    if (!document || !document->language) {
        return message_result(id, value_nil());
    }
    Job job = {{&server->workspace, document, parameters, server->capabilities}, question->answer, id};
    Value result = value_absent();
    switch (worker_run(&server->channel, (Work){perform, is_cancelled, &job}, &result)) {
    case WORK_DONE:
        return message_result(id, result);
    case WORK_DROPPED:
        return message_error(id, ERROR_CANCELLED, "the request was cancelled");
    default:
        return message_error(id, ERROR_FAILED, "the analysis failed, or took too long");
    }
}

static Value respond(Server *server, Value id, Value method, Value parameters) {
    if (json_is_text(method, "initialize")) {
        return server->stage == STAGE_NEW
                   ? message_result(id, initialise(server, parameters))
                   : message_error(id, ERROR_INVALID_REQUEST, "'initialize' may come only once");
    }
    if (server->stage != STAGE_SERVING) {
        return server->stage == STAGE_NEW
                   ? message_error(id, ERROR_NOT_INITIALISED, "'initialize' must come first")
                   : message_error(id, ERROR_INVALID_REQUEST, "only 'exit' may follow 'shutdown'");
    }
    if (json_is_text(method, "shutdown")) {
        server->stage = STAGE_SHUT_DOWN;
        return message_result(id, value_nil());
    }
    for (const Question *question = questions; question->method; question++) {
        if (json_is_text(method, question->method)) {
            return ask(server, question, id, parameters);
        }
    }
    return message_error(id, ERROR_UNKNOWN_METHOD, "there is no such method");
}

// Notifications

static void close_document(Server *server, Value parameters) {
    const Document *document = workspace_find(&server->workspace, parameters);
    if (document) {
        publish(server, document, value_absent(), value_list(list_new()));
        workspace_close(&server->workspace, parameters);
    }
}

static void take_notice(Server *server, Value method, Value parameters) {
    server->has_exited = json_is_text(method, "exit");
    if (server->stage != STAGE_SERVING) {
        return;
    }
    if (json_is_text(method, "textDocument/didOpen")) {
        workspace_open(&server->workspace, parameters);
    } else if (json_is_text(method, "textDocument/didChange")) {
        workspace_change(&server->workspace, parameters);
    } else if (json_is_text(method, "textDocument/didClose")) {
        close_document(server, parameters);
    } else if (json_is_text(method, "textDocument/didSave") ||
               json_is_text(method, "workspace/didChangeWatchedFiles")) {
        workspace_unsettle(&server->workspace, NULL);
    }
}

static void handle(Server *server, Value message) {
    Value id = json_at(message, "id");
    Value method = json_at(message, "method");
    bool has_id = id.tag == TAG_INT || id.tag == TAG_TEXT;
    bool is_response =
        json_at(message, "result").tag != TAG_ABSENT || json_at(message, "error").tag != TAG_ABSENT;
    id = id.tag == TAG_TEXT ? value_text(json_text_at(message, "id")) : id;
    if (method.tag == TAG_TEXT && has_id) {
        channel_send(&server->channel, respond(server, id, method, json_at(message, "params")));
    } else if (method.tag == TAG_TEXT && id.tag == TAG_ABSENT) {
        take_notice(server, method, json_at(message, "params"));
    } else if (!is_response) {
        channel_send(&server->channel, message_error(has_id ? id : value_nil(), ERROR_INVALID_REQUEST,
                                                     "this is neither a request nor a notification"));
    }
}

int server_run(void) {
    (void)signal(SIGPIPE, SIG_IGN);
    Server server = {{.inbox = list_new()}};
    Channel *channel = &server.channel;
    while (!server.has_exited && (channel->inbox->length > 0 || !channel->has_ended)) {
        if (channel->inbox->length > 0) {
            handle(&server, list_remove(channel->inbox, 0));
        } else if (first_stale(&server) && !channel_is_ready()) {
            check(&server, first_stale(&server));
        } else {
            channel_receive(channel);
        }
    }
    return server.stage == STAGE_SHUT_DOWN ? 0 : 1;
}
