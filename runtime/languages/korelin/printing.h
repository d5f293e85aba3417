// The printed form of values. Both functions call an instance's `toString`.
#pragma once

#include "runtime/values/builder.h"

void korelin_add_text(Builder *builder, Value value);
Text *korelin_text(Value value);
