// What a DateTime holds: a reading of the clock, in ticks of 100 ns from the year 1, and whose clock it was.
#pragma once

#include "runtime/library/calendar.h"

#define CFGS_TICKS_MILLISECOND INT64_C(10000)
#define CFGS_TICKS_SECOND (CFGS_TICKS_MILLISECOND * CALENDAR_SECOND)
#define CFGS_TICKS_MINUTE (CFGS_TICKS_MILLISECOND * CALENDAR_MINUTE)
#define CFGS_TICKS_HOUR (CFGS_TICKS_MILLISECOND * CALENDAR_HOUR)
#define CFGS_TICKS_DAY (CFGS_TICKS_MILLISECOND * CALENDAR_DAY)

// The start of 1970, and the last tick of the year 9999.
#define CFGS_TICKS_AT_EPOCH (719162 * CFGS_TICKS_DAY)
#define CFGS_TICKS_LIMIT ((3652059 * CFGS_TICKS_DAY) - 1)

typedef enum { CFGS_UNSPECIFIED, CFGS_UTC, CFGS_LOCAL } CfgsMomentKind;

typedef struct {
    int64_t ticks;
    CfgsMomentKind kind;
} CfgsMoment;

static inline bool cfgs_ticks_are_valid(int64_t ticks) {
    return ticks >= 0 && ticks <= CFGS_TICKS_LIMIT;
}

// Between ticks and the calendar. Parts hold whole seconds.
struct tm cfgs_moment_parts(CfgsMoment moment);
int64_t cfgs_ticks_of_parts(struct tm parts);

// How far its clock is ahead of UTC, in ticks. An unspecified clock counts as the local one.
int64_t cfgs_moment_offset(CfgsMoment moment);

// Each takes an unspecified clock for the other one, and clamps its result to the years 1 to 9999.
CfgsMoment cfgs_moment_to_local(CfgsMoment moment);
CfgsMoment cfgs_moment_to_utc(CfgsMoment moment);

// Between a time of the system, since 1970, and a moment; the one made is in UTC.
CfgsMoment cfgs_moment_of_time(struct timespec time);
struct timespec cfgs_moment_time(CfgsMoment moment);

// From a count of seconds or milliseconds (`unit` ticks each) since 1970 to a local moment; false if that is
// out of range.
bool cfgs_moment_of_unix(int64_t count, int64_t unit, CfgsMoment *moment);

typedef enum { CFGS_CREATION, CFGS_LAST_ACCESS, CFGS_LAST_WRITE } CfgsFileTime;

// In UTC. As in .NET, a file that is missing gives the start of 1601.
CfgsMoment cfgs_moment_of_file(const Text *path, CfgsFileTime which);

// moment_text.c
// Null for a malformed pattern. The empty pattern gives a DateTime's print form.
Text *cfgs_moment_format(CfgsMoment moment, Slice pattern);

// Both give a local moment, or return false. The second takes ISO 8601, the print form, or a Unix time.
bool cfgs_moment_parse_exactly(Slice text, Slice pattern, CfgsMoment *moment);
bool cfgs_moment_parse(Slice text, CfgsMoment *moment);
