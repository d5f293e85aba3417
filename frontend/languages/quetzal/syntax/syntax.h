// Quetzal's syntax tree. Beside each kind: its token, then its children.
#pragma once

#include "frontend/languages/quetzal/syntax/lexer.h"

enum {
    SYNTAX_LITERAL = SYNTAX_FIRST_OWN, // The literal.
    SYNTAX_TEMPLATE,                   // Its pieces.
    SYNTAX_LIST_LITERAL,               // The elements.
    SYNTAX_JSN_LITERAL,                // A SYNTAX_PAIR for each entry.
    SYNTAX_PAIR,                       // The key; the value.
    SYNTAX_NAME,                       // The name, or `ambiente`.
    SYNTAX_NEW,                        // The object's name; a list of arguments.
    SYNTAX_MEMBER,                     // The member's name; the receiver.
    SYNTAX_INDEX,                      // `[`; container, index.
    SYNTAX_CALL,                       // `(`; callee, a list of arguments.
    SYNTAX_UNARY,                      // The operator; the operand.
    SYNTAX_INCREMENT,                  // `++` or `--`; the target.
    SYNTAX_CONDITIONAL,                // `?`; condition, then, else.
    SYNTAX_ASSIGN,                     // The operator; target, value.

    SYNTAX_BLOCK,    // Its statements.
    SYNTAX_IF,       // Condition, then, else.
    SYNTAX_LOOP,     // `mientras`, `hacer` or `para`; start, condition, step, body.
    SYNTAX_FOR_EACH, // Variable, collection, body.
    SYNTAX_JUMP,     // `romper` or `continuar`.
    SYNTAX_RETURN,   // The value.
    SYNTAX_THROW,    // The value.
    SYNTAX_TRY,      // Body, a list of SYNTAX_CATCH, the `finalmente` block.
    SYNTAX_CATCH,    // The parameter's name; the block.

    SYNTAX_TYPE,      // Its word; for `lista`, the element type.
    SYNTAX_VARIABLE,  // The name; type, initialiser.
    SYNTAX_FUNCTION,  // The name; result type (none in a constructor), a list of parameters, body.
    SYNTAX_OBJECT,    // The name; lists of members, parents and prototypes.
    SYNTAX_PROTOTYPE, // The name; a list of members, without initialisers or bodies.
    SYNTAX_IMPORT,    // `importar`; the path as a literal, a list of names, each with its alias as a child.
    SYNTAX_EXPORT,    // A list of names.
};

enum {
    FLAG_MUTABLE = 1 << 0,
    FLAG_STATIC = 1 << 1,
    FLAG_PRIVATE = 1 << 2,
    FLAG_OPTIONAL = 1 << 3,
    FLAG_POSTFIX = 1 << 4,
    FLAG_PARENTHESISED = 1 << 5,
    FLAG_ASYNCHRONOUS = 1 << 6,
};

// The items of a file, as a SYNTAX_BLOCK; null if it has lexical or syntax errors.
Syntax *quetzal_parse(Compilation *compilation, const Source *source, const QuetzalEdition *edition);

// For the two halves of the parser.
Syntax *quetzal_parse_expression(Parser *parser);
const Token *quetzal_expect_name(Parser *parser);

// Parses `{ item, ... }`, where a line break may replace a comma, into a node of this kind.
Syntax *quetzal_parse_braced(Parser *parser, int kind, Syntax *(*item)(Parser *parser));
