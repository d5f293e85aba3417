// `HttpCodigos`: the statuses of HTTP.
#include "runtime/languages/quetzal/host/network/network.h"

typedef struct {
    int code;
    const char *reason; // As it is registered.
    const char *description;
} Status;

static const Status statuses[] = {
    {100, "Continue", "El cliente puede seguir enviando la petición"},
    {101, "Switching Protocols", "El servidor cambia de protocolo"},
    {102, "Processing", "La petición sigue en proceso"},
    {103, "Early Hints", "Cabeceras que se adelantan a la respuesta"},
    {200, "OK", "La petición tuvo éxito"},
    {201, "Created", "Se creó el recurso"},
    {202, "Accepted", "La petición se atenderá más tarde"},
    {203, "Non-Authoritative Information", "Un intermediario cambió la respuesta"},
    {204, "No Content", "No hay contenido que devolver"},
    {205, "Reset Content", "El cliente debe restablecer su vista"},
    {206, "Partial Content", "Se devuelve parte del recurso"},
    {207, "Multi-Status", "El cuerpo trae varios estados"},
    {208, "Already Reported", "Ya se informó de este recurso"},
    {226, "IM Used", "Se devuelven los cambios del recurso"},
    {300, "Multiple Choices", "Hay varias representaciones"},
    {301, "Moved Permanently", "El recurso se mudó para siempre"},
    {302, "Found", "El recurso está por ahora en otra dirección"},
    {303, "See Other", "El resultado se obtiene en otra dirección"},
    {304, "Not Modified", "El recurso no ha cambiado"},
    {305, "Use Proxy", "Hay que pasar por un intermediario"},
    {307, "Temporary Redirect", "Hay que repetir la petición en otra dirección"},
    {308, "Permanent Redirect", "Hay que usar siempre otra dirección"},
    {400, "Bad Request", "La petición está mal formada"},
    {401, "Unauthorized", "Hace falta autenticarse"},
    {402, "Payment Required", "Hace falta un pago"},
    {403, "Forbidden", "No se permite el acceso"},
    {404, "Not Found", "No se encontró el recurso"},
    {405, "Method Not Allowed", "El recurso no admite ese método"},
    {406, "Not Acceptable", "No hay un formato que el cliente acepte"},
    {407, "Proxy Authentication Required", "Hace falta autenticarse ante el intermediario"},
    {408, "Request Timeout", "La petición tardó demasiado en llegar"},
    {409, "Conflict", "La petición choca con el estado del recurso"},
    {410, "Gone", "El recurso ya no existe"},
    {411, "Length Required", "Falta la longitud del cuerpo"},
    {412, "Precondition Failed", "No se cumple una condición de la petición"},
    {413, "Content Too Large", "El cuerpo es demasiado grande"},
    {414, "URI Too Long", "La dirección es demasiado larga"},
    {415, "Unsupported Media Type", "No se admite ese tipo de contenido"},
    {416, "Range Not Satisfiable", "El rango pedido no existe"},
    {417, "Expectation Failed", "No se puede cumplir la cabecera Expect"},
    {421, "Misdirected Request", "La petición llegó a otro servidor"},
    {422, "Unprocessable Content", "El contenido no se puede procesar"},
    {423, "Locked", "El recurso está bloqueado"},
    {424, "Failed Dependency", "Falló una acción previa"},
    {425, "Too Early", "Es pronto para atender la petición"},
    {426, "Upgrade Required", "Hace falta otro protocolo"},
    {428, "Precondition Required", "La petición debe ser condicional"},
    {429, "Too Many Requests", "Se hicieron demasiadas peticiones"},
    {431, "Request Header Fields Too Large", "Las cabeceras son demasiado grandes"},
    {451, "Unavailable For Legal Reasons", "No está disponible por motivos legales"},
    {500, "Internal Server Error", "El servidor falló"},
    {501, "Not Implemented", "El servidor no sabe hacer eso"},
    {502, "Bad Gateway", "Otro servidor respondió mal"},
    {503, "Service Unavailable", "El servicio no está disponible"},
    {504, "Gateway Timeout", "Otro servidor tardó demasiado"},
    {505, "HTTP Version Not Supported", "No se admite esa versión de HTTP"},
    {506, "Variant Also Negotiates", "La negociación del contenido es circular"},
    {507, "Insufficient Storage", "No queda espacio"},
    {508, "Loop Detected", "Se encontró un ciclo"},
    {510, "Not Extended", "Falta una extensión en la petición"},
    {511, "Network Authentication Required", "Hace falta autenticarse en la red"},
    {0, "Unknown", "Código de estado desconocido"},
};

// By the first of three digits.
enum { UNKNOWN, INFORMATION, SUCCESS, REDIRECTION, CLIENT_ERROR, SERVER_ERROR };

static const Status *find_status(int64_t code) {
    const Status *status = statuses;
    while (status->code && status->code != code) {
        status++;
    }
    return status;
}

static int category_of(int64_t code) {
    int64_t hundreds = code / 100;
    return hundreds >= INFORMATION && hundreds <= SERVER_ERROR ? (int)hundreds : UNKNOWN;
}

