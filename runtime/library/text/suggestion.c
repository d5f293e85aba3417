#include "runtime/library/text/suggestion.h"

#include "runtime/values/text.h"

#include <stdlib.h>

enum { LONGEST_SUGGESTION = 48 };

static bool same_letter(char left, char right) {
    bool is_letter = (left | ' ') >= 'a' && (left | ' ') <= 'z';
    return is_letter ? (left | ' ') == (right | ' ') : left == right;
}

static uint8_t smaller(int left, int right) {
    return (uint8_t)(left < right ? left : right);
}

// The bytes to add, drop, change or swap with a neighbour, not counting changes of case.
static size_t edit_distance(Slice left, Slice right) {
    uint8_t cost[LONGEST_SUGGESTION + 1][LONGEST_SUGGESTION + 1];
    for (size_t i = 0; i <= left.length; i++) {
        for (size_t j = 0; j <= right.length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = (uint8_t)(i + j);
                continue;
            }
            int changed = cost[i - 1][j - 1] + !same_letter(left.bytes[i - 1], right.bytes[j - 1]);
            cost[i][j] = smaller(changed, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && left.bytes[i - 1] == right.bytes[j - 2] &&
                left.bytes[i - 2] == right.bytes[j - 1]) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[left.length][right.length];
}

// At most a third of the word may be wrong.
static bool is_too_far(Slice word, size_t distance) {
    return distance * 3 > word.length;
}

void suggestion_consider(Suggestion *suggestion, const char *candidate) {
    Slice word = slice_of(suggestion->word);
    Slice other = slice_of(candidate);
    if (word.length > LONGEST_SUGGESTION || other.length > LONGEST_SUGGESTION ||
        is_too_far(word, (size_t)labs((long)word.length - (long)other.length)) ||
        strcmp(word.bytes, candidate) == 0) {
        return;
    }
    size_t distance = edit_distance(word, other);
    if (!is_too_far(word, distance) && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

const char *const *suggestion_synonyms(const char *word) {
    static const char *const none[] = {NULL};
    static const char *const meanings[][6] = {
        {"size", "len", "longitud", "length"},
        {"push", "add", "agregar", "append"},
        {"includes", "contains", "contiene"},
        {"keys", "claves"},
        {"values", "valores"},
        {"upper", "toUpperCase", "toupper", "upperCased", "mayusculas"},
        {"lower", "toLowerCase", "tolower", "lowerCased", "minusculas"},
    };
    for (size_t i = 0; i < sizeof meanings / sizeof *meanings; i++) {
        for (const char *const *name = meanings[i]; *name; name++) {
            if (strcmp(*name, word) == 0) {
                return meanings[i];
            }
        }
    }
    return none;
}
