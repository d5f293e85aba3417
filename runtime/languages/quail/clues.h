// What Quail's faults leave for the report: see runtime/report/explanation.h.
#pragma once

#include "runtime/report/explanation.h"

void quail_clue_method(Value receiver, Text *name);
void quail_clue_callee(Value callee);
