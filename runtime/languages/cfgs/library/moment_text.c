// Writing and reading dates by .NET's patterns, such as "yyyy-MM-dd HH:mm", with English names.
#include "runtime/languages/cfgs/library/moments.h"

#include "runtime/host/clock.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/number.h"

#include <stdlib.h>
#include <string.h>

enum {
    SHORT_NAME = 3,      // The letters in "Jan", and in the "MMM" that asks for it.
    FRACTION_DIGITS = 7, // A tick is the seventh decimal of a second.
    NOON = 12,
    FIRST_SHORT_YEAR = 1950, // A year of two digits lies in the century from here.
    FARTHEST_ZONE = 14,      // In hours.
};

#define ERA SLICE("A.D.")

// From here up, a Unix time counts milliseconds.
#define FIRST_UNIX_MILLISECONDS INT64_C(100000000000)

// A run of one pattern letter, or else (with no letter) text that stands for itself.
typedef struct {
    char letter;
    Slice text;
} Field;

// A lone `d`, `f`, `m`, `M`, `t` or `y` is the field, though .NET has whole formats of those names too.
static Slice expand_whole_format(Slice pattern) {
    static const char *const formats[][2] = {
        {"D", "dddd, dd MMMM yyyy"},
        {"FU", "dddd, dd MMMM yyyy HH:mm:ss"},
        {"g", "MM/dd/yyyy HH:mm"},
        {"G", "MM/dd/yyyy HH:mm:ss"},
        {"oO", "yyyy-MM-ddTHH:mm:ss.fffffffK"},
        {"rR", "ddd, dd MMM yyyy HH:mm:ss 'GMT'"},
        {"s", "yyyy-MM-ddTHH:mm:ss"},
        {"T", "HH:mm:ss"},
        {"u", "yyyy-MM-dd HH:mm:ssZ"},
        {"Y", "yyyy MMMM"},
    };
    for (size_t i = 0; pattern.length <= 1 && i < sizeof formats / sizeof *formats; i++) {
        if (slice_find(slice_of(formats[i][0]), pattern.length > 0 ? pattern : SLICE("G"), 0) >= 0) {
            return slice_of(formats[i][1]);
        }
    }
    return pattern;
}

// The whole format `U` is the only one that changes the clock.
static bool is_universal(Slice pattern) {
    return slice_equal(pattern, SLICE("U"));
}

// After the opening quote. False if there is no closing one.
static bool take_quoted(Slice *pattern, char quote, Slice *text) {
    Builder plain = {0};
    while (pattern->length > 0 && pattern->bytes[0] != quote) {
        slice_accept_byte(pattern, '\\');
        builder_add(&plain, slice_take(pattern, pattern->length > 0));
    }
    *text = builder_slice(&plain);
    return slice_accept_byte(pattern, quote);
}

// Takes the first field off a pattern that is not empty; false if it is malformed.
static bool take_field(Slice *pattern, Field *field) {
    char first = pattern->bytes[0];
    if (first && strchr("yMdHhmsfFtzKg", first)) {
        *field = (Field){first, slice_take_run(pattern)};
        return (first != 'f' && first != 'F') || field->text.length <= FRACTION_DIGITS;
    }
    *field = (Field){.text = slice_take(pattern, 1)};
    if (first == '\'' || first == '"') {
        return take_quoted(pattern, first, &field->text);
    }
    if (first == '\\' || first == '%') {
        if (pattern->length == 0) {
            return false;
        }
        // A `%` only keeps a lone letter from being a whole format.
        field->text = slice_take(pattern, first == '\\');
    }
    return true;
}

// Writing

static void add_two_digits(Builder *output, int64_t number, size_t count) {
    builder_add_padded(output, number, count > 1 ? 2 : 1);
}

static void add_number_or_name(Builder *output, int number, const char *name, size_t count) {
    if (count < SHORT_NAME) {
        builder_add_padded(output, number, count);
    } else {
        builder_add(output, (Slice){name, count == SHORT_NAME ? SHORT_NAME : strlen(name)});
    }
}

