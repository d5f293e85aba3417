// What the parsers share: a cursor over tokens, error recovery, and the syntax tree.
//
// After an error the parser is lost: it reports nothing more and sees only TOKEN_END, so that every rule
// returns by itself, until a statement loop uses parse_recovering. Rules never return null for an error.
#pragma once

#include "frontend/syntax/scanner.h"

// A language numbers its own kinds from SYNTAX_FIRST_OWN, and says beside each what its children are.
enum { SYNTAX_ERROR, SYNTAX_LIST, SYNTAX_BINARY, SYNTAX_FIRST_OWN };

typedef struct Syntax Syntax;

struct Syntax {
    int kind;
    Token token;               // The name, literal, operator or keyword; it gives the position.
    VECTOR(Syntax *) children; // Null for a part that was left out.
    uint32_t flags;            // The language's own.
    uint32_t depth;
    const Token *last; // The last token that it covers, once it has a parent. Only for the index.
    void *meaning;     // The language's own: what checking found out.
};

// A language may list its keywords once, as EACH(kind, spelling), and make both its kinds and its table of
// that.
#define AS_KIND(kind, spelling) kind,
#define AS_SPELLING(kind, spelling) {spelling, kind},

// How a language spells its tokens and names its syntax errors (any code may be null).
typedef struct {
    const Spelling *keywords;
    const Spelling *punctuation;
    const char *syntax_code;
    const char *unclosed_code;
    bool blames_opening;      // Whatever stands in a closer's place is reported at the opening, as if it were
                              // unclosed.
    const char *missing_code; // If there is one, parser_require blames the token before the gap.
} Grammar;

typedef struct {
    Compilation *compilation;
    const Grammar *grammar;
    Tokens tokens;
    size_t next; // Save and restore this to look ahead.
    size_t nesting;
    bool lost;
    bool has_given_up; // It stays lost.
    size_t resumed_at; // Where it last recovered.
} Parser;

Parser parser_new(Compilation *compilation, const Grammar *grammar, Tokens tokens);

// Adds a file's syntax to the compilation, and gives it. The tokens do not last, unless there is an index.
Syntax *parser_finish(Parser *parser, Syntax *file);

// The token `distance` after the next one; TOKEN_END past the end.
const Token *parser_peek(const Parser *parser, size_t distance);
int parser_kind(const Parser *parser, size_t distance);
const Token *parser_previous(const Parser *parser);
bool parser_at(const Parser *parser, int kind);
const Token *parser_advance(Parser *parser);
bool parser_accept(Parser *parser, int kind);

// Whether the token `distance` after the next one is the name `word`, as a contextual keyword is.
bool parser_at_word(const Parser *parser, size_t distance, const char *word);
bool parser_accept_word(Parser *parser, const char *word);

// The first token on the line of the one at `index`.
const Token *parser_first_on_line(const Parser *parser, size_t index);

bool parser_is_keyword(const Parser *parser, const Token *token);

// For a rule that cannot end here: tells a prompt if the input has ended. The functions that expect a token
// do so themselves.
void parser_want_more(Parser *parser);

// Reports an error, unless the parser is lost already or is at a TOKEN_FAULT, and loses it.
void parser_fail(Parser *parser, Position position, const char *code, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

// The same, when the next token does not fit. A well-known mistake (see mistakes.h) is reported in its place.
void parser_stumble(Parser *parser, Position position, const char *code, const char *message);

// Stumbles with "expected WANTED, found ...". Returns a SYNTAX_ERROR.
Syntax *parser_fail_expected(Parser *parser, const char *wanted);

// Fails on a keyword that stands where a name should.
void parser_fail_reserved(Parser *parser, const Token *word, const char *code);

// Between a type and a name: fails if there is no name, so that the "type" was probably meant as one.
void parser_check_typed_name(Parser *parser);

void suggestion_consider_spellings(Suggestion *suggestion, const Spelling *table);

// Takes a token of this kind, or fails.
const Token *parser_expect(Parser *parser, int kind);

// The same for a sign or keyword that a construct cannot do without.
const Token *parser_require(Parser *parser, int kind);

// Takes the bracket that closes `opening`, or fails, pointing at the opening if it is never closed.
void parser_close(Parser *parser, int kind, const Token *opening);

// The same, where a comma and another item might have come instead.
void parser_close_list(Parser *parser, int kind, const Token *opening);

// Adds a statement, or the like, to `parent`. If the parser gets lost in it, moves to where the next one
// probably begins, and lets it report errors again.
void parse_recovering(Parser *parser, Syntax *parent, Syntax *(*item)(Parser *parser));

// Call these around every rule that can contain itself. Past NESTING_LIMIT, entering fails for good.
bool parser_enter(Parser *parser);
void parser_leave(Parser *parser);

// Applies a rule between those two.
Syntax *parser_nested(Parser *parser, Syntax *(*rule)(Parser *parser));

// Tables of these end with precedence 0. A higher precedence binds tighter.
typedef struct {
    int token;
    int precedence;
    bool groups_right;
} BinaryOperator;

// Parses operands joined by operators into SYNTAX_BINARY nodes: token the operator; children left, right.
Syntax *parse_binary(Parser *parser, const BinaryOperator *operators, Syntax *(*operand)(Parser *parser));

// Parses `item { separator item }` up to the bracket that closes `opening`, into a SYNTAX_LIST.
Syntax *parse_separated(Parser *parser, const Token *opening, int separator, int closer, bool may_trail,
                        Syntax *(*item)(Parser *parser));

Syntax *syntax_new(Parser *parser, int kind, const Token *token);

// A new node of the next token, which it takes.
Syntax *syntax_take(Parser *parser, int kind);

// Appends a child, which may be null, and returns the parent. Fails past NESTING_LIMIT.
Syntax *syntax_add(Parser *parser, Syntax *parent, Syntax *child);

// A new node with its first child.
Syntax *syntax_wrap(Parser *parser, int kind, const Token *token, Syntax *child);

// Appends several children. They are evaluated in no fixed order, so at most one may be parsed on the spot.
#define SYNTAX_ADD(parser, parent, ...)                                                                      \
    syntax_add_all(parser, parent, (Syntax *[]){__VA_ARGS__},                                                \
                   sizeof((Syntax *[]){__VA_ARGS__}) / sizeof(Syntax *))
Syntax *syntax_add_all(Parser *parser, Syntax *parent, Syntax *const *children, size_t count);

static inline Syntax *syntax_child(const Syntax *syntax, size_t index) {
    return index < syntax->children.count ? syntax->children.items[index] : NULL;
}

static inline const char *syntax_name(const Syntax *syntax) {
    return syntax->token.text.bytes;
}

// Visits a tree from the top, skipping the children of a node for which `visit` returns false.
void syntax_walk(Syntax *syntax, bool (*visit)(Syntax *syntax, void *context), void *context);

// Whether any node of a tree, which may be null, passes the test.
bool syntax_any(const Syntax *syntax, bool (*passes)(const Syntax *syntax, const void *context),
                const void *context);
