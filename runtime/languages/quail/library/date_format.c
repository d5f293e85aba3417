#include "runtime/languages/quail/library/date_format.h"

#include "runtime/library/text/cursor.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"

enum { SHORT_NAME = 3, WEEK = 7, HALF_DAY = 12, CENTURY = 100 };

static const char *const eras[] = {"BC", "AD", NULL};

// A run of one letter, or else (with `letter` zero) one byte that stands for itself.
typedef struct {
    char letter;
    int count;
    char literal;
} Field;

typedef struct {
    Slice rest;
    bool is_quoted;
} Pattern;

static inline bool next_field(Pattern *pattern, Field *field) {
    Slice *rest = &pattern->rest;
    while (slice_accept_byte(rest, '\'')) {
        if (slice_accept_byte(rest, '\'')) {
            *field = (Field){.literal = '\''};
            return true;
        }
        pattern->is_quoted = !pattern->is_quoted;
    }
    if (rest->length == 0) {
        return false;
    }
    char first = rest->bytes[0];
    *field = pattern->is_quoted || !is_ascii_letter(first) ? (Field){.literal = slice_take(rest, 1).bytes[0]}
                                                           : (Field){first, (int)slice_take_run(rest).length};
    return true;
}

// The week of a day (from 0) in a period whose first week is the one that has its first day.
static int week_of(int day, int weekday) {
    return ((day - weekday + WEEK - 1) / WEEK) + 1;
}

static int week_of_year(const struct tm *date) {
    int days = 365 + calendar_is_leap_year(date->tm_year + CALENDAR_BASE_YEAR);
    bool has_new_year = date->tm_yday + (WEEK - 1 - date->tm_wday) >= days;
    return has_new_year ? 1 : week_of(date->tm_yday, date->tm_wday);
}

static bool is_numeric(Field field) {
    return field.letter == 'M' ? field.count < SHORT_NAME
                               : field.letter && strchr("ydHmsSwWFkKDuh", field.letter);
}

static int numeric_value(const struct tm *date, int millisecond, Field field) {
    static const char plain_letters[] = "dDuHhms";
    static const CalendarPart plain_parts[] = {
        CALENDAR_PART_DAY,        CALENDAR_PART_DAY_OF_YEAR, CALENDAR_PART_DAY_OF_WEEK, CALENDAR_PART_HOUR,
        CALENDAR_PART_CLOCK_HOUR, CALENDAR_PART_MINUTE,      CALENDAR_PART_SECOND};
    int year = date->tm_year + CALENDAR_BASE_YEAR;
    year = year > 0 ? year : 1 - year;
    switch (field.letter) {
    case 'y':
        return field.count == 2 ? year % CENTURY : year;
    case 'M':
        return date->tm_mon + 1;
    case 'w':
        return week_of_year(date);
    case 'W':
        return week_of(date->tm_mday - 1, date->tm_wday);
    case 'F':
        return ((date->tm_mday - 1) / WEEK) + 1;
    case 'k':
        return date->tm_hour == 0 ? 2 * HALF_DAY : date->tm_hour;
    case 'K':
        return date->tm_hour % HALF_DAY;
    case 'S':
        return millisecond;
    default:
        return calendar_part(date, plain_parts[strchr(plain_letters, field.letter) - plain_letters]);
    }
}

static void add_name(Builder *output, const char *name, Field field) {
    builder_format(output, "%.*s", field.count > SHORT_NAME ? (int)strlen(name) : SHORT_NAME, name);
}

static void add_zone(Builder *output, const struct tm *date, Field field) {
    static const char *const iso_separators[] = {NULL, "", ":"};
    if (field.letter == 'Z') {
        builder_add_text(output, calendar_offset_text(date->tm_gmtoff, ""));
    } else if (field.letter == 'z') {
        bool is_long = field.count > SHORT_NAME && strcmp(date->tm_zone, CALENDAR_UTC) == 0;
        builder_add_string(output, is_long ? "Coordinated Universal Time" : date->tm_zone);
    } else if (date->tm_gmtoff == 0) {
        builder_add_byte(output, 'Z');
    } else {
        builder_add_text(output, calendar_offset_text(date->tm_gmtoff,
                                                      iso_separators[field.count < 3 ? field.count - 1 : 2]));
    }
}

static bool add_word(Builder *output, const struct tm *date, Field field) {
    switch (field.letter) {
    case '\0':
        builder_add_byte(output, field.literal);
        return true;
    case 'G':
        builder_add_string(output, eras[date->tm_year + CALENDAR_BASE_YEAR > 0]);
        return true;
    case 'M':
        add_name(output, calendar_months[date->tm_mon], field);
        return true;
    case 'E':
        add_name(output, calendar_weekdays[date->tm_wday], field);
        return true;
    case 'a':
        builder_add_string(output, calendar_halves[date->tm_hour / HALF_DAY]);
        return true;
    case 'z':
    case 'Z':
    case 'X':
        add_zone(output, date, field);
        return true;
    default:
        return false;
    }
}

