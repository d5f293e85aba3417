// The methods that turn one type into another on request: `entero()`, `numero()`, `log()` and the rest.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/operators.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/library/json.h"
#include "runtime/library/search.h"
#include "runtime/library/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/number.h"

int64_t quetzal_text_to_entero(Text *text) {
    int64_t integer;
    if (!number_parse_integer(text_slice(text_trim(text)), &integer)) {
        quetzal_raise("'%.*s' no se puede convertir a entero", TEXT_FORMAT(text));
    }
    return integer;
}

double quetzal_text_to_numero(Text *text) {
    double real;
    if (!number_parse_float(text_slice(text_trim(text)), &real)) {
        quetzal_raise("'%.*s' no se puede convertir a número", TEXT_FORMAT(text));
    }
    return real;
}

bool quetzal_text_is_entero(Text *text) {
    return number_parse_integer(text_slice(text_trim(text)), &(int64_t){0});
}

bool quetzal_text_is_numero(Text *text) {
    return number_parse_float(text_slice(text_trim(text)), &(double){0});
}

bool quetzal_text_to_log(Text *text) {
    const Text *word = text_lower(text_trim(text));
    if (text_equal(word, TEXT("verdadero")) || text_equal(word, TEXT("true"))) {
        return true;
    }
    if (text_equal(word, TEXT("falso")) || text_equal(word, TEXT("false"))) {
        return false;
    }
    quetzal_raise("'%.*s' no se puede convertir a valor lógico", TEXT_FORMAT(word));
}

static Value plainest_value(Text *piece) {
    Payload number;
    if (number_parse_integer(text_slice(piece), &number.integer)) {
        return value_int(number.integer);
    }
    return number_parse_float(text_slice(piece), &number.real) ? value_float(number.real) : value_text(piece);
}

List *quetzal_text_to_lista(Text *text) {
    const List *pieces = text_split(text, TEXT(","));
    List *values = list_new();
    for (size_t i = 0; i < pieces->length; i++) {
        list_push(values, plainest_value(text_trim(list_get(pieces, i).as.text)));
    }
    return values;
}

Value quetzal_text_to_jsn(const Text *text) {
    JsonError error;
    Value value = json_read(text_slice(text), (JsonReading){0}, &error);
    if (value.tag == TAG_ABSENT) {
        quetzal_raise("el texto no es JSON válido: hay un error en la posición %zu",
                      text_index(text, error.offset));
    }
    return value;
}

int64_t quetzal_scalar_to_entero(Value value) {
    int64_t integer = value.as.integer;
    if (value.tag == TAG_FLOAT && !number_truncate(value.as.real, &integer)) {
        const Text *form = quetzal_text_form(value);
        quetzal_raise("%.*s no cabe en un entero", TEXT_FORMAT(form));
    }
    return integer;
}

double quetzal_number_to_numero(double number) {
    return number;
}

static const BuiltinRow rows[] = {
    BUILTIN("texto(this) -> texto", "As it is printed.",
            ROUTINE(MAY_THROW, Text *, quetzal_text_form, Value)),
    BUILTIN("entero(this: entero|numero|log) -> entero", "Without its fraction; 1 or 0 for a `log`.",
            ROUTINE(MAY_THROW, int64_t, quetzal_scalar_to_entero, Value),
            CASES({{T_INT | T_FLOAT | T_BOOL}, PRIM_TO_INT})),
    BUILTIN("entero(this: texto) -> entero", "The whole number that it spells.",
            ROUTINE(MAY_THROW, int64_t, quetzal_text_to_entero, Text *)),
    BUILTIN("numero(this: entero|numero) -> numero", "As a `numero`.",
            ROUTINE(READS, double, quetzal_number_to_numero, double),
            CASES({{T_INT | T_FLOAT}, PRIM_TO_FLOAT})),
    BUILTIN("numero(this: texto) -> numero", "The number that it spells.",
            ROUTINE(MAY_THROW, double, quetzal_text_to_numero, Text *)),
    BUILTIN("log(this: entero|numero|log|lista) -> log", "Whether it counts as true.",
            ROUTINE(READS, bool, quetzal_is_true, Value)),
    BUILTIN("log(this: texto) -> log", "Reads `verdadero`, `falso`, `true` or `false`.",
            ROUTINE(MAY_THROW, bool, quetzal_text_to_log, Text *)),
    BUILTIN("logico(this: lista) -> log", "Whether it has any element.",
            ROUTINE(READS, bool, quetzal_is_true, Value)),
    BUILTIN("lista(this: texto) -> lista", "The numbers and texts between its commas.",
            ROUTINE(READS, List *, quetzal_text_to_lista, Text *)),
    BUILTIN("jsn(this: texto)", "Reads it as JSON.",
            ROUTINE(MAY_THROW, Value, quetzal_text_to_jsn, const Text *)),
    BUILTIN("json|jsn(this: lista) -> texto", "As JSON.",
            ROUTINE(MAY_THROW, Text *, quetzal_list_json, List *)),
    BUILTIN("es_entero(this: texto) -> log", "Whether it spells a whole number.",
            ROUTINE(READS, bool, quetzal_text_is_entero, Text *)),
    BUILTIN("es_numero(this: texto) -> log", "Whether it spells a number.",
            ROUTINE(READS, bool, quetzal_text_is_numero, Text *)),
    {NULL},
};

const BuiltinTable quetzal_conversion_methods = {"valor", &quetzal_builtin_rules, rows};
