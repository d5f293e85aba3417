// Checking the elements of a list that is stored as a `lista<T>`, in the edition whose lists are values.
//
// A list remembers the type that it was found to have, and the one element that may have changed since. A
// change to another first checks that one, so passing a list between changes does not cost its length each
// time.
#pragma once

#include "runtime/languages/quetzal/sharing.h"

// As quetzal_convert. One that needs no change is not copied.
List *quetzal_convert_list(List *list, int32_t type, Value class);

// Before any change to the list.
static inline void quetzal_forget_check(List *list) {
    list->shared &= ~QUETZAL_CHECKED;
    list->checked_type = 0;
}

void quetzal_move_doubt(List *list, uint32_t position);

// Before an element is replaced, put in or taken out there.
static inline void quetzal_doubt_element(List *list, int64_t index) {
    if (list->shared & QUETZAL_CHECKED) {
        quetzal_move_doubt(list, quetzal_changed_position(list, index));
    }
}
