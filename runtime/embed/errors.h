// Keeping the strings and the exception of a QuipuError alive where the collector does not look.
#pragma once

#include "include/quipu.h"

// Fills in the host's error. The caller has the turn.
void error_give(QuipuError *error, QuipuError failure);