static void add_offset(Builder *output, CfgsMoment moment, bool has_minutes, size_t count) {
    int64_t offset = cfgs_moment_offset(moment);
    builder_add_byte(output, offset < 0 ? '-' : '+');
    add_two_digits(output, llabs(offset) / CFGS_TICKS_HOUR, count);
    if (has_minutes) {
        builder_add_byte(output, ':');
        builder_add_padded(output, llabs(offset) % CFGS_TICKS_HOUR / CFGS_TICKS_MINUTE, 2);
    }
}

static void add_kind(Builder *output, CfgsMoment moment) {
    if (moment.kind == CFGS_UTC) {
        builder_add_byte(output, 'Z');
    } else if (moment.kind == CFGS_LOCAL) {
        add_offset(output, moment, true, 2);
    }
}

// `F` drops its last zeros, and the point before it if nothing is left.
static void add_fraction(Builder *output, Field field, CfgsMoment moment) {
    size_t count = field.text.length;
    int64_t fraction = moment.ticks % CFGS_TICKS_SECOND / number_power(10, FRACTION_DIGITS - count);
    for (; field.letter == 'F' && count > 0 && fraction % 10 == 0; count--) {
        fraction /= 10;
    }
    if (count > 0) {
        builder_add_padded(output, fraction, count);
    } else if (output->length > 0 && output->bytes[output->length - 1] == '.') {
        output->length--;
    }
}

static void add_field(Builder *output, Field field, CfgsMoment moment, const struct tm *parts) {
    size_t count = field.text.length;
    int year = parts->tm_year + CALENDAR_BASE_YEAR;
    switch (field.letter) {
    case 'y':
        builder_add_padded(output, count <= 2 ? year % 100 : year, count);
        break;
    case 'M':
        add_number_or_name(output, parts->tm_mon + 1, calendar_months[parts->tm_mon], count);
        break;
    case 'd':
        add_number_or_name(output, parts->tm_mday, calendar_weekdays[parts->tm_wday], count);
        break;
    case 'H':
        add_two_digits(output, parts->tm_hour, count);
        break;
    case 'h':
        add_two_digits(output, calendar_part(parts, CALENDAR_PART_CLOCK_HOUR), count);
        break;
    case 'm':
        add_two_digits(output, parts->tm_min, count);
        break;
    case 's':
        add_two_digits(output, parts->tm_sec, count);
        break;
    case 'f':
    case 'F':
        add_fraction(output, field, moment);
        break;
    case 'g':
        builder_add(output, ERA);
        break;
    case 't':
        builder_add(output, (Slice){calendar_halves[parts->tm_hour / NOON], count > 1 ? 2 : 1});
        break;
    case 'z':
        add_offset(output, moment, count > 2, count);
        break;
    case 'K':
        add_kind(output, moment);
        break;
    default:
        builder_add(output, field.text);
    }
}

Text *cfgs_moment_format(CfgsMoment moment, Slice pattern) {
    moment = is_universal(pattern) ? cfgs_moment_to_utc(moment) : moment;
    struct tm parts = cfgs_moment_parts(moment);
    Builder output = {0};
    for (Slice rest = expand_whole_format(pattern); rest.length > 0;) {
        Field field;
        if (!take_field(&rest, &field)) {
            return NULL;
        }
        add_field(&output, field, moment, &parts);
    }
    return builder_text(&output);
}

// Reading

enum { NOT_GIVEN = -1 };

typedef struct {
    Slice rest;
    bool has_failed;
    int year, month, day, weekday, half; // Each may be NOT_GIVEN.
    int hour, minute, second;
    int64_t fraction; // In ticks, like the offset.
    bool has_offset;
    int64_t offset;
} Reading;

static Reading reading_new(Slice text) {
    return (Reading){text, false, NOT_GIVEN, NOT_GIVEN, NOT_GIVEN, NOT_GIVEN, NOT_GIVEN};
}

static bool accept(Reading *reading, Slice word) {
    return slice_accept_word(&reading->rest, word);
}

static bool is_at_digit(const Reading *reading) {
    return reading->rest.length > 0 && reading->rest.bytes[0] >= '0' && reading->rest.bytes[0] <= '9';
}

