#include "runtime/interface/dispatch.h"

#include "runtime/values/function.h"
#include "runtime/values/list.h"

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

static Value *slot_at(Value receiver, int32_t offset) {
    return (Value *)((char *)receiver.as.object + offset);
}

Value dispatch_load(const Selector *selector, Value receiver, LoadMiss *miss) {
    int32_t offset = cached(selector, receiver).field.offset;
    if (offset != 0 && slot_at(receiver, offset)->tag != TAG_ABSENT) {
        return *slot_at(receiver, offset);
    }
    return miss(selector, receiver);
}

Value dispatch_method(const Selector *selector, Value receiver, LoadMiss *miss) {
    Function *method = cached(selector, receiver).method;
    return method ? value_function(method) : miss(selector, receiver);
}

void dispatch_store(const Selector *selector, Value receiver, Value value, StoreMiss *miss) {
    MemberCache entry = cached(selector, receiver);
    if (value_is(value, entry.field.accepts)) {
        *slot_at(receiver, entry.field.offset) = value;
    } else {
        miss(selector, receiver, value);
    }
}

void dispatch_append(List *list, Arguments elements) {
    for (size_t i = 0; i < elements.count; i++) {
        list_push(list, elements.values[i]);
    }
}

static Value take_item(const Value **next) {
    Value item = *(*next)++;
    if (item.tag != TAG_ABSENT) {
        return item;
    }
    List *list = list_new();
    for (int64_t i = 0; i < item.as.integer; i++) {
        list_push(list, take_item(next));
    }
    return value_list(list);
}

List *dispatch_table(Arguments items) {
    return take_item(&items.values).as.list;
}
