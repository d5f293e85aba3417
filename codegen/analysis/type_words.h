// Inferred types in words, the same for all languages.
#pragma once

#include "codegen/analysis/plan.h"

// "int | float", "any", "any but nil", or "never" for none at all.
const char *tags_in_words(Arena *arena, Tags tags);

// The same with what more is known: "int = 3", "whole float", "function twice".
const char *type_in_words(Arena *arena, Type type);

// "twice(x: float): float"
const char *instance_in_words(Arena *arena, const Instance *instance);
