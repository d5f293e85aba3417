// Random programs from a language's grammar of mixed types.
#pragma once

#include "tests/generators/dice.h"
#include "tests/spellings/spelling.h"

const char *mixed_invent(Dice *dice, const Production *grammar);
