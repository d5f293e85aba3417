// Korelin's standard modules. Callers have checked the kind of each argument whose C type is not Value or
// Arguments, and of those that frontend/korelin/library.c says are numbers.
#pragma once

#include "runtime/value.h"

// What `main` may take: the command line after the script.
List *korelin_main_arguments(void);

// os
void korelin_os_print(Arguments arguments);
void korelin_os_println(Arguments arguments);
void korelin_os_printf(Arguments arguments);
Text *korelin_os_input(void);
Text *korelin_os_open(Arguments arguments);
void korelin_os_write(const Text *path, const Text *contents);
void korelin_os_write_bytes(const Text *path, const List *bytes);
void korelin_os_make_file(const Text *path);
void korelin_os_make_folder(const Text *path);
void korelin_os_remove_file(const Text *path);
void korelin_os_remove_folder(const Text *path);
int64_t korelin_os_int(Value value);
double korelin_os_float(Value value);
void korelin_os_system(const Text *command);
Text *korelin_os_name(void);
Text *korelin_os_version(void);
Text *korelin_os_architecture(void);

// string
int64_t korelin_string_length(const Text *text);
Text *korelin_string_sub(Text *text, int64_t start, int64_t end);
int64_t korelin_string_index_of(const Text *text, const Text *sought);
int64_t korelin_string_last_index_of(const Text *text, const Text *sought);
Text *korelin_string_replace(Text *text, const Text *sought, const Text *replacement);
Text *korelin_string_to_upper(const Text *text);
Text *korelin_string_to_lower(const Text *text);
Text *korelin_string_trim(const Text *text);
List *korelin_string_split(Text *text, const Text *separator);
Text *korelin_string_join(const List *array, const Text *separator);
Text *korelin_string_int(Value value);

// math
Value korelin_math_abs(Value number);
Value korelin_math_max(Value left, Value right);
Value korelin_math_min(Value left, Value right);
Value korelin_math_pow(Value base, Value exponent);
int64_t korelin_math_round(Value number);
int64_t korelin_math_floor(Value number);
int64_t korelin_math_ceil(Value number);
int64_t korelin_math_random(int64_t low, int64_t high);

// Truncates; raises IllegalArgumentError if no int holds the result.
int64_t korelin_truncate(double real);

// algorithm
void korelin_algorithm_sort(List *array);
int64_t korelin_algorithm_find(const List *array, Value sought);
int64_t korelin_algorithm_sum(const List *array);
double korelin_algorithm_average(const List *array);

// Raises IllegalArgumentError unless each element has one of these tags.
void korelin_require_elements(const List *array, Tags tags);

// json
Value korelin_json_parse(const Text *text);
Text *korelin_json_stringify(Value value);
Value korelin_json_get(Value owner, Text *name);
void korelin_json_set(Value owner, Text *name, Value value);

// time
Text *korelin_time_format(int64_t instant, const Text *pattern);
int64_t korelin_time_year(int64_t instant);
int64_t korelin_time_month(int64_t instant);
int64_t korelin_time_day(int64_t instant);
int64_t korelin_time_hour(int64_t instant);
int64_t korelin_time_minute(int64_t instant);
int64_t korelin_time_second(int64_t instant);
int64_t korelin_time_parse(Arguments arguments);

// As a value, the function of this name (`os.print`) among those above that take Arguments.
Function *korelin_variadic_function(Text *name);
