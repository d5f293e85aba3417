// Quail's tokens. Synonyms have one kind, and `starts_line` is true after a `;` too.
#pragma once

#include "frontend/syntax/signs.h"

// The clarifiers come first, in the order in which messages list them.
#define QUAIL_KEYWORDS(EACH)                                                                                 \
    EACH(TOKEN_NUM, "num")                                                                                   \
    EACH(TOKEN_STRING, "string")                                                                             \
    EACH(TOKEN_REQUIRED, "required")                                                                         \
    EACH(TOKEN_DICT, "dict")                                                                                 \
    EACH(TOKEN_LIST, "list")                                                                                 \
    EACH(TOKEN_BOOL, "bool")                                                                                 \
    EACH(TOKEN_FINAL, "final")                                                                               \
    EACH(TOKEN_FUNC, "func")                                                                                 \
    EACH(TOKEN_LOCAL, "local")                                                                               \
    EACH(TOKEN_OBJECT, "object")                                                                             \
    EACH(TOKEN_STATIC, "static")                                                                             \
    EACH(TOKEN_VOID, "void")                                                                                 \
    EACH(TOKEN_ANYOF, "anyof")                                                                               \
    EACH(TOKEN_AS, "as")                                                                                     \
    EACH(TOKEN_ASSERT, "assert")                                                                             \
    EACH(TOKEN_ASYNC, "async")                                                                               \
    EACH(TOKEN_BREAK, "break")                                                                               \
    EACH(TOKEN_CATCH, "catch")                                                                               \
    EACH(TOKEN_CLASS, "class")                                                                               \
    EACH(TOKEN_CONSTRUCTOR, "constructor")                                                                   \
    EACH(TOKEN_CONTINUE, "continue")                                                                         \
    EACH(TOKEN_ELSE, "else")                                                                                 \
    EACH(TOKEN_ELSEIF, "elseif")                                                                             \
    EACH(TOKEN_FALSE, "false")                                                                               \
    EACH(TOKEN_FOR, "for")                                                                                   \
    EACH(TOKEN_FUNCTION, "function")                                                                         \
    EACH(TOKEN_GETS, "gets")                                                                                 \
    EACH(TOKEN_IF, "if")                                                                                     \
    EACH(TOKEN_IMPORT, "import")                                                                             \
    EACH(TOKEN_IN, "in")                                                                                     \
    EACH(TOKEN_INSTANCEOF, "instanceof")                                                                     \
    EACH(TOKEN_LIKE, "like")                                                                                 \
    EACH(TOKEN_LOOP, "loop")                                                                                 \
    EACH(TOKEN_METHOD, "method")                                                                             \
    EACH(TOKEN_NULL, "null")                                                                                 \
    EACH(TOKEN_OVERRIDE, "override")                                                                         \
    EACH(TOKEN_RETURN, "return")                                                                             \
    EACH(TOKEN_SETS, "sets")                                                                                 \
    EACH(TOKEN_STOP_WHEN, "stop when")                                                                       \
    EACH(TOKEN_STRIKE, "strike")                                                                             \
    EACH(TOKEN_THROUGH, "through")                                                                           \
    EACH(TOKEN_THROW, "throw")                                                                               \
    EACH(TOKEN_TRUE, "true")                                                                                 \
    EACH(TOKEN_TRY, "try")                                                                                   \
    EACH(TOKEN_USE, "use")                                                                                   \
    EACH(TOKEN_WHILE, "while")

// An operator's `integer` is 1 when it is written `[OP]`, and 2 for `{OP}`. That of an opening parenthesis is
// 1 if an arrow follows its partner.
enum {
    TOKEN_SLASH_SLASH = TOKEN_AFTER_SIGNS,
    TOKEN_CARET,
    TOKEN_SHIFT_LEFT,
    TOKEN_SHIFT_RIGHT,
    TOKEN_NOT_IN,
    TOKEN_UPDATE, // `+=` and the like; `integer` is the kind of the operator.
    TOKEN_AT,
    TOKEN_BAR,
    TOKEN_ARROW,
    TOKEN_REST,
    TOKEN_OPTIONS,
    TOKEN_COLON_PLUS,
    TOKEN_INDENT, // A colon that ends its line.
    QUAIL_KEYWORDS(AS_KIND)
};

typedef struct {
    Tokens tokens;
    VECTOR(uint32_t) indentations; // For each token, that of its line.
} QuailTokens;

// Where the user wrote the text from an offset on. All that an alias made up stands where it was used.
typedef struct {
    size_t offset;
    Position position;
    bool is_made_up;
} Origin;

typedef struct {
    Slice text;
    VECTOR(Origin) origins; // In order; the first is at zero.
} Preprocessed;

// Follows a text forwards. Start from `{input}`.
typedef struct {
    const Preprocessed *input;
    Origin at;
    size_t next; // Among the origins.
} Tracer;

// preprocessor.c

// Included files are looked for under `folder`. After an error the text is not to be used.
Preprocessed quail_preprocess(Compilation *compilation, const Source *source, const char *folder);

Origin quail_trace_to(Tracer *tracer, size_t offset);

// lexer.c
extern const Grammar quail_grammar;

// The value of a text literal is in CESU-8.
QuailTokens quail_scan(Compilation *compilation, const Preprocessed *input);

// The first spelling of a keyword.
const char *quail_keyword(int kind);

// phrases.c
extern const Phrase quail_phrases[IDEA_COUNT];
