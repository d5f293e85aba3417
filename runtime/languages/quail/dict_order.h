// The order of a dict's or a Set's keys, which is that of Java's hash tables.
#pragma once

#include "runtime/values/map_snapshot.h"

size_t dict_bucket_count(size_t key_count);
size_t dict_bucket_at(MapTable *table, uint32_t position, size_t bucket_count);

typedef struct {
    uint32_t used; // Of the table.
    List *positions;
    List *keys; // Walks share it, so it is replaced rather than changed.
} DictOrder;

// It holds until the table's order is next asked for.
const DictOrder *dict_order(KeySnapshot keys);

// A new list, from the values by position.
List *dict_values_in_order(const DictOrder *order, const Value *values);
