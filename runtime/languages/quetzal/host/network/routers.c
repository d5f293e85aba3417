// `Enrutador` and `Ruta`: collecting layers.
#include "runtime/languages/quetzal/host/network/server.h"

#include "runtime/values/native.h"

typedef struct {
    Object object;
    Router *router;
    const RoutePattern *pattern;
} Route;

static Router *router_of(const Object *routing) {
    return ((const Routing *)routing)->router;
}

Object *quetzal_router_new(void) {
    Routing *routing = quetzal_library_instance(quetzal_router_class(), sizeof(Routing));
    routing->router = NATIVE_NEW(Router, list_new(), map_new()).as.pointer;
    return &routing->object;
}

static void add_layer(Router *router, Layer layer) {
    list_push(router->layers, native_new(&layer, sizeof layer));
}

static void add_functions(Router *router, const RoutePattern *pattern, const List *functions, Verb verb) {
    Text *name = verb == VERB_ANY ? TEXT("todos") : &quetzal_verbs[verb].name;
    if (functions->length == 0) {
        quetzal_raise("'%.*s' necesita al menos una función", TEXT_FORMAT(name));
    }
    for (size_t i = 0; i < functions->length; i++) {
        if (list_get(functions, i).tag != TAG_FUNCTION) {
            quetzal_refuse_argument(list_get(functions, i), name);
        }
    }
    add_layer(router, (Layer){pattern, false, verb, functions});
}

Object *quetzal_routing_add(Object *self, const Text *pattern, const List *functions, int32_t verb) {
    add_functions(router_of(self), quetzal_read_pattern(pattern), functions, (Verb)verb);
    return self;
}

static Layer layer_of_part(const RoutePattern *pattern, Value part) {
    if (part.tag == TAG_FUNCTION) {
        return (Layer){pattern, true, VERB_ANY, list_of(ARGUMENTS(part))};
    }
    if (!quetzal_is_instance(part, quetzal_router_class())) {
        quetzal_refuse_argument(part, TEXT("usar"));
    }
    return (Layer){pattern, true, VERB_ANY, .router = router_of(part.as.object)};
}

Object *quetzal_routing_use(Object *self, const List *parts) {
    bool has_prefix = parts->length > 0 && list_get(parts, 0).tag == TAG_TEXT;
    if (parts->length == has_prefix) {
        quetzal_raise("'usar' necesita al menos una función o un Enrutador");
    }
    const RoutePattern *pattern = quetzal_read_pattern(has_prefix ? list_get(parts, 0).as.text : TEXT("/"));
    for (size_t i = has_prefix; i < parts->length; i++) {
        add_layer(router_of(self), layer_of_part(pattern, list_get(parts, i)));
    }
    return self;
}

Object *quetzal_routing_add_folder(Object *self, Text *first, Value second) {
    bool has_prefix = second.tag == TAG_TEXT;
    add_layer(router_of(self), (Layer){quetzal_read_pattern(has_prefix ? first : TEXT("/")), true, VERB_ANY,
                                       .folder = has_prefix ? second.as.text : first});
    return self;
}

Object *quetzal_routing_add_hook(Object *self, Text *name, Function *hook) {
    Map *hooks = router_of(self)->parameter_hooks;
    if (!map_find_text(hooks, name)) {
        map_set_text(hooks, name, value_list(list_new()));
    }
    list_push(map_find_text(hooks, name)->as.list, value_function(hook));
    return self;
}

#define ROUTING_TYPE "Enrutador"

static const BuiltinRow router_rows[] = {
    BUILTIN("Enrutador() -> Enrutador", "A router without layers.",
            ROUTINE(NO_THROW, Object *, quetzal_router_new, void), .traits = QUETZAL_CONSTRUCTS),
    ROUTING_ROWS,
    {NULL},
};

DEFINE_NETWORK_TYPE(quetzal_router, "Enrutador", router_rows);

Object *quetzal_routing_route(const Object *self, const Text *pattern) {
    Route *route = quetzal_library_instance(quetzal_route_class(), sizeof(Route));
    route->router = router_of(self);
    route->pattern = quetzal_read_pattern(pattern);
    return &route->object;
}

Object *quetzal_route_add(Object *self, const List *functions, int32_t verb) {
    const Route *route = (const Route *)self;
    add_functions(route->router, route->pattern, functions, (Verb)verb);
    return self;
}

#define ROUTE_ROW(name, verb)                                                                                \
    BUILTIN(name "(this: Ruta, ...funciones) -> Ruta", "Adds a layer for " #verb " requests.",               \
            ROUTINE(MAY_THROW, Object *, quetzal_route_add, Object *, const List *, int32_t),                \
            .variant = VERB_##verb),

static const BuiltinRow route_rows[] = {QUETZAL_VERBS(ROUTE_ROW) ROUTE_ROW("todos", ANY){NULL}};

DEFINE_NETWORK_TYPE(quetzal_route, "Ruta", route_rows);
