// Reading and writing JSON (RFC 8259), with hooks for what each language does differently.
//
// This builds and walks the runtime's own values directly. A library would need a second tree, and loses
// what some languages must keep: the spelling of numbers, the order of keys, or NULs in them.
#pragma once

#include "runtime/values/builder.h"

// All zero gives the plain meaning.
typedef struct {
    // Null for a T_INT where there is no point or exponent and it fits, and a T_FLOAT otherwise. Gives absent
    // for a number that is too large.
    Value (*number)(Slice spelling, bool is_whole);
    bool drops_null_members;
    bool keeps_surrogates; // For UTF-16 texts: an escaped pair stays two units, and a lone one is allowed.
} JsonReading;

typedef struct {
    const char *expected; // In English, to follow "expected".
    size_t offset;        // In bytes.
    size_t line;          // These two count from 1, and the column is in characters.
    size_t column;
} JsonError;

// Objects become maps, and arrays lists. Gives absent, and fills `error`, if the text is malformed or
// nested too deeply. It may begin with a byte-order mark.
Value json_read(Slice text, JsonReading reading, JsonError *error);

typedef struct JsonWriting JsonWriting;

struct JsonWriting {
    // For a value that is not nil, a boolean, a T_INT, a text, a list or a map: either writes it and gives
    // absent, or gives one of those to be written in its place. A key is always replaced, by a text.
    Value (*other)(Builder *output, Value value, bool is_key);
    // Writes a text in its quotes; null for json_add_string.
    void (*string)(Builder *output, const Text *text);
    // Called with each list or map before it is read; may be null.
    void (*prepare)(Value container);
    bool indents; // One item a line, two spaces a level.
    bool drops_null_members;
};

// Null if the value is nested too deeply, or contains itself.
Text *json_write(Value value, const JsonWriting *writing);

// In quotes, escaping only `"`, `\` and control characters.
void json_add_string(Builder *output, const Text *text);
