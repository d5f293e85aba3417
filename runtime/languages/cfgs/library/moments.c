#include "runtime/languages/cfgs/library/moments.h"

#include "runtime/host/file.h"

#include <fcntl.h>
#include <sys/stat.h>

enum { NANOSECONDS_PER_TICK = 100, MISSING_FILE_YEAR = 1601 };

// In the calendar's milliseconds, as if the clock were UTC.
static int64_t instant_of(int64_t ticks) {
    return (ticks / CFGS_TICKS_MILLISECOND) - (CFGS_TICKS_AT_EPOCH / CFGS_TICKS_MILLISECOND);
}

static int64_t ticks_of(int64_t instant) {
    return (instant * CFGS_TICKS_MILLISECOND) + CFGS_TICKS_AT_EPOCH;
}

static int64_t clamp(int64_t value, int64_t lowest, int64_t highest) {
    if (value < lowest) {
        return lowest;
    }
    return value > highest ? highest : value;
}

struct tm cfgs_moment_parts(CfgsMoment moment) {
    return calendar_split(instant_of(moment.ticks), CALENDAR_UTC);
}

int64_t cfgs_ticks_of_parts(struct tm parts) {
    return ticks_of(calendar_join(parts, CALENDAR_UTC));
}

int64_t cfgs_moment_offset(CfgsMoment moment) {
    if (moment.kind == CFGS_UTC) {
        return 0;
    }
    struct tm parts = cfgs_moment_parts(moment);
    return cfgs_ticks_of_parts(parts) - ticks_of(calendar_join(parts, CALENDAR_LOCAL));
}

CfgsMoment cfgs_moment_to_local(CfgsMoment moment) {
    if (moment.kind == CFGS_LOCAL) {
        return moment;
    }
    int64_t offset = calendar_split(instant_of(moment.ticks), CALENDAR_LOCAL).tm_gmtoff * CFGS_TICKS_SECOND;
    return (CfgsMoment){clamp(moment.ticks + offset, 0, CFGS_TICKS_LIMIT), CFGS_LOCAL};
}

CfgsMoment cfgs_moment_to_utc(CfgsMoment moment) {
    return (CfgsMoment){clamp(moment.ticks - cfgs_moment_offset(moment), 0, CFGS_TICKS_LIMIT), CFGS_UTC};
}

CfgsMoment cfgs_moment_of_time(struct timespec time) {
    int64_t seconds = clamp(time.tv_sec, -CFGS_TICKS_AT_EPOCH / CFGS_TICKS_SECOND,
                            (CFGS_TICKS_LIMIT - CFGS_TICKS_AT_EPOCH) / CFGS_TICKS_SECOND);
    int64_t fraction = time.tv_nsec / NANOSECONDS_PER_TICK;
    return (CfgsMoment){CFGS_TICKS_AT_EPOCH + (seconds * CFGS_TICKS_SECOND) + fraction, CFGS_UTC};
}

struct timespec cfgs_moment_time(CfgsMoment moment) {
    int64_t ticks = cfgs_moment_to_utc(moment).ticks;
    return (struct timespec){.tv_sec =
                                 (ticks / CFGS_TICKS_SECOND) - (CFGS_TICKS_AT_EPOCH / CFGS_TICKS_SECOND),
                             .tv_nsec = ticks % CFGS_TICKS_SECOND * NANOSECONDS_PER_TICK};
}

bool cfgs_moment_of_unix(int64_t count, int64_t unit, CfgsMoment *moment) {
    if (count < -CFGS_TICKS_AT_EPOCH / unit || count > (CFGS_TICKS_LIMIT - CFGS_TICKS_AT_EPOCH) / unit) {
        return false;
    }
    *moment = cfgs_moment_to_local((CfgsMoment){CFGS_TICKS_AT_EPOCH + (count * unit), CFGS_UTC});
    return true;
}

CfgsMoment cfgs_moment_of_file(const Text *path, CfgsFileTime which) {
    struct statx status;
    if (statx(AT_FDCWD, file_path(path), 0, STATX_ATIME | STATX_MTIME | STATX_BTIME, &status) != 0) {
        struct tm start = {.tm_year = MISSING_FILE_YEAR - CALENDAR_BASE_YEAR, .tm_mday = 1};
        return (CfgsMoment){cfgs_ticks_of_parts(start), CFGS_UTC};
    }
    struct statx_timestamp time = which == CFGS_LAST_ACCESS ? status.stx_atime : status.stx_mtime;
    // The time of creation cannot be set, so an earlier last write stands in for it.
    if (which == CFGS_CREATION && (status.stx_mask & STATX_BTIME) && status.stx_btime.tv_sec < time.tv_sec) {
        time = status.stx_btime;
    }
    return cfgs_moment_of_time((struct timespec){time.tv_sec, time.tv_nsec});
}
