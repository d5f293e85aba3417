#include "runtime/languages/aymara/errors.h"

#include "runtime/exceptions/exception.h"
#include "runtime/report/clues.h"
#include "runtime/values/builder.h"
#include "runtime/values/native.h"

typedef struct {
    Text *type;
    Text *message;
    const Site *origin; // Null until it is kept.
} Exception;

Value aymara_exception_new(Text *type, Text *message) {
    return NATIVE_NEW(Exception, type, message);
}

Value aymara_exception_blank(void) {
    return aymara_exception_new(TEXT(""), TEXT(""));
}

Text *aymara_exception_type(Value exception) {
    return ((const Exception *)exception.as.pointer)->type;
}

Text *aymara_exception_message(Value exception) {
    return ((const Exception *)exception.as.pointer)->message;
}

void aymara_keep_origin(const Thrown *thrown) {
    Exception *exception = thrown->value.as.pointer;
    if (!exception->origin) {
        const Site *sites[2] = {0};
        size_t count = trace_sites(thrown, sites, 2);
        exception->origin = sites[count == 2 && sites[0]->column == AYMARA_ENTRY_COLUMN];
    }
}

int64_t aymara_exception_line(Value exception) {
    const Site *origin = ((const Exception *)exception.as.pointer)->origin;
    return origin ? origin->line : 0;
}

void aymara_raise(Text *type, Text *message) {
    exception_throw(aymara_exception_new(type, message));
}

void aymara_raise_missing(Text *name) {
    aymara_raise(TEXT("CLAVE"), text_concat(TEXT("no existe: "), name));
}

static void explain_null_owner(Explanation *explanation, Value name, Value unused) {
    (void)unused;
    explanation_null(explanation, ROLE_OWNER, "null");
    explanation_hint(explanation, "null has no '%.*s'; an object is made with 'machaqa'",
                     TEXT_FORMAT(name.as.text));
}

void aymara_raise_null_owner(Text *name) {
    clue_leave(explain_null_owner, value_text(name), value_absent());
    aymara_raise_missing(name);
}

void aymara_raise_conversion(Text *message, Text *text) {
    clue_text(text);
    aymara_raise(TEXT("CONVERSION"), message);
}

void aymara_raise_wrong_kind(void) {
    aymara_raise(TEXT("TIPO"), TEXT("tipo incompatible"));
}

void aymara_raise_overflow(void) {
    aymara_raise(TEXT("PILA"), TEXT("desbordamiento de pila"));
}

void aymara_raise_explained_overflow(void) {
    aymara_raise(TEXT("PILA"), TEXT("desbordamiento de pila (recursion demasiado profunda o infinita)"));
}

ExceptionSummary aymara_summarise(Thrown *thrown) {
    const Exception *exception = thrown->value.as.pointer;
    Text *headline = text_format("Excepcion no manejada: %.*s: %.*s", TEXT_FORMAT(exception->type),
                                 TEXT_FORMAT(exception->message));
    return (ExceptionSummary){exception->type, exception->message, headline};
}

ExceptionSummary aymara_summarise_with_line(Thrown *thrown) {
    aymara_keep_origin(thrown);
    const Exception *exception = thrown->value.as.pointer;
    Builder headline = {0};
    builder_format(&headline, "Excepcion no manejada [%.*s]: %.*s", TEXT_FORMAT(exception->type),
                   TEXT_FORMAT(exception->message));
    if (exception->origin) {
        builder_format(&headline, "\n  en %s, linea %u", exception->origin->file, exception->origin->line);
    }
    return (ExceptionSummary){exception->type, exception->message, builder_text(&headline)};
}
