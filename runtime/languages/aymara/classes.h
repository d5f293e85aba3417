// AymaraLang's classes at run time. The compiler knows every layout, so a class has only its name, its
// base, and the methods that are called through a base.
#pragma once

#include "runtime/values/function.h"
#include "runtime/values/object.h"

// `base` is a class or nil.
Class *aymara_class_new(Text *name, Value base, int64_t slot_count);

// It cannot fail: the compiler has checked that the method exists.
Value aymara_method_miss(const Selector *selector, Value receiver);
