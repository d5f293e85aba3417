// Undoing percent-encoding, and the parts of a request's target. None of this needs a library.
#pragma once

#include "runtime/host/http/fields.h"

typedef enum {
    URL_PIECE, // One segment of a path, or a cookie.
    URL_PATH,  // %2F stays as it is, so that no segment is split.
    URL_FORM,  // `+` is a space.
} UrlContext;

// A malformed `%` stays as it is.
Text *url_decode(Slice text, UrlContext context);

// A query or a form, decoded. Empty parts are dropped, and one without `=` has the empty value.
HttpFields url_read_form(Slice form);

// Both parts are still encoded. The target may also be a whole URL, as a proxy gets.
Slice url_target_path(Slice target);
Slice url_target_query(Slice target);

// The HOST or HOST:PORT of an absolute URL, as it is written; empty for any other text.
Slice url_authority(Slice url);

// Without the segments `.` and `..`, which never lead above the root.
Text *url_resolve_dots(Text *path);
