// The client's cookies: one jar for the process.
//
// libcurl reads, vets and stores them. But it would send them longest name first and newest first, not in the
// order of RFC 6265, so a transfer joins the jar only once its request has gone.
#pragma once

#include "runtime/host/http/curl.h"

// Before the request, and when its response begins.
void cookie_jar_prepare(CURL *transfer);
void cookie_jar_collect(CURL *transfer);

// The value of a Cookie header; empty if there is none to send.
Text *cookie_jar_header(const HttpAddress *address);
