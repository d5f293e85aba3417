// All that the page's script shows, as JSON. The head of page.js has its types.
#pragma once

#include "codegen/backend.h"
#include "codegen/page/views.h"

#include <stdio.h>

// It holds no `<`, and so can stand in a script element whatever the program's texts are.
void write_page_data(FILE *stream, const Backend *backend, FunctionViews functions);
