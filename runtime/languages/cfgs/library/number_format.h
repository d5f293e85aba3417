// .NET's numeric formats in the invariant culture: a letter with a precision ("F2"), or a picture
// ("#,##0.0").
#pragma once

#include "runtime/values/builder.h"

// `spec` must not be empty. Raises a SystemError if it does not suit the number.
void cfgs_format_number(Builder *output, Value number, Slice spec);
