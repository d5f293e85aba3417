// What CFGS's faults leave for the report: see runtime/report/explanation.h.
#pragma once

#include "runtime/report/explanation.h"

void cfgs_clue_member(Value owner, Text *name);
void cfgs_clue_owner(Value owner);
void cfgs_clue_callee(Value callee);
void cfgs_clue_argument_count(Function *function, size_t given);
void cfgs_clue_parameter(const Signature *signature, Text *name);
void cfgs_clue_operands(Value left, Value right);
