// `ExpresionRegular`: an immutable pattern, with its flags. Positions count code points.
#pragma once

#include "runtime/values/object.h"

Class *quetzal_pattern_class(void);

Object *quetzal_pattern_new(Text *source);
Object *quetzal_pattern_of_wildcard(const Text *wildcard);
Object *quetzal_pattern_for_digits(void);
Object *quetzal_pattern_for_letters(void);
Object *quetzal_pattern_for_email(void);
Object *quetzal_pattern_for_url(void);
Object *quetzal_pattern_for_ipv4(void);
Text *quetzal_pattern_escape(const Text *text);

bool quetzal_pattern_matches(Object *pattern, const Text *text);
bool quetzal_pattern_matches_start(Object *pattern, const Text *text);
bool quetzal_pattern_matches_whole(Object *pattern, const Text *text);
int64_t quetzal_pattern_count(Object *pattern, const Text *text);
Value quetzal_pattern_find(Object *pattern, const Text *text);
Value quetzal_pattern_locate(Object *pattern, const Text *text);
List *quetzal_pattern_find_all(Object *pattern, const Text *text);
List *quetzal_pattern_find_groups(Object *pattern, const Text *text);
Text *quetzal_pattern_replace(Object *pattern, Text *text, Text *replacement);
Text *quetzal_pattern_replace_all(Object *pattern, Text *text, const Text *replacement);
List *quetzal_pattern_split(Object *pattern, Text *text);

Text *quetzal_pattern_source(Object *pattern);
bool quetzal_pattern_is_valid(Object *pattern);
Map *quetzal_pattern_diagnose(Object *pattern);
List *quetzal_pattern_group_names(Object *pattern);

bool quetzal_pattern_ignores_case(Object *pattern);
bool quetzal_pattern_is_multiline(Object *pattern);
bool quetzal_pattern_dot_matches_all(Object *pattern);
bool quetzal_pattern_is_unicode(Object *pattern);
Object *quetzal_pattern_with_ignored_case(Object *pattern, bool is_set);
Object *quetzal_pattern_with_multiline(Object *pattern, bool is_set);
Object *quetzal_pattern_with_dot_all(Object *pattern, bool is_set);
Object *quetzal_pattern_with_unicode(Object *pattern, bool is_set);
