// Files of settings: the Quail that a running program can read, though it has no compiler.
//
//     settings = { NAME "=" constant }
//     constant = [ "-" ] NUMBER | STRING | "true" | "false" | "null"
//              | "[" [ constant { "," constant } ] "]"
//              | "{" [ STRING "=" constant { "," STRING "=" constant } ] "}"
#pragma once

#include "runtime/values/text.h"

// A dict of the values by their names. For any other text null, with the line on which it departs from that.
Map *quail_read_settings(Slice text, size_t *line);
