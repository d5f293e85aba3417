// `RespuestaHttp`.
#include "runtime/languages/quetzal/host/network/client.h"

#include "runtime/library/text/utf8.h"

enum { FIRST_SUCCESS = 200, LAST_SUCCESS = 299 };

typedef struct {
    Message message;
    const HttpFetch *fetch;
} Answer;

static const HttpFetch *fetch_of(const Object *answer) {
    return ((const Answer *)answer)->fetch;
}

Object *quetzal_answer_new(const HttpFetch *fetch, BodyReading reading) {
    Answer *answer = quetzal_library_instance(quetzal_answer_class(), sizeof(Answer));
    *answer =
        (Answer){{answer->message.object, &fetch->headers, builder_slice(&fetch->body), reading}, fetch};
    return &answer->message.object;
}

int64_t quetzal_answer_status(const Object *self) {
    return fetch_of(self)->status;
}

bool quetzal_answer_is_success(const Object *self) {
    return fetch_of(self)->status >= FIRST_SUCCESS && fetch_of(self)->status <= LAST_SUCCESS;
}

Text *quetzal_answer_reason(const Object *self) {
    return quetzal_code_reason(fetch_of(self)->status);
}

Text *quetzal_answer_description(const Object *self) {
    return quetzal_code_description(fetch_of(self)->status);
}

Text *quetzal_answer_url(const Object *self) {
    return utf8_repair(fetch_of(self)->url);
}

Text *quetzal_answer_method(const Object *self) {
    return fetch_of(self)->method;
}

#define ANSWER(name, type, help, Result, function)                                                           \
    BUILTIN(name "(this: RespuestaHttp) -> " type, help, ROUTINE(NO_THROW, Result, function, const Object *))

static const BuiltinRow rows[] = {
    ANSWER("estado", "entero", "The status.", int64_t, quetzal_answer_status),
    ANSWER("ok", "log", "Whether it is 2xx.", bool, quetzal_answer_is_success),
    ANSWER("razon", "texto", "Its registered English phrase.", Text *, quetzal_answer_reason),
    ANSWER("descripcion", "texto", "What it means, in Spanish.", Text *, quetzal_answer_description),
    ANSWER("url", "texto", "Where it came from, after redirections.", Text *, quetzal_answer_url),
    ANSWER("metodo", "texto", "The method that it answers.", Text *, quetzal_answer_method),
    BUILTIN("datos(this: RespuestaHttp)", "The body, read as its type or `tipo_respuesta` says.",
            ROUTINE(MAY_THROW, Value, quetzal_message_contents, Object *)),
    MESSAGE_ROWS("RespuestaHttp", "bits"),
    {NULL},
};

DEFINE_NETWORK_TYPE(quetzal_answer, "RespuestaHttp", rows);
