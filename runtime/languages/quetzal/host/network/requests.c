// `PeticionEntrante`.
#include "runtime/languages/quetzal/host/network/server.h"

#include "runtime/host/http/url.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/texts.h"
#include "runtime/library/text/utf8.h"

typedef enum { METHOD, TARGET, PROTOCOL, VERSION, PEER, HOST } Fact;

enum {
    SAFE_VERBS = 1 << VERB_GET | 1 << VERB_HEAD | 1 << VERB_OPTIONS | 1 << VERB_QUERY | 1 << VERB_TRACE,
    IDEMPOTENT_VERBS = SAFE_VERBS | 1 << VERB_PUT | 1 << VERB_DELETE,
};

static Text *decoded(Slice encoded) {
    return utf8_repair(url_decode(encoded, URL_PIECE));
}

Request *quetzal_request_new(const HttpRequest *wire) {
    Request *request = quetzal_library_instance(quetzal_request_class(), sizeof(Request));
    request->message.headers = &wire->headers;
    request->message.body = builder_slice(&wire->body);
    request->wire = wire;
    request->verb = quetzal_verb_of_method(wire->method);
    List *segments = quetzal_path_segments(url_target_path(text_slice(wire->target)));
    for (uint32_t i = 0; i < segments->length; i++) {
        list_set(segments, i, value_text(decoded(text_slice(list_get(segments, i).as.text))));
    }
    request->segments = segments;
    return request;
}

static HttpFields fields_of(const HttpRequest *wire, RequestMap which) {
    if (which == REQUEST_QUERY) {
        return url_read_form(url_target_query(text_slice(wire->target)));
    }
    HttpFields fields = {0};
    for (size_t i = 0; which == REQUEST_COOKIES && i < wire->cookies.count; i++) {
        HttpField cookie = wire->cookies.items[i];
        http_fields_add(&fields, cookie.name, url_decode(text_slice(cookie.value), URL_PIECE));
    }
    return fields;
}

static Map **map_in(Request *request, RequestMap which) {
    if (!request->maps[which]) {
        HttpFields fields = fields_of(request->wire, which);
        request->maps[which] = quetzal_jsn_of_fields(&fields);
    }
    return &request->maps[which];
}

void quetzal_request_bind(Request *request, Text *name, Text *value) {
    quetzal_set_in_held(map_in(request, REQUEST_PARAMETERS), name, value_text(value));
}

Map *quetzal_request_map(Object *self, int32_t which) {
    return quetzal_held_by_both(value_map(*map_in((Request *)self, (RequestMap)which))).as.map;
}

Value quetzal_request_entry(Object *self, Text *key, int32_t which) {
    return quetzal_get_from_held(*map_in((Request *)self, (RequestMap)which), key);
}

Value quetzal_request_fact(const Object *self, int32_t fact) {
    const HttpRequest *wire = ((const Request *)self)->wire;
    Text *const facts[] = {[METHOD] = wire->method,
                           [TARGET] = wire->target,
                           [PROTOCOL] = TEXT("http"),
                           [VERSION] = wire->version,
                           [PEER] = wire->peer};
    return quetzal_wire_text_or_nil(fact == HOST ? http_header(&wire->headers, TEXT("Host")) : facts[fact]);
}

Text *quetzal_request_verb_name(const Object *self) {
    const Request *request = (const Request *)self;
    return request->verb == VERB_OTHER ? text_change_ascii_case(request->wire->method, 'A')
                                       : &quetzal_verbs[request->verb].name;
}

bool quetzal_request_verb_is_in(const Object *self, int32_t verbs) {
    return verbs & (1 << ((const Request *)self)->verb);
}

Text *quetzal_request_path(const Object *self) {
    return decoded(url_target_path(text_slice(((const Request *)self)->wire->target)));
}

Text *quetzal_request_base(const Object *self) {
    const Request *request = (const Request *)self;
    Text *base = quetzal_join_segments(request->segments, 0, request->mounted);
    return request->mounted > 0 ? text_concat(TEXT("/"), base) : base;
}

Value quetzal_request_contents(Object *self) {
    return ((const Message *)self)->body.length > 0 ? quetzal_message_contents(self) : value_nil();
}

