// From the bytes of a file, as people save them, to the text that lexers read.
#pragma once

#include "frontend/source/source.h"

// Makes `text` as Source describes it. Returns false, having reported why at `wanted_at`, if the bytes of
// the file `name` are not text.
bool encoding_decode(Compilation *compilation, const char *name, Slice bytes, Position wanted_at,
                     Slice *text);

// What a file is read as, if it is not Unicode.
const char *encoding_fallback(const Compilation *compilation);
