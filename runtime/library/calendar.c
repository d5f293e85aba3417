#include "runtime/library/calendar.h"

#include "runtime/host/file.h"
#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MONTHS = 12,
    WEEK = 7,
    NOON = 12,
    USUAL_LENGTH = 128,
    EPOCH_YEAR = 1970,
    EPOCH_WEEKDAY = 4,
    DAY_SECONDS = CALENDAR_DAY / CALENDAR_SECOND,
};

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

static int64_t floor_divide(int64_t number, int64_t divisor) {
    return (number / divisor) - (number % divisor < 0);
}

static int floor_remainder(int64_t number, int64_t divisor) {
    return (int)(number - (floor_divide(number, divisor) * divisor));
}

int calendar_millisecond(int64_t instant) {
    return floor_remainder(instant, CALENDAR_SECOND);
}

static int64_t leap_years_before(int64_t year) {
    return floor_divide(year - 1, 4) - floor_divide(year - 1, 100) + floor_divide(year - 1, 400);
}

// Since 1970.
static int64_t days_before_year(int64_t year) {
    return (365 * (year - EPOCH_YEAR)) + leap_years_before(year) - leap_years_before(EPOCH_YEAR);
}

// Within the year. `month` is from 0 to 12.
static int days_before_month(int64_t year, int month) {
    static const int days[MONTHS + 1] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    return days[month] + (month >= 2 && calendar_is_leap_year(year));
}

// These two do the work of gmtime and timegm, which take a lock and several times as long.
static struct tm split_utc(int64_t seconds) {
    enum { DAYS_IN_400_YEARS = 146097 };
    int64_t days = floor_divide(seconds, DAY_SECONDS);
    int clock = floor_remainder(seconds, DAY_SECONDS);
    // No year starts as much as two days before it would if all were of one length.
    int64_t year = EPOCH_YEAR + floor_divide((days + 2) * 400, DAYS_IN_400_YEARS);
    year -= days < days_before_year(year);
    int day = (int)(days - days_before_year(year));
    int month = day / 31;
    month += day >= days_before_month(year, month + 1);
    return (struct tm){.tm_sec = clock % 60,
                       .tm_min = clock / 60 % 60,
                       .tm_hour = clock / (60 * 60),
                       .tm_mday = day - days_before_month(year, month) + 1,
                       .tm_mon = month,
                       .tm_year = (int)(year - CALENDAR_BASE_YEAR),
                       .tm_wday = floor_remainder(days + EPOCH_WEEKDAY, WEEK),
                       .tm_yday = day,
                       .tm_zone = CALENDAR_UTC};
}

static int64_t join_utc(const struct tm *parts) {
    int64_t year = (int64_t)parts->tm_year + CALENDAR_BASE_YEAR + floor_divide(parts->tm_mon, MONTHS);
    int64_t days = days_before_year(year) + days_before_month(year, floor_remainder(parts->tm_mon, MONTHS)) +
                   parts->tm_mday - 1;
    return (((((days * 24) + parts->tm_hour) * 60) + parts->tm_min) * 60) + parts->tm_sec;
}

static struct tm ask_library(time_t seconds) {
    struct tm parts = {0};
    localtime_r(&seconds, &parts);
    return parts;
}

// What the local clocks do during one day of UTC.
typedef struct {
    int64_t number;
    const char *setting; // Of TZ. The C library never reuses the place of one for another.
    uint8_t visits;
    bool is_steady; // False until it has been surveyed.
    int is_summer;
    long offset;
    const char *name;
} LocalDay;

// No zone changes its clocks and changes them back within a day. One that counts leap seconds is never
// steady.
static void survey(LocalDay *day) {
    int64_t start = day->number * DAY_SECONDS;
    struct tm first = ask_library(start);
    struct tm last = ask_library(start + DAY_SECONDS);
    day->is_steady = first.tm_isdst == last.tm_isdst && first.tm_zone == last.tm_zone &&
                     join_utc(&first) == start + first.tm_gmtoff &&
                     join_utc(&last) == start + DAY_SECONDS + first.tm_gmtoff;
    day->is_summer = first.tm_isdst;
    day->offset = first.tm_gmtoff;
    day->name = first.tm_zone;
}

// Null unless the clocks are known to run on through the day of that second. Finding out pays only for a day
// that keeps coming up.
static const LocalDay *steady_day(int64_t seconds, const char *setting) {
    enum { REMEMBERED = 2048, OFTEN = 4 };
    static LocalDay days[REMEMBERED];
    int64_t number = floor_divide(seconds, DAY_SECONDS);
    LocalDay *day = &days[(uint64_t)number % REMEMBERED];
    if (day->number != number || day->setting != setting) {
        *day = (LocalDay){number, setting};
    }
    if (day->visits == OFTEN - 1) {
        survey(day);
    }
    day->visits += day->visits < OFTEN;
    return day->is_steady ? day : NULL;
}

