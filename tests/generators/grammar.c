#include "tests/generators/grammar.h"

#include "tests/support/files.h"

#include <criterion/criterion.h>
#include <ctype.h>
#include <string.h>

enum {
    DEEPEST = 2, // Inside so many uses of itself, a rule takes its first alternative.
    MOST_ARGUMENTS = 9,
    MOST_NEEDS = 32,
};

typedef struct {
    Dice dice;
    const Rule *const *tables;
    FILE *head;
    const Rule *needs[MOST_NEEDS];
    int need_count;
    int number_count;
} Expander;

// One use of a rule.
typedef struct Use {
    const Rule *rule;
    struct Use *outer;
    const char *arguments[MOST_ARGUMENTS];
    int number; // 0 until `$#` asks for it.
} Use;

static const char *expand(Expander *expander, Use *use, const char *text);

static const Rule *find_rule(const Expander *expander, const char *name) {
    for (const Rule *const *table = expander->tables; *table; table++) {
        for (const Rule *rule = *table; rule->name; rule++) {
            if (strcmp(rule->name, name) == 0) {
                return rule;
            }
        }
    }
    cr_assert_fail("the grammar has no rule %s", name);
    return NULL;
}

static const char *choose(Expander *expander, const Use *use) {
    int depth = 0;
    for (const Use *outer = use->outer; outer; outer = outer->outer) {
        depth += outer->rule == use->rule;
    }
    int count = 1;
    while (depth < DEEPEST && count < MOST_ALTERNATIVES && use->rule->alternatives[count]) {
        count++;
    }
    return use->rule->alternatives[count == 1 ? 0 : dice_roll(&expander->dice, count)];
}

static void need(Expander *expander, const Rule *rule) {
    for (int i = 0; i < expander->need_count; i++) {
        if (expander->needs[i] == rule) {
            return;
        }
    }
    cr_assert(expander->need_count < MOST_NEEDS);
    expander->needs[expander->need_count++] = rule;
    Use use = {rule};
    fprintf(expander->head, "%s\n", expand(expander, &use, choose(expander, &use)));
}

// Up to the first comma or closing bracket that is outside all brackets.
static size_t argument_length(const char *text) {
    size_t length = 0;
    for (int depth = 0; depth > 0 || !strchr(",)", text[length]); length++) {
        cr_assert(text[length], "a bracket is open in %s", text);
        depth += (strchr("([{", text[length]) != NULL) - (strchr(")]}", text[length]) != NULL);
    }
    return length;
}

// From the opening bracket, if there is one. Returns what follows the closing one.
static const char *read_arguments(Expander *expander, Use *use, const char *text) {
    if (*text != '(') {
        return text;
    }
    for (int i = 0; *text != ')'; i++) {
        cr_assert(*text && i < MOST_ARGUMENTS, "bad arguments in the rule %s", use->outer->rule->name);
        text += 1 + strspn(text + 1, " ");
        size_t length = argument_length(text);
        use->arguments[i] = expand(expander, use->outer, format("%.*s", (int)length, text));
        text += length;
    }
    return text + 1;
}

// From just after a dollar sign. Returns what follows the reference.
static const char *expand_reference(Expander *expander, Use *outer, const char *text, FILE *stream) {
    if (*text == '#') {
        outer->number = outer->number ? outer->number : ++expander->number_count;
        fprintf(stream, "%d", outer->number);
        return text + 1;
    }
    if (isdigit(*text)) {
        cr_assert(outer->arguments[*text - '1'], "the rule %s lacks an argument", outer->rule->name);
        fputs(outer->arguments[*text - '1'], stream);
        return text + 1;
    }
    const char *name = format("%.*s", (int)strspn(text, "abcdefghijklmnopqrstuvwxyz_"), text);
    Use use = {.outer = outer};
    text = read_arguments(expander, &use, text + strlen(name));
    if (strcmp(name, "need") == 0 && use.arguments[0]) {
        need(expander, find_rule(expander, use.arguments[0]));
    } else {
        use.rule = find_rule(expander, name);
        fputs(expand(expander, &use, choose(expander, &use)), stream);
    }
    return text;
}

static const char *expand(Expander *expander, Use *use, const char *text) {
    Writer writer;
    writer_open(&writer);
    while (*text) {
        if (*text == '$') {
            text = expand_reference(expander, use, text + 1, writer.stream);
        } else {
            fputc(*text++, writer.stream);
        }
    }
    return writer_close(&writer);
}

const char *grammar_expand(Dice dice, const Rule *const *tables, const char *text) {
    Writer writer;
    writer_open(&writer);
    Expander expander = {dice, tables, writer.stream};
    fputs(expand(&expander, &(Use){&(Rule){"at the start"}}, text), writer.stream);
    return writer_close(&writer);
}
