#include "runtime/values/tag_names.h"

const char *const tag_names[TAG_COUNT] = {
    "absent", "nil",  "bool", "int",    "int32",    "int16", "byte",   "char",   "float",   "float32",
    "text",   "list", "map",  "object", "function", "class", "thrown", "bigint", "decimal", "native"};
