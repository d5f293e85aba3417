#include "runtime/library/regex/sets.h"

#include "runtime/library/regex/pcre.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/memory.h"

const RegexShorthands regex_ascii_shorthands = {
    {"0-9", "\\x00-/:-\\x{10ffff}"},
    {"\\t-\\r ", "\\x00-\\x08\\x0e-\\x1f!-\\x{10ffff}"},
    {"0-9A-Z_a-z", "\\x00-/:-@\\[-\\^`{-\\x{10ffff}"},
};

const RegexShorthands regex_unicode_shorthands = {
    {"\\p{Nd}", "\\P{Nd}"},
    REGEX_SPACE,
    {"0-9A-Z_a-z\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\x{200c}\\x{200d}"},
};

RegexNode *regex_range(int32_t first, int32_t last) {
    RegexNode *range = regex_node(REGEX_RANGE);
    range->least = first;
    range->most = last;
    return range;
}

RegexNode *regex_class(const char *members) {
    RegexNode *class = regex_node(REGEX_CLASS);
    class->spelling = members;
    return class;
}

RegexNode *regex_negate_if(bool is_negated, RegexNode *set) {
    return is_negated ? regex_wrap(REGEX_COMPLEMENT, set) : set;
}

RegexNode *regex_subtract(RegexNode *set, RegexNode *excluded) {
    return regex_pair(REGEX_INTERSECTION, set, regex_wrap(REGEX_COMPLEMENT, excluded));
}

static RegexNode *either_side(RegexClass class, bool is_negated) {
    return is_negated && class.others ? regex_class(class.others)
                                      : regex_negate_if(is_negated, regex_class(class.members));
}

RegexNode *regex_shorthand(const RegexShorthands *shorthands, int32_t letter) {
    switch (letter) {
    case 'd':
    case 'D':
        return either_side(shorthands->digit, letter == 'D');
    case 's':
    case 'S':
        return either_side(shorthands->space, letter == 'S');
    case 'w':
    case 'W':
        return either_side(shorthands->word, letter == 'W');
    default:
        return NULL;
    }
}

bool regex_set_has(RegexNode *set, int32_t character) {
    switch (set->kind) {
    case REGEX_RANGE:
        return character >= set->least && character <= set->most;
    case REGEX_CLASS:
        return regex_class_has(set, character);
    case REGEX_COMPLEMENT:
        return !regex_set_has(set->child, character);
    case REGEX_INTERSECTION:
        return regex_set_has(set->child, character) && regex_set_has(set->last_child, character);
    case REGEX_SYMMETRIC_DIFFERENCE:
        return regex_set_has(set->child, character) != regex_set_has(set->last_child, character);
    default:
        for (RegexNode *member = set->child; member; member = member->next) {
            if (regex_set_has(member, character)) {
                return true;
            }
        }
        return false;
    }
}

// Case

enum {
    DOTTED_CAPITAL_I = 0x130,
    DOTLESS_I = 0x131,
    LONG_S = 0x17f,
    KELVIN_SIGN = 0x212a,
    PAST_CASED_LETTERS = 0x1f000,
    MOST_FOLDS = 2048,
};

// The letters that fold to another.
typedef struct {
    size_t count;
    struct {
        int32_t letter;
        int32_t folded;
    } items[MOST_FOLDS];
} Folds;

static void note_fold(Folds *folds, int32_t letter, RegexFolding folding) {
    if (letter == DOTTED_CAPITAL_I || letter == DOTLESS_I ||
        (folding == FOLD_ASCII && letter >= ASCII_COUNT)) {
        return;
    }
    int32_t folded = unicode_lower(folding == FOLD_UNICODE ? unicode_upper(letter) : letter);
    if (folded != letter && folds->count < MOST_FOLDS) {
        folds->items[folds->count].letter = letter;
        folds->items[folds->count++].folded = folded;
    }
}

// Most patterns need only those that fold to ASCII, which saves a millisecond.
static const Folds *find_folds(RegexFolding folding, bool is_ascii) {
    static Folds *known[FOLD_UNICODE + 1][2];
    Folds **folds = &known[folding][is_ascii];
    if (!*folds) {
        *folds = memory_allocate_bytes(sizeof(Folds));
        (*folds)->count = 0;
        for (int32_t letter = 0; letter < (is_ascii ? ASCII_COUNT : PAST_CASED_LETTERS); letter++) {
            note_fold(*folds, letter, folding);
        }
        if (is_ascii) {
            note_fold(*folds, LONG_S, folding);
            note_fold(*folds, KELVIN_SIGN, folding);
        }
    }
    return *folds;
}

static void add_letter(RegexNode *letters, int32_t letter) {
    if (letters->last_child->kind == REGEX_RANGE && letters->last_child->most == letter - 1) {
        letters->last_child->most = letter;
    } else {
        regex_add(letters, regex_range(letter, letter));
    }
}

// First comes what its letters fold to, and then all else that folds to those.
RegexNode *regex_fold(RegexNode *set, RegexFolding folding) {
    if (folding == FOLD_NOTHING) {
        return set;
    }
    bool is_ascii = folding == FOLD_ASCII || (set->kind == REGEX_RANGE && set->most < ASCII_COUNT);
    const Folds *folds = find_folds(folding, is_ascii);
    RegexNode *all = regex_wrap(REGEX_UNION, set);
    for (size_t i = 0; i < folds->count; i++) {
        if (regex_set_has(set, folds->items[i].letter) && !regex_set_has(all, folds->items[i].folded)) {
            add_letter(all, folds->items[i].folded);
        }
    }
    for (size_t i = 0; i < folds->count; i++) {
        if (regex_set_has(all, folds->items[i].folded) && !regex_set_has(all, folds->items[i].letter)) {
            add_letter(all, folds->items[i].letter);
        }
    }
    return set->next ? all : set;
}
