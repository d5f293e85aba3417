// CFGS.Web.Http: what its client and its server share.
#pragma once

#include "runtime/host/http/server.h"
#include "runtime/languages/cfgs/library/library.h"

#include <stdio.h>

// messages.c
// Nothing for what is not a Dictionary.
HttpFields cfgs_http_headers_of(Value dictionary);

// Null is empty, an Array is bytes, and anything else is its text form. Faults for a bad byte.
Slice cfgs_http_body_of(Value body);

// Stores `headers`, `body`, `body_bytes` and `body_length`, as a request and a response have them.
void cfgs_http_describe(Map *message, const HttpFields *headers, Slice body, int64_t length);

// requests.c
// `stream` is absent unless the body is streamed.
Map *cfgs_http_request(const HttpRequest *request, Text *id, int64_t limit, Value stream);

// answers.c
// What cannot be sent becomes an empty 500.
void cfgs_http_answer(HttpRequest *request, int32_t status, Value body, Value headers);

// saving.c
// A file that is written piece by piece, and made, with its folders, at the first.
typedef struct {
    Text *path; // As the host has it.
    FILE *file;
    int64_t count;
    Text *failure;
} CfgsSaving;

// False once it has failed.
bool cfgs_saving_write(CfgsSaving *saving, Slice piece);

// Closes the file, and ends the task with the count. But after a failure, its own or the one given, it
// removes what was written and fails the task.
void cfgs_saving_end(CfgsSaving *saving, Value task, Text *failure);

// streams.c
// The handle is in `busy`, a set, for as long as a task waits for more of the body.
Value cfgs_http_stream(HttpRequest *request, int64_t limit, Map *busy);
void cfgs_http_advance_streams(Map *busy);
