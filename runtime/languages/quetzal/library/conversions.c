// The methods that turn one type into another on request: `entero()`, `numero()`, `log()` and the rest.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/languages/quetzal/decimals.h"
#include "runtime/languages/quetzal/edition.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/operators.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/library/json.h"
#include "runtime/library/text/search.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/number.h"

#include <string.h>

int64_t quetzal_text_to_entero(Text *text) {
    int64_t integer;
    if (!number_parse_integer(text_slice(text_trim(text)), &integer)) {
        quetzal_raise("'%.*s' no se puede convertir a entero", TEXT_FORMAT(text));
    }
    return integer;
}

// Absent if the text spells none.
static Value parse_numero(Slice text) {
    Value number = {TAG_FLOAT};
    bool is_number = quetzal_edition->has_decimals ? decimal_parse_half_away(text, &number)
                                                   : number_parse_float(text, &number.as.real);
    return is_number ? number : value_absent();
}

Value quetzal_text_to_numero(Text *text) {
    Value number = parse_numero(text_slice(text_trim(text)));
    if (number.tag == TAG_ABSENT) {
        quetzal_raise("'%.*s' no se puede convertir a número", TEXT_FORMAT(text));
    }
    return number;
}

bool quetzal_text_is_entero(Text *text) {
    return number_parse_integer(text_slice(text_trim(text)), &(int64_t){0});
}

bool quetzal_text_is_numero(Text *text) {
    return parse_numero(text_slice(text_trim(text))).tag != TAG_ABSENT;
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

// An `entero` if it spells one, else a `numero`, else absent.
static Value parse_number(Slice spelling, bool may_be_whole) {
    int64_t integer;
    return may_be_whole && number_parse_integer(spelling, &integer) ? value_int(integer)
                                                                    : parse_numero(spelling);
}

// Of those bytes of the text. A whole number needs no text of its own.
static Value plainest_value(Text *text, size_t start, size_t end) {
    int64_t integer;
    if (number_parse_integer(slice_trim_ascii(slice_part(text_slice(text), start, end)), &integer)) {
        return value_int(integer);
    }
    Text *piece = text_trim(text_bytes_between(text, start, end));
    Value number = parse_number(text_slice(piece), true);
    return number.tag == TAG_ABSENT ? value_text(piece) : number;
}

List *quetzal_text_to_lista(Text *text) {
    Slice whole = text_slice(text);
    List *values = list_new();
    for (size_t start = 0; start <= whole.length;) {
        const char *comma = memchr(whole.bytes + start, ',', whole.length - start);
        size_t end = comma ? (size_t)(comma - whole.bytes) : whole.length;
        list_push(values, plainest_value(text, start, end));
        start = end + 1;
    }
    return values;
}

Value quetzal_read_json(Slice text, JsonError *error) {
    return json_read(text, (JsonReading){.number = parse_number}, error);
}

Value quetzal_text_to_jsn(const Text *text) {
    JsonError error;
    Value value = quetzal_read_json(text_slice(text), &error);
    if (value.tag == TAG_ABSENT) {
        quetzal_raise("el texto no es JSON válido: hay un error en la línea %zu, columna %zu", error.line,
                      error.column);
    }
    return value;
}

int64_t quetzal_scalar_to_entero(Value value) {
    int64_t integer = value.as.integer;
    if ((value.tag == TAG_FLOAT && !number_truncate(value.as.real, &integer)) ||
        (value.tag == TAG_DECIMAL && !decimal_to_int(value, ROUND_TOWARD_ZERO, &integer))) {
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
            ROUTINE(MAY_THROW, Value, quetzal_text_to_numero, Text *)),
    BUILTIN("log|logico(this: entero|numero|log|lista) -> log", "Whether it counts as true.",
            ROUTINE(READS, bool, quetzal_is_true, Value)),
    BUILTIN("log|logico(this: texto) -> log", "Reads `verdadero`, `falso`, `true` or `false`.",
            ROUTINE(MAY_THROW, bool, quetzal_text_to_log, Text *)),
    BUILTIN("absoluto(this: entero|numero) -> entero|numero", "Without its sign.",
            ROUTINE(MAY_THROW, Value, quetzal_absolute, Value),
            CASES({{T_INT}, PRIM_ABSOLUTE_CHECKED}, {{T_INT}, .result = T_INT}, {{T_FLOAT}, PRIM_ABSOLUTE})),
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
