// The methods of a Quetzal text that the shared runtime lacks. Positions count code points.
#pragma once

#include "runtime/values/text.h"

int64_t quetzal_text_length(const Text *text);
Text *quetzal_text_title(Text *text);
int64_t quetzal_text_find(const Text *text, const Text *sought);
int64_t quetzal_text_find_last(const Text *text, const Text *sought);
bool quetzal_text_equal_ignoring_case(const Text *left, const Text *right);
Text *quetzal_text_replace(Text *text, const Text *sought, const Text *replacement);
Text *quetzal_text_replace_first(Text *text, const Text *sought, const Text *replacement);
List *quetzal_text_split(Text *text, const Text *separator);
List *quetzal_text_lines(Text *text);
Text *quetzal_text_between(Text *text, int64_t start, int64_t end);
Text *quetzal_text_left(Text *text, int64_t count);
Text *quetzal_text_right(Text *text, int64_t count);
Text *quetzal_text_at(Text *text, int64_t index);
Text *quetzal_text_repeat(const Text *text, int64_t count);
bool quetzal_text_is_alphanumeric(const Text *text);
Text *quetzal_text_to_base64(const Text *text);
Text *quetzal_text_from_base64(Text *text);
Text *quetzal_text_to_url(const Text *text);
Text *quetzal_text_from_url(const Text *text);
