// Serving the files of one folder.
#pragma once

#include "runtime/values/text.h"

// The real path of the regular file that the segments, which are decoded texts, name in `folder`; with none,
// of its index.html. Null if there is none, if a link leads out of the folder, or if a segment is no plain
// name: with `/./admin` a request would get past what guards `/admin`.
Text *http_find_static_file(const Text *folder, const List *segments);

// The Content-Type for an extension without its dot, in any case, and for a file's name. What is not known
// is application/octet-stream.
Text *http_type_of_extension(Slice extension);
Text *http_type_of_file(const Text *path);
