// The text form of Quetzal's values, and JSON.
#pragma once

#include "runtime/values/builder.h"

Text *quetzal_text_form(Value value);

// The text forms, with `separator` between them.
Text *quetzal_list_join(const List *list, const Text *separator);

Text *quetzal_json_form(Value value);
Text *quetzal_list_json(List *list);
Text *quetzal_jsn_formatted(Map *map);
