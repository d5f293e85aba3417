#include "runtime/languages/korelin/handles.h"

#include "runtime/values/map.h"

// Above the counts, descriptors and ports that a program might pass by mistake.
enum { FIRST_HANDLE = 1 << 16 };

static Map *table_of(HandleKind kind) {
    static Map *tables[HANDLE_KIND_COUNT];
    tables[kind] = tables[kind] ? tables[kind] : map_new();
    return tables[kind];
}

static void *object_of(Value entry) {
    return entry.tag == TAG_NATIVE ? entry.as.pointer : NULL;
}

int64_t korelin_handle_unused(void) {
    static int64_t next = FIRST_HANDLE;
    return next++;
}

int64_t korelin_handle_new(HandleKind kind, void *object) {
    int64_t handle = korelin_handle_unused();
    map_set(table_of(kind), value_int(handle), (Value){TAG_NATIVE, {.pointer = object}});
    return handle;
}

void *korelin_handle_find(HandleKind kind, int64_t handle) {
    return object_of(map_get(table_of(kind), value_int(handle)));
}

void *korelin_handle_take(HandleKind kind, int64_t handle) {
    return object_of(map_remove(table_of(kind), value_int(handle)));
}
