// How each language writes the things that generated programs are made of.
#pragma once

#include "tests/generators/grammar.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

#include <criterion/criterion.h>
#include <criterion/parameterized.h>

// Each field is a template, where $1, $2 and $3 are the parts that its comment lists. Values are integers.
typedef struct {
    const char *name;      // For --lang.
    const char *extension; // With the dot.
    const char *prelude;   // Declares the kinds of exception Alpha and Beta, if they need it.

    const char *global;     // name, value
    const char *local;      // name, value
    const char *assignment; // name, value
    const char *function;   // name, parameter, block
    const char *print;      // value or text
    const char *list_size;  // elements with commas between; an expression
    const char *import;     // the module's name, the one function that it offers
    const char *export;     // the function that a module offers

    const char *if_;    // condition, block
    const char *else_;  // block or if
    const char *for_;   // counter, count, block
    const char *while_; // condition, block
    const char *break_;
    const char *continue_;
    const char *return_; // value

    const char *throw_;       // kind, message
    const char *rethrow;      // variable
    const char *try_;         // block
    const char *catch_kind;   // variable, block, kind; null if clauses have no types
    const char *catch_any;    // variable, block
    const char *finally;      // block; null if the language has none
    const char *message;      // variable; an expression
    const char *division;     // name, divisor: stores 100 / divisor, and faults on zero
    const char *zero_message; // of that fault

    const Rule *mixed; // Completes the grammar of generators/mixed.h.
} Spelling;

enum { LANGUAGE_COUNT = 5 };

extern const Spelling *const spellings[LANGUAGE_COUNT];
extern const Spelling aymara_spelling, cfgs_spelling, korelin_spelling, quail_spelling, quetzal_spelling;

const char *spelling_fill(const char *template, const char *const *parts);

#define SPELL(template, ...) spelling_fill(template, WORDS(__VA_ARGS__))

// The same, and a line end.
#define SPELL_LINE(template, ...) format("%s\n", SPELL(template, __VA_ARGS__))

// The lines, indented and in braces.
const char *spelling_block(const char *lines);

// Declares a test that runs once for each language, with `spelling` as its table.
#define TEST_EACH_LANGUAGE(suite, name)                                                                      \
    static void suite##_##name(const Spelling *spelling);                                                    \
    ParameterizedTestParameters(suite, name) {                                                               \
        return spelling_numbers();                                                                           \
    }                                                                                                        \
    ParameterizedTest(const int *language, suite, name) {                                                    \
        suite##_##name(spellings[*language]);                                                                \
    }                                                                                                        \
    static void suite##_##name(const Spelling *spelling)

// The indices of `spellings`; only of those that QUIPU_CASES names, if it is set.
struct criterion_test_params spelling_numbers(void);

// Writes a script of that language, and returns its path.
const char *spelling_save(const Spelling *spelling, const char *stem, const char *text);
