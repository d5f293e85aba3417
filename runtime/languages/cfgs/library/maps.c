// The methods of Dictionaries.
#include "runtime/languages/cfgs/containers.h"
#include "runtime/languages/cfgs/library/builtins.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

static Value key_of(Value value) {
    return value_text(cfgs_text_form(value));
}

Value cfgs_dictionary_get_or(const Map *map, Value key, Value fallback) {
    const Value *entry = map_find(map, key_of(key));
    return entry ? *entry : fallback;
}

static Value dictionary_length(const CfgsOperands *call) {
    return value_int32(cfgs_length(call->self));
}

static Value dictionary_contains(const CfgsOperands *call) {
    return value_bool(cfgs_contains(call->self, call->first));
}

static Value dictionary_remove(const CfgsOperands *call) {
    return value_bool(map_remove(call->self.as.map, key_of(call->first)).tag != TAG_ABSENT);
}

static Value dictionary_keys(const CfgsOperands *call) {
    return value_list(map_keys(call->self.as.map));
}

static Value dictionary_values(const CfgsOperands *call) {
    return value_list(map_values(call->self.as.map));
}

static Value dictionary_entries(const CfgsOperands *call) {
    List *entries = list_new();
    size_t position = 0;
    for (const MapEntry *entry; (entry = map_next(call->self.as.map, &position));) {
        list_push(entries, value_list(list_of(ARGUMENTS(entry->key, entry->value))));
    }
    return value_list(entries);
}

static Value dictionary_get_or(const CfgsOperands *call) {
    return cfgs_dictionary_get_or(call->self.as.map, call->first, call->second);
}

static Value dictionary_set(const CfgsOperands *call) {
    map_set(call->self.as.map, key_of(call->first), call->second);
    return call->self;
}

static Value dictionary_merge(const CfgsOperands *call) {
    if (call->first.tag == TAG_MAP) {
        map_merge(call->self.as.map, call->first.as.map);
    }
    return call->self;
}

static Value dictionary_clone(const CfgsOperands *call) {
    return value_map(map_copy(call->self.as.map));
}

static const CfgsMethod methods[] = {
    {"len", dictionary_length},
    {"contains", dictionary_contains, 1, 1},
    {"remove", dictionary_remove, 1, 1},
    {"keys", dictionary_keys},
    {"values", dictionary_values},
    {"entries", dictionary_entries},
    {"get_or", dictionary_get_or, 2, 2},
    {"set", dictionary_set, 2, 2},
    {"merge", dictionary_merge, 1, 1},
    {"clone", dictionary_clone},
    {NULL},
};

CfgsType cfgs_dictionary_type = {"Dictionary", methods};
