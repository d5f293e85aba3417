// `RespuestaSaliente`.
#include "runtime/languages/quetzal/host/network/server.h"

#include "runtime/languages/quetzal/operators.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/library/text/texts.h"

#include <inttypes.h>

#define CALL(method) "RespuestaSaliente." method

enum { FIRST_STATUS = 100, OK = 200, FOUND = 302, NOT_FOUND = 404, LAST_STATUS = 599 };

Response *quetzal_response_new(void) {
    Response *response = quetzal_library_instance(quetzal_response_class(), sizeof(Response));
    response->status = OK;
    response->body = TEXT("");
    return response;
}

void quetzal_response_deliver(const Response *response, HttpRequest *wire) {
    if (!response->file) {
        http_respond(wire, response->status, &response->headers, text_slice(response->body));
    } else if (!http_respond_with_file(wire, response->status, &response->headers, response->file)) {
        http_respond(wire, NOT_FOUND, &(HttpFields){0}, SLICE(""));
    }
}

// Headers

static Object *set_header(Object *self, const char *call, Text *name, Text *value) {
    quetzal_set_header(call, &((Response *)self)->headers, name, value);
    return self;
}

Object *quetzal_response_set_header(Object *self, Text *name, Value value) {
    return set_header(self, CALL("cabecera"), name, quetzal_text_form(value));
}

Value quetzal_response_header(const Object *self, const Text *name) {
    return quetzal_wire_text_or_nil(http_header(&((const Response *)self)->headers, name));
}

Object *quetzal_response_append_header(Object *self, Text *name, Value value) {
    HttpFields *headers = &((Response *)self)->headers;
    Text *more = quetzal_text_form(value);
    quetzal_check_header(CALL("agregar"), name, more);
    for (size_t i = headers->count; i-- > 0;) {
        HttpField *header = &headers->items[i];
        if (http_names_equal(header->name, name)) {
            header->value = text_concat(text_concat(header->value, TEXT(", ")), more);
            return self;
        }
    }
    http_fields_add(headers, name, more);
    return self;
}

Map *quetzal_response_headers(const Object *self) {
    const HttpFields *headers = &((const Response *)self)->headers;
    Map *map = map_new();
    for (size_t i = 0; i < headers->count; i++) {
        map_set_text(map, headers->items[i].name, quetzal_response_header(self, headers->items[i].name));
    }
    return map;
}

Object *quetzal_response_set_type(Object *self, Text *type) {
    return set_header(self, CALL("tipo"), TEXT("Content-Type"), quetzal_content_type(type));
}

Object *quetzal_response_set_location(Object *self, Text *location) {
    return set_header(self, CALL("ubicacion"), TEXT("Location"), location);
}

Object *quetzal_response_vary(Object *self, Text *header) {
    return set_header(self, CALL("variar"), TEXT("Vary"), header);
}

// Cookies

// A semicolon would begin another attribute. A request's cookies are decoded, so it comes back as it was.
static Text *cookie_text(Value value) {
    return text_replace_all(quetzal_text_form(value), TEXT(";"), TEXT("%3B"));
}

static Text *cookie_attribute(const Text *key, Value value) {
    static const struct {
        const char *key;
        const char *start;
        bool is_flag;
    } attributes[] = {
        {"ruta", "; Path="},           {"dominio", "; Domain="},       {"expira", "; Expires="},
        {"edad_maxima", "; Max-Age="}, {"mismo_sitio", "; SameSite="}, {"solo_http", "; HttpOnly", true},
        {"segura", "; Secure", true}};
    for (size_t i = 0; i < sizeof attributes / sizeof *attributes && value.tag != TAG_NIL; i++) {
        if (slice_equal(text_slice(key), slice_of(attributes[i].key))) {
            Text *start = text_from_string(attributes[i].start);
            if (attributes[i].is_flag) {
                return quetzal_is_true(value) ? start : TEXT("");
            }
            return text_concat(start, cookie_text(value));
        }
    }
    return TEXT("");
}

