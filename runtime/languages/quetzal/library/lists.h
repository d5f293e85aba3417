// The methods of a Quetzal list.
#pragma once

#include "runtime/languages/quetzal/containers.h"

int64_t quetzal_list_length(const List *list);
bool quetzal_list_is_empty(const List *list);
void quetzal_list_extend(List *list, const List *more);
void quetzal_list_insert(List *list, int64_t index, Value value);
Value quetzal_list_remove_at(List *list, int64_t index);
void quetzal_list_remove(List *list, Value value);
void quetzal_list_sort(List *list);
void quetzal_list_sort_descending(List *list);
List *quetzal_list_sorted(const List *list);
bool quetzal_list_contains(const List *list, Value value);
int64_t quetzal_list_count(const List *list, Value value);
int64_t quetzal_list_find(const List *list, Value value);
int64_t quetzal_list_find_last(const List *list, Value value);
Value quetzal_list_first(const List *list);
Value quetzal_list_last(const List *list);
Value quetzal_list_greatest(const List *list);
Value quetzal_list_least(const List *list);
List *quetzal_list_take(const List *list, int64_t count);
List *quetzal_list_skip(const List *list, int64_t count);
List *quetzal_list_slice(const List *list, int64_t start, int64_t end);
List *quetzal_list_concatenate(const List *left, const List *right);
Value quetzal_list_sum(const List *list);
double quetzal_list_mean(const List *list);
