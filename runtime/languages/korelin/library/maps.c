// The methods of a Map.
#include "runtime/languages/korelin/library/library.h"

#include "runtime/languages/korelin/containers.h"
#include "runtime/library/maps.h"

void korelin_map_remove(Map *map, Value key) {
    map_remove(map, key);
}

static const BuiltinRow rows[] = {
    BUILTIN("set(this: Map, key: string|int, value)", "Stores the value; nil removes the key.",
            ROUTINE(NO_THROW, void, korelin_map_set, Map *, Value, Value),
            CASES({{T_MAP, T_TEXT, T_ANY & ~T_NIL}, PRIM_MAP_SET})),
    BUILTIN("get(this: Map, key: string|int)", "The value, or nil.",
            ROUTINE(READS, Value, map_get_or_nil, const Map *, Value),
            CASES({{T_MAP, T_TEXT}, PRIM_MAP_GET})),
    BUILTIN("contains(this: Map, key: string|int) -> bool", "Whether it has the key.",
            ROUTINE(READS, bool, map_contains, const Map *, Value), CASES({{T_MAP, T_TEXT}, PRIM_MAP_HAS})),
    BUILTIN("remove(this: Map, key: string|int)", "Takes out the key, if it is there.",
            ROUTINE(NO_THROW, void, korelin_map_remove, Map *, Value)),
    BUILTIN("size(this: Map) -> int", "The number of entries.",
            ROUTINE(READS, int64_t, map_size, const Map *), CASES({{T_MAP}, PRIM_MAP_COUNT})),
    BUILTIN("keys(this: Map) -> array", "The keys, oldest first.",
            ROUTINE(NO_THROW, List *, map_keys, const Map *)),
    BUILTIN("values(this: Map) -> array", "The values, oldest first.",
            ROUTINE(NO_THROW, List *, map_values, const Map *)),
    {NULL},
};

const BuiltinTable korelin_map_methods = {"Map", &korelin_builtin_rules, rows};
