// Named values in order, as headers, cookies and the parts of a query are. Texts here are bytes from or for
// the wire, which need not be UTF-8.
#pragma once

#include "runtime/values/text.h"

typedef struct {
    Text *name;
    Text *value;
} HttpField;

// All zero is empty. A name may be repeated.
typedef struct {
    HttpField *items;
    size_t count;
    size_t capacity;
} HttpFields;

void http_fields_add(HttpFields *fields, Text *name, Text *value);

// All that follows is for headers, whose names ignore case.
bool http_names_equal(const Text *left, const Text *right);

// Those of that name, joined by ", "; null if there is none.
Text *http_header(const HttpFields *headers, const Text *name);

// A copy without those of that name.
HttpFields http_headers_without(const HttpFields *headers, const Text *name);

// A copy without those that frame a message or govern a connection, which are not a program's to send.
HttpFields http_headers_without_framing(const HttpFields *headers);

// Whether it may be a method, or the name of a header.
bool http_is_token(const Text *text);

// Whether it may be the value of a header: it has no control character but tabs.
bool http_is_header_value(const Text *text);

// The first that could not be sent as one header, or null. The client and the server both ask.
const HttpField *http_invalid_header(const HttpFields *headers);

// Such as the `charset` of a Content-Type or the `filename` of a Content-Disposition, without its quotes.
// Null if it is missing, or `value` is null.
Text *http_header_parameter(const Text *value, Slice name);

// In quotes, as the value of such a parameter. Whatever could end it is written as %XX, as browsers do.
Text *http_quote(const Text *text);

// 32 lower-case hexadecimal digits that nobody can guess.
Text *http_random_token(void);
