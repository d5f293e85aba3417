#include "runtime/library/calendar.h"

#include "runtime/host/file.h"
#include "runtime/library/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MONTHS = 12, WEEK = 7, NOON = 12 };

const char *const calendar_months[] = {"January",  "February", "March",  "April",     "May",
                                       "June",     "July",     "August", "September", "October",
                                       "November", "December", NULL};
const char *const calendar_weekdays[] = {"Sunday",   "Monday", "Tuesday",  "Wednesday",
                                         "Thursday", "Friday", "Saturday", NULL};
const char *const calendar_halves[] = {"AM", "PM", NULL};

static const char *zone_folder(void) {
    const char *folder = getenv("TZDIR");
    return folder && *folder ? folder : "/usr/share/zoneinfo";
}

static bool is_utc(const char *zone) {
    return zone && strcmp(zone, CALENDAR_UTC) == 0;
}

bool calendar_has_zone(const char *zone) {
    if (!zone || is_utc(zone)) {
        return true;
    }
    // No zone's name has a dot, so none leads out of the folder; its other files have no magic number.
    const Text *rules =
        zone[0] == '/' || strchr(zone, '.') ? NULL : file_read(text_format("%s/%s", zone_folder(), zone));
    return rules && rules->length >= 4 && memcmp(text_bytes(rules), "TZif", 4) == 0;
}

Text *calendar_local_zone(void) {
    const char *chosen = getenv("TZ");
    if (chosen && *chosen) {
        return text_from_string(chosen + (*chosen == ':'));
    }
    char target[PATH_MAX] = {0};
    const char *name = !chosen && readlink("/etc/localtime", target, sizeof target - 1) > 0
                           ? strstr(target, "zoneinfo/")
                           : NULL;
    return text_from_string(name ? name + strlen("zoneinfo/") : CALENDAR_UTC);
}

// In the zone database's own source, "Z NAME ..." begins a zone and "L TARGET NAME" gives one another name.
List *calendar_zones(void) {
    Text *database = file_read(text_format("%s/tzdata.zi", zone_folder()));
    if (!database) {
        return NULL;
    }
    const List *lines = text_split(database, TEXT("\n"));
    List *zones = list_new();
    for (size_t i = 0; i < lines->length; i++) {
        Text *line = list_get(lines, i).as.text;
        size_t column = text_starts_with(line, TEXT("Z ")) + (2 * (size_t)text_starts_with(line, TEXT("L ")));
        const List *words = column > 0 ? text_split(line, TEXT(" ")) : NULL;
        if (words && column < words->length) {
            list_push(zones, list_get(words, column));
        }
    }
    list_sort_plain(zones);
    return zones;
}

// The C library knows one zone at a time, through the environment. Gives the one to go back to.
static const char *use_zone(const char *zone) {
    const char *outer = getenv("TZ");
    outer = outer ? text_to_string(text_from_string(outer)) : NULL;
    if (zone) {
        setenv("TZ", zone, true);
    } else {
        unsetenv("TZ");
    }
    tzset();
    return outer;
}

int calendar_millisecond(int64_t instant) {
    return (int)(((instant % CALENDAR_SECOND) + CALENDAR_SECOND) % CALENDAR_SECOND);
}

struct tm calendar_split(int64_t instant, const char *zone) {
    time_t seconds = (instant - calendar_millisecond(instant)) / CALENDAR_SECOND;
    struct tm parts = {0};
    if (is_utc(zone)) {
        gmtime_r(&seconds, &parts);
        parts.tm_zone = CALENDAR_UTC;
    } else if (!zone) {
        localtime_r(&seconds, &parts);
    } else {
        const char *outer = use_zone(zone);
        localtime_r(&seconds, &parts);
        use_zone(outer);
    }
    return parts;
}

static struct tm local_parts(time_t seconds) {
    return calendar_split(seconds * CALENDAR_SECOND, CALENDAR_LOCAL);
}

// mktime looks for the zone's file at each call, so it is asked only near a change of the clocks.
static time_t join_local(struct tm parts) {
    enum { NEAR = 2 * CALENDAR_DAY / CALENDAR_SECOND };
    struct tm shown = parts;
    time_t as_utc = timegm(&shown);
    long offset = local_parts(as_utc - NEAR).tm_gmtoff;
    struct tm found = local_parts(as_utc - offset);
    bool is_sure = found.tm_gmtoff == offset && found.tm_sec == shown.tm_sec &&
                   local_parts(as_utc + NEAR).tm_gmtoff == offset;
    return is_sure ? as_utc - offset : mktime(&parts);
}