static struct tm split_local(int64_t seconds) {
    const LocalDay *day = steady_day(seconds, getenv("TZ"));
    if (!day) {
        return ask_library(seconds);
    }
    struct tm parts = split_utc(seconds + day->offset);
    parts.tm_isdst = day->is_summer;
    parts.tm_gmtoff = day->offset;
    parts.tm_zone = day->name;
    return parts;
}

// Gives the local offset, if it is known to be the same from the day before that second's to the day after.
static bool find_steady_offset(int64_t seconds, long *offset) {
    const char *setting = getenv("TZ");
    const LocalDay *before = steady_day(seconds - DAY_SECONDS, setting);
    const LocalDay *after = steady_day(seconds + DAY_SECONDS, setting);
    const LocalDay *day = steady_day(seconds, setting);
    *offset = day ? day->offset : 0;
    return before && day && after;
}

struct tm calendar_split(int64_t instant, const char *zone) {
    int64_t seconds = floor_divide(instant, CALENDAR_SECOND);
    if (!zone || is_utc(zone)) {
        return zone ? split_utc(seconds) : split_local(seconds);
    }
    const char *outer = use_zone(zone);
    struct tm parts = ask_library(seconds);
    use_zone(outer);
    return parts;
}

// mktime looks for the zone's file at each call, so it is asked only near a change of the clocks.
static time_t join_local(struct tm parts) {
    enum { NEAR = 2 * DAY_SECONDS };
    int64_t shown = join_utc(&parts);
    long offset;
    if (find_steady_offset(shown, &offset)) {
        return shown - offset;
    }
    offset = ask_library(shown - NEAR).tm_gmtoff;
    struct tm found = ask_library(shown - offset);
    bool is_sure = join_utc(&found) == shown && ask_library(shown + NEAR).tm_gmtoff == offset;
    return is_sure ? shown - offset : mktime(&parts);
}

int64_t calendar_join(struct tm parts, const char *zone) {
    parts.tm_isdst = -1;
    if (!zone || is_utc(zone)) {
        return (zone ? join_utc(&parts) : join_local(parts)) * CALENDAR_SECOND;
    }
    const char *outer = use_zone(zone);
    time_t seconds = mktime(&parts);
    use_zone(outer);
    return seconds * CALENDAR_SECOND;
}

// Of a whole second.
static long offset_at(int64_t instant, const char *zone) {
    return (zone ? calendar_split(instant, zone) : ask_library(instant / CALENDAR_SECOND)).tm_gmtoff;
}

// It tries the offsets of the day before, the day itself and the day after.
bool calendar_find(struct tm parts, const char *zone, int64_t *instant) {
    int64_t shown = calendar_join(parts, CALENDAR_UTC);
    long offset;
    if (!zone && find_steady_offset(shown / CALENDAR_SECOND, &offset)) {
        *instant = shown - (offset * CALENDAR_SECOND);
        return true;
    }
    for (int64_t days = -1; days <= 1; days++) {
        offset = offset_at(shown + (days * CALENDAR_DAY), zone);
        *instant = shown - (offset * CALENDAR_SECOND);
        if (offset_at(*instant, zone) == offset) {
            return true;
        }
    }
    return false;
}

bool calendar_is_leap_year(int64_t year) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

int calendar_days_in_month(int64_t year, int month) {
    return days_before_month(year, month) - days_before_month(year, month - 1);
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
    parts.tm_mon = floor_remainder(total, MONTHS);
    parts.tm_year += (total - parts.tm_mon) / MONTHS;
    int last_day = calendar_days_in_month(parts.tm_year + CALENDAR_BASE_YEAR, parts.tm_mon + 1);
    parts.tm_mday = parts.tm_mday < last_day ? parts.tm_mday : last_day;
    return parts;
}

Text *calendar_offset_text(long offset, const char *separator) {
    long minutes = labs(offset) / 60;
    char room[USUAL_LENGTH];
    Builder output = {room, 0, sizeof room};
    builder_add_byte(&output, offset < 0 ? '-' : '+');
    builder_add_padded(&output, minutes / 60, 2);
    if (separator) {
        builder_add_string(&output, separator);
        builder_add_padded(&output, minutes % 60, 2);
    }
    return builder_text(&output);
}

Text *calendar_format(const struct tm *parts, const char *pattern) {
    // The first character tells an empty result from one that does not fit.
    char pattern_room[USUAL_LENGTH];
    Builder marked = {pattern_room, 0, sizeof pattern_room};
    builder_add_byte(&marked, ' ');
    builder_add(&marked, (Slice){pattern, strlen(pattern) + 1});
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    char first_room[USUAL_LENGTH];
    char *room = first_room;
    size_t length;
    for (size_t size = sizeof first_room;
         (length = strftime_l(room, size, marked.bytes, parts, plain)) == 0;) {
        size *= 4;
        if (size > TEXT_LIMIT) {
            memory_exhausted();
        }
        room = memory_allocate_bytes(size);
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
