// What the scalars of YAML 1.1 mean. A date stays a string.
#pragma once

#include "runtime/values/text.h"

// One that has neither quotes nor a tag.
Value quail_yaml_plain(Text *text);

// Absent if the tag is not one of YAML's own, or the text does not fit it.
Value quail_yaml_tagged(Text *text, const char *tag);