static int read_number(Reading *reading, size_t fewest, size_t most) {
    size_t before = reading->rest.length;
    int number = slice_take_number(&reading->rest, most);
    reading->has_failed |= before - reading->rest.length < fewest;
    return number < 0 ? 0 : number;
}

// Decimals beyond a tick are dropped.
static void read_fraction(Reading *reading, size_t fewest, size_t most) {
    size_t count = 0;
    for (int64_t unit = CFGS_TICKS_SECOND / 10; count < most && is_at_digit(reading); count++, unit /= 10) {
        reading->fraction += unit * slice_take_number(&reading->rest, 1);
    }
    reading->has_failed |= count < fewest;
}

// The index of the name that comes next, cut to `length` letters.
static int read_name(Reading *reading, const char *const *names, size_t length) {
    for (int i = 0; names[i]; i++) {
        if (accept(reading, (Slice){names[i], strnlen(names[i], length)})) {
            return i;
        }
    }
    reading->has_failed = true;
    return 0;
}

// zone = [ "Z" | ( "+" | "-" ) hours [ [ ":" ] minutes ] ]
static void read_zone(Reading *reading) {
    bool is_behind = accept(reading, SLICE("-"));
    if (!is_behind && !accept(reading, SLICE("+"))) {
        reading->has_offset = accept(reading, SLICE("Z"));
        return;
    }
    int hours = read_number(reading, 1, 2);
    int minutes = accept(reading, SLICE(":")) || is_at_digit(reading) ? read_number(reading, 2, 2) : 0;
    reading->has_failed |= hours > FARTHEST_ZONE || minutes > 59;
    reading->has_offset = true;
    reading->offset = ((hours * CFGS_TICKS_HOUR) + (minutes * CFGS_TICKS_MINUTE)) * (is_behind ? -1 : 1);
}

static int read_year(Reading *reading, size_t count) {
    if (count > 2) {
        return read_number(reading, count, 4);
    }
    int year = read_number(reading, count, 2) + FIRST_SHORT_YEAR - (FIRST_SHORT_YEAR % 100);
    return year < FIRST_SHORT_YEAR ? year + 100 : year;
}

static void read_field(Reading *reading, Field field) {
    size_t count = field.text.length;
    size_t fewest = count > 1 ? 2 : 1;
    size_t name_length = count == SHORT_NAME ? SHORT_NAME : TEXT_LIMIT;
    switch (field.letter) {
    case 'y':
        reading->year = read_year(reading, count);
        break;
    case 'M':
        reading->month = count < SHORT_NAME ? read_number(reading, fewest, 2)
                                            : read_name(reading, calendar_months, name_length) + 1;
        break;
    case 'd':
        if (count < SHORT_NAME) {
            reading->day = read_number(reading, fewest, 2);
        } else {
            reading->weekday = read_name(reading, calendar_weekdays, name_length);
        }
        break;
    case 'H':
        reading->hour = read_number(reading, fewest, 2);
        break;
    case 'h':
        reading->hour = read_number(reading, fewest, 2);
        reading->has_failed |= reading->hour > NOON;
        reading->hour %= NOON;
        break;
    case 'm':
        reading->minute = read_number(reading, fewest, 2);
        break;
    case 's':
        reading->second = read_number(reading, fewest, 2);
        break;
    case 'f':
    case 'F':
        read_fraction(reading, field.letter == 'f' ? count : 0, count);
        break;
    case 'g':
        reading->has_failed |= !accept(reading, ERA);
        break;
    case 't':
        reading->half = read_name(reading, calendar_halves, count);
        break;
    case 'z':
    case 'K':
        read_zone(reading);
        reading->has_failed |= field.letter == 'z' && !reading->has_offset;
        break;
    default:
        reading->has_failed |= !accept(reading, field.text);
    }
}

static void read_pattern(Reading *reading, Slice pattern) {
    while (pattern.length > 0 && !reading->has_failed) {
        Field field;
        reading->has_failed = !take_field(&pattern, &field);
        bool may_lack_point =
            slice_equal(field.text, SLICE(".")) && pattern.length > 0 && pattern.bytes[0] == 'F';
        if (may_lack_point) {
            accept(reading, field.text);
        } else {
            read_field(reading, field);
        }
    }
}

