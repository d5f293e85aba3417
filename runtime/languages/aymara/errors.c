#include "runtime/languages/aymara/errors.h"

#include "runtime/exceptions/exception.h"
#include "runtime/values/builder.h"
#include "runtime/values/native.h"

typedef struct {
    Text *type;
    Text *message;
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

void aymara_raise(Text *type, Text *message) {
    exception_throw(aymara_exception_new(type, message));
}

void aymara_raise_missing(Text *name) {
    aymara_raise(TEXT("CLAVE"), text_concat(TEXT("no existe: "), name));
}

void aymara_raise_wrong_kind(void) {
    aymara_raise(TEXT("TIPO"), TEXT("tipo incompatible"));
}

void aymara_raise_overflow(void) {
    aymara_raise(TEXT("PILA"), TEXT("desbordamiento de pila"));
}

ExceptionSummary aymara_summarise(Thrown *thrown) {
    const Exception *exception = thrown->value.as.pointer;
    Text *headline = text_format("Excepcion no manejada: %.*s: %.*s", TEXT_FORMAT(exception->type),
                                 TEXT_FORMAT(exception->message));
    return (ExceptionSummary){exception->type, exception->message, headline};
}
