// The types of a procedure's tracked locals at one point. A null Flow is a point that nothing reaches.
#pragma once

#include "codegen/analysis/inference.h"

typedef struct {
    size_t capacity;
    size_t count; // The slots in scope; those past it are empty.
    Type slots[];
} Flow;

// Flows are many and short-lived, so they come from malloc. Release one with free.
Flow *flow_new(size_t slot_count);
Flow *flow_copy(const Flow *flow);

Type flow_get(const Flow *flow, size_t slot);
void flow_set(Flow *flow, size_t slot, Type type);

// Forgets the slots from `count` on. Takes null.
void flow_cut(Flow *flow, size_t count);

// Adds the first `count` slots of `more`, which may be null, to `*flow`, which may be null too.
void flow_join(Inference *inference, Flow **flow, const Flow *more, size_t count);

// The same for the head of a loop. Returns whether it grew.
bool flow_widen(Inference *inference, Flow **flow, const Flow *more, size_t count);

// Joins two flows, consuming them.
Flow *flow_merge(Inference *inference, Flow *left, Flow *right);
