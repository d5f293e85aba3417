// DateTime values, and the methods of String that make them.
#pragma once

#include "runtime/languages/cfgs/library/builtins.h"
#include "runtime/languages/cfgs/library/moments.h"

Value cfgs_date(CfgsMoment moment);

// Faults unless the value is a DateTime, or a String that holds a date.
CfgsMoment cfgs_as_moment(Value value);

Value cfgs_string_to_date(const CfgsOperands *call);

// The variant is the ticks in one unit of the Unix time.
Value cfgs_unix_string_to_date(const CfgsOperands *call);
