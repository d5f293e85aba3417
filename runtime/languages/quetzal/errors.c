#include "runtime/languages/quetzal/errors.h"

#include "runtime/exceptions/exception.h"
#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/edition.h"
#include "runtime/library/text/texts.h"
#include "runtime/report/explanation.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/nesting.h"
#include <string.h>

// The most names in `llamadas`.
enum { CALLER_LIMIT = 100 };

void quetzal_raise(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Text *message = text_format_list(format, arguments);
    va_end(arguments);
    exception_throw(value_text(message));
}

void quetzal_raise_for_host(Text *message) {
    exception_throw(value_text(message));
}

static const Text *class_name(Value receiver) {
    return receiver.tag == TAG_CLASS ? receiver.as.class->name : receiver.as.object->shape->class->name;
}

static void explain_owner(Explanation *explanation, Value owner, Value name) {
    if (owner.tag == TAG_NIL) {
        explanation_null(explanation, ROLE_OWNER, "null");
    } else if (name.tag == TAG_TEXT) {
        explanation_misspelt(explanation, name.as.text);
    }
}

void quetzal_clue_owner(Value owner, Value key) {
    clue_leave(explain_owner, owner, key);
}

static bool has_only_methods(Value owner) {
    return !value_is(owner, T_NIL | T_OBJECT | T_CLASS | T_THROWN);
}

static void explain_member(Explanation *explanation, Value owner, Value name) {
    if (has_only_methods(owner)) {
        explanation_consider_methods(explanation, owner.tag);
        explanation_missing(explanation, name.as.text);
    } else {
        explain_owner(explanation, owner, name);
    }
}

static void explain_read(Explanation *explanation, Value owner, Value name) {
    explain_member(explanation, owner, name);
    if (has_only_methods(owner)) {
        explanation_hint(explanation, "this type has only methods, which are called with '()'");
    }
}

void quetzal_refuse_member(Value receiver, Text *name) {
    clue_leave(explain_read, receiver, value_text(name));
    switch (receiver.tag) {
    case TAG_OBJECT:
        quetzal_raise("la instancia de '%.*s' no tiene un atributo '%.*s'", TEXT_FORMAT(class_name(receiver)),
                      TEXT_FORMAT(name));
    case TAG_CLASS:
        quetzal_raise("el objeto '%.*s' no tiene un miembro libre '%.*s'", TEXT_FORMAT(class_name(receiver)),
                      TEXT_FORMAT(name));
    case TAG_THROWN:
        quetzal_raise("la excepción no tiene un miembro '%.*s'", TEXT_FORMAT(name));
    default:
        quetzal_raise("un valor de tipo '%s' no tiene el miembro '%.*s'", quetzal_type_name(receiver),
                      TEXT_FORMAT(name));
    }
}

void quetzal_refuse_member_store(Value receiver, Text *name) {
    if (value_is(receiver, T_OBJECT | T_CLASS)) {
        quetzal_refuse_member(receiver, name);
    }
    quetzal_clue_owner(receiver, value_text(name));
    quetzal_raise("no se puede asignar el miembro '%.*s' a un valor de tipo '%s'", TEXT_FORMAT(name),
                  quetzal_type_name(receiver));
}

void quetzal_refuse_method(Value receiver, Text *name) {
    clue_leave(explain_member, receiver, value_text(name));
    if (value_is(receiver, T_OBJECT | T_CLASS)) {
        quetzal_raise("el objeto '%.*s' no tiene un método '%.*s'", TEXT_FORMAT(class_name(receiver)),
                      TEXT_FORMAT(name));
    }
    quetzal_raise("el tipo '%s' no tiene un método '%.*s'", quetzal_type_name(receiver), TEXT_FORMAT(name));
}

void quetzal_refuse_argument(Value argument, Text *name) {
    quetzal_raise("'%.*s' no admite ese argumento de tipo '%s'", TEXT_FORMAT(name),
                  quetzal_type_name(argument));
}

void quetzal_refuse_argument_count(Text *name, int64_t count) {
    quetzal_raise("'%.*s' no admite %d argumentos", TEXT_FORMAT(name), (int)count);
}

void quetzal_refuse_infinite(Text *name) {
    quetzal_raise("el resultado de '%.*s' no es un número finito", TEXT_FORMAT(name));
}

void quetzal_refuse_constant(Text *name) {
    quetzal_raise("no puedes reasignar la constante '%.*s'", TEXT_FORMAT(name));
}

void quetzal_refuse_recursion(void) {
    quetzal_raise("se alcanzó el límite de 10000 llamadas anidadas (¿recursión infinita?)");
}

void quetzal_refuse_nesting(void) {
    if (quetzal_edition->shares_containers) { // The data may contain itself.
        quetzal_refuse_recursion();
    }
    quetzal_raise("los datos tienen más de %d niveles de anidamiento", DATA_NESTING_LIMIT);
}

static Site origin(const Thrown *exception) {
    const Site *site = trace_origin(exception);
    return site ? *site : (Site){.file = "?"};
}

static List *callers(const Thrown *exception) {
    const Site *sites[CALLER_LIMIT];
    size_t count = trace_sites(exception, sites, CALLER_LIMIT);
    bool is_inward = quetzal_edition->lists_callers_inward;
    List *names = list_new();
    for (size_t i = 0; i < count; i++) {
        const char *name = sites[is_inward ? count - 1 - i : i]->function;
        if (name) {
            const char *dot = is_inward ? strchr(name, '.') : NULL;
            list_push(names, value_text(text_from_string(dot ? dot + 1 : name)));
        }
    }
    return names;
}

static bool spells(Text *name, const char *word) {
    static const char *const vowels[][2] = {{"á", "a"}, {"é", "e"}, {"í", "i"}};
    for (size_t i = 0; i < sizeof vowels / sizeof *vowels && name->length != name->characters; i++) {
        name = text_replace_all(name, text_from_string(vowels[i][0]), text_from_string(vowels[i][1]));
    }
    return text_equal(name, text_from_string(word));
}

Value quetzal_exception_member(Thrown *exception, Text *name) {
    if (spells(name, "mensaje")) {
        return exception->value;
    }
    if (spells(name, "linea")) {
        return value_int(origin(exception).line);
    }
    if (spells(name, "llamadas")) {
        return value_list(callers(exception));
    }
    quetzal_refuse_member(value_thrown(exception), name);
}

ExceptionSummary quetzal_summarise(Thrown *thrown) {
    Text *message = thrown->value.as.text;
    Site site = origin(thrown);
    Text *place = text_format("%s:%u: excepción no capturada: ", site.file, site.line);
    return (ExceptionSummary){TEXT("excepcion"), message, text_concat(place, message)};
}
