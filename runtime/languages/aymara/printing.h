// The printed form of values. Data that contains itself, or is too deep, raises PILA.
#pragma once

#include "runtime/values/text.h"

Text *aymara_printed_form(Value value);
Text *aymara_append_printed(Text *text, Value value);

// A number as it is, and anything else as its printed form.
Value aymara_snapshot(Value value);

// `text` followed by the pieces, which are numbers and texts.
Text *aymara_append_all(Text *text, Arguments pieces);

// `mayachta`.
Text *aymara_join_printed(const List *list, const Text *separator);

// Writes the value, then the suffix, to standard output.
void aymara_print(Value value, const Text *suffix);
