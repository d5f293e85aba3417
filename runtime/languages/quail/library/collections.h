// What compiled code knows of Queue, Deque and Set.
#pragma once

#include "runtime/values/value.h"

// The names of their hidden fields, after the mark. A line is a list, and a Set's members are a map's keys.
#define QUAIL_LINE_FIELD "line"
#define QUAIL_MEMBERS_FIELD "keys"

bool quail_members_have(const Map *members, Value item);
bool quail_members_have_number(const Map *members, double number);