// With no date at all it is today. Otherwise the year is this one, and the month and day the first.
static void complete_date(Reading *reading) {
    struct tm today = calendar_split(clock_now(), CALENDAR_LOCAL);
    if (reading->year == NOT_GIVEN && reading->month == NOT_GIVEN && reading->day == NOT_GIVEN) {
        reading->month = today.tm_mon + 1;
        reading->day = today.tm_mday;
    }
    reading->year = reading->year == NOT_GIVEN ? today.tm_year + CALENDAR_BASE_YEAR : reading->year;
    reading->month = reading->month == NOT_GIVEN ? 1 : reading->month;
    reading->day = reading->day == NOT_GIVEN ? 1 : reading->day;
}

static bool finish(Reading *reading, CfgsMoment *moment) {
    complete_date(reading);
    if (reading->half != NOT_GIVEN && reading->hour <= NOON) {
        reading->hour = (reading->hour % NOON) + (reading->half * NOON);
    }
    struct tm parts = {.tm_year = reading->year - CALENDAR_BASE_YEAR,
                       .tm_mon = reading->month - 1,
                       .tm_mday = reading->day,
                       .tm_hour = reading->hour,
                       .tm_min = reading->minute,
                       .tm_sec = reading->second};
    if (reading->has_failed || reading->rest.length > 0 || reading->year < 1 || !calendar_is_valid(&parts)) {
        return false;
    }
    CfgsMoment shown = {cfgs_ticks_of_parts(parts) + reading->fraction, CFGS_LOCAL};
    CfgsMoment universal = {shown.ticks - reading->offset, CFGS_UTC};
    if (!cfgs_ticks_are_valid(universal.ticks) ||
        (reading->weekday != NOT_GIVEN && reading->weekday != cfgs_moment_parts(shown).tm_wday)) {
        return false;
    }
    *moment = reading->has_offset ? cfgs_moment_to_local(universal) : shown;
    return true;
}

bool cfgs_moment_parse_exactly(Slice text, Slice pattern, CfgsMoment *moment) {
    Reading reading = reading_new(text);
    reading.has_offset = is_universal(pattern);
    read_pattern(&reading, expand_whole_format(pattern));
    return finish(&reading, moment);
}

// time = hour ":" minute [ ":" second [ "." fraction ] ] [ " AM" | " PM" ] zone
static void read_time(Reading *reading) {
    read_pattern(reading, SLICE("H:mm"));
    if (accept(reading, SLICE(":"))) {
        reading->second = read_number(reading, 2, 2);
        if (accept(reading, SLICE("."))) {
            read_fraction(reading, 1, TEXT_LIMIT);
        }
    }
    if (accept(reading, SLICE(" AM"))) {
        reading->half = 0;
    } else if (accept(reading, SLICE(" PM"))) {
        reading->half = 1;
    }
    accept(reading, SLICE(" "));
    read_zone(reading);
}

static bool parse_date_and_time(Slice text, Slice date_pattern, CfgsMoment *moment) {
    Reading reading = reading_new(text);
    read_pattern(&reading, date_pattern);
    if (accept(&reading, SLICE("T")) || accept(&reading, SLICE(" "))) {
        read_time(&reading);
    }
    return finish(&reading, moment);
}

bool cfgs_moment_parse(Slice text, CfgsMoment *moment) {
    text = slice_trim_ascii(text);
    int64_t count;
    if (number_parse_integer(text, &count)) {
        int64_t unit = count >= FIRST_UNIX_MILLISECONDS ? CFGS_TICKS_MILLISECOND : CFGS_TICKS_SECOND;
        return cfgs_moment_of_unix(count, unit, moment);
    }
    return parse_date_and_time(text, SLICE("yyyy-M-d"), moment) ||
           parse_date_and_time(text, SLICE("M/d/yyyy"), moment) ||
           parse_date_and_time(text, SLICE("yyyy/M/d"), moment);
}
