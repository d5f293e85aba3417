// The methods that turn one type into another on request: `entero()`, `numero()`, `log()` and the rest.
#pragma once

#include "runtime/values/text.h"

int64_t quetzal_text_to_entero(Text *text);
double quetzal_text_to_numero(Text *text);
bool quetzal_text_to_log(Text *text);
List *quetzal_text_to_lista(Text *text);
Value quetzal_text_to_jsn(const Text *text);
bool quetzal_text_is_entero(Text *text);
bool quetzal_text_is_numero(Text *text);

// Of a number or a `log`.
int64_t quetzal_scalar_to_entero(Value value);

double quetzal_number_to_numero(double number);