int64_t calendar_join(struct tm parts, const char *zone) {
    parts.tm_isdst = -1;
    if (!zone || is_utc(zone)) {
        return (zone ? timegm(&parts) : join_local(parts)) * CALENDAR_SECOND;
    }
    const char *outer = use_zone(zone);
    time_t seconds = mktime(&parts);
    use_zone(outer);
    return seconds * CALENDAR_SECOND;
}

// It tries the offsets of the day before, the day itself and the day after.
bool calendar_find(struct tm parts, const char *zone, int64_t *instant) {
    int64_t shown = calendar_join(parts, CALENDAR_UTC);
    for (int64_t days = -1; days <= 1; days++) {
        long offset = calendar_split(shown + (days * CALENDAR_DAY), zone).tm_gmtoff;
        *instant = shown - (offset * CALENDAR_SECOND);
        if (calendar_split(*instant, zone).tm_gmtoff == offset) {
            return true;
        }
    }
    return false;
}

bool calendar_is_leap_year(int64_t year) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

int calendar_days_in_month(int64_t year, int month) {
    static const int days[MONTHS] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return days[month - 1] + (month == 2 && calendar_is_leap_year(year));
}

static bool is_below(int number, int limit) {
    return number >= 0 && number < limit;
}

bool calendar_is_valid(const struct tm *parts) {
    return is_below(parts->tm_mon, MONTHS) &&
           is_below(parts->tm_mday - 1,
                    calendar_days_in_month(parts->tm_year + CALENDAR_BASE_YEAR, parts->tm_mon + 1)) &&
           is_below(parts->tm_hour, 24) && is_below(parts->tm_min, 60) && is_below(parts->tm_sec, 60);
}

int calendar_part(const struct tm *parts, CalendarPart part) {
    int since_monday = (parts->tm_wday + WEEK - 1) % WEEK;
    const int values[] = {
        [CALENDAR_PART_YEAR] = parts->tm_year + CALENDAR_BASE_YEAR,
        [CALENDAR_PART_MONTH] = parts->tm_mon + 1,
        [CALENDAR_PART_DAY] = parts->tm_mday,
        [CALENDAR_PART_HOUR] = parts->tm_hour,
        [CALENDAR_PART_MINUTE] = parts->tm_min,
        [CALENDAR_PART_SECOND] = parts->tm_sec,
        [CALENDAR_PART_CLOCK_HOUR] = ((parts->tm_hour + NOON - 1) % NOON) + 1,
        [CALENDAR_PART_DAY_OF_YEAR] = parts->tm_yday + 1,
        [CALENDAR_PART_DAYS_SINCE_SUNDAY] = parts->tm_wday,
        [CALENDAR_PART_DAYS_SINCE_MONDAY] = since_monday,
        [CALENDAR_PART_DAY_OF_WEEK] = since_monday + 1,
    };
    return values[part];
}

struct tm calendar_add_months(struct tm parts, int months) {
    int total = parts.tm_mon + months;
    parts.tm_mon = ((total % MONTHS) + MONTHS) % MONTHS;
    parts.tm_year += (total - parts.tm_mon) / MONTHS;
    int last_day = calendar_days_in_month(parts.tm_year + CALENDAR_BASE_YEAR, parts.tm_mon + 1);
    parts.tm_mday = parts.tm_mday < last_day ? parts.tm_mday : last_day;
    return parts;
}

Text *calendar_offset_text(long offset, const char *separator) {
    long minutes = labs(offset) / 60;
    Text *hours = text_format("%c%02ld", offset < 0 ? '-' : '+', minutes / 60);
    return separator ? text_concat(hours, text_format("%s%02ld", separator, minutes % 60)) : hours;
}

Text *calendar_format(const struct tm *parts, const char *pattern) {
    // The first character tells an empty result from one that does not fit.
    const char *marked = text_to_string(text_concat(TEXT(" "), text_from_string(pattern)));
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    char *room = NULL;
    size_t length = 0;
    for (size_t size = 128; length == 0; size *= 4) {
        room = size <= TEXT_LIMIT ? memory_allocate_bytes(size) : NULL;
        if (!room) {
            memory_exhausted();
        }
        length = strftime_l(room, size, marked, parts, plain);
    }
    freelocale(plain);
    return text_new((Slice){room + 1, length - 1});
}

const char *calendar_parse_start(const char *text, const char *pattern, struct tm *parts) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    const char *rest = strptime_l(text, pattern, parts, plain);
    freelocale(plain);
    return rest;
}

bool calendar_parse(const char *text, const char *pattern, struct tm *parts) {
    const char *rest = calendar_parse_start(text, pattern, parts);
    return rest && *rest == 0;
}
