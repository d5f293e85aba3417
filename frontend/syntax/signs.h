// The operators and punctuation of the C family, and the rules that its grammars have in common. A language
// that uses these numbers its own tokens from TOKEN_AFTER_SIGNS.
#pragma once

#include "frontend/syntax/parser.h"

enum {
    TOKEN_PLUS = TOKEN_FIRST_OWN,
    TOKEN_MINUS,
    TOKEN_STAR,
    TOKEN_SLASH,
    TOKEN_PERCENT,
    TOKEN_ASSIGN,
    TOKEN_PLUS_ASSIGN, // These five are in the order of their operators.
    TOKEN_MINUS_ASSIGN,
    TOKEN_STAR_ASSIGN,
    TOKEN_SLASH_ASSIGN,
    TOKEN_PERCENT_ASSIGN,
    TOKEN_INCREMENT,
    TOKEN_DECREMENT,
    TOKEN_EQUAL,
    TOKEN_NOT_EQUAL,
    TOKEN_LESS,
    TOKEN_LESS_EQUAL,
    TOKEN_GREATER,
    TOKEN_GREATER_EQUAL,
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_NOT,
    TOKEN_QUESTION,
    TOKEN_COLON,
    TOKEN_DOT,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_OPEN_PAREN, // Each opening bracket is followed by its partner.
    TOKEN_CLOSE_PAREN,
    TOKEN_OPEN_BRACKET,
    TOKEN_CLOSE_BRACKET,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
    TOKEN_AFTER_SIGNS
};

// Entries for a language's table of punctuation.
// clang-format off
#define BASIC_SIGNS \
    {"+", TOKEN_PLUS}, {"-", TOKEN_MINUS}, {"*", TOKEN_STAR}, {"/", TOKEN_SLASH}, \
    {"%", TOKEN_PERCENT}, {"=", TOKEN_ASSIGN}, \
    {"==", TOKEN_EQUAL}, {"!=", TOKEN_NOT_EQUAL}, {"<", TOKEN_LESS}, {"<=", TOKEN_LESS_EQUAL}, \
    {">", TOKEN_GREATER}, {">=", TOKEN_GREATER_EQUAL}, {"&&", TOKEN_AND}, {"||", TOKEN_OR}, \
    {"!", TOKEN_NOT}, {":", TOKEN_COLON}, {".", TOKEN_DOT}, \
    {",", TOKEN_COMMA}, {"(", TOKEN_OPEN_PAREN}, {")", TOKEN_CLOSE_PAREN}, \
    {"[", TOKEN_OPEN_BRACKET}, {"]", TOKEN_CLOSE_BRACKET}, {"{", TOKEN_OPEN_BRACE}, {"}", TOKEN_CLOSE_BRACE}
#define COMMON_SIGNS \
    BASIC_SIGNS, {"++", TOKEN_INCREMENT}, {"--", TOKEN_DECREMENT}, {"?", TOKEN_QUESTION}, {";", TOKEN_SEMICOLON}
#define COMPOUND_ASSIGNMENTS \
    {"+=", TOKEN_PLUS_ASSIGN}, {"-=", TOKEN_MINUS_ASSIGN}, {"*=", TOKEN_STAR_ASSIGN}, \
    {"/=", TOKEN_SLASH_ASSIGN}, {"%=", TOKEN_PERCENT_ASSIGN}

// Entries for its table of binary operators, which take the precedences from 1 to 6.
#define COMMON_OPERATORS \
    {TOKEN_OR, 1}, {TOKEN_AND, 2}, {TOKEN_EQUAL, 3}, {TOKEN_NOT_EQUAL, 3}, \
    {TOKEN_LESS, 4}, {TOKEN_LESS_EQUAL, 4}, {TOKEN_GREATER, 4}, {TOKEN_GREATER_EQUAL, 4}, \
    {TOKEN_PLUS, 5}, {TOKEN_MINUS, 5}, {TOKEN_STAR, 6}, {TOKEN_SLASH, 6}, {TOKEN_PERCENT, 6}
// clang-format on

static inline bool sign_assigns(int kind) {
    return kind >= TOKEN_ASSIGN && kind <= TOKEN_PERCENT_ASSIGN;
}

// The operator of a compound assignment.
static inline int sign_operator(int kind) {
    return kind - TOKEN_PLUS_ASSIGN + TOKEN_PLUS;
}

// "(" rule ")"
Syntax *parse_in_parentheses(Parser *parser, Syntax *(*rule)(Parser *parser));

// The same for any opening bracket and its partner.
Syntax *parse_bracketed(Parser *parser, int opener, Syntax *(*rule)(Parser *parser));

// Items with commas between them, in such brackets, as a SYNTAX_LIST.
Syntax *parse_commas(Parser *parser, int opener, bool may_trail, Syntax *(*item)(Parser *parser));

// condition [ "?" rule ":" rule ]: the condition itself, or a node of this kind with those three children.
Syntax *parse_choice(Parser *parser, int kind, Syntax *condition, Syntax *(*rule)(Parser *parser));

// Fails, showing how to loop over a collection, if the parentheses of a loop that begin at `opening` hold no
// semicolon.
void check_three_parts(Parser *parser, const Token *opening, const char *code);

// Expects the semicolon that ends `statement`, and returns the statement.
Syntax *with_semicolon(Parser *parser, Syntax *statement);

// Adds items to `parent`, which it returns, up to `closer` or the end. It skips empty statements, and goes on
// after an item that has an error.
Syntax *parse_items(Parser *parser, Syntax *parent, int closer, Syntax *(*item)(Parser *parser));

// The same, up to a `}`, the end, or the place where `stops` holds.
Syntax *parse_items_until(Parser *parser, Syntax *parent, bool (*stops)(const Parser *parser),
                          Syntax *(*item)(Parser *parser));

// "{" { item } "}", as more children of `parent`, or as a new node of this kind.
Syntax *parse_braces_into(Parser *parser, Syntax *parent, Syntax *(*item)(Parser *parser));
Syntax *parse_braces(Parser *parser, int kind, Syntax *(*item)(Parser *parser));
