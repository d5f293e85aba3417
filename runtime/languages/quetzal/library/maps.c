// The methods of a jsn.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/languages/quetzal/printing.h"
#include "runtime/languages/quetzal/sharing.h"
#include "runtime/library/maps.h"

bool quetzal_jsn_has_entries(const Map *map) {
    return map->count > 0;
}

List *quetzal_jsn_values(const Map *map) {
    return quetzal_share_elements(map_values(map), 0);
}

Value quetzal_jsn_remove(Map *map, Text *key) {
    Value value = map_remove(map, value_text(key));
    return value.tag == TAG_ABSENT ? value_nil() : value;
}

void quetzal_jsn_merge(Map *map, const Map *other) {
    for (MapEntry entry = {0}; map_next(other, &entry);) {
        map_set(map, entry.key, quetzal_shared(entry.value));
    }
}

static const BuiltinRow rows[] = {
    BUILTIN("longitud(this: jsn) -> entero", "The number of keys.",
            ROUTINE(READS, int64_t, map_size, const Map *), CASES({{T_MAP}, PRIM_MAP_COUNT})),
    BUILTIN("logico(this: jsn) -> log", "Whether it has any key.",
            ROUTINE(READS, bool, quetzal_jsn_has_entries, const Map *)),
    BUILTIN("contiene_clave(this: jsn, clave: texto) -> log", "Whether it has the key.",
            ROUTINE(READS, bool, map_contains_text, const Map *, Text *),
            CASES({{T_MAP, T_TEXT}, PRIM_MAP_HAS})),
    BUILTIN("claves(this: jsn) -> lista", "The keys, oldest first.",
            ROUTINE(READS, List *, map_keys, const Map *)),
    BUILTIN("valores(this: jsn) -> lista", "The values, oldest first.",
            ROUTINE(READS, List *, quetzal_jsn_values, const Map *)),
    BUILTIN("establecer(this: jsn, clave: texto, valor)", "Stores the value under the key.",
            ROUTINE(NO_THROW, void, map_set_text, Map *, Text *, Value),
            CASES({{T_MAP, T_TEXT}, PRIM_MAP_SET}),
            .traits = QUETZAL_CHANGES | QUETZAL_CHANGES_ONE | QUETZAL_KEEPS | QUETZAL_SETS_KEY),
    BUILTIN("eliminar(this: jsn, clave: texto)", "Takes out the key, and gives its value or `nulo`.",
            ROUTINE(NO_THROW, Value, quetzal_jsn_remove, Map *, Text *),
            .traits = QUETZAL_CHANGES | QUETZAL_CHANGES_ONE),
    BUILTIN("fusionar(this: jsn, otro: jsn)", "Stores each of the other's entries.",
            ROUTINE(NO_THROW, void, quetzal_jsn_merge, Map *, const Map *),
            .traits = QUETZAL_CHANGES | QUETZAL_MERGES),
    BUILTIN("texto_formateado(this: jsn) -> texto", "As indented JSON.",
            ROUTINE(MAY_THROW, Text *, quetzal_jsn_formatted, Map *)),
    {NULL},
};

const BuiltinTable quetzal_jsn_methods = {"jsn", &quetzal_builtin_rules, rows};
