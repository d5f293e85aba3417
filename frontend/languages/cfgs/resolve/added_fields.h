// Room in an instance for the fields that its class's methods add without declaring them.
//
// A field that is expected by name has its slot from the start, so adding it is a plain store. But JSON lists
// added fields in the order of their slots. A program that writes JSON therefore expects only those that
// construction is certain to add first, and leaves spare slots, taken in turn, for the others.
#pragma once

#include "frontend/languages/cfgs/resolve/layout.h"

// For a class whose members and constructor are laid out.
void cfgs_expect_fields(Translator *translator, ClassInfo *class);
