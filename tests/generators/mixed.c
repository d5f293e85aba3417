#include "tests/generators/mixed.h"

#include "tests/support/files.h"

#include <criterion/criterion.h>
#include <limits.h>

// Inside so many others of its kind, a symbol takes its first alternative.
enum { DEEPEST = 2 };

typedef struct {
    Dice *dice;
    const Production *grammar;
    FILE *stream;
    int depths[CHAR_MAX + 1];
    int use_count;
} Expander;

static const char *choose(Expander *expander, char symbol) {
    const Production *production = expander->grammar;
    while (production->symbol != symbol) {
        cr_assert(production->symbol, "the grammar has no symbol %c", symbol);
        production++;
    }
    int count = 1;
    while (expander->depths[(int)symbol] < DEEPEST && count < MOST_ALTERNATIVES &&
           production->alternatives[count]) {
        count++;
    }
    return production->alternatives[dice_roll(expander->dice, count)];
}

static void expand(Expander *expander, char symbol) {
    const char *text = choose(expander, symbol);
    int use = expander->use_count++;
    expander->depths[(int)symbol]++;
    for (; *text; text++) {
        if (*text != '$') {
            fputc(*text, expander->stream);
        } else if (*++text == '#') {
            fprintf(expander->stream, "%d", use);
        } else {
            expand(expander, *text);
        }
    }
    expander->depths[(int)symbol]--;
}

const char *mixed_invent(Dice *dice, const Production *grammar) {
    Writer writer;
    writer_open(&writer);
    expand(&(Expander){dice, grammar, writer.stream}, 'P');
    return writer_close(&writer);
}
