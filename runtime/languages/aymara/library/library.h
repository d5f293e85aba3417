// AymaraLang's library. Every call is checked as it is compiled, and the names are in their folded form.
#pragma once

#include "runtime/interface/builtin.h"

// A row's traits: what the compiler does for it, beyond checking the arguments and calling.
typedef enum {
    AYMARA_PLAIN,
    AYMARA_TO_TEXT,
    AYMARA_TO_NUMBER,
    AYMARA_MEASURES,
    AYMARA_PUSHES,
    AYMARA_REMOVES,
    AYMARA_SEARCHES,
    AYMARA_LOOKS_UP,
    AYMARA_MAPS,
    AYMARA_FILTERS,
    AYMARA_REDUCES,
    AYMARA_MAKES_ARRAY,
    AYMARA_FREES_ARRAY,
    AYMARA_READS_ARRAY,
    AYMARA_WRITES_ARRAY,
} AymaraForm;

extern const BuiltinRules aymara_builtin_rules;
extern const BuiltinTable aymara_globals, aymara_console, aymara_texts, aymara_lists, aymara_maps,
    aymara_math, aymara_system;

// The next run of up to 255 bytes without white space; empty at the end of input.
Text *aymara_read_token(void);

// One more decimal digit at the end of a number that has this sign. Saturates.
int64_t aymara_append_digit(int64_t number, int digit, bool is_negative);

// A text never holds a NUL.
static inline Text *aymara_text_up_to_nul(Slice slice) {
    return text_new((Slice){slice.bytes, strnlen(slice.bytes, slice.length)});
}
