#include "runtime/interface/dispatch.h"

#include "runtime/values/function.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

Value dispatch_enter(Value callee, Arguments arguments) {
    return function_enter(callee.as.function, arguments);
}

Value dispatch_apply(Binder *binder, Value callee, Arguments arguments) {
    if (callee.tag == TAG_FUNCTION) {
        int64_t arity = callee.as.function->signature->arity;
        if (arity == (int64_t)arguments.count || arity == ARITY_ANY) {
            return function_enter(callee.as.function, arguments);
        }
    }
    return binder(callee, arguments);
}

static MemberCache cached(const Selector *selector, Value receiver) {
    return receiver.tag == TAG_OBJECT ? receiver.as.object->shape->members[selector->index]
                                      : (MemberCache){0};
}

static const Detour *detour_for(const Selector *selector, Value receiver) {
    return receiver.tag == TAG_OBJECT ? shape_detour(receiver.as.object->shape, selector->index) : NULL;
}

// Absent if the caches do not know.
static Value load_cached(const Selector *selector, Value receiver) {
    MemberCache entry = cached(selector, receiver);
    if (entry.field.tag_offset != 0) {
        return object_load_at(receiver.as.object, entry.field.tag_offset, entry.field.payload_offset);
    }
    const Detour *detour = detour_for(selector, receiver);
    return detour && detour->slot != SLOT_LACKING ? object_load(receiver.as.object, detour->slot)
                                                  : value_absent();
}

Value dispatch_load(const Selector *selector, Value receiver, LoadMiss *miss) {
    Value value = load_cached(selector, receiver);
    return value.tag != TAG_ABSENT ? value : miss(selector, receiver);
}

Value dispatch_method(const Selector *selector, Value receiver, LoadMiss *miss) {
    Function *method = cached(selector, receiver).method;
    return method ? value_function(method) : miss(selector, receiver);
}

void dispatch_store(const Selector *selector, Value receiver, Value value, StoreMiss *miss) {
    MemberCache entry = cached(selector, receiver);
    if (value_is(value, entry.field.accepts)) {
        object_store_at(receiver.as.object, entry.field.tag_offset, entry.field.payload_offset, value);
        return;
    }
    const Detour *detour = detour_for(selector, receiver);
    if (!detour || !value_is(value, detour->accepts)) {
        miss(selector, receiver, value);
    } else if (detour->after == receiver.as.object->shape) {
        object_store(receiver.as.object, detour->slot, value);
    } else {
        object_extend(receiver.as.object, detour->after, value);
    }
}

void dispatch_append(List *list, Arguments elements) {
    for (size_t i = 0; i < elements.count; i++) {
        list_push(list, elements.values[i]);
    }
}

static Value take_item(const Value **next);

static Tag tag_of_item(Value item) {
    if (item.tag == TAG_NATIVE) {
        return TAG_MAP;
    }
    return item.tag == TAG_ABSENT ? TAG_LIST : item.tag;
}

// After its opening, which gives the length.
static List *take_list(const Value **next, int64_t length) {
    List *list = list_with_room(length > 0 ? tag_of_item(**next) : TAG_LIST, (size_t)length);
    for (int64_t i = 0; i < length; i++) {
        list_push(list, take_item(next));
    }
    return list;
}

static Map *take_record(const Value **next, MapTable *layout) {
    Value values[MAP_LARGEST_LAYOUT];
    for (size_t i = 0; i < layout->used; i++) {
        values[i] = take_item(next);
    }
    return map_record(layout, (Arguments){values, layout->used});
}

static Value take_item(const Value **next) {
    Value item = *(*next)++;
    if (item.tag == TAG_NATIVE) {
        return value_map(take_record(next, item.as.pointer));
    }
    return item.tag == TAG_ABSENT ? value_list(take_list(next, item.as.integer)) : item;
}

List *dispatch_table(Arguments items) {
    return take_list(&(const Value *){items.values + 1}, items.values[0].as.integer);
}
