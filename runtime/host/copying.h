// Copying and moving files and trees, by absolute paths. After a failure, errno says why.
//
// A link inside a tree is copied as a link, and one that is in its way is never followed. A file that could
// not be overwritten keeps its contents. Nothing can go onto or into itself.
#pragma once

#include "runtime/values/text.h"

// `to` is the new path itself. A tree is merged into it.
bool copying_copy(Text *from, Text *to);

// Renames; failing that, copies and then removes.
bool copying_move(Text *from, Text *to);
