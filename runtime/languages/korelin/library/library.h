// Korelin's library: a table for each standard module, and for the methods of arrays and of maps.
#pragma once

#include "runtime/interface/builtin.h"

// The row has no routine: its value is the path of the main file.
enum { KORELIN_GIVES_MAIN_PATH = 1 };

extern const BuiltinRules korelin_builtin_rules;
extern const BuiltinTable korelin_globals, korelin_array_methods, korelin_map_methods;
extern const BuiltinTable korelin_os, korelin_string, korelin_math, korelin_algorithm, korelin_json,
    korelin_time;

// As a value, a function of `os` or `time` that takes any number of arguments. The compiler wraps the others.
Function *korelin_variadic_function(Text *qualified_name);

// The length, or a method bound to the array; absent for any other name.
Value korelin_array_member(List *array, Text *name);

// What `main` may take: the command line after the script.
List *korelin_main_arguments(void);

// Truncates; raises IllegalArgumentError if no int holds the result.
int64_t korelin_truncate(double real);

// Raises IllegalArgumentError unless each element has one of these tags.
void korelin_require_elements(const List *array, Tags tags);
