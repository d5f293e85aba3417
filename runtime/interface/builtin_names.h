// Walking through all the names of a table of built-ins.
#pragma once

#include "runtime/interface/builtin.h"

// The start of its signature: one name, or several for builtin_next_choice.
static inline Slice builtin_row_names(const BuiltinRow *row) {
    return (Slice){row->signature, strcspn(row->signature, "( ")};
}

// Start from `{table->rows}`, which may be null.
typedef struct {
    const BuiltinRow *next_row;
    Slice others; // Of the row before that.
    Slice name;
} BuiltinNames;

// Sets `name`, or returns false at the end.
static inline bool builtin_names_next(BuiltinNames *names) {
    if (names->others.length == 0) {
        if (!names->next_row || !names->next_row->signature) {
            return false;
        }
        names->others = builtin_row_names(names->next_row++);
    }
    names->name = builtin_next_choice(&names->others);
    return true;
}
