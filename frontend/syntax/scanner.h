// What the lexers share: a cursor over characters, and the tokens that they make.
#pragma once

#include "frontend/base/bytes.h"
#include "frontend/syntax/phrases.h"
#include "runtime/values/ascii.h"

// A language numbers its own kinds of token from TOKEN_FIRST_OWN. A TOKEN_FAULT stands for what the lexer has
// reported and skipped, so that the parser can go on to find the other errors.
enum { TOKEN_END, TOKEN_NAME, TOKEN_INTEGER, TOKEN_FLOAT, TOKEN_TEXT, TOKEN_FAULT, TOKEN_FIRST_OWN };

typedef struct {
    int kind;
    Position position;
    bool starts_line; // A line break lies between the previous token and this one.
    Slice spelling;   // As written.
    Slice text;       // Of a word, its composed form; of a text literal, its value. Ends in a NUL.
    union {
        int64_t integer;
        double real;
        void *detail;
    };
} Token;

typedef VECTOR(Token) Tokens;

// Whether it is one of these signs. This goes by spelling, which the languages share.
bool token_is_sign(const Token *token, const char *signs);

// A keyword or a piece of punctuation. Tables of these end with a null spelling.
typedef struct {
    const char *spelling;
    int kind;
} Spelling;

typedef struct {
    Compilation *compilation;
    const char *cursor;
    const char *end;
    Position position; // Of the cursor.
    const char *token_start;
    Position token_position;
    uint32_t last_line; // Where the previous token ended.
    uint32_t last_rejected_line;
    Tokens tokens;
} Scanner;

enum { SCANNER_END = -1 };

// Scans `text`, which begins at `start`: a whole source, or a piece such as the hole of an interpolation.
Scanner scanner_new(Compilation *compilation, Slice text, Position start);

// The character at the cursor, or SCANNER_END.
int32_t scanner_peek(const Scanner *scanner);

// The byte `distance` bytes past the cursor, or SCANNER_END.
int32_t scanner_peek_byte(const Scanner *scanner, size_t distance);

// Steps over one character, and returns it.
int32_t scanner_advance(Scanner *scanner);

// Steps over `text` if it comes next.
bool scanner_accept(Scanner *scanner, const char *text);

void scanner_skip_while(Scanner *scanner, bool (*belongs)(int32_t character));

// Stops before the line break.
void scanner_skip_line(Scanner *scanner);

// Steps over everything up to and including `closer`; false if the text ends first.
bool scanner_skip_past(Scanner *scanner, const char *closer);

// Marks the cursor as the start of a token.
void scanner_begin_token(Scanner *scanner);

// Everything from the mark to the cursor.
Slice scanner_spelling(const Scanner *scanner);

// Appends the token from the mark to the cursor. The pointer lasts until the next token.
Token *scanner_add_token(Scanner *scanner, int kind);

// Appends the word from the mark to the cursor, composed (NFC): one of `keywords`, else a TOKEN_NAME.
Token *scanner_add_word(Scanner *scanner, const Spelling *keywords);

// Steps over the longest of `punctuation` that comes next and appends its token; false if none does.
bool scanner_add_punctuation(Scanner *scanner, const Spelling *punctuation);

// Steps over `digits` or `digits.digits`, and returns whether there was a fraction.
bool scanner_skip_decimal(Scanner *scanner);

// Appends such a number as a TOKEN_INTEGER or TOKEN_FLOAT; `code` is for an integer that is too large.
void scanner_add_decimal(Scanner *scanner, const char *code);

// Reports the character at the cursor, if it is the first such on its line, and makes a TOKEN_FAULT of it and
// of the text or comment that it seems to begin. A look-alike (a no-break space, a curly quote, a full-width
// sign) is named, with the ASCII character that was probably meant.
void scanner_reject_character(Scanner *scanner, const char *code);

// At the end of the source: reports that the `what` at the mark is never closed, and makes it a TOKEN_FAULT.
void scanner_reject_unclosed(Scanner *scanner, const char *code, const char *what);

// For a language that counts them as letters: warns if the word just scanned holds a look-alike.
void scanner_warn_of_look_alike(Scanner *scanner);

// Appends TOKEN_END, and returns all the tokens.
Tokens scanner_finish(Scanner *scanner);

// The word with its accents composed (NFC).
const char *word_composed(Arena *arena, const char *word);

// The kind of `word` in `table`, or `otherwise`.
int spelling_find(const Spelling *table, const char *word, int otherwise);

// Reads digits of `base`, skipping `_`; false if the value exceeds INT64_MAX.
bool digits_to_integer(Slice digits, int base, int64_t *value);

bool is_unicode_word_start(int32_t character);
bool is_unicode_word_part(int32_t character); // Combining marks too.

// What a character stands for after a backslash: `n`, `t`, `r` and `0` as in C, and any other itself.
int32_t escape_meaning(int32_t character);
