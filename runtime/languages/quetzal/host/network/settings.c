// What the settings of a client's request mean.
#include "runtime/languages/quetzal/host/network/client.h"

#include "runtime/host/http/url.h"
#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/library/bytes/base64.h"
#include "runtime/library/bytes/byte_encodings.h"
#include "runtime/library/maps.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"

enum { DEFAULT_MILLISECONDS = 30000, DEFAULT_REDIRECTS = 10 };

bool quetzal_looks_like_settings(Value value) {
    static const char *const keys[] = {"base_url",
                                       "url",
                                       "metodo",
                                       "datos",
                                       "parametros",
                                       "cabeceras",
                                       "autenticacion",
                                       "tiempo_limite",
                                       "maximo_redirecciones",
                                       "validar_estado",
                                       "tipo_respuesta",
                                       "al_progreso_subida",
                                       "al_progreso_descarga",
                                       "tipo_contenido",
                                       "nombre_archivo",
                                       "disposicion"};
    for (size_t i = 0; value.tag == TAG_MAP && i < sizeof keys / sizeof *keys; i++) {
        if (map_contains_text(value.as.map, text_from_string(keys[i]))) {
            return true;
        }
    }
    return false;
}

Verb quetzal_verb_setting(const char *call, Value settings) {
    const Text *word = quetzal_text_option(call, settings, TEXT("metodo"));
    Verb verb = word ? quetzal_verb_named(word) : VERB_GET;
    if (word && verb == VERB_OTHER) {
        quetzal_raise("'%s' no reconoce el método '%.*s'", call, TEXT_FORMAT(word));
    }
    return verb;
}

// Walks the jsn under a key, which may be missing.
static bool next_entry(const char *call, Value settings, Text *key, MapEntry *entry) {
    Value map = quetzal_option(call, settings, key, T_MAP);
    return map.tag == TAG_MAP && map_next(map.as.map, entry);
}

static Text *under_base(const Text *base, Text *url) {
    if (!base || base->length == 0 || url_authority(text_slice(url)).length > 0) {
        return url;
    }
    Slice start = text_slice(base);
    while (start.length > 0 && start.bytes[start.length - 1] == '/') {
        start.length--;
    }
    Slice rest = text_slice(url);
    while (slice_accept_byte(&rest, '/')) {
    }
    return text_concat(text_new(start), rest.length > 0 ? text_concat(TEXT("/"), text_new(rest)) : TEXT(""));
}

// Without its fragment, which is never sent.
static Text *url_of(const char *call, Value settings) {
    Text *given = quetzal_text_option(call, settings, TEXT("url"));
    Slice whole = text_slice(
        under_base(quetzal_text_option(call, settings, TEXT("base_url")), given ? given : TEXT("")));
    Builder url = {0};
    builder_add(&url, slice_take_until(&whole, '#'));
    char mark = slice_find(builder_slice(&url), SLICE("?"), 0) < 0 ? '?' : '&';
    for (MapEntry entry = {0}; next_entry(call, settings, TEXT("parametros"), &entry); mark = '&') {
        builder_add_byte(&url, mark);
        builder_add_text(&url, percent_encode(text_slice(entry.key.as.text), "", 0));
        builder_add_byte(&url, '=');
        builder_add_text(&url, percent_encode(text_slice(quetzal_text_form(entry.value)), "", 0));
    }
    return builder_text(&url);
}

static Text *credential(const Map *credentials, Text *key) {
    Value value = map_get_text(credentials, key);
    return value.tag == TAG_NIL ? TEXT("") : quetzal_text_form(value);
}

static HttpFields headers_of(const char *call, Value settings) {
    HttpFields headers = {0};
    http_fields_add(&headers, TEXT("User-Agent"), TEXT("Quipu"));
    for (MapEntry entry = {0}; next_entry(call, settings, TEXT("cabeceras"), &entry);) {
        quetzal_set_header(call, &headers, entry.key.as.text, quetzal_text_form(entry.value));
    }
    Value credentials = quetzal_option(call, settings, TEXT("autenticacion"), T_MAP);
    if (credentials.tag == TAG_MAP) {
        Text *user = text_concat(credential(credentials.as.map, TEXT("usuario")), TEXT(":"));
        const Text *pair = text_concat(user, credential(credentials.as.map, TEXT("clave")));
        quetzal_set_header(call, &headers, TEXT("Authorization"),
                           text_concat(TEXT("Basic "), base64_encode(text_slice(pair))));
    }
    return headers;
}

static Text *body_of(const char *call, Value settings, HttpFields *headers) {
    Value body = map_get_text(settings.as.map, TEXT("datos"));
    if (quetzal_is_instance(body, quetzal_form_class())) { // No type but its own has the boundary.
        *headers = http_headers_without(headers, TEXT("Content-Type"));
    }
    return body.tag == TAG_NIL ? NULL : quetzal_encode_body(call, body, settings, TEXT("texto"), headers);
}

static int32_t count_setting(const char *call, Value settings, Text *key, int32_t usual) {
    Value value = quetzal_option(call, settings, key, T_INT | T_FLOAT | T_DECIMAL);
    int64_t count = value.tag == TAG_ABSENT ? usual : quetzal_whole_argument(value, key);
    if (count < 0) {
        quetzal_raise("'%s' no admite un valor negativo en '%.*s'", call, TEXT_FORMAT(key));
    }
    return count < INT32_MAX ? (int32_t)count : INT32_MAX;
}

static BodyReading reading_setting(const char *call, Value settings) {
    static const char *const words[] = {
        [READ_JSON] = "jsn", [READ_TEXT] = "texto", [READ_BITS] = "bits", [READ_FORM] = "formulario"};
    const Text *word = quetzal_text_option(call, settings, TEXT("tipo_respuesta"));
    if (!word) {
        return READ_BY_TYPE;
    }
    for (BodyReading reading = READ_JSON; reading <= READ_FORM; reading++) {
        if (slice_equal(text_slice(word), slice_of(words[reading]))) {
            return reading;
        }
    }
    quetzal_raise("'%s' no reconoce el tipo de respuesta '%.*s'; usa jsn, texto, bits o formulario", call,
                  TEXT_FORMAT(word));
}

static Function *callback_setting(const char *call, Value settings, Text *key) {
    Value callback = quetzal_option(call, settings, key, T_FUNCTION);
    return callback.tag == TAG_FUNCTION ? callback.as.function : NULL;
}

Errand quetzal_plan_errand(const char *call, Value settings) {
    Errand errand = {{&quetzal_verbs[quetzal_verb_setting(call, settings)].method}};
    errand.call.url = url_of(call, settings);
    // The permission is for the whole network, so it covers wherever a redirection may lead.
    Slice place = url_authority(text_slice(errand.call.url));
    quetzal_permit_connecting(place.length > 0 ? text_new(place) : errand.call.url);
    errand.call.headers = headers_of(call, settings);
    errand.call.body = body_of(call, settings, &errand.call.headers);
    errand.call.milliseconds = count_setting(call, settings, TEXT("tiempo_limite"), DEFAULT_MILLISECONDS);
    errand.call.most_redirects =
        count_setting(call, settings, TEXT("maximo_redirecciones"), DEFAULT_REDIRECTS);
    Value checks = map_get_text(settings.as.map, TEXT("validar_estado"));
    errand.checks_status = checks.tag != TAG_BOOL || checks.as.integer;
    errand.reading = reading_setting(call, settings);
    errand.on_upload = callback_setting(call, settings, TEXT("al_progreso_subida"));
    errand.on_download = callback_setting(call, settings, TEXT("al_progreso_descarga"));
    return errand;
}
