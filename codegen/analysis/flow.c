#include "codegen/analysis/flow.h"

#include <stdlib.h>
#include <string.h>

Flow *flow_new(size_t slot_count) {
    size_t capacity = slot_count < TRACKED_SLOTS ? slot_count : TRACKED_SLOTS;
    Flow *flow = malloc(sizeof(Flow) + (capacity * sizeof(Type)));
    if (!flow) {
        arena_exhausted();
    }
    flow->capacity = capacity;
    flow->count = 0;
    return flow;
}

Flow *flow_copy(const Flow *flow) {
    Flow *copy = flow_new(flow->capacity);
    memcpy(copy, flow, sizeof(Flow) + (flow->count * sizeof(Type)));
    return copy;
}

Type flow_get(const Flow *flow, size_t slot) {
    return slot < flow->count ? flow->slots[slot] : (Type){0};
}

void flow_set(Flow *flow, size_t slot, Type type) {
    while (flow->count <= slot) {
        flow->slots[flow->count++] = (Type){0};
    }
    flow->slots[slot] = type;
}

void flow_cut(Flow *flow, size_t count) {
    if (flow && flow->count > count) {
        flow->count = count;
    }
}

static bool combine(Inference *inference, Flow **flow, const Flow *more, size_t count,
                    Type (*add)(Inference *inference, Type old, Type more)) {
    if (!more) {
        return false;
    }
    bool grew = !*flow;
    if (!*flow) {
        *flow = flow_new(more->capacity);
    }
    for (size_t slot = 0; slot < more->count && slot < count; slot++) {
        Type old = flow_get(*flow, slot);
        if (!type_equal(old, more->slots[slot])) {
            Type combined = add(inference, old, more->slots[slot]);
            grew |= !type_equal(old, combined);
            flow_set(*flow, slot, combined);
        }
    }
    return grew;
}

void flow_join(Inference *inference, Flow **flow, const Flow *more, size_t count) {
    combine(inference, flow, more, count, inference_join);
}

bool flow_widen(Inference *inference, Flow **flow, const Flow *more, size_t count) {
    return combine(inference, flow, more, count, inference_widen);
}

Flow *flow_merge(Inference *inference, Flow *left, Flow *right) {
    if (!left) {
        return right;
    }
    flow_join(inference, &left, right, TRACKED_SLOTS);
    free(right);
    return left;
}
