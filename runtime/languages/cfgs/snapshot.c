#include "runtime/languages/cfgs/snapshot.h"

#include "runtime/values/list.h"
#include "runtime/values/map.h"

enum { COLLECTION = T_LIST | T_MAP };

typedef struct {
    Value original;
    Value copy;
    // Both are null until a collection is found inside the first, which is rare.
    Map *copies;   // By their originals.
    List *pending; // Copies that still hold originals.
} Snapshot;

static Value shallow_copy(Value collection) {
    return collection.tag == TAG_LIST ? value_list(list_copy(collection.as.list))
                                      : value_map(map_copy(collection.as.map));
}

static Value inner_copy(Snapshot *snapshot, Value collection) {
    if (!snapshot->copies) {
        snapshot->copies = map_of(ARGUMENTS(snapshot->original, snapshot->copy));
        snapshot->pending = list_new();
    }
    Value copy = map_get(snapshot->copies, collection);
    if (copy.tag == TAG_ABSENT) {
        copy = shallow_copy(collection);
        map_set(snapshot->copies, collection, copy);
        list_push(snapshot->pending, copy);
    }
    return copy;
}

static void copy_contents(Snapshot *snapshot, Value copy) {
    for (size_t i = 0; copy.tag == TAG_LIST && i < copy.as.list->length; i++) {
        Value element = list_get(copy.as.list, i);
        if (value_is(element, COLLECTION)) {
            list_set(copy.as.list, (int64_t)i, inner_copy(snapshot, element));
        }
    }
    for (MapEntry entry = {0}; copy.tag == TAG_MAP && map_next(copy.as.map, &entry);) {
        if (value_is(entry.value, COLLECTION)) {
            map_set(copy.as.map, entry.key, inner_copy(snapshot, entry.value));
        }
    }
}

Value cfgs_snapshot(Value collection) {
    Snapshot snapshot = {collection, shallow_copy(collection)};
    copy_contents(&snapshot, snapshot.copy);
    while (snapshot.pending && snapshot.pending->length > 0) {
        copy_contents(&snapshot, list_remove(snapshot.pending, snapshot.pending->length - 1));
    }
    return snapshot.copy;
}
