// The methods of lists that mean the same in several languages. A language brings its own idea of equality,
// and its own text forms.
#pragma once

#include "runtime/values/builder.h"
#include "runtime/values/list.h"

int64_t list_size(const List *list);

// These take off the last element, or the first; nil if there is none.
Value list_pop(List *list);
Value list_pop_first(List *list);

// As list_of, but in one block, for routines that make many.
List *list_pair(Value first, Value second);

// A new list.
List *list_concat(const List *left, const List *right);

// Sorts ascending. `follows` is asked only about a list that list_sort_plain declines, and must agree with
// it.
void list_order(List *list, bool (*follows)(Value left, Value right));

// What `add` writes for each element, with `separator` between them.
Text *list_join(const List *list, const Text *separator, void (*add)(Builder *output, Value element));

// A language's equality.
typedef struct {
    // It may run the program's code, and so change the list.
    bool (*matches)(Value element, Value sought);
    // The tags of which two values match just when they are the same value, the same text, or doubles that C
    // finds equal. Searches compare those themselves.
    Tags plain;
    Tags by_parts; // Of T_LIST and T_MAP, those that match only if all their elements do.
    Tags aloof;    // An element with one of these tags matches nothing with another of them.
} ListEquality;

// The two ways of list_find.
int64_t list_find_plainly(const List *list, Value sought);
int64_t list_find_closely(const List *list, Value sought, const ListEquality *given);

// The first position that matches, or the last; -1 if there is none.
static inline int64_t list_find(const List *list, Value sought, ListEquality equality) {
    return list->kind == sought.tag && value_is(sought, equality.plain)
               ? list_find_plainly(list, sought)
               : list_find_closely(list, sought, &equality);
}

int64_t list_find_last(const List *list, Value sought, ListEquality equality);

int64_t list_count(const List *list, Value sought, ListEquality equality);

// How many elements at the start of two lists of one length are quickly seen to match, by the tags in
// `plain`. It is zero if their lengths differ.
size_t list_common_start(const List *left, const List *right, Tags plain);
