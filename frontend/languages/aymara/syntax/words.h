// The two forms in which AymaraLang compares words.
#pragma once

#include "frontend/base/arena.h"

// What users' names are compared by: accents composed, and every apostrophe the ASCII one.
const char *aymara_name_form(Arena *arena, const char *word);

// What keywords and built-in names are recognised by: a name form without its apostrophes, its capitals
// and the accents of Spanish and Aymara.
const char *aymara_folded_form(Arena *arena, const char *name);
