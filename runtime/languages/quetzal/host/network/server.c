// `ServidorHttp`.
#include "runtime/languages/quetzal/host/network/server.h"

#include "runtime/languages/quetzal/host/serving.h"
#include "runtime/values/native.h"

enum { BODY_LIMIT = 10 << 20 };

typedef struct Listening Listening;

typedef struct {
    Routing routing;
    Object *root; // The Enrutador with the same layers.
    List *error_handlers;
    Map *settings;
    Listening *listening; // Or null.
    int port;
} Server;

// It holds the program from `escuchar` until its last answer has gone out, which may be after `cerrar`.
struct Listening {
    const Server *server;
    HttpServer *host;
    size_t jobs; // One for each request that waits.
    bool is_over;
};

Object *quetzal_server_new(void) {
    Server *server = quetzal_library_instance(quetzal_server_class(), sizeof(Server));
    server->root = quetzal_router_new();
    server->routing.router = ((const Routing *)server->root)->router;
    server->error_handlers = list_new();
    server->settings = map_new();
    return &server->routing.object;
}

static void serve_request(void *context) {
    Listening *listening = context;
    listening->jobs--;
    HttpRequest *request = http_server_take(listening->host);
    if (request) { // Or closing has turned it away.
        quetzal_dispatch_request(listening->server->routing.router, listening->server->error_handlers,
                                 request);
    }
}

static void on_change(void *context) {
    Listening *listening = context;
    for (; listening->jobs < http_server_queued(listening->host); listening->jobs++) {
        quetzal_queue_job(serve_request, listening);
    }
    if (!listening->is_over && http_server_is_finished(listening->host)) {
        listening->is_over = true;
        quetzal_release_program();
    }
}

static void start_listening(Server *server, const Text *host, int64_t port) {
    if (server->listening) {
        quetzal_raise("'ServidorHttp.escuchar': el servidor ya está escuchando en el puerto %d",
                      server->port);
    }
    const Text *place = text_concat_int(text_format("%.*s:", TEXT_FORMAT(host)), port);
    quetzal_permit_listening(place);
    Listening *listening = NATIVE_NEW(Listening, server).as.pointer;
    listening->host =
        http_server_new((HttpServerSettings){BODY_LIMIT, HTTP_REFUSE_LARGE_BODIES, on_change, listening});
    const char *name = text_to_string(host);
    const Text *failure =
        http_server_listen(listening->host, name ? name : "", port == (int)port ? (int)port : -1);
    if (failure) {
        quetzal_raise("no se pudo escuchar en %.*s: %.*s", TEXT_FORMAT(place), TEXT_FORMAT(failure));
    }
    server->listening = listening;
    server->port = http_server_port(listening->host);
    quetzal_hold_program();
}

Object *quetzal_server_listen(Object *self, int64_t port, Value second, Value third) {
    if (second.tag == TAG_FUNCTION && third.tag == TAG_FUNCTION) {
        quetzal_refuse_argument(second, TEXT("escuchar"));
    }
    start_listening((Server *)self, second.tag == TAG_TEXT ? second.as.text : TEXT("0.0.0.0"), port);
    Value on_start = second.tag == TAG_FUNCTION ? second : third;
    if (on_start.tag == TAG_FUNCTION) {
        quetzal_call_back(on_start.as.function, (Arguments){NULL, 0});
    }
    return self;
}

bool quetzal_server_close(Object *self) {
    Server *server = (Server *)self;
    const Listening *listening = server->listening;
    server->listening = NULL;
    if (listening) {
        http_server_close(listening->host);
    }
    return listening != NULL;
}

int64_t quetzal_server_port(const Object *self) {
    return ((const Server *)self)->port;
}

bool quetzal_server_is_listening(const Object *self) {
    return ((const Server *)self)->listening != NULL;
}

Object *quetzal_server_add_error_handler(Object *self, Function *handler) {
    list_push(((Server *)self)->error_handlers, value_function(handler));
    return self;
}

Object *quetzal_server_root(const Object *self) {
    return ((const Server *)self)->root;
}

