// The functions of the standard library; frontend/languages/cfgs/library/calls.c gives their names in the
// language. An optional argument that was left out is absent.
#pragma once

#include "runtime/languages/cfgs/library/builtins.h"

// console.c
int32_t cfgs_print(Value value);
int32_t cfgs_put(Value value);
int32_t cfgs_clear(void);
Text *cfgs_read_line(void);
int32_t cfgs_read_unit(void);
Value cfgs_read_line_async(void);
Value cfgs_read_unit_async(void);
List *cfgs_command_arguments(void);

// convert.c
Value cfgs_to_string(Value value);
Value cfgs_to_int(Value value);
Value cfgs_to_long(Value value);
Value cfgs_to_int16(Value value);
Value cfgs_to_double(Value value);
Value cfgs_to_float(Value value);
Value cfgs_to_decimal(Value value);
Value cfgs_to_byte(Value value);
Value cfgs_to_bigint(Value value);
Value cfgs_to_char(Value value);
Value cfgs_to_bool(Value value);
Value cfgs_to_number(Value value);
Value cfgs_to_array(Value value);
Value cfgs_to_dictionary(Value value);
List *cfgs_field_names(Value value);
bool cfgs_is_digit(Value value);
bool cfgs_is_letter(Value value);
bool cfgs_is_alphanumeric(Value value);
bool cfgs_is_space(Value value);

// destroy.c
bool cfgs_destroy(Value value, Value is_recursive);

// format.c
Value cfgs_format(Value pattern, const List *values);

// mathematics.c
Value cfgs_absolute(Value number);
Value cfgs_minimum(Value left, Value right);
Value cfgs_maximum(Value left, Value right);
int32_t cfgs_absolute_int(int32_t number);
int32_t cfgs_least_int(int32_t left, int32_t right);
double cfgs_least_double(double left, double right);
int32_t cfgs_greatest_int(int32_t left, int32_t right);
double cfgs_greatest_double(double left, double right);
double cfgs_floor(Value number);
double cfgs_ceiling(Value number);
double cfgs_truncate(Value number);
double cfgs_square_root(Value number);
double cfgs_sine(Value number);
double cfgs_cosine(Value number);
double cfgs_tangent(Value number);
double cfgs_logarithm(Value number, Value base);
double cfgs_common_logarithm(Value number);
double cfgs_real_power(Value base, Value exponent);
double cfgs_round(Value number, Value digits);
int32_t cfgs_sign(Value number);
int32_t cfgs_random(Value seed, Value low, Value high);

// regex.c
bool cfgs_regex_test(Value subject, Value pattern);
Value cfgs_regex_match(Value subject, Value pattern);
List *cfgs_regex_matches(Value subject, Value pattern);
Text *cfgs_regex_replace(Value subject, Value pattern, Value replacement);
List *cfgs_regex_split(Value subject, Value pattern);

// json.c
Value cfgs_from_json(Value text);
Text *cfgs_to_json(Value value);
Text *cfgs_to_compact_json(Value value);

// bytes.c
List *cfgs_text_to_bytes(Value text, Value encoding_name);
Text *cfgs_bytes_to_text(Value array, Value encoding_name);

// Between an Array of byte values and the bytes themselves.
List *cfgs_bytes_to_array(Slice bytes);
Slice cfgs_array_to_bytes(Value array);

// handle.c
Value cfgs_open_text(Value path, Value mode);
Value cfgs_open_binary(Value path, Value mode);

// file.c
bool cfgs_file_exists(Value path);
int64_t cfgs_file_size(Value path);
int32_t cfgs_file_delete(Value path);
Text *cfgs_file_copy(Value source, Value target, Value overwrites);
Text *cfgs_file_move(Value source, Value target, Value overwrites);
List *cfgs_read_bytes(Value path);
int32_t cfgs_write_bytes(Value path, Value bytes);
Value cfgs_read_bytes_async(Value path);
Value cfgs_read_text_async(Value path);
Value cfgs_write_text_async(Value path, Value text);
Value cfgs_append_text_async(Value path, Value text);
Value cfgs_file_time(Value path);
Value cfgs_file_time_utc(Value path);

// path.c
void cfgs_enter_script_folder(Text *script);
Text *cfgs_script_path(void);
Text *cfgs_workspace(void);
int32_t cfgs_set_workspace(Value path);
Value cfgs_folder_of(Value path);

// directory.c
Value cfgs_directory(Value path);

// date.c
Text *cfgs_now(Value format);
Text *cfgs_utc_now(Value format);
Value cfgs_first_date(void);
