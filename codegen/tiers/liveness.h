// Which locals may still be read. Hot code need not save the others, nor keep what they hold.
#pragma once

#include "codegen/tiers/bail_outs.h"

bool local_is_live_at(const Plan *plan, const Variable *local, Point point);

// However the loop is left.
bool local_outlives_loop(const Plan *plan, const Variable *local, const Node *loop);

// Does now what those do when first asked, so that several threads may ask.
void find_all_liveness(const Plan *plan);
