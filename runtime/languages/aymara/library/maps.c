// Maps.
#include "runtime/languages/aymara/library/library.h"

#include "runtime/languages/aymara/errors.h"
#include "runtime/library/maps.h"
#include "runtime/report/clues.h"

Value aymara_map_remove(Map *map, Text *key) {
    Value value = map_remove(map, value_text(key));
    if (value.tag == TAG_ABSENT) {
        clue_key(map, key);
        aymara_raise_missing(key);
    }
    return value;
}

static const BuiltinRow rows[] = {
    BUILTIN("suyum(map: mapa) -> jakhüwi", "The number of entries.",
            .cases = CASES({{T_MAP}, PRIM_MAP_COUNT})),
    BUILTIN("utjisuti(map: mapa, key: aru) -> chiqa", "Whether it has the key.",
            ROUTINE(READS, bool, map_contains, const Map *, Value), CASES({{T_MAP, T_TEXT}, PRIM_MAP_HAS})),
    BUILTIN("sutinaka(map: mapa) -> t'aqa of aru", "The keys, oldest first.",
            ROUTINE(NO_THROW, List *, map_keys, const Map *)),
    BUILTIN("chaninaka(map: mapa) -> t'aqa", "The values, oldest first.",
            ROUTINE(NO_THROW, List *, map_values, const Map *)),
    BUILTIN("chanim(map: mapa, key: aru, fallback?) -> element", "The value, else the fallback, else CLAVE.",
            ROUTINE(READS, Value, map_get_text_or, const Map *, Text *, Value),
            CASES({{T_MAP, T_TEXT}, PRIM_MAP_GET_OR}), AYMARA_LOOKS_UP),
    BUILTIN("apsusuti(map: mapa, key: aru) -> element", "Takes out an entry, or raises CLAVE.",
            ROUTINE(MAY_THROW, Value, aymara_map_remove, Map *, Text *)),
    {NULL},
};

const BuiltinTable aymara_maps = {"", &aymara_builtin_rules, rows};
