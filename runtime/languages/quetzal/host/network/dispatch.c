// Leading one request through the layers, and then the error handlers; `Continuacion` and `ErrorHttp`.
#include "runtime/languages/quetzal/host/network/server.h"

#include "runtime/exceptions/exception.h"
#include "runtime/host/file.h"
#include "runtime/host/http/static_files.h"
#include "runtime/host/paths.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/values/nesting.h"

enum { NOT_FOUND = 404, INTERNAL_ERROR = 500 };

typedef enum { NO_CHOICE, NEXT_FUNCTION, NEXT_LAYER, FAILURE } Choice;

// Each call of a function has its own, so one that is kept can steer nothing later.
typedef struct {
    Object object;
    Choice choice;
    Text *failure;
} Continuation;

typedef struct {
    Object object;
    Text *message;
} HttpError;

typedef struct {
    const Router *root;
    Request *request;
    Response *response;
    size_t depth; // Of routers, which may be mounted in themselves.
    HttpError *error;
    Function *error_handler; // The one whose turn it is,
    bool is_handled;         // and whether it has dealt with the error.
} Dispatch;

static Continuation *new_continuation(void) {
    return quetzal_library_instance(quetzal_continuation_class(), sizeof(Continuation));
}

static Value request_of(const Dispatch *dispatch) {
    return value_object(&dispatch->request->message.object);
}

static Value response_of(const Dispatch *dispatch) {
    return value_object(&dispatch->response->object);
}

// The layers. Each of these gives whether the request has ended.

static bool run_functions(const Dispatch *dispatch, const List *functions) {
    for (size_t i = 0; i < functions->length; i++) {
        Continuation *next = new_continuation();
        quetzal_call_back(
            list_get(functions, i).as.function,
            ARGUMENTS(request_of(dispatch), response_of(dispatch), value_object(&next->object)));
        if (next->choice == FAILURE) {
            exception_throw(value_text(next->failure));
        }
        if (next->choice != NEXT_FUNCTION) {
            return next->choice == NO_CHOICE;
        }
    }
    return false;
}

static bool serve_file(const Dispatch *dispatch, Text *written_folder, size_t start) {
    const List *segments = dispatch->request->segments;
    Text *folder = quetzal_path_from_root(written_folder);
    Text *file = folder ? http_find_static_file(folder, list_slice(segments, start, segments->length)) : NULL;
    if (!file) {
        return false;
    }
    Text *name = start < segments->length ? quetzal_join_segments(segments, start, segments->length)
                                          : TEXT("index.html");
    if (!quetzal_path_if_permitted(path_child(folder, name), QUETZAL_READ)) {
        return false;
    }
    quetzal_respond_with_file(dispatch->response, file, quetzal_content_type(file_extension(name)));
    return true;
}

static void bind_parameters(const Dispatch *dispatch, const Router *router, const HttpFields *bound) {
    for (size_t i = 0; i < bound->count; i++) {
        quetzal_request_bind(dispatch->request, bound->items[i].name, bound->items[i].value);
    }
    for (size_t i = 0; i < bound->count; i++) {
        const Value *found = map_find_text(router->parameter_hooks, bound->items[i].name);
        const List *hooks = found ? found->as.list : NULL;
        for (size_t j = 0; hooks && j < hooks->length; j++) {
            quetzal_call_back(list_get(hooks, j).as.function,
                              ARGUMENTS(request_of(dispatch), response_of(dispatch),
                                        value_object(&new_continuation()->object),
                                        value_text(bound->items[i].value)));
        }
    }
}

static bool run_router(Dispatch *dispatch, const Router *router);

static bool run_mounted(Dispatch *dispatch, const Router *router, size_t start) {
    if (!nesting_allows(dispatch->depth++)) {
        quetzal_refuse_recursion();
    }
    size_t outer = dispatch->request->mounted;
    dispatch->request->mounted = start;
    bool has_ended = run_router(dispatch, router);
    dispatch->request->mounted = outer;
    dispatch->depth--;
    return has_ended;
}

static bool run_layer(Dispatch *dispatch, const Router *router, const Layer *layer) {
    const Request *request = dispatch->request;
    bool takes_verb = layer->verb == VERB_ANY || layer->verb == request->verb ||
                      (layer->verb == VERB_GET && request->verb == VERB_HEAD);
    RouteMatch match;
    if (!takes_verb || !quetzal_match_pattern(layer->pattern, request->segments, request->mounted,
                                              layer->is_prefix, &match)) {
        return false;
    }
    bind_parameters(dispatch, router, &match.bound);
    if (layer->router) {
        return run_mounted(dispatch, layer->router, match.end);
    }
    return layer->folder ? serve_file(dispatch, layer->folder, match.end)
                         : run_functions(dispatch, layer->functions);
}

