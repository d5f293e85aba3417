// `ClienteHttp`.
#include "runtime/languages/quetzal/host/network/client.h"

#include "runtime/library/maps.h"

enum { FIRST_ACCEPTED = 200, LAST_ACCEPTED = 399 };

// In a row's variant, beside the verb.
enum { IS_TWIN = 1 << 8 };

typedef struct {
    Object object;
    Map *defaults;
    List *request_hooks;
    List *response_hooks;
} Client;

Object *quetzal_client_new(Value defaults) {
    Client *client = quetzal_library_instance(quetzal_client_class(), sizeof(Client));
    client->defaults = defaults.tag == TAG_MAP ? quetzal_held_by_both(defaults).as.map : map_new();
    client->request_hooks = list_new();
    client->response_hooks = list_new();
    return &client->object;
}

Map *quetzal_client_defaults(const Object *self) {
    return quetzal_held_by_both(value_map(((const Client *)self)->defaults)).as.map;
}

Object *quetzal_client_configure(Object *self, Text *key, Value value) {
    quetzal_set_in_held(&((Client *)self)->defaults, key, value);
    return self;
}

Object *quetzal_client_hook_requests(Object *self, Function *hook) {
    list_push(((Client *)self)->request_hooks, value_function(hook));
    return self;
}

Object *quetzal_client_hook_responses(Object *self, Function *hook) {
    list_push(((Client *)self)->response_hooks, value_function(hook));
    return self;
}

// A new jsn. Either may be no jsn, and then adds nothing.
static Map *overlaid(Value under, Value over) {
    Map *both = map_new();
    const Value layers[] = {under, over};
    for (size_t i = 0; i < sizeof layers / sizeof *layers; i++) {
        for (MapEntry entry = {0}; layers[i].tag == TAG_MAP && map_next(layers[i].as.map, &entry);) {
            quetzal_set_in_held(&both, entry.key.as.text, entry.value);
        }
    }
    return both;
}

static Map *merged_settings(const Client *client, Value own) {
    Map *merged = overlaid(value_map(client->defaults), own);
    Value usual_headers = map_get_text(client->defaults, TEXT("cabeceras"));
    Value own_headers = own.tag == TAG_MAP ? map_get_text(own.as.map, TEXT("cabeceras")) : value_nil();
    if (usual_headers.tag == TAG_MAP && own_headers.tag == TAG_MAP) {
        map_set_text(merged, TEXT("cabeceras"), value_map(overlaid(usual_headers, own_headers)));
    }
    return merged;
}

// A result of the argument's kind replaces it.
static Value through_hooks(const List *hooks, Value value) {
    for (size_t i = 0; i < hooks->length; i++) {
        Value result = quetzal_call_back(list_get(hooks, i).as.function, ARGUMENTS(value));
        bool is_alike = value.tag == TAG_MAP ? result.tag == TAG_MAP
                                             : quetzal_is_instance(result, quetzal_answer_class());
        value = is_alike ? result : value;
    }
    return value;
}

static const char *call_name(const Text *method, bool is_twin) {
    return text_to_string(
        text_format("ClienteHttp.%.*s%s", TEXT_FORMAT(method), is_twin ? "_asincrono" : ""));
}

static Object *send_request(const Client *client, const char *call, Map *settings, Verb verb, bool is_twin) {
    map_set_text(settings, TEXT("metodo"), value_text(&quetzal_verbs[verb].method));
    Errand errand = quetzal_plan_errand(call, through_hooks(client->request_hooks, value_map(settings)));
    Object *answer = quetzal_answer_new(quetzal_run_errand(&errand, is_twin), errand.reading);
    answer = through_hooks(client->response_hooks, value_object(answer)).as.object;
    int status = (int)quetzal_answer_status(answer);
    if (errand.checks_status && (status < FIRST_ACCEPTED || status > LAST_ACCEPTED)) {
        const Text *reason = quetzal_code_reason(status);
        quetzal_raise("'%s' recibió el estado %d: %.*s", call, status, TEXT_FORMAT(reason));
    }
    return answer;
}

