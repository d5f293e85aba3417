// lang/event.
#include "runtime/languages/quail/library/library.h"

#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

enum { DEFAULT_CAPACITY = 32 };

static Map *library;
static Class *event_class;
static Class *manager_class;

void (*quail_gather_events)(void);

void quail_event_construct(Value event, Value name) {
    quail_set_field(event, TEXT("name"), name);
}

void quail_manager_construct(Object *manager, Value capacity) {
    object_set(manager, QUAIL_HIDDEN("capacity"), capacity);
}

static List *queue_of(Object *manager) {
    static QuailStorage queue = QUAIL_STORAGE("queue", TAG_LIST);
    return quail_storage(manager, &queue).list;
}

static List *handlers_for(Object *manager, Value name) {
    static QuailStorage storage = QUAIL_STORAGE("handlers", TAG_MAP);
    Map *handlers = quail_storage(manager, &storage).map;
    Value key = value_text(quail_display(name));
    if (!map_contains(handlers, key)) {
        map_set(handlers, key, value_list(list_new()));
    }
    return map_get(handlers, key).as.list;
}

void quail_manager_add(Object *manager, Value name, Value handler) {
    list_push(handlers_for(manager, name), handler);
}

void quail_manager_remove(Object *manager, Value name, Value handler) {
    quail_list_remove(handlers_for(manager, name), handler);
}

bool quail_manager_offer(Object *manager, Value event) {
    List *queue = queue_of(manager);
    Value capacity = object_get(manager, QUAIL_HIDDEN("capacity"));
    if (queue->length >= (capacity.tag == TAG_FLOAT ? quail_integer(capacity.as.real) : DEFAULT_CAPACITY)) {
        return false;
    }
    list_push(queue, event);
    return true;
}

void quail_manager_fire(Object *manager, Value event) {
    if (!quail_is_instance(event, value_class(event_class))) {
        quail_raise_type(TEXT("Event"), event);
    }
    if (!quail_manager_offer(manager, event)) {
        quail_raise_value(TEXT("The event queue is full"), event);
    }
}

void quail_manager_handle(Object *manager) {
    if (quail_gather_events) {
        quail_gather_events();
    }
    for (List *queue = queue_of(manager); queue->length > 0;) {
        Value event = list_remove(queue, 0);
        const List *handlers = list_copy(handlers_for(manager, quail_get_field(event, TEXT("name"))));
        for (size_t i = 0; i < handlers->length; i++) {
            quail_call(list_get(handlers, i), ARGUMENTS(event));
        }
    }
}

static Object *default_manager(void) {
    Value manager = quail_or_null(map_get(library, QUAIL_TEXT("defaultManager")));
    return quail_expect(manager, TAG_OBJECT, TEXT("EventManager")).object;
}

void quail_events_add(Value name, Value handler) {
    quail_manager_add(default_manager(), name, handler);
}

void quail_events_remove(Value name, Value handler) {
    quail_manager_remove(default_manager(), name, handler);
}

void quail_events_fire(Value event) {
    quail_manager_fire(default_manager(), event);
}

void quail_events_handle(void) {
    quail_manager_handle(default_manager());
}

const BuiltinTable quail_event_methods = {
    "Event", &quail_builtin_rules,
    BUILTIN_ROWS(BUILTIN("_constructor(this: object, name)", "An event of that name.",
                         ROUTINE(MAY_THROW, void, quail_event_construct, Value, Value)))};

static const BuiltinRow manager_methods[] = {
    BUILTIN("_constructor(this: object, queueCapacity?: num)",
            "A manager with room for so many events, or 32.",
            ROUTINE(NO_THROW, void, quail_manager_construct, Object *, Value)),
    BUILTIN("addHandler(this: object, event: string, handler: func)",
            "Has it called for events of that name.",
            ROUTINE(MAY_THROW, void, quail_manager_add, Object *, Value, Value)),
    BUILTIN("removeHandler(this: object, event, handler)", "Undoes one addHandler.",
            ROUTINE(MAY_THROW, void, quail_manager_remove, Object *, Value, Value)),
    BUILTIN("fireEvent(this: object, event)", "Queues an Event.",
            ROUTINE(MAY_THROW, void, quail_manager_fire, Object *, Value)),
    BUILTIN("handleEvents(this: object)", "Passes each queued event to its handlers, oldest first.",
            ROUTINE(MAY_THROW, void, quail_manager_handle, Object *)),
    {NULL},
};

const BuiltinTable quail_manager_methods = {"EventManager", &quail_builtin_rules, manager_methods};

static const BuiltinRow functions[] = {
    BUILTIN("addHandler(event: string, handler: func)", "Adds a handler to defaultManager.",
            ROUTINE(MAY_THROW, void, quail_events_add, Value, Value)),
    BUILTIN("removeHandler(event, handler)", "Takes a handler from defaultManager.",
            ROUTINE(MAY_THROW, void, quail_events_remove, Value, Value)),
    BUILTIN("fireEvent(event)", "Queues an Event in defaultManager.",
            ROUTINE(MAY_THROW, void, quail_events_fire, Value)),
    BUILTIN("handleEvents()", "Handles the events in defaultManager.",
            ROUTINE(MAY_THROW, void, quail_events_handle, void)),
    {NULL},
};

const BuiltinTable quail_events = {"lang/event", &quail_builtin_rules, functions};

// lang/qml may have needed the classes already.
Map *quail_library_event(void) {
    if (!library) {
        library = quail_add_builtins(map_new(), &quail_events);
        event_class = quail_add_class(library, &quail_event_methods);
        manager_class = quail_add_class(library, &quail_manager_methods);
        map_set(library, QUAIL_TEXT("defaultManager"), quail_instantiate(manager_class));
    }
    return library;
}

Object *quail_manager_new(void) {
    quail_library_event();
    return quail_instantiate(manager_class).as.object;
}

Value quail_event_new(Text *name) {
    quail_library_event();
    return quail_set_field(quail_instantiate(event_class), TEXT("name"), value_text(name));
}
