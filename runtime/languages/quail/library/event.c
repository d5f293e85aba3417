// lang/event.
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/operators.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

enum { DEFAULT_CAPACITY = 32 };

static Map *library;
static Class *event_class;

static Value construct_event(const Value *given) {
    quail_set_field(given[0], TEXT("name"), given[1]);
    return value_nil();
}

static Value construct_manager(const Value *given) {
    object_set(given[0].as.object, QUAIL_HIDDEN("capacity"), given[1]);
    return value_nil();
}

static List *queue_of(Value manager) {
    return quail_storage(manager, QUAIL_HIDDEN("queue"), TAG_LIST).list;
}

static List *handlers_for(Value manager, Value name) {
    Map *handlers = quail_storage(manager, QUAIL_HIDDEN("handlers"), TAG_MAP).map;
    Value key = value_text(quail_display(name));
    if (!map_contains(handlers, key)) {
        map_set(handlers, key, value_list(list_new()));
    }
    return map_get(handlers, key).as.list;
}

static Value add_handler(const Value *given) {
    list_push(handlers_for(given[0], given[1]), given[2]);
    return value_nil();
}

static Value remove_handler(const Value *given) {
    List *handlers = handlers_for(given[0], given[1]);
    int64_t position = quail_list_find(handlers, given[2]);
    if (position >= 0 && position < handlers->length) {
        list_remove(handlers, (size_t)position);
    }
    return value_nil();
}

static Value fire_event(const Value *given) {
    if (!quail_is_instance(given[1], value_class(event_class))) {
        quail_raise_type(TEXT("Event"), given[1]);
    }
    List *queue = queue_of(given[0]);
    Value capacity = object_get(given[0].as.object, QUAIL_HIDDEN("capacity"));
    if (queue->length >= (capacity.tag == TAG_FLOAT ? quail_integer(capacity.as.real) : DEFAULT_CAPACITY)) {
        quail_raise_value(TEXT("The event queue is full"), given[1]);
    }
    list_push(queue, given[1]);
    return value_nil();
}

static Value handle_events(const Value *given) {
    for (List *queue = queue_of(given[0]); queue->length > 0;) {
        Value event = list_remove(queue, 0);
        const List *handlers = list_copy(handlers_for(given[0], quail_get_field(event, TEXT("name"))));
        for (size_t i = 0; i < handlers->length; i++) {
            quail_call(list_get(handlers, i), ARGUMENTS(event));
        }
    }
    return value_nil();
}

static Value default_manager(void) {
    Value manager = quail_or_null(map_get(library, QUAIL_TEXT("defaultManager")));
    return value_object(quail_expect(manager, TAG_OBJECT, TEXT("EventManager")).object);
}

static Value add_default_handler(const Value *given) {
    return add_handler((Value[]){default_manager(), given[0], given[1]});
}

static Value remove_default_handler(const Value *given) {
    return remove_handler((Value[]){default_manager(), given[0], given[1]});
}

static Value fire_default_event(const Value *given) {
    return fire_event((Value[]){default_manager(), given[0]});
}

static Value handle_default_events(const Value *given) {
    (void)given;
    return handle_events((Value[]){default_manager()});
}

static const QuailBuiltin event_methods[] = {
    {"_constructor", construct_event, T_NIL, {{"this", T_OBJECT}, {"name"}}},
    {0},
};

static const QuailBuiltin manager_methods[] = {
    {"_constructor", construct_manager, T_NIL, {{"this", T_OBJECT}, {"queueCapacity", T_FLOAT | T_ABSENT}}},
    {"addHandler", add_handler, T_NIL, {{"this", T_OBJECT}, {"event", T_TEXT}, {"handler", T_FUNCTION}}},
    {"removeHandler", remove_handler, T_NIL, {{"this", T_OBJECT}, {"event"}, {"handler"}}},
    {"fireEvent", fire_event, T_NIL, {{"this", T_OBJECT}, {"event"}}},
    {"handleEvents", handle_events, T_NIL, {{"this", T_OBJECT}}},
    {0},
};

static const QuailBuiltin functions[] = {
    {"addHandler", add_default_handler, T_NIL, {{"event", T_TEXT}, {"handler", T_FUNCTION}}},
    {"removeHandler", remove_default_handler, T_NIL, {{"event"}, {"handler"}}},
    {"fireEvent", fire_default_event, T_NIL, {{"event"}}},
    {"handleEvents", handle_default_events, T_NIL},
    {0},
};

Map *quail_library_event(void) {
    library = quail_add_builtins(map_new(), functions);
    event_class = quail_add_class(library, TEXT("Event"), event_methods);
    Class *manager_class = quail_add_class(library, TEXT("EventManager"), manager_methods);
    map_set(library, QUAIL_TEXT("defaultManager"), quail_instantiate(manager_class));
    return library;
}
