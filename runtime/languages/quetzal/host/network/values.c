// What passes between the program and the library: containers, options, callbacks and texts.
#include "runtime/languages/quetzal/host/network/network.h"

#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/edition.h"
#include "runtime/languages/quetzal/members.h"
#include "runtime/languages/quetzal/sharing.h"
#include "runtime/languages/quetzal/tasks.h"
#include "runtime/library/maps.h"
#include "runtime/library/text/utf8.h"

Value quetzal_held_by_both(Value value) {
    return quetzal_edition->shares_containers ? value : quetzal_shared(value);
}

void quetzal_set_in_held(Map **map, Text *key, Value value) {
    if (!quetzal_edition->shares_containers) {
        *map = quetzal_opened(value_map(*map)).as.map;
    }
    map_set_text(*map, key, quetzal_held_by_both(value));
}

Value quetzal_get_from_held(const Map *map, Text *key) {
    return quetzal_held_by_both(map_get_text(map, key));
}

Value quetzal_option(const char *call, Value options, Text *key, Tags tags) {
    Value value = options.tag == TAG_MAP ? map_get_text(options.as.map, key) : value_nil();
    if (value.tag == TAG_NIL) {
        return value_absent();
    }
    if (!value_is(value, tags)) {
        quetzal_raise("'%s' no admite un valor de tipo '%s' en '%.*s'", call, quetzal_type_name(value),
                      TEXT_FORMAT(key));
    }
    return value;
}

Text *quetzal_text_option(const char *call, Value options, Text *key) {
    Value value = quetzal_option(call, options, key, T_TEXT);
    return value.tag == TAG_TEXT ? value.as.text : NULL;
}

bool quetzal_is_instance(Value value, const Class *class) {
    return value.tag == TAG_OBJECT && value.as.object->shape->class == class;
}

size_t quetzal_callback_takes(const Function *callback, size_t offered) {
    int32_t arity = callback->signature->arity;
    return arity >= 0 && (size_t)arity < offered ? (size_t)arity : offered;
}

Value quetzal_call_back(Function *callback, Arguments arguments) {
    arguments.count = quetzal_callback_takes(callback, arguments.count);
    return quetzal_await(quetzal_call(value_function(callback), arguments));
}

Value quetzal_wire_text_or_nil(Text *bytes) {
    return bytes ? value_text(utf8_repair(bytes)) : value_nil();
}

Map *quetzal_jsn_of_fields(const HttpFields *fields) {
    Map *map = map_new();
    for (size_t i = 0; i < fields->count; i++) {
        map_set_text(map, utf8_repair(fields->items[i].name),
                     value_text(utf8_repair(fields->items[i].value)));
    }
    return map;
}
