// Quail values as text.
#pragma once

#include "runtime/library/text/utf16.h"
#include "runtime/values/builder.h"

#include <math.h>

// As Java's Double.toString writes it.
void quail_add_java_number(Builder *output, double number);

// The display text, which calls no hook.
void quail_add_display(Builder *output, Value value);
Text *quail_display(Value value);

// Never raises: what is nested too deeply is cut short.
Text *quail_display_safely(Value value);

Text *quail_concat_number(Text *left, double right);
Text *quail_join(const List *values, const Text *separator);

static inline Text *quail_to_utf8(Text *text) {
    return utf16_to_utf8(text, '?');
}

void quail_put(Arguments values);
void quail_print(Arguments values);

static inline bool quail_prints_as_integer(double number) {
    return fabs(number) < 0x1p63 && (double)(int64_t)number == number;
}