static bool run_router(Dispatch *dispatch, const Router *router) {
    for (size_t i = 0; i < router->layers->length; i++) {
        if (run_layer(dispatch, router, list_get(router->layers, i).as.pointer)) {
            return true;
        }
    }
    return false;
}

static void run_root(void *context) {
    Dispatch *dispatch = context;
    if (!run_router(dispatch, dispatch->root) && !dispatch->response->is_finished) {
        const Request *request = dispatch->request;
        Text *path = quetzal_request_path(&request->message.object); // It may have a NUL.
        Text *start = text_format("no se encontró la ruta '%.*s ", TEXT_FORMAT(request->wire->method));
        quetzal_respond_plainly(dispatch->response, NOT_FOUND,
                                text_concat(text_concat(start, path), TEXT("'")));
    }
}

// Errors

static void run_error_handler(void *context) {
    Dispatch *dispatch = context;
    Continuation *next = new_continuation();
    quetzal_call_back(dispatch->error_handler,
                      ARGUMENTS(value_object(&dispatch->error->object), request_of(dispatch),
                                response_of(dispatch), value_object(&next->object)));
    dispatch->is_handled = next->choice == NO_CHOICE || dispatch->response->is_finished;
}

static void handle_error(Dispatch *dispatch, const List *handlers, Text *message) {
    dispatch->request->mounted = 0;
    dispatch->error = quetzal_library_instance(quetzal_http_error_class(), sizeof(HttpError));
    dispatch->error->message = message;
    for (size_t i = 0; i < handlers->length && !dispatch->is_handled; i++) {
        dispatch->error_handler = list_get(handlers, i).as.function;
        exception_protect(run_error_handler, dispatch);
    }
    if (!dispatch->is_handled && !dispatch->response->is_finished) {
        quetzal_respond_plainly(dispatch->response, INTERNAL_ERROR, message);
    }
}

void quetzal_dispatch_request(const Router *router, const List *error_handlers, HttpRequest *wire) {
    Dispatch dispatch = {router, quetzal_request_new(wire), quetzal_response_new()};
    const Thrown *thrown = exception_protect(run_root, &dispatch);
    if (thrown) {
        handle_error(&dispatch, error_handlers, quetzal_text_form(thrown->value));
    }
    quetzal_response_deliver(dispatch.response, wire);
}

void quetzal_continuation_choose(Object *self, int32_t choice) {
    ((Continuation *)self)->choice = (Choice)choice;
}

void quetzal_continuation_fail(Object *self, Value failure) {
    Continuation *next = (Continuation *)self;
    next->failure = quetzal_text_form(failure);
    next->choice = FAILURE;
}

static const BuiltinRow continuation_rows[] = {
    BUILTIN("siguiente(this: Continuacion)", "When this function returns, the next function or layer runs.",
            ROUTINE(NO_THROW, void, quetzal_continuation_choose, Object *, int32_t),
            .variant = NEXT_FUNCTION),
    BUILTIN("siguiente_ruta(this: Continuacion)", "When this function returns, the next layer runs.",
            ROUTINE(NO_THROW, void, quetzal_continuation_choose, Object *, int32_t), .variant = NEXT_LAYER),
    BUILTIN("siguiente_con_error(this: Continuacion, error)", "When this function returns, that is thrown.",
            ROUTINE(MAY_THROW, void, quetzal_continuation_fail, Object *, Value)),
    {NULL},
};

DEFINE_NETWORK_TYPE(quetzal_continuation, "Continuacion", continuation_rows);

Text *quetzal_http_error_message(const Object *self) {
    return ((const HttpError *)self)->message;
}

int64_t quetzal_http_error_status(const Object *self) {
    (void)self;
    return INTERNAL_ERROR;
}

static const BuiltinRow error_rows[] = {
    BUILTIN("mensaje(this: ErrorHttp) -> texto", "What was thrown.",
            ROUTINE(NO_THROW, Text *, quetzal_http_error_message, const Object *)),
    BUILTIN("estado(this: ErrorHttp) -> entero", "500, which the response is not given unasked.",
            ROUTINE(NO_THROW, int64_t, quetzal_http_error_status, const Object *)),
    {NULL},
};

DEFINE_NETWORK_TYPE(quetzal_http_error, "ErrorHttp", error_rows);
