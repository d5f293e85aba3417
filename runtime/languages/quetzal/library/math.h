// `Matematica`. Compiled code checks that each result is finite.
#pragma once

#include "runtime/values/value.h"

double quetzal_math_add(double left, double right);
double quetzal_math_subtract(double left, double right);
double quetzal_math_multiply(double left, double right);
double quetzal_math_divide(double left, double right);
double quetzal_math_power(double left, double right);
double quetzal_math_root(double number);
double quetzal_math_hypotenuse(double left, double right);
double quetzal_math_exponential(double number);
double quetzal_math_natural_logarithm(double number);
double quetzal_math_sine(double number);
double quetzal_math_cosine(double number);
double quetzal_math_tangent(double number);
double quetzal_math_floor(double number);
double quetzal_math_ceiling(double number);
double quetzal_math_greater(double left, double right);
double quetzal_math_lesser(double left, double right);
double quetzal_math_logarithm(double number, double base);
double quetzal_math_radians(double degrees);
double quetzal_math_degrees(double radians);
Value quetzal_math_absolute(Value number);
double quetzal_math_round(double number);
double quetzal_math_round_to(double number, int64_t decimals);
double quetzal_math_greatest(const List *numbers);
double quetzal_math_least(const List *numbers);
double quetzal_math_mean(const List *numbers);
double quetzal_math_sum(const List *numbers);
double quetzal_math_product(const List *numbers);
int64_t quetzal_math_random_between(int64_t low, int64_t high);
