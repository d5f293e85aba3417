// `Tiempo`: an instant, with the zone in which it is shown.
#pragma once

#include "runtime/values/object.h"

Class *quetzal_time_class(void);

// From nothing, milliseconds, a text, or the parts of a date.
Object *quetzal_time_new(Arguments arguments);

Object *quetzal_time_now(void);
Object *quetzal_time_now_in_utc(void);
Object *quetzal_time_now_in(const Text *zone);
Object *quetzal_time_today(void);
Object *quetzal_time_from_mark(int64_t milliseconds);
Object *quetzal_time_parse(const Text *text, const Text *pattern);
Text *quetzal_time_local_zone(void);
List *quetzal_time_zones(void);
List *quetzal_time_zones_of(const Text *region);
int64_t quetzal_time_days_in_month(int64_t year, int64_t month);

int64_t quetzal_time_year(Object *time);
int64_t quetzal_time_month(Object *time);
int64_t quetzal_time_day(Object *time);
int64_t quetzal_time_hour(Object *time);
int64_t quetzal_time_minute(Object *time);
int64_t quetzal_time_second(Object *time);
int64_t quetzal_time_millisecond(Object *time);
int64_t quetzal_time_day_of_year(Object *time);
int64_t quetzal_time_day_of_week(Object *time);
int64_t quetzal_time_mark(Object *time);

Text *quetzal_time_date_text(Object *time);
Text *quetzal_time_clock_text(Object *time);
Text *quetzal_time_format(Object *time, const Text *pattern);
Text *quetzal_time_day_name(Object *time);
Text *quetzal_time_month_name(Object *time);
Text *quetzal_time_zone(Object *time);
Text *quetzal_time_offset(Object *time);

// Years, months and days move on the calendar; smaller units move by their duration.
Object *quetzal_time_add_years(Object *time, int64_t count);
Object *quetzal_time_add_months(Object *time, int64_t count);
Object *quetzal_time_add_days(Object *time, int64_t count);
Object *quetzal_time_add_hours(Object *time, int64_t count);
Object *quetzal_time_add_minutes(Object *time, int64_t count);
Object *quetzal_time_add_seconds(Object *time, int64_t count);
Object *quetzal_time_in_zone(Object *time, const Text *zone);
Object *quetzal_time_in_utc(Object *time);
Object *quetzal_time_in_local_zone(Object *time);

bool quetzal_time_is_before(Object *time, Value other);
bool quetzal_time_is_after(Object *time, Value other);
bool quetzal_time_is_same_instant(Object *time, Value other);
bool quetzal_time_is_same_day(Object *time, Value other);
Map *quetzal_time_difference(Object *time, Value other);
