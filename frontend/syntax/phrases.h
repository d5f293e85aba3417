// How other languages spell the things that all programs say, and what this one writes instead. The others
// are Quipu's five, Python, JavaScript, C and Java. Only messages use this: it never changes what is
// accepted.
#pragma once

#include "frontend/language.h"

typedef enum {
    IDEA_NONE,

    // These begin a clause whose head may be in parentheses.
    IDEA_IF,
    IDEA_ELSE_IF,
    IDEA_WHILE,
    IDEA_FOR,
    IDEA_FOR_EACH,
    IDEA_SWITCH,
    IDEA_CATCH,
    IDEA_FUNCTION,
    IDEA_CONSTRUCTOR,

    IDEA_ELSE,
    IDEA_TRY,
    IDEA_FINALLY,
    IDEA_THROW,
    IDEA_BREAK,
    IDEA_CONTINUE,
    IDEA_RETURN,
    IDEA_VARIABLE,
    IDEA_CONSTANT,
    IDEA_CLASS,
    IDEA_IMPORT,
    IDEA_PRINT,
    IDEA_INTEGER_TYPE,
    IDEA_FRACTION_TYPE,
    IDEA_TEXT_TYPE,
    IDEA_BOOLEAN_TYPE,

    IDEA_TRUE,
    IDEA_FALSE,
    IDEA_NULL,
    IDEA_THIS,
    IDEA_NEW,
    IDEA_NOT,
    IDEA_LAMBDA,
    IDEA_AND,
    IDEA_OR,
    IDEA_EXTENDS,
    IDEA_LENGTH,

    // These are mostly signs.
    IDEA_COMMENT,
    IDEA_EQUAL,
    IDEA_POWER,
    IDEA_STEP,
    IDEA_CHOICE,
    IDEA_TEXT,
    IDEA_INTERPOLATION,
    IDEA_COUNT
} Idea;

// A language has one for each Idea. Where it has nothing to say, both parts are null.
struct Phrase {
    const char *wording; // To follow "The language has", with each of its own words in single quotes.
    const char *example; // Or null.
};

static inline bool idea_has_head(Idea idea) {
    return idea >= IDEA_IF && idea <= IDEA_CONSTRUCTOR;
}

static inline bool idea_is_type(Idea idea) {
    return idea >= IDEA_INTEGER_TYPE && idea <= IDEA_BOOLEAN_TYPE;
}

// What the word means in some language, which may be this one.
Idea idea_of_word(const char *word);

// Whether a word that is no keyword here means something elsewhere that this language spells differently.
bool word_is_foreign(const Compilation *compilation, const char *word);

typedef struct {
    const char *spelling;
    Idea idea;
} ForeignSign;

// The sign that `source`, which ends in a NUL, begins with; null unless this language has advice about it.
const ForeignSign *foreign_sign_at(const Compilation *compilation, const char *source);

// Two hints, or null: what the language has for the idea, and only an example of that.
const char *phrase_advice(const Compilation *compilation, Idea idea);
const char *phrase_example(const Compilation *compilation, Idea idea);

// The hint for an unknown name that is a keyword of another language, or one of this language's out of its
// place; else null.
const char *keyword_hint(const Compilation *compilation, const char *name);

// Adds that to the diagnostic just reported. False if there is none.
bool report_keyword_hint(Compilation *compilation, const char *name);
