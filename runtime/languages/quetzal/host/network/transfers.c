// Waiting for a request's answer, and telling of its `ProgresoPeticion`.
#include "runtime/languages/quetzal/host/network/client.h"

#include "runtime/exceptions/exception.h"
#include "runtime/host/waits.h"
#include "runtime/languages/quetzal/host/serving.h"
#include "runtime/library/text/utf8.h"

#include <math.h>

typedef struct {
    Object object;
    bool is_upload;
    int64_t piece;
    HttpProgress state;
} Progress;

typedef struct {
    const Errand *errand;
    bool serves;
    HttpFetch *fetch;
    int64_t sent; // As far as the callbacks have been told.
    int64_t received;
} Transfer;

static HttpProgress download_of(const HttpFetch *fetch) {
    return (HttpProgress){(int64_t)fetch->body.length, fetch->received.total};
}

static bool has_news(void *context) {
    const Transfer *transfer = context;
    const HttpFetch *fetch = transfer->fetch;
    return fetch->outcome != HTTP_UNDER_WAY ||
           (transfer->errand->on_upload && fetch->sent.done != transfer->sent) ||
           (transfer->errand->on_download && download_of(fetch).done != transfer->received);
}

static void report(Function *callback, bool is_upload, HttpProgress state, int64_t *told) {
    int64_t piece = state.done - (state.done < *told ? 0 : *told); // A redirection starts again.
    *told = state.done;
    if (callback && piece > 0) {
        Progress *progress = quetzal_library_instance(quetzal_progress_class(), sizeof(Progress));
        *progress = (Progress){progress->object, is_upload, piece, state};
        quetzal_call_back(callback, ARGUMENTS(value_object(&progress->object)));
    }
}

// The callbacks run here, between rounds of the event loop, and so never within libcurl.
static void follow(void *context) {
    Transfer *transfer = context;
    for (bool is_over = false; !is_over;) {
        (transfer->serves ? quetzal_serve_until : wait_until)(has_news, transfer, FOREVER);
        is_over = transfer->fetch->outcome != HTTP_UNDER_WAY;
        report(transfer->errand->on_upload, true, transfer->fetch->sent, &transfer->sent);
        report(transfer->errand->on_download, false, download_of(transfer->fetch), &transfer->received);
    }
}

static void check_outcome(const HttpCall *call, const HttpFetch *fetch) {
    if (fetch->outcome == HTTP_BAD_URL) {
        quetzal_raise("la dirección '%.*s' no es una URL válida: %.*s", TEXT_FORMAT(call->url),
                      TEXT_FORMAT(fetch->failure));
    }
    if (fetch->outcome != HTTP_ANSWERED) {
        const Text *reason = utf8_repair(fetch->failure);
        quetzal_raise("la petición a '%.*s' falló: %.*s", TEXT_FORMAT(call->url), TEXT_FORMAT(reason));
    }
    if (fetch->has_more_redirects && call->most_redirects > 0) {
        quetzal_raise("la petición a '%.*s' falló: hay más de %d redirecciones", TEXT_FORMAT(call->url),
                      call->most_redirects);
    }
}

const HttpFetch *quetzal_run_errand(const Errand *errand, bool serves) {
    Transfer transfer = {errand, serves, http_fetch(errand->call)};
    Thrown *thrown = exception_protect(follow, &transfer);
    if (thrown) {
        http_fetch_cancel(transfer.fetch);
        exception_rethrow(thrown);
    }
    check_outcome(&errand->call, transfer.fetch);
    return transfer.fetch;
}

bool quetzal_progress_is_upload(const Object *self) {
    return ((const Progress *)self)->is_upload;
}

Text *quetzal_progress_direction(const Object *self) {
    return quetzal_progress_is_upload(self) ? TEXT("subida") : TEXT("descarga");
}

int64_t quetzal_progress_piece(const Object *self) {
    return ((const Progress *)self)->piece;
}

int64_t quetzal_progress_done(const Object *self) {
    return ((const Progress *)self)->state.done;
}

Value quetzal_progress_total(const Object *self) {
    int64_t total = ((const Progress *)self)->state.total;
    return total < 0 ? value_nil() : value_int(total);
}

Value quetzal_progress_fraction(const Object *self) {
    HttpProgress state = ((const Progress *)self)->state;
    return state.total > 0 ? value_float((double)state.done / (double)state.total) : value_nil();
}

Value quetzal_progress_percentage(const Object *self) {
    Value fraction = quetzal_progress_fraction(self);
    return fraction.tag == TAG_FLOAT ? value_float(round(fraction.as.real * 100 * 100) / 100) : fraction;
}

#define PROGRESS(signature, type, help, Result, function)                                                    \
    BUILTIN(signature "(this: ProgresoPeticion) -> " type, help,                                             \
            ROUTINE(NO_THROW, Result, function, const Object *))

static const BuiltinRow rows[] = {
    PROGRESS("direccion", "texto", "`subida` or `descarga`.", Text *, quetzal_progress_direction),
    PROGRESS("es_subida", "log", "Whether the body is being sent.", bool, quetzal_progress_is_upload),
    PROGRESS("bytes", "entero", "The size of this piece.", int64_t, quetzal_progress_piece),
    PROGRESS("cargado", "entero", "The bytes so far.", int64_t, quetzal_progress_done),
    PROGRESS("total", "entero|nulo", "The size of the body, if it is known.", Value, quetzal_progress_total),
    PROGRESS("progreso", "numero|nulo", "How much is done, from 0 to 1.", Value, quetzal_progress_fraction),
    PROGRESS("porcentaje", "numero|nulo", "The same in percent, to two decimals.", Value,
             quetzal_progress_percentage),
    {NULL},
};

DEFINE_NETWORK_TYPE(quetzal_progress, "ProgresoPeticion", rows);
