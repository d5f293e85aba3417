// Korelin's library: a table for each standard module, and for the methods of arrays and of maps.
#pragma once

#include "runtime/interface/builtin.h"

// Traits of the rows that have no routine, since only the compiler can supply what they need.
enum { KORELIN_GIVES_MAIN_PATH = 1, KORELIN_CREATES_THREAD = 2 };

extern const BuiltinRules korelin_builtin_rules;
extern const BuiltinTable korelin_globals, korelin_array_methods, korelin_map_methods;
extern const BuiltinTable korelin_os, korelin_string, korelin_math, korelin_algorithm, korelin_json,
    korelin_time, korelin_net, korelin_thread, korelin_dynlib;

// As a value, a function of `os` or `time` that takes any number of arguments. The compiler wraps the others.
Function *korelin_variadic_function(Text *qualified_name);

// For the compiler's wrapper of a row that takes all its arguments as one array: the function that makes
// that.
Function *korelin_gathering_function(Function *wrapper);

// The length, or a method bound to the array; absent for any other name.
Value korelin_array_member(List *array, Text *name);

// What `main` may take: the command line after the script.
List *korelin_main_arguments(void);

// Truncates; raises IllegalArgumentError if no int holds the result.
int64_t korelin_truncate(double real);

// Raises IllegalArgumentError unless each element has one of these tags.
void korelin_require_elements(const List *array, Tags tags);

// Raises RuntimeError with the message of a loader, unless that is null.
void korelin_require_library(Text *failure);
