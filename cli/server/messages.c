#include "cli/server/messages.h"

#include "runtime/library/text/cursor.h"
#include "runtime/library/text/unicode.h"
#include "runtime/library/text/utf16.h"
#include "runtime/library/text/utf8.h"

Value json_object(const JsonMember *members) {
    Map *object = map_new();
    for (; members->name; members++) {
        if (members->value.tag != TAG_ABSENT) {
            map_set_text(object, text_from_string(members->name), members->value);
        }
    }
    return value_map(object);
}

Value json_string(const char *string) {
    return string ? value_text(utf8_repair(text_from_string(string))) : value_absent();
}

Value json_at(Value object, const char *path) {
    for (Slice rest = slice_of(path); rest.length > 0;) {
        Value key = value_text(text_new(slice_take_until(&rest, '.')));
        object = object.tag == TAG_MAP ? map_get(object.as.map, key) : value_absent();
    }
    return object;
}

// An editor's text may hold half a surrogate pair. Its replacement is as wide.
Text *json_text_at(Value object, const char *path) {
    Value value = json_at(object, path);
    return value.tag == TAG_TEXT
               ? utf16_to_utf8(utf8_repair_but_for_surrogates(value.as.text), UNICODE_REPLACEMENT)
               : NULL;
}

bool json_is_text(Value value, const char *string) {
    return value.tag == TAG_TEXT && slice_equal(text_slice(value.as.text), slice_of(string));
}

Value message_result(Value id, Value result) {
    return JSON_OBJECT({"jsonrpc", json_string("2.0")}, {"id", id}, {"result", result});
}

Value message_error(Value id, int code, const char *explanation) {
    Value error = JSON_OBJECT({"code", value_int(code)}, {"message", json_string(explanation)});
    return JSON_OBJECT({"jsonrpc", json_string("2.0")}, {"id", id}, {"error", error});
}

Value message_notification(const char *method, Value parameters) {
    return JSON_OBJECT({"jsonrpc", json_string("2.0")}, {"method", json_string(method)},
                       {"params", parameters});
}
