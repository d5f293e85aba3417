// Walking through all the names of a table of built-ins.
#pragma once

#include "runtime/interface/builtin.h"

// Start from `{table->rows}`, which may be null.
typedef struct {
    const BuiltinRow *next_row;
    Slice others; // Of the row before that.
    Slice name;
} BuiltinNames;

// Sets `name`, or returns false at the end.
static inline bool builtin_names_next(BuiltinNames *names) {
    if (names->others.length == 0) {
        const char *signature = names->next_row ? names->next_row->signature : NULL;
        if (!signature) {
            return false;
        }
        names->others = (Slice){signature, strcspn(signature, "( ")};
        names->next_row++;
    }
    names->name = builtin_next_choice(&names->others);
    return true;
}
