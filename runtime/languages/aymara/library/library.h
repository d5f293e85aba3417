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
    AYMARA_SUMS,
    AYMARA_PICKS,
    AYMARA_CALCULATES,
    AYMARA_ROUNDS,
    AYMARA_LOOKS_UP,
    AYMARA_MAPS,
    AYMARA_FILTERS,
    AYMARA_REDUCES,
    AYMARA_MAKES_ARRAY,
    AYMARA_FREES_ARRAY,
    AYMARA_READS_ARRAY,
    AYMARA_WRITES_ARRAY,
} AymaraForm;

// Joins the form in a row of the current edition: calling it selects that edition.
enum { AYMARA_ADDED = 1 << 8 };

extern const BuiltinRules aymara_builtin_rules;
extern const BuiltinTable aymara_globals, aymara_console, aymara_texts, aymara_lists, aymara_maps,
    aymara_math, aymara_system, aymara_window;

// The next run of up to 255 bytes without white space; empty at the end of input.
Text *aymara_read_token(void);

// One more decimal digit at the end of a number that has this sign. Saturates.
int64_t aymara_append_digit(int64_t number, int digit, bool is_negative);

// A decimal as a number, which saturates. The first rounds halves away from zero, and gives 0 for what is not
// finite. The second truncates, and gives 0 for a NaN.
int64_t aymara_nearest(double decimal);
int64_t aymara_saturate(double decimal);

// `start` plus all the elements: a decimal if any of them is.
Value aymara_list_sum(const List *list, Value start);

int64_t aymara_clamp(int64_t number, int64_t least, int64_t greatest);

// A text never holds a NUL.
static inline Text *aymara_text_up_to_nul(Slice slice) {
    return text_new((Slice){slice.bytes, strnlen(slice.bytes, slice.length)});
}
