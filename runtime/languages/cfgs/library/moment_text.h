// Writing and reading dates by .NET's patterns, such as "yyyy-MM-dd HH:mm", with English names.
#pragma once

#include "runtime/languages/cfgs/library/moments.h"

// Null for a malformed pattern. The empty pattern gives a DateTime's print form.
Text *cfgs_moment_format(CfgsMoment moment, Slice pattern);

// Both give a local moment, or return false. The second takes ISO 8601, the print form, or a Unix time.
bool cfgs_moment_parse_exactly(Slice text, Slice pattern, CfgsMoment *moment);
bool cfgs_moment_parse(Slice text, CfgsMoment *moment);
