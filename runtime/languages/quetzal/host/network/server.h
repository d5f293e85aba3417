// The parts of the server. server.c takes each request from the host layer, and dispatch.c leads it through
// the layers that routers.c has collected.
#pragma once

#include "runtime/host/http/server.h"
#include "runtime/languages/quetzal/host/network/network.h"

// route_patterns.c

typedef struct RoutePattern RoutePattern;

// The texts between slashes, but for empty ones.
List *quetzal_path_segments(Slice path);

// Those from `start` up to `end`, with slashes between them.
Text *quetzal_join_segments(const List *segments, size_t start, size_t end);

const RoutePattern *quetzal_read_pattern(const Text *pattern);

typedef struct {
    size_t end;       // Of the segments that the pattern has taken.
    HttpFields bound; // In the pattern's order.
} RouteMatch;

// Against the segments from `start` on: all of them, unless it `is_prefix`.
bool quetzal_match_pattern(const RoutePattern *pattern, const List *segments, size_t start, bool is_prefix,
                           RouteMatch *match);

// routers.c

typedef struct Router Router;

// It has functions, a router or a folder.
typedef struct {
    const RoutePattern *pattern;
    bool is_prefix;
    Verb verb;
    const List *functions;
    const Router *router;
    Text *folder;
} Layer;

struct Router {
    List *layers;         // Natives.
    Map *parameter_hooks; // A list of functions for each name.
};

// An Enrutador, and the start of a ServidorHttp.
typedef struct {
    Object object;
    Router *router;
} Routing;

Object *quetzal_router_new(void);
Object *quetzal_routing_add(Object *self, const Text *pattern, const List *functions, int32_t verb);
Object *quetzal_routing_use(Object *self, const List *parts);
Object *quetzal_routing_add_folder(Object *self, Text *first, Value second);
Object *quetzal_routing_route(const Object *self, const Text *pattern);
Object *quetzal_routing_add_hook(Object *self, Text *name, Function *hook);

// A file that uses these defines ROUTING_TYPE.
#define ROUTING_VERB_ROW(name, verb)                                                                         \
    BUILTIN(                                                                                                 \
        name "(this: " ROUTING_TYPE ", patron: texto, ...funciones) -> " ROUTING_TYPE,                       \
        "Adds a layer for " #verb " requests whose whole path fits.",                                        \
        ROUTINE(MAY_THROW, Object *, quetzal_routing_add, Object *, const Text *, const List *, int32_t),    \
        .variant = VERB_##verb),

#define ROUTING_ROWS                                                                                         \
    QUETZAL_VERBS(ROUTING_VERB_ROW)                                                                          \
    ROUTING_VERB_ROW("todos", ANY)                                                                           \
    BUILTIN("usar(this: " ROUTING_TYPE ", ...partes) -> " ROUTING_TYPE,                                      \
            "Adds a layer for each function or `Enrutador`, under the prefix that may come first.",          \
            ROUTINE(MAY_THROW, Object *, quetzal_routing_use, Object *, const List *)),                      \
        BUILTIN("estaticos(this: " ROUTING_TYPE ", patron: texto, carpeta?: texto) -> " ROUTING_TYPE,        \
                "Serves a folder's files under a prefix; given the folder alone, under `/`.",                \
                ROUTINE(NO_THROW, Object *, quetzal_routing_add_folder, Object *, Text *, Value)),           \
        BUILTIN("ruta(this: " ROUTING_TYPE ", patron: texto) -> Ruta",                                       \
                "For adding several verbs to one path.",                                                     \
                ROUTINE(NO_THROW, Object *, quetzal_routing_route, const Object *, const Text *)),           \
        BUILTIN("parametro(this: " ROUTING_TYPE ", nombre: texto, f: funcion) -> " ROUTING_TYPE,             \
                "Has `f` called before each layer that binds that name.",                                    \
                ROUTINE(NO_THROW, Object *, quetzal_routing_add_hook, Object *, Text *, Function *))

// requests.c

typedef enum { REQUEST_PARAMETERS, REQUEST_QUERY, REQUEST_COOKIES, REQUEST_LOCALS, REQUEST_MAPS } RequestMap;

typedef struct {
    Message message;
    const HttpRequest *wire;
    Verb verb;
    const List *segments;    // Decoded.
    size_t mounted;          // How many of them the enclosing routers have taken.
    Map *maps[REQUEST_MAPS]; // Each is made when it is first wanted.
} Request;

Request *quetzal_request_new(const HttpRequest *wire);
void quetzal_request_bind(Request *request, Text *name, Text *value);
Text *quetzal_request_path(const Object *self);

// responses.c

typedef struct {
    Object object;
    int status;
    HttpFields headers;
    Text *body;
    Text *file; // Sent in place of the body, unless it is null.
    Map *locals;
    bool is_finished;
} Response;

Response *quetzal_response_new(void);

// Both finish it.
void quetzal_respond_plainly(Response *response, int status, Text *text);
void quetzal_respond_with_file(Response *response, Text *path, Text *type);

void quetzal_response_deliver(const Response *response, HttpRequest *wire);

// dispatch.c

// Answers the request. Whatever the program throws meanwhile ends here.
void quetzal_dispatch_request(const Router *router, const List *error_handlers, HttpRequest *wire);
