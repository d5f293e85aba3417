// What Korelin's faults leave for the report: see runtime/report/explanation.h.
#pragma once

#include "runtime/report/explanation.h"

void korelin_clue_member(Value owner, Text *name);
void korelin_clue_operand(OperandRole role, Value operand);

// `right` is absent if there is only one.
void korelin_clue_operands(Value left, Value right);
