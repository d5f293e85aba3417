// Bodies of the type multipart/form-data (RFC 7578).
#pragma once

#include "runtime/values/text.h"

typedef struct {
    Text *name;
    Text *file_name; // Null in a plain field.
    Text *type;      // May be null.
    Text *contents;
} HttpPart;

// Parts are kept in a List, as natives.
void http_parts_add(List *parts, HttpPart part);
const HttpPart *http_part_at(const List *parts, size_t index);

// Gives the body, and in `*type` its Content-Type, which has the boundary.
Text *http_write_multipart(const List *parts, Text **type);

// Appends to `parts` those of a body of this Content-Type. Gives null, or why it failed.
Text *http_read_multipart(const Text *type, Slice body, List *parts);
