// Calendar arithmetic.
#include "runtime/library/calendar.h"

#include <criterion/criterion.h>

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
