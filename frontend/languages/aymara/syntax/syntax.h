// AymaraLang's syntax tree, and the parser that makes it.
#pragma once

#include "frontend/languages/aymara/syntax/codes.h"
#include "frontend/languages/aymara/syntax/lexer.h"
#include "frontend/syntax/parser.h"

// Beside each kind: what its token is, if that matters; then its children. A part in [] may be null.
enum {
    SYNTAX_NUMBER = SYNTAX_FIRST_OWN,
    SYNTAX_TEXT,
    SYNTAX_BOOLEAN,
    SYNTAX_JOIN, // The pieces of an interpolation or a format.
    SYNTAX_NAME, // The name.
    SYNTAX_THIS,
    SYNTAX_SUPER,
    SYNTAX_REFERENCE,    // The name after `&`.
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

    SYNTAX_TYPE,    // The word.
    SYNTAX_BLOCK,   // Statements.
    SYNTAX_DECLARE, // The name; type, [value]. Also a parameter, a field and an enum.
    SYNTAX_ASSIGN,  // Target, value.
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

    SYNTAX_FUNCTION,    // The name; a list of parameters, [type], block.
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
};

// A SYNTAX_LIST of the file's top-level items, which is incomplete if errors were reported.
Syntax *aymara_parse(Compilation *compilation, const Source *source, bool is_module);

// What the parser's files share.
Syntax *aymara_parse_expression(Parser *parser);
Syntax *aymara_parse_type(Parser *parser);
Syntax *aymara_parse_block(Parser *parser);
Syntax *aymara_parse_statement(Parser *parser);

// `type NAME`, or with `any_word` `type WORD`, as a SYNTAX_DECLARE that has no value yet.
Syntax *aymara_parse_typed_name(Parser *parser, bool any_word);

// Takes any word, reserved or not, or fails.
const Token *aymara_expect_word(Parser *parser);

// `"(" [ item { "," item } ] ")"`, as a SYNTAX_LIST.
Syntax *aymara_parse_parenthesised(Parser *parser, Syntax *(*item)(Parser *parser));
