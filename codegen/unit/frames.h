// How much stack a program needs, judged from its finished IR.
#pragma once

#include "codegen/unit/unit.h"

// Sets the stack's size and the largest frame in the unit's ProgramImage, if it has one.
void unit_measure_frames(const Unit *unit);