static Object *add_cookie(Object *self, const char *call, Text *name, Text *rest) {
    if (!http_is_token(name)) {
        quetzal_raise("'%s' recibió %.*s, que no es un nombre de galleta válido", call,
                      TEXT_FORMAT(http_quote(name)));
    }
    quetzal_check_header(call, TEXT("Set-Cookie"), rest);
    http_fields_add(&((Response *)self)->headers, TEXT("Set-Cookie"),
                    text_concat(text_concat(name, TEXT("=")), rest));
    return self;
}

Object *quetzal_response_set_cookie(Object *self, Text *name, Value value, Value options) {
    Text *rest = cookie_text(value);
    for (MapEntry option = {0}; options.tag == TAG_MAP && map_next(options.as.map, &option);) {
        rest = text_concat(rest, cookie_attribute(option.key.as.text, option.value));
    }
    return add_cookie(self, CALL("galleta"), name, rest);
}

Object *quetzal_response_drop_cookie(Object *self, Text *name) {
    return add_cookie(self, CALL("borrar_galleta"), name, TEXT("; Max-Age=0; Path=/"));
}

// Statuses and bodies

static int checked_status(const char *call, int64_t status) {
    if (status < FIRST_STATUS || status > LAST_STATUS) {
        quetzal_raise("'%s' recibió el código %" PRId64 ", fuera del rango 100-599", call, status);
    }
    return (int)status;
}

Object *quetzal_response_set_status(Object *self, int64_t status) {
    ((Response *)self)->status = checked_status(CALL("estado"), status);
    return self;
}

int64_t quetzal_response_status(const Object *self) {
    return ((const Response *)self)->status;
}

Object *quetzal_response_finish(Object *self) {
    ((Response *)self)->is_finished = true;
    return self;
}

bool quetzal_response_is_finished(const Object *self) {
    return ((const Response *)self)->is_finished;
}

static Object *finish_with(Object *self, Text *body) {
    ((Response *)self)->body = body;
    return quetzal_response_finish(self);
}

Object *quetzal_response_send_json(Object *self, Value value) {
    Text *json = quetzal_json_form(value);
    return finish_with(quetzal_response_set_type(self, TEXT("jsn")), json);
}

Object *quetzal_response_send_text(Object *self, Value value) {
    Text *text = quetzal_text_form(value);
    return finish_with(quetzal_response_set_type(self, TEXT("texto")), text);
}

Object *quetzal_response_send(Object *self, Value body, Value options) {
    HttpFields *headers = &((Response *)self)->headers;
    return finish_with(self, quetzal_encode_body(CALL("enviar"), body, options, TEXT("html"), headers));
}

void quetzal_respond_plainly(Response *response, int status, Text *text) {
    response->status = status;
    quetzal_response_send_text(&response->object, value_text(text));
}

void quetzal_respond_with_file(Response *response, Text *path, Text *type) {
    response->file = path;
    quetzal_response_finish(quetzal_response_set_type(&response->object, type));
}

Object *quetzal_response_send_status(Object *self, int64_t status) {
    quetzal_respond_plainly((Response *)self, checked_status(CALL("enviar_estado"), status),
                            quetzal_code_reason(status));
    return self;
}

Object *quetzal_response_redirect_as(Object *self, int64_t status, Text *target) {
    int checked = checked_status(CALL("redirigir"), status);
    set_header(self, CALL("redirigir"), TEXT("Location"), target);
    quetzal_respond_plainly((Response *)self, checked, text_concat(TEXT("redirigiendo a "), target));
    return self;
}

Object *quetzal_response_redirect(Object *self, Text *target) {
    return quetzal_response_redirect_as(self, FOUND, target);
}

// Locals

static Map **locals_of(Object *self) {
    Response *response = (Response *)self;
    response->locals = response->locals ? response->locals : map_new();
    return &response->locals;
}

Object *quetzal_response_set_local(Object *self, Text *key, Value value) {
    quetzal_set_in_held(locals_of(self), key, value);
    return self;
}

