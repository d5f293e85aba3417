// What tags are called wherever Quipu speaks of its own values: in listings, debuggers and internal errors.
#pragma once

#include "runtime/values/value.h"

extern const char *const tag_names[TAG_COUNT];