static bool mentions_type(const Text *header, Text *name) {
    Slice type = text_slice(text_change_ascii_case(quetzal_content_type(name), 'A'));
    return text_contains(text_change_ascii_case(header, 'A'), text_new(slice_take_until(&type, ';')));
}

bool quetzal_request_has_type(Object *self, Text *name) {
    return mentions_type(quetzal_message_type(self), name);
}

bool quetzal_request_accepts(const Object *self, Text *name) {
    const Text *accepted = http_header(((const Message *)self)->headers, TEXT("Accept"));
    return !accepted || text_contains(accepted, TEXT("*/*")) || mentions_type(accepted, name);
}

#define FACT(name, help, fact)                                                                               \
    BUILTIN(name "(this: PeticionEntrante) -> texto|nulo", help,                                             \
            ROUTINE(NO_THROW, Value, quetzal_request_fact, const Object *, int32_t), .variant = (fact))
#define MAP(name, help, which)                                                                               \
    BUILTIN(name "(this: PeticionEntrante) -> jsn", help,                                                    \
            ROUTINE(NO_THROW, Map *, quetzal_request_map, Object *, int32_t), .variant = (which))
#define ENTRY(name, which)                                                                                   \
    BUILTIN(name "(this: PeticionEntrante, nombre: texto)", "One of those, or `nulo`.",                      \
            ROUTINE(NO_THROW, Value, quetzal_request_entry, Object *, Text *, int32_t), .variant = (which))
#define VERB_TEST(name, help, verbs)                                                                         \
    BUILTIN(name "(this: PeticionEntrante) -> log", help,                                                    \
            ROUTINE(NO_THROW, bool, quetzal_request_verb_is_in, const Object *, int32_t),                    \
            .variant = (verbs))

static const BuiltinRow rows[] = {
    FACT("metodo", "The method, such as `GET`.", METHOD),
    BUILTIN("metodo_espanol(this: PeticionEntrante) -> texto", "The method, such as `obtener`.",
            ROUTINE(NO_THROW, Text *, quetzal_request_verb_name, const Object *)),
    FACT("url|url_original", "The target, as it was sent.", TARGET),
    BUILTIN("ruta(this: PeticionEntrante) -> texto", "The whole path, decoded.",
            ROUTINE(NO_THROW, Text *, quetzal_request_path, const Object *)),
    BUILTIN("ruta_base(this: PeticionEntrante) -> texto", "The part of it that mounted routers have taken.",
            ROUTINE(MAY_THROW, Text *, quetzal_request_base, const Object *)),
    MAP("parametros", "What the patterns have bound.", REQUEST_PARAMETERS),
    ENTRY("parametro", REQUEST_PARAMETERS),
    MAP("consulta", "The fields of the query, decoded.", REQUEST_QUERY),
    ENTRY("consulta_valor", REQUEST_QUERY),
    MAP("galletas", "The cookies, decoded.", REQUEST_COOKIES),
    ENTRY("galleta", REQUEST_COOKIES),
    MAP("locales", "A `jsn` for the program's own use.", REQUEST_LOCALS),
    MESSAGE_ROWS("PeticionEntrante", "cuerpo_bits"),
    BUILTIN("cuerpo(this: PeticionEntrante)", "The body, read as its type says; `nulo` if it is empty.",
            ROUTINE(MAY_THROW, Value, quetzal_request_contents, Object *)),
    BUILTIN("tipo_es(this: PeticionEntrante, tipo: texto) -> log", "Whether the body has that type.",
            ROUTINE(NO_THROW, bool, quetzal_request_has_type, Object *, Text *)),
    BUILTIN("acepta(this: PeticionEntrante, tipo: texto) -> log", "Whether the client accepts that type.",
            ROUTINE(NO_THROW, bool, quetzal_request_accepts, const Object *, Text *)),
    FACT("protocolo", "Always `http`.", PROTOCOL),
    FACT("version", "Such as `HTTP/1.1`.", VERSION),
    FACT("ip", "The client's address.", PEER),
    FACT("anfitrion", "The Host header.", HOST),
    VERB_TEST("es_seguro", "Whether the method only reads.", SAFE_VERBS),
    VERB_TEST("es_idempotente", "Whether repeating the method changes nothing more.", IDEMPOTENT_VERBS),
    {NULL},
};

DEFINE_NETWORK_TYPE(quetzal_request, "PeticionEntrante", rows);
