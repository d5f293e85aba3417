// Taking JSON messages apart, and putting them together. They are the runtime's own values.
#pragma once

#include "runtime/values/list.h"
#include "runtime/values/map.h"

// The error codes of JSON-RPC and of the protocol.
enum {
    ERROR_PARSE = -32700,
    ERROR_INVALID_REQUEST = -32600,
    ERROR_UNKNOWN_METHOD = -32601,
    ERROR_INVALID_PARAMETERS = -32602,
    ERROR_NOT_INITIALISED = -32002,
    ERROR_CANCELLED = -32800,
    ERROR_FAILED = -32803,
};

typedef struct {
    const char *name;
    Value value; // Absent to leave the member out.
} JsonMember;

#define JSON_OBJECT(...) json_object((const JsonMember[]){__VA_ARGS__, {NULL}})
Value json_object(const JsonMember *members);

// Valid UTF-8, whatever it is given. Absent for a null.
Value json_string(const char *string);

// What lies at a path such as "position.line"; absent if nothing does.
Value json_at(Value object, const char *path);

// The same as UTF-8, or null if that is no text.
Text *json_text_at(Value object, const char *path);

bool json_is_text(Value value, const char *string);

Value message_result(Value id, Value result);
Value message_error(Value id, int code, const char *explanation);
Value message_notification(const char *method, Value parameters);
