// All that the page's script shows, as JSON. The head of page.js has its types.
#pragma once

#include "codegen/backend.h"
#include "codegen/page/views.h"

#include <stdio.h>

void write_page_data(FILE *stream, const Backend *backend, FunctionViews functions);
