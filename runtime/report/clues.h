// Clues that mean the same in every language.
#pragma once

#include "runtime/report/explanation.h"

void clue_index(int64_t index, size_t length);
void clue_key(const Map *map, Text *key);
void clue_names(const Map *names, Text *missing); // Its keys are all the names that there are.
void clue_text(Text *text);                       // That could not be converted.
void clue_null_operands(Value left, Value right); // `right` is absent if there is only one.
void clue_if_null(OperandRole role, Value operand);
void clue_cause(const Thrown *cause);