Text *quetzal_code_reason(int64_t code) {
    return text_from_string(find_status(code)->reason);
}

Text *quetzal_code_description(int64_t code) {
    return text_from_string(find_status(code)->description);
}

bool quetzal_code_exists(int64_t code) {
    return find_status(code)->code != 0;
}

Text *quetzal_code_category(int64_t code) {
    static const char *const names[] = {"desconocida", "informativo",       "exitoso",
                                        "redirección", "error del cliente", "error del servidor"};
    return text_from_string(names[category_of(code)]);
}

bool quetzal_code_is_in(int64_t code, int32_t categories) {
    return categories & (1 << category_of(code));
}

List *quetzal_codes_all(void) {
    List *all = list_new();
    for (const Status *status = statuses; status->code; status++) {
        Map *entry = map_new();
        map_set_text(entry, TEXT("codigo"), value_int(status->code));
        map_set_text(entry, TEXT("razon"), value_text(text_from_string(status->reason)));
        map_set_text(entry, TEXT("descripcion"), value_text(text_from_string(status->description)));
        list_push(all, value_map(entry));
    }
    return all;
}

int64_t quetzal_code_constant(int32_t code) {
    return code;
}

#define TEST(name, help, categories)                                                                         \
    BUILTIN(name "(codigo: entero) -> log", help,                                                            \
            ROUTINE(READS, bool, quetzal_code_is_in, int64_t, int32_t), .variant = (categories))
#define CODE(name, code)                                                                                     \
    BUILTIN(name " -> entero", "The status " #code ".",                                                      \
            ROUTINE(READS, int64_t, quetzal_code_constant, int32_t), .variant = (code))

static const BuiltinRow rows[] = {
    BUILTIN("razon(codigo: entero) -> texto", "Its English phrase, or `Unknown`.",
            ROUTINE(READS, Text *, quetzal_code_reason, int64_t)),
    BUILTIN("descripcion(codigo: entero) -> texto", "What it means, in Spanish.",
            ROUTINE(READS, Text *, quetzal_code_description, int64_t)),
    BUILTIN("existe(codigo: entero) -> log", "Whether it is registered.",
            ROUTINE(READS, bool, quetzal_code_exists, int64_t)),
    BUILTIN("categoria(codigo: entero) -> texto", "The name of its hundred.",
            ROUTINE(READS, Text *, quetzal_code_category, int64_t)),
    TEST("es_informativo", "Whether it is 1xx.", 1 << INFORMATION),
    TEST("es_exitoso", "Whether it is 2xx.", 1 << SUCCESS),
    TEST("es_redireccion", "Whether it is 3xx.", 1 << REDIRECTION),
    TEST("es_error_cliente", "Whether it is 4xx.", 1 << CLIENT_ERROR),
    TEST("es_error_servidor", "Whether it is 5xx.", 1 << SERVER_ERROR),
    TEST("es_error", "Whether it is 4xx or 5xx.", 1 << CLIENT_ERROR | 1 << SERVER_ERROR),
    BUILTIN("todos() -> lista", "The `codigo`, `razon` and `descripcion` of each registered one.",
            ROUTINE(NO_THROW, List *, quetzal_codes_all, void)),
    CODE("CONTINUAR", 100),
    CODE("CAMBIANDO_PROTOCOLO", 101),
    CODE("INDICIOS_TEMPRANOS", 103),
    CODE("OK", 200),
    CODE("CREADO", 201),
    CODE("ACEPTADO", 202),
    CODE("SIN_CONTENIDO", 204),
    CODE("CONTENIDO_PARCIAL", 206),
    CODE("MULTIPLES_OPCIONES", 300),
    CODE("MOVIDO_PERMANENTEMENTE", 301),
    CODE("ENCONTRADO", 302),
    CODE("VER_OTRO", 303),
    CODE("NO_MODIFICADO", 304),
    CODE("REDIRECCION_TEMPORAL", 307),
    CODE("REDIRECCION_PERMANENTE", 308),
    CODE("PETICION_INCORRECTA", 400),
    CODE("NO_AUTENTICADO", 401),
    CODE("PROHIBIDO", 403),
    CODE("NO_ENCONTRADO", 404),
    CODE("METODO_NO_PERMITIDO", 405),
    CODE("NO_ACEPTABLE", 406),
    CODE("TIEMPO_AGOTADO", 408),
    CODE("CONFLICTO", 409),
    CODE("YA_NO_DISPONIBLE", 410),
    CODE("CONTENIDO_DEMASIADO_GRANDE", 413),
    CODE("TIPO_NO_SOPORTADO", 415),
    CODE("CONTENIDO_NO_PROCESABLE", 422),
    CODE("DEMASIADAS_PETICIONES", 429),
    CODE("ERROR_INTERNO", 500),
    CODE("NO_IMPLEMENTADO", 501),
    CODE("PUERTA_INCORRECTA", 502),
    CODE("SERVICIO_NO_DISPONIBLE", 503),
    CODE("TIEMPO_PUERTA_AGOTADO", 504),
    {NULL},
};

DEFINE_NETWORK_TYPE(quetzal_codes, "HttpCodigos", rows);
