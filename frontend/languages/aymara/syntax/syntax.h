// AymaraLang's syntax tree, and the parser that makes it.
#pragma once

#include "frontend/languages/aymara/syntax/lexer.h"

// The codes of compile-time errors. A lexical error in the main file has none.
#define CODE_SYNTAX "AYM2001"
#define CODE_SEMANTIC "AYM3001" // Whatever has no code of its own.
#define CODE_UNDECLARED "AYM3002"
#define CODE_MISMATCH "AYM3003"
#define CODE_UNKNOWN_FUNCTION "AYM3004"
#define CODE_ARGUMENT_COUNT "AYM3005"
#define CODE_STRAY_BREAK "AYM3006"
#define CODE_STRAY_CONTINUE "AYM3007"
#define CODE_STRAY_RETURN "AYM3008"
#define CODE_BAD_OVERRIDE "AYM3009"
#define CODE_UNKNOWN_CLASS "AYM3010"
#define CODE_MISSING_MODULE "AYM4001"
#define CODE_IMPORT_CYCLE "AYM4002"
#define CODE_MODULE_LEXICAL "AYM4003"
#define CODE_MODULE_SYNTAX "AYM4004"
#define CODE_MISSING_SYMBOL "AYM4005"
#define CODE_BAD_PACKAGE "AYM4006"

// Beside each kind: what its token is, if that matters; then its children. A part in [] may be null.
// The `meaning` of a statement, and of the condition of an `ukaxa`, is the Token that the statement begins
// with.
enum {
    SYNTAX_NUMBER = SYNTAX_FIRST_OWN,
    SYNTAX_DECIMAL,
    SYNTAX_TEXT,
    SYNTAX_BOOLEAN,
    SYNTAX_JOIN, // The pieces of an interpolation or a format.
    SYNTAX_NAME, // The name.
    SYNTAX_THIS,
    SYNTAX_SUPER,
    SYNTAX_REFERENCE,    // The name after `&`.
    SYNTAX_ANONYMOUS,    // As a SYNTAX_FUNCTION, but its name is the keyword.
    SYNTAX_LIST_LITERAL, // Elements.
    SYNTAX_MAP_LITERAL,  // Pairs.
    SYNTAX_PAIR,         // Key, value; or the bounds of a range.
    SYNTAX_UNARY,        // The operator; operand.
    SYNTAX_STEP,         // `++` or `--`; a name.
    SYNTAX_CHOICE,       // Condition, then, else.
    SYNTAX_INDEX,        // Container, index.
    SYNTAX_MEMBER,       // The word; receiver.
    SYNTAX_CALL,         // The name; a list of arguments.
    SYNTAX_METHOD_CALL,  // The word; a list of arguments, receiver.
    SYNTAX_NEW,          // The class; a list of arguments.

    SYNTAX_TYPE,    // The word; [type of the elements].
    SYNTAX_BLOCK,   // Statements.
    SYNTAX_DECLARE, // The name; type, [value]. Also a parameter, a field and an enum.
    SYNTAX_ENUM,    // The value of an enum: pairs, each of a text and [value].
    SYNTAX_ASSIGN,  // The sign; target, value. That of `x += v` is `x + v`.
    SYNTAX_PRINT,   // A list of arguments, [separator], [terminator].
    SYNTAX_IF,      // Condition and block for each branch, then [block].
    SYNTAX_LOOP,    // [start], [condition], [step], block.
    SYNTAX_FOREACH, // A declaration, list, block.
    SYNTAX_MATCH,   // Subject, a list of arms, [default block].
    SYNTAX_ARM,     // A list of patterns, block.
    SYNTAX_TRY,     // Block, a list of catches, [block].
    SYNTAX_CATCH,   // The variable; [text], block.
    SYNTAX_THROW,   // [type], message.
    SYNTAX_RETURN,  // [value].
    SYNTAX_BREAK,
    SYNTAX_CONTINUE,

    SYNTAX_FUNCTION,    // The name; a list of parameters, [type], [block]. An abstract method has no block.
    SYNTAX_CONSTRUCTOR, // The same, without a type.
    SYNTAX_CLASS,       // The name; [base name], a list of members.
    SYNTAX_IMPORT,      // A text, [a list of texts, each with its alias, if any, as a child].
};

// Syntax.flags.
enum {
    IS_POSTFIX = 1 << 0,
    IS_PARENTHESISED = 1 << 1,
    IS_PRIVATE = 1 << 2,
    IS_STATIC = 1 << 3,
    IS_OVERRIDE = 1 << 4,
    IS_CONSTANT = 1 << 5,
    TESTS_LAST = 1 << 6,
};

// parse_declaration.c

// A SYNTAX_LIST of the file's top-level items, which is incomplete if errors were reported.
Syntax *aymara_parse(Compilation *compilation, const Source *source, bool is_module);

Syntax *aymara_parse_anonymous(Parser *parser);

// parse_statement.c

Syntax *aymara_parse_type(Parser *parser);
Syntax *aymara_parse_block(Parser *parser);
Syntax *aymara_parse_statement(Parser *parser);

// `type NAME [ "=" expression ]`, or with `any_word` `type WORD ...`, as a SYNTAX_DECLARE.
Syntax *aymara_parse_variable(Parser *parser, bool any_word);

// parse_expression.c

Syntax *aymara_parse_expression(Parser *parser);

// Takes any word, reserved or not, or fails.
const Token *aymara_expect_word(Parser *parser);

// The reserved words, and those that are keywords only in their place.
void aymara_consider_keywords(Suggestion *suggestion);
