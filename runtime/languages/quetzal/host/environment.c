// `entorno`: the variables of the process, and those of `.env`.
#include "runtime/languages/quetzal/host/host.h"

#include "runtime/host/file.h"
#include "runtime/library/bytes/byte_order.h"
#include "runtime/library/text/texts.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <errno.h>
#include <stdlib.h>

// What `.env` has given, which hides the process's own; or null.
static Map *loaded;

static Value look_up(const char *call, Text *name) {
    quetzal_permit_environment(text_format("entorno.%s('%.*s')", call, TEXT_FORMAT(name)));
    const Value *found = loaded ? map_find_text(loaded, name) : NULL;
    if (found) {
        return *found;
    }
    const char *string = text_contains(name, TEXT("=")) ? NULL : text_to_string(name);
    const char *value = string ? getenv(string) : NULL;
    return value ? value_text(text_from_string(value)) : value_nil();
}

static Value text_or(const char *call, Text *name, Value fallback) {
    Value value = look_up(call, name);
    if (value.tag == TAG_TEXT && !text_is_valid(value.as.text, TEXT_VALID)) {
        quetzal_raise("la variable '%.*s' no contiene texto UTF-8 válido", TEXT_FORMAT(name));
    }
    return value.tag == TAG_TEXT ? value : fallback;
}

Value quetzal_environment_get(Text *name) {
    return text_or("obtener", name, value_nil());
}

Text *quetzal_environment_get_or(Text *name, Text *fallback) {
    return text_or("obtener_o", name, value_text(fallback)).as.text;
}

bool quetzal_environment_has(Text *name) {
    return look_up("contiene", name).tag == TAG_TEXT;
}

static bool is_name(Slice name) {
    for (size_t i = 0; i < name.length; i++) {
        if (!is_ascii_letter(name.bytes[i]) && !is_ascii_digit(name.bytes[i]) && name.bytes[i] != '_') {
            return false;
        }
    }
    return name.length > 0;
}

static Slice unquoted(Slice value) {
    bool is_quoted = value.length >= 2 && (value.bytes[0] == '"' || value.bytes[0] == '\'') &&
                     value.bytes[value.length - 1] == value.bytes[0];
    return is_quoted ? slice_part(value, 1, value.length - 1) : value;
}

static void read_line(Map *variables, const Text *trimmed, size_t number) {
    if (trimmed->length == 0 || text_starts_with(trimmed, TEXT("#"))) {
        return;
    }
    size_t start = text_starts_with(trimmed, TEXT("export ")) ? strlen("export ") : 0;
    Slice line = slice_part(text_slice(trimmed), start, trimmed->length);
    int64_t sign = slice_find(line, SLICE("="), 0);
    if (sign < 0) {
        quetzal_raise("línea %zu inválida en .env; se esperaba NOMBRE=valor", number);
    }
    Slice name = slice_trim_ascii(slice_part(line, 0, (size_t)sign));
    if (!is_name(name)) {
        quetzal_raise("nombre de variable inválido en .env, línea %zu", number);
    }
    Slice value = unquoted(slice_trim_ascii(slice_part(line, (size_t)sign + 1, line.length)));
    map_set_text(variables, text_new(name), value_text(text_new(value)));
}

static Text *read_file(void) {
    Text *bytes = file_read(TEXT(".env"));
    if (!bytes && errno != ENOENT) {
        quetzal_raise("'cargar' falló sobre '.env': %s", file_failure());
    }
    Text *text = bytes ? byte_order_decode(bytes) : TEXT("");
    if (!unicode_is_valid(text_slice(text))) {
        quetzal_raise("el archivo '.env' no contiene texto UTF-8 válido; guárdalo en esa codificación");
    }
    return text;
}

int64_t quetzal_environment_load(void) {
    quetzal_permit_environment(TEXT("entorno.cargar()"));
    const List *lines = text_split(read_file(), TEXT("\n"));
    Map *variables = map_new();
    for (size_t i = 0; i < lines->length; i++) {
        read_line(variables, text_trim_ascii(list_get(lines, i).as.text), i + 1);
    }
    loaded = loaded ? loaded : map_new();
    map_merge(loaded, variables);
    return map_keys(variables)->length;
}

static const BuiltinRow rows[] = {
    BUILTIN("obtener(nombre: texto) -> texto|nulo", "The value of a variable, or `nulo`.",
            ROUTINE(MAY_THROW, Value, quetzal_environment_get, Text *)),
    BUILTIN("obtener_o(nombre: texto, reserva: texto) -> texto", "Its value, or `reserva` if it is not set.",
            ROUTINE(MAY_THROW, Text *, quetzal_environment_get_or, Text *, Text *)),
    BUILTIN("contiene(nombre: texto) -> log", "Whether it is set.",
            ROUTINE(MAY_THROW, bool, quetzal_environment_has, Text *)),
    BUILTIN("cargar() -> entero", "Reads `.env` in the working directory, and counts the names in it.",
            ROUTINE(MAY_THROW, int64_t, quetzal_environment_load, void)),
    {NULL},
};

const BuiltinTable quetzal_environment = {"entorno", &quetzal_builtin_rules, rows};