Object *quetzal_server_configure(Object *self, Text *key, Value value) {
    quetzal_set_in_held(&((Server *)self)->settings, key, value);
    return self;
}

Object *quetzal_server_switch(Object *self, Text *key, int32_t is_on) {
    return quetzal_server_configure(self, key, value_bool(is_on));
}

Value quetzal_server_setting(const Object *self, Text *key) {
    return quetzal_get_from_held(((const Server *)self)->settings, key);
}

bool quetzal_server_is_switched(const Object *self, Text *key, int32_t is_on) {
    Value setting = quetzal_server_setting(self, key);
    return (setting.tag == TAG_BOOL && setting.as.integer) == is_on;
}

#define ROUTING_TYPE "ServidorHttp"
#define SWITCH ROUTINE(NO_THROW, Object *, quetzal_server_switch, Object *, Text *, int32_t)
#define IS_SWITCHED ROUTINE(NO_THROW, bool, quetzal_server_is_switched, const Object *, Text *, int32_t)

static const BuiltinRow rows[] = {
    BUILTIN("ServidorHttp() -> ServidorHttp", "A server that has no layers, and does not listen yet.",
            ROUTINE(NO_THROW, Object *, quetzal_server_new, void), .traits = QUETZAL_CONSTRUCTS),
    ROUTING_ROWS,
    BUILTIN("escuchar(this: ServidorHttp, puerto: entero, anfitrion?: texto|funcion, f?: funcion) -> "
            "ServidorHttp",
            "Listens, by default on all addresses, and then calls `f`. Port 0 takes a free one.",
            ROUTINE(MAY_THROW, Object *, quetzal_server_listen, Object *, int64_t, Value, Value),
            .traits = QUETZAL_CALLS_BACK),
    BUILTIN("cerrar(this: ServidorHttp) -> log", "Frees the port, and tells whether it was listening.",
            ROUTINE(NO_THROW, bool, quetzal_server_close, Object *)),
    BUILTIN("puerto(this: ServidorHttp) -> entero", "The port that it last listened on, or 0.",
            ROUTINE(NO_THROW, int64_t, quetzal_server_port, const Object *)),
    BUILTIN("esta_escuchando(this: ServidorHttp) -> log", "Whether it listens.",
            ROUTINE(NO_THROW, bool, quetzal_server_is_listening, const Object *)),
    BUILTIN("manejar_errores(this: ServidorHttp, f: funcion) -> ServidorHttp", "Adds an error handler.",
            ROUTINE(NO_THROW, Object *, quetzal_server_add_error_handler, Object *, Function *)),
    BUILTIN("enrutador(this: ServidorHttp) -> Enrutador", "The router that has its layers.",
            ROUTINE(NO_THROW, Object *, quetzal_server_root, const Object *)),
    BUILTIN("configurar(this: ServidorHttp, clave: texto, valor) -> ServidorHttp",
            "Keeps a setting, which has no effect on the server.",
            ROUTINE(NO_THROW, Object *, quetzal_server_configure, Object *, Text *, Value)),
    BUILTIN("habilitar(this: ServidorHttp, clave: texto) -> ServidorHttp", "Sets it to `verdadero`.", SWITCH,
            .variant = true),
    BUILTIN("deshabilitar(this: ServidorHttp, clave: texto) -> ServidorHttp", "Sets it to `falso`.", SWITCH,
            .variant = false),
    BUILTIN("configuracion(this: ServidorHttp, clave: texto)", "A setting, or `nulo`.",
            ROUTINE(NO_THROW, Value, quetzal_server_setting, const Object *, Text *)),
    BUILTIN("esta_habilitado(this: ServidorHttp, clave: texto) -> log", "Whether it is `verdadero`.",
            IS_SWITCHED, .variant = true),
    BUILTIN("esta_deshabilitado(this: ServidorHttp, clave: texto) -> log", "Whether it is anything else.",
            IS_SWITCHED, .variant = false),
    {NULL},
};

DEFINE_NETWORK_TYPE(quetzal_server, "ServidorHttp", rows);
