// What the scalars of YAML 1.1 mean. A date or a time stays a string.
#pragma once

#include "runtime/values/text.h"

// One that has neither quotes nor a tag.
Value quail_yaml_plain(Text *text);

// Absent if the text does not fit the tag. Under a tag that is not known, it is a string.
Value quail_yaml_tagged(Text *text, const char *tag);