Text *quail_format_date(const struct tm *date, int millisecond, Slice pattern) {
    Builder output = {0};
    Pattern cursor = {pattern};
    for (Field field; next_field(&cursor, &field);) {
        if (is_numeric(field)) {
            builder_add_padded(&output, numeric_value(date, millisecond, field), (size_t)field.count);
        } else if (!add_word(&output, date, field)) {
            return NULL;
        }
    }
    return cursor.is_quoted ? NULL : builder_text(&output);
}

// Takes a name in full or cut short, and gives its index; negative if there is none.
static int take_name(Slice *text, const char *const *names) {
    for (int i = 0; names[i]; i++) {
        size_t length = strlen(names[i]);
        if (slice_accept_word(text, (Slice){names[i], length}) ||
            (length > SHORT_NAME && slice_accept_word(text, (Slice){names[i], SHORT_NAME}))) {
            return i;
        }
    }
    return -1;
}

bool quail_take_zone(Slice *text, long *offset) {
    *offset = 0;
    bool has_name = slice_accept_word(text, SLICE("GMT")) || slice_accept_word(text, SLICE("UTC")) ||
                    slice_accept_word(text, SLICE("Z"));
    bool is_west = slice_accept_byte(text, '-');
    if (!is_west && !slice_accept_byte(text, '+')) {
        return has_name;
    }
    int hours = slice_take_number(text, 2);
    slice_accept_byte(text, ':');
    int minutes = slice_take_number(text, 2);
    *offset = (is_west ? -60L : 60L) * ((hours * 60) + (minutes > 0 ? minutes : 0));
    return hours >= 0 && hours < 2 * HALF_DAY && minutes < 60;
}

typedef struct {
    struct tm date;
    int millisecond;
    int half; // Of the day.
} Reading;

static void set_number(Reading *reading, Field field, int number) {
    enum { LAST_YEAR_OF_THIS_CENTURY = 68 }; // As for POSIX's %y.
    struct tm *date = &reading->date;
    switch (field.letter) {
    case 'y':
        date->tm_year = field.count > 2 || number >= CENTURY
                            ? number - CALENDAR_BASE_YEAR
                            : number + (number <= LAST_YEAR_OF_THIS_CENTURY ? CENTURY : 0);
        break;
    case 'M':
        date->tm_mon = number - 1;
        break;
    case 'D':
    case 'd':
        date->tm_mday = number;
        break;
    case 'H':
        date->tm_hour = number;
        break;
    case 'k':
        date->tm_hour = number % (2 * HALF_DAY);
        break;
    case 'K':
    case 'h':
        date->tm_hour = number % HALF_DAY;
        break;
    case 'm':
        date->tm_min = number;
        break;
    case 's':
        date->tm_sec = number;
        break;
    case 'S':
        reading->millisecond = number;
        break;
    default: // Weeks and weekdays follow from the rest.
        break;
    }
}

static bool take_word(Slice *text, Reading *reading, Field field) {
    switch (field.letter) {
    case '\0':
        return slice_accept_byte(text, field.literal) || slice_accept_word(text, (Slice){&field.literal, 1});
    case 'G':
        return take_name(text, eras) >= 0;
    case 'M':
        reading->date.tm_mon = take_name(text, calendar_months);
        return reading->date.tm_mon >= 0;
    case 'E':
        return take_name(text, calendar_weekdays) >= 0;
    case 'a':
        reading->half = take_name(text, calendar_halves);
        return reading->half >= 0;
    case 'z':
    case 'Z':
    case 'X':
        return quail_take_zone(text, &reading->date.tm_gmtoff);
    default:
        return false;
    }
}

// A number that another follows directly has only as many digits as letters.
static size_t most_digits(Field field, Pattern rest) {
    enum { LONGEST = 5 };
    Field next;
    return next_field(&rest, &next) && is_numeric(next) && field.count < LONGEST ? (size_t)field.count
                                                                                 : LONGEST;
}

bool quail_parse_date(Slice text, Slice pattern, int64_t *instant) {
    Reading reading = {{.tm_year = 1970 - CALENDAR_BASE_YEAR, .tm_mday = 1}};
    Pattern cursor = {pattern};
    for (Field field; next_field(&cursor, &field);) {
        int number = is_numeric(field) ? slice_take_number(&text, most_digits(field, cursor)) : -1;
        if (number >= 0) {
            set_number(&reading, field, number);
        } else if (is_numeric(field) || !take_word(&text, &reading, field)) {
            return false;
        }
    }
    reading.date.tm_hour += reading.date.tm_hour < HALF_DAY ? reading.half * HALF_DAY : 0;
    *instant = calendar_join(reading.date, CALENDAR_UTC) + reading.millisecond -
               (reading.date.tm_gmtoff * CALENDAR_SECOND);
    return !cursor.is_quoted;
}
