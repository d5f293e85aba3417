// Calendar arithmetic.
#include "runtime/library/calendar.h"
#include "runtime/library/text/texts.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static const char *written(struct tm parts) {
    return text_to_string(calendar_format(&parts, "%Y-%m-%d %H:%M:%S"));
}

Test(calendar, an_instant_before_1970_rounds_down) {
    cr_expect_str_eq(written(calendar_split(-1, CALENDAR_UTC)), "1969-12-31 23:59:59");
    cr_expect_eq(calendar_millisecond(-1), 999);
}

Test(calendar, centuries_leap_every_fourth_time) {
    cr_expect_eq(calendar_days_in_month(1900, 2), 28);
    cr_expect_eq(calendar_days_in_month(2000, 2), 29);
}

Test(calendar, adding_months_stops_at_the_last_day) {
    struct tm parts = {0};
    cr_assert(calendar_parse("2024-03-31", "%Y-%m-%d", &parts));
    cr_expect_str_eq(written(calendar_add_months(parts, -1)), "2024-02-29 00:00:00");
    cr_expect_str_eq(written(calendar_add_months(parts, -13)), "2023-02-28 00:00:00");
}

Test(calendar, fields_out_of_range_carry_over) {
    cr_expect_eq(calendar_join((struct tm){.tm_year = 70, .tm_mday = 1, .tm_hour = 25}, CALENDAR_UTC),
                 CALENDAR_DAY + CALENDAR_HOUR);
}

static void expect_same_parts(struct tm parts, struct tm expected) {
    static const char pattern[] = "%Y-%m-%d %T %j %w %z";
    cr_assert_str_eq(text_to_string(calendar_format(&parts, pattern)),
                     text_to_string(calendar_format(&expected, pattern)));
    cr_assert_eq(parts.tm_isdst, expected.tm_isdst);
}

Test(calendar, utc_agrees_with_the_c_library) {
    for (int year = -2400; year <= 400; year++) {
        for (int day = -2; day <= 62; day += day == 3 ? 55 : 1) {
            struct tm parts = {
                .tm_year = year, .tm_mon = day < 0 ? year % 30 : 0, .tm_mday = day, .tm_sec = 7 * year};
            int64_t instant = calendar_join(parts, CALENDAR_UTC);
            cr_assert_eq(instant, timegm(&parts) * CALENDAR_SECOND);
            expect_same_parts(calendar_split(instant, CALENDAR_UTC), parts);
        }
    }
}

// Each day comes up several times, and each zone meets the days that the one before has left behind.
Test(calendar, local_time_agrees_with_the_c_library) {
    static const char *const zones[] = {"CET-1CEST,M3.5.0,M10.5.0/3", "AAA11:30BBB10,M3.5.0/23,M4.1.0",
                                        "CCC-14"};
    for (size_t i = 0; i < sizeof zones / sizeof *zones; i++) {
        setenv("TZ", zones[i], true);
        tzset();
        for (time_t seconds = 1711000000; seconds < 1713000000; seconds += 1777) {
            struct tm expected;
            localtime_r(&seconds, &expected);
            struct tm parts = calendar_split(seconds * CALENDAR_SECOND, CALENDAR_LOCAL);
            expect_same_parts(parts, expected);
            cr_assert_str_eq(parts.tm_zone, expected.tm_zone);
            int64_t found;
            cr_assert(calendar_find(parts, CALENDAR_LOCAL, &found));
            if (calendar_split((seconds * CALENDAR_SECOND) - (2 * (int64_t)CALENDAR_HOUR), CALENDAR_LOCAL)
                        .tm_isdst == parts.tm_isdst &&
                calendar_split((seconds * CALENDAR_SECOND) + (2 * (int64_t)CALENDAR_HOUR), CALENDAR_LOCAL)
                        .tm_isdst == parts.tm_isdst) {
                cr_assert_eq(found, seconds * CALENDAR_SECOND);
                cr_assert_eq(calendar_join(parts, CALENDAR_LOCAL), found);
            }
        }
    }
}

Test(calendar, a_format_may_be_empty_or_long) {
    struct tm parts = calendar_split(0, CALENDAR_UTC);
    cr_expect_eq(calendar_format(&parts, "")->length, 0);
    const Text *years = calendar_format(&parts, text_to_string(text_repeat(TEXT("%Y"), 300)));
    cr_expect(text_equal(years, text_repeat(TEXT("1970"), 300)));
    cr_expect_str_eq(text_to_string(calendar_offset_text(-19800, ":")), "-05:30");
    cr_expect_str_eq(text_to_string(calendar_offset_text(0, NULL)), "+00");
}
