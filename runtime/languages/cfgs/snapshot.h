// Copies of Arrays and Dictionaries that later changes cannot reach.
#pragma once

#include "runtime/values/value.h"

// Copies the collection and all those in it, each once, so that what is shared or cyclic stays so.
Value cfgs_snapshot(Value collection);
