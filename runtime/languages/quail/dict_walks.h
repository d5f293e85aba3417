// Loops over a dict or a Set. A walk has the entries of its start in lists, which are not to be changed. They
// may hold only the first few, so that a loop that stops early costs what it visits.
#pragma once

#include "runtime/values/map.h"

typedef struct DictWalk DictWalk;

// The tag of a walk, which Quail otherwise lacks: TAG_NATIVE would mean a box.
enum { QUAIL_WALK = T_INT };

// Its items are the values; or the keys, which are a Set's members.
Value quail_walk_dict(const Map *dict);
Value quail_walk_members(const Map *members);

List *quail_walked_items(Value walk);
List *quail_walked_keys(Value walk);

bool quail_walk_is_whole(Value walk);

// Lengthens both lists; false if they were whole.
bool quail_walk_further(Value walk);

// The whole list of keys.
List *quail_all_members(DictWalk *walk);
