// libcurl's transfers, driven by the event loop.
#pragma once

#include "runtime/host/http/curl.h"

// Must have succeeded before libcurl is used. Gives null, or why it failed.
Text *transfers_open(void);

typedef void TransferEnd(void *context, CURLcode result);

// Runs the transfer until `end` is called, outside libcurl's frames and never before this returns. The handle
// stays the caller's, and `context` is kept alive meanwhile.
void transfers_add(CURL *handle, TransferEnd *end, void *context);

// Abandons one that has not ended.
void transfers_remove(CURL *handle);