Value quetzal_response_local(Object *self, Text *key) {
    return quetzal_get_from_held(*locals_of(self), key);
}

Map *quetzal_response_locals(Object *self) {
    return quetzal_held_by_both(value_map(*locals_of(self))).as.map;
}

#define SETTER(name, parameters, help, function, ...)                                                        \
    BUILTIN(name "(this: RespuestaSaliente, " parameters ") -> RespuestaSaliente", help,                     \
            ROUTINE(MAY_THROW, Object *, function, Object *, __VA_ARGS__))

static const BuiltinRow rows[] = {
    SETTER("jsn", "valor", "Finishes it with compact JSON.", quetzal_response_send_json, Value),
    SETTER("texto", "valor", "Finishes it with plain text.", quetzal_response_send_text, Value),
    SETTER("enviar", "cuerpo, opciones?: jsn|nulo", "Finishes it with a body of any kind; a text is HTML.",
           quetzal_response_send, Value, Value),
    SETTER("enviar_estado", "codigo: entero", "Finishes it with a status, and its phrase as the text.",
           quetzal_response_send_status, int64_t),
    SETTER("redirigir", "destino: texto", "Finishes it with 302.", quetzal_response_redirect, Text *),
    SETTER("redirigir", "codigo: entero, destino: texto", "Finishes it with that redirection.",
           quetzal_response_redirect_as, int64_t, Text *),
    BUILTIN("terminar(this: RespuestaSaliente) -> RespuestaSaliente", "Finishes it as it stands.",
            ROUTINE(NO_THROW, Object *, quetzal_response_finish, Object *)),
    BUILTIN("esta_terminada(this: RespuestaSaliente) -> log", "Whether it is finished.",
            ROUTINE(NO_THROW, bool, quetzal_response_is_finished, const Object *)),
    SETTER("estado", "codigo: entero", "Sets the status.", quetzal_response_set_status, int64_t),
    BUILTIN("estado(this: RespuestaSaliente) -> entero", "The status.",
            ROUTINE(NO_THROW, int64_t, quetzal_response_status, const Object *)),
    SETTER("cabecera|establecer", "nombre: texto, valor", "Sets a header.", quetzal_response_set_header,
           Text *, Value),
    BUILTIN("cabecera|establecer(this: RespuestaSaliente, nombre: texto) -> texto|nulo", "A header.",
            ROUTINE(NO_THROW, Value, quetzal_response_header, const Object *, const Text *)),
    SETTER("agregar", "nombre: texto, valor", "Appends to a header, after a comma.",
           quetzal_response_append_header, Text *, Value),
    BUILTIN("cabeceras(this: RespuestaSaliente) -> jsn", "A copy of the headers.",
            ROUTINE(NO_THROW, Map *, quetzal_response_headers, const Object *)),
    SETTER("tipo", "tipo: texto", "Sets Content-Type.", quetzal_response_set_type, Text *),
    SETTER("ubicacion", "url: texto", "Sets Location.", quetzal_response_set_location, Text *),
    SETTER("variar", "cabecera: texto", "Sets Vary.", quetzal_response_vary, Text *),
    SETTER("galleta", "nombre: texto, valor, opciones?: jsn|nulo", "Adds a cookie.",
           quetzal_response_set_cookie, Text *, Value, Value),
    SETTER("borrar_galleta", "nombre: texto", "Has the client forget a cookie.", quetzal_response_drop_cookie,
           Text *),
    SETTER("local", "clave: texto, valor", "Keeps a value for this request.", quetzal_response_set_local,
           Text *, Value),
    BUILTIN("local(this: RespuestaSaliente, clave: texto)", "Such a value, or `nulo`.",
            ROUTINE(NO_THROW, Value, quetzal_response_local, Object *, Text *)),
    BUILTIN("locales(this: RespuestaSaliente) -> jsn", "All of them.",
            ROUTINE(NO_THROW, Map *, quetzal_response_locals, Object *)),
    {NULL},
};

DEFINE_NETWORK_TYPE(quetzal_response, "RespuestaSaliente", rows);
