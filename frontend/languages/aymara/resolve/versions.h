// Package versions, x.y.z, and the requirements that choose among them.
#pragma once

#include <stdbool.h>

bool aymara_is_version(const char *text);

// A requirement is `*`, or versions that each follow one of `^ ~ = < <= > >=` or nothing, with commas or
// spaces between them. A malformed one admits no version.
bool aymara_version_satisfies(const char *version, const char *requirement);
