// What is known of the table of a dict or a Set.
#pragma once

#include "runtime/languages/quail/bucket_chain.h"
#include "runtime/languages/quail/dict_order.h"
#include "runtime/values/memory.h"

typedef struct {
    DictOrder order; // Without keys until it is first needed.
    struct DictWalk *last_walk;
    BucketChain *chains[2]; // Of neighbouring sizes, between which a Set may go to and fro.
} DictMemo;

static inline DictMemo *dict_memo(MapTable *table) {
    return table->memo ? table->memo : (table->memo = memory_allocate(sizeof(DictMemo)));
}
