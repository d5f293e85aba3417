// How Quetzal checks the arguments of a built-in, and the global `rango`.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/edition.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/library/numbers/decimal.h"
#include "runtime/values/list.h"

#include <stdio.h>

Value quetzal_adapt_argument(Value argument, int32_t accepts, Text *name) {
    if (value_is(argument, (Tags)accepts)) {
        return argument;
    }
    if (accepts & T_INT) {
        return value_int(quetzal_whole_argument(argument, name));
    }
    if (!(accepts & (T_FLOAT | T_DECIMAL)) || argument.tag != TAG_INT) {
        quetzal_refuse_argument(argument, name);
    }
    return accepts & T_DECIMAL ? decimal_from_int(argument.as.integer)
                               : value_float((double)argument.as.integer);
}

// A message names only the built-in.
static void name_parameter(char place[BUILTIN_PLACE_ROOM], const Builtin *builtin, size_t index) {
    (void)index;
    (void)snprintf(place, BUILTIN_PLACE_ROOM, "%.*s", (int)builtin->name.length, builtin->name.bytes);
}

static const BuiltinType types[] = {
    {"entero", T_INT,
     CASES({{T_FLOAT}, PRIM_IF_WHOLE, .result = T_INT},
           {{T_FLOAT | T_DECIMAL}})}, // A whole `numero` will do.
    {"numero", T_FLOAT, CASES({{T_INT}, PRIM_TO_FLOAT})},
    {"texto", T_TEXT},
    {"log", T_BOOL},
    {"lista", T_LIST},
    {"jsn", T_MAP},
    {"funcion", T_FUNCTION},
    {"nulo", T_NIL},
    {"Tiempo", T_OBJECT},
    {"ExpresionRegular", T_OBJECT},
    {"Bits", T_OBJECT},
    {"Archivo", T_OBJECT},
    {"Flujo", T_OBJECT},
    {"Observador", T_OBJECT},
    {"EventoArchivo", T_OBJECT},
    {"ServidorHttp", T_OBJECT},
    {"Enrutador", T_OBJECT},
    {"Ruta", T_OBJECT},
    {"Continuacion", T_OBJECT},
    {"ErrorHttp", T_OBJECT},
    {"PeticionEntrante", T_OBJECT},
    {"RespuestaSaliente", T_OBJECT},
    {"ClienteHttp", T_OBJECT},
    {"RespuestaHttp", T_OBJECT},
    {"ProgresoPeticion", T_OBJECT},
    {"Formulario", T_OBJECT},
    {"ParteArchivo", T_OBJECT},
    {NULL},
};

const BuiltinRules quetzal_builtin_rules = {
    types, QUETZAL_ANY, ROUTINE(RARE, Value, quetzal_adapt_argument, Value, int32_t, Text *), name_parameter};

static const BuiltinType decimal_types[] = {
    {"entero", T_INT, CASES({{T_DECIMAL}})},
    {"numero", T_DECIMAL, CASES({{T_INT}})},
    {"texto", T_TEXT},
    {"log", T_BOOL},
    {"lista", T_LIST},
    {NULL},
};

const BuiltinRules quetzal_decimal_rules = {
    decimal_types, QUETZAL_ANY, ROUTINE(RARE, Value, quetzal_adapt_argument, Value, int32_t, Text *),
    name_parameter};

void quetzal_check_range(int64_t start, int64_t end) {
    if (start < 0 || start > end) {
        quetzal_raise("'rango' necesita 0 <= inicio <= fin");
    }
}

int64_t quetzal_range_length(int64_t first, int64_t last) {
    int64_t span;
    if (first > last) {
        return 0;
    }
    return __builtin_sub_overflow(last, first, &span) || span == INT64_MAX ? INT64_MAX : span + 1;
}

static List *count_from(int64_t start, int64_t length) {
    if (length > LIST_LIMIT) {
        quetzal_raise("'rango' daría una lista demasiado larga");
    }
    List *list = list_with_room(TAG_INT, (size_t)length);
    for (int64_t i = 0; i < length; i++) {
        list->items[list->length++].integer = start + i;
    }
    return list;
}

List *quetzal_range(int64_t start, int64_t end) {
    if (quetzal_edition->range_includes_end) {
        return count_from(start, quetzal_range_length(start, end));
    }
    quetzal_check_range(start, end);
    return count_from(start, end - start);
}

List *quetzal_range_up_to(int64_t end) {
    quetzal_check_range(0, end);
    return count_from(0, end);
}

static const BuiltinRow rows[] = {
    BUILTIN("rango(fin: entero) -> lista", "The numbers from 0 to just before `fin`.",
            ROUTINE(MAY_THROW, List *, quetzal_range_up_to, int64_t)),
    BUILTIN("rango(inicio: entero, fin: entero) -> lista",
            "The numbers from `inicio` to `fin`, which 0.0.2 leaves out.",
            ROUTINE(MAY_THROW, List *, quetzal_range, int64_t, int64_t)),
    {NULL},
};

const BuiltinTable quetzal_globals = {"", &quetzal_builtin_rules, rows};
