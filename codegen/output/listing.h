// IR for people to read, with the source lines among it as comments.
#pragma once

#include "codegen/backend.h"

// Lists a unit that explains itself: all of it, or what the options select.
Slice list_unit(const CodegenOptions *options, const Unit *unit);
