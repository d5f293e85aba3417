// The parts of the client. client.c merges a request's settings, settings.c reads them, transfers.c sees the
// request through, and answers.c has what comes back.
#pragma once

#include "runtime/host/http/client.h"
#include "runtime/languages/quetzal/host/network/network.h"

// A request that is ready to go.
typedef struct {
    HttpCall call;
    bool checks_status;
    BodyReading reading;
    Function *on_upload; // Either may be null.
    Function *on_download;
} Errand;

// settings.c

// Whether it is a jsn with any key of the settings.
bool quetzal_looks_like_settings(Value value);

// That of `metodo`; raises if it is none.
Verb quetzal_verb_setting(const char *call, Value settings);

// Raises if a setting is bad, or a permission is missing.
Errand quetzal_plan_errand(const char *call, Value settings);

// transfers.c

// Gives it answered, or raises. If it `serves`, the program's servers handle their requests meanwhile.
const HttpFetch *quetzal_run_errand(const Errand *errand, bool serves);

// answers.c

Object *quetzal_answer_new(const HttpFetch *fetch, BodyReading reading);
int64_t quetzal_answer_status(const Object *self);
