// Inferred types in words.
#pragma once

#include "codegen/analysis/plan.h"

// "int | float", "any", "any but nil", or "never" for none at all.
const char *tags_in_words(Arena *arena, Tags tags);

// The same, but "any" passes over the kinds of number that are missing, as many are in each language.
const char *inferred_tags_in_words(Arena *arena, Tags tags);

// The same in the words of a language's own signatures, as far as it has any: "Int | String".
const char *tags_in_own_words(Arena *arena, const Language *language, Tags tags);

// Whether a value with these tags may as well be anything.
bool tags_say_nothing(Tags tags);

// As inferred_tags_in_words, with what more is known: "int = 3", "whole float", "function twice".
const char *type_in_words(Arena *arena, Type type);

// "twice(x: float): float"
const char *instance_in_words(Arena *arena, const Instance *instance);
