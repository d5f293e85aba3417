// Going down into nested lists and jsn, which may be very deep or contain themselves.
#pragma once

#include "runtime/languages/quetzal/errors.h"
#include "runtime/values/nesting.h"

// Enters a container, or two side by side, or raises.
static inline Descent quetzal_descend(const Descent *outer, const void *first, const void *second) {
    Descent inner = *outer;
    if (!nesting_descend(&inner, first, second)) {
        quetzal_refuse_nesting();
    }
    return inner;
}