Object *quetzal_client_request(const Object *self, Map *own, int32_t is_twin) {
    const Client *client = (const Client *)self;
    const char *call = call_name(TEXT("solicitar"), is_twin);
    Map *settings = merged_settings(client, value_map(own));
    return send_request(client, call, settings, quetzal_verb_setting(call, value_map(settings)), is_twin);
}

Object *quetzal_client_ask(Arguments arguments) {
    enum { SELF, URL, BODY, SETTINGS, VARIANT };
    const Value *given = arguments.values;
    const Client *client = (const Client *)given[SELF].as.object;
    bool is_twin = given[VARIANT].as.integer & IS_TWIN;
    Verb verb = (Verb)(given[VARIANT].as.integer & ~IS_TWIN);
    bool skips_body = given[SETTINGS].tag == TAG_ABSENT && quetzal_looks_like_settings(given[BODY]);
    Map *settings = merged_settings(client, given[skips_body ? BODY : SETTINGS]);
    map_set_text(settings, TEXT("url"), given[URL]);
    if (!skips_body && !value_is(given[BODY], T_ABSENT | T_NIL)) {
        quetzal_set_in_held(&settings, TEXT("datos"), given[BODY]);
    }
    return send_request(client, call_name(&quetzal_verbs[verb].name, is_twin), settings, verb, is_twin);
}

#define ASK(name, help, which)                                                                               \
    BUILTIN(name "(this: ClienteHttp, url: texto, datos?, ajustes?: jsn|nulo) -> RespuestaHttp", help,       \
            ROUTINE(MAY_THROW, Object *, quetzal_client_ask, Arguments), .traits = QUETZAL_CALLS_BACK,       \
            .variant = (which))
#define VERB_ROWS(name, verb)                                                                                \
    ASK(name, "The response to a " #verb ".", VERB_##verb),                                                  \
        ASK(name "_asincrono", "The same, while the program's servers answer.", VERB_##verb | IS_TWIN),
#define REQUEST(name, help, is_twin)                                                                         \
    BUILTIN(name "(this: ClienteHttp, ajustes: jsn) -> RespuestaHttp", help,                                 \
            ROUTINE(MAY_THROW, Object *, quetzal_client_request, const Object *, Map *, int32_t),            \
            .traits = QUETZAL_CALLS_BACK, .variant = (is_twin))

static const BuiltinRow rows[] = {
    BUILTIN("ClienteHttp(ajustes?: jsn|nulo) -> ClienteHttp", "A client with these default settings.",
            ROUTINE(NO_THROW, Object *, quetzal_client_new, Value), .traits = QUETZAL_CONSTRUCTS),
    BUILTIN("configuracion(this: ClienteHttp) -> jsn", "The default settings.",
            ROUTINE(NO_THROW, Map *, quetzal_client_defaults, const Object *)),
    BUILTIN("configurar(this: ClienteHttp, clave: texto, valor) -> ClienteHttp", "Sets one of them.",
            ROUTINE(NO_THROW, Object *, quetzal_client_configure, Object *, Text *, Value)),
    BUILTIN("interceptar_peticion(this: ClienteHttp, f: funcion) -> ClienteHttp",
            "Has `f` see the settings of each request, and perhaps give others.",
            ROUTINE(NO_THROW, Object *, quetzal_client_hook_requests, Object *, Function *)),
    BUILTIN("interceptar_respuesta(this: ClienteHttp, f: funcion) -> ClienteHttp",
            "Has `f` see each response, and perhaps give another.",
            ROUTINE(NO_THROW, Object *, quetzal_client_hook_responses, Object *, Function *)),
    REQUEST("solicitar", "The response to the request that the settings describe.", false),
    REQUEST("solicitar_asincrono", "The same, while the program's servers answer.", true),
    QUETZAL_VERBS(VERB_ROWS){NULL},
};

DEFINE_NETWORK_TYPE(quetzal_client, "ClienteHttp", rows);
