// Quail's syntax tree, and the parser that makes it.
#pragma once

#include "frontend/languages/quail/syntax/lexer.h"
#include "runtime/languages/quail/classes.h"

// Beside each kind: its children, of which those in brackets may be null. SYNTAX_BINARY is used too.
enum {
    SYNTAX_LITERAL = SYNTAX_FIRST_OWN,
    SYNTAX_NAME,       // [clarifiers]
    SYNTAX_CLARIFIERS, // None; its meaning is a Clarifiers.
    SYNTAX_NEW_LIST,   // The elements.
    SYNTAX_NEW_DICT,   // Keys and values by turns.
    SYNTAX_GENERATOR,  // A loop that has a SYNTAX_COLLECT in it. The token is the opening bracket.
    SYNTAX_COLLECT,    // element; or key, value
    SYNTAX_CAST,       // operand
    SYNTAX_UNARY,      // operand
    SYNTAX_RANGE,      // start, end, [step]. The token is the first colon.
    SYNTAX_CALL,       // callee, list of arguments
    SYNTAX_KEYWORD,    // value. The token is the name of the argument.
    SYNTAX_MEMBER,     // owner. The token is the name.
    SYNTAX_INDEX,      // owner, index
    SYNTAX_SLICE,      // owner, [start], [end], and with a second colon [step]. The token is the first colon.
    SYNTAX_ASSIGN,     // target, value
    SYNTAX_ASYNC,      // statement
    SYNTAX_LAMBDA,     // list of parameters, body
    SYNTAX_PARAMETER,  // [clarifiers], [default]

    SYNTAX_FUNCTION, // list of parameters, body, list of decorators. The token is the name.
    SYNTAX_CLASS,    // [parent], body in the order in which it runs, list of decorators. The same.
    SYNTAX_BLOCK,    // The statements.
    SYNTAX_IF,       // condition, then, [else]
    SYNTAX_TRY,      // body, then the clauses
    SYNTAX_CATCH,    // [class], name, body
    SYNTAX_WHILE,    // condition, body
    SYNTAX_LOOP,     // body, condition
    SYNTAX_THROUGH,  // name, range, body
    SYNTAX_FOR,      // list of names, source, body
    SYNTAX_BREAK,
    SYNTAX_CONTINUE,
    SYNTAX_STRIKE, // count
    SYNTAX_RETURN, // [value]
    SYNTAX_THROW,  // value
    SYNTAX_ASSERT, // value
    SYNTAX_IMPORT, // path
    SYNTAX_USE,    // path, name
};

enum {
    IS_STATIC = 1 << 0,  // A function.
    IS_REST = 1 << 1,    // A parameter.
    IS_OPTIONS = 1 << 2, // A parameter.
    IS_MEMBER = 1 << 3,  // A function, or the name of a field, that a class's body declares.
};

// All but the first two describe the first group.
typedef struct {
    Tags accepts;
    const char *description;
    Tag default_kind;
    bool is_local;
    bool is_final;
    bool is_static;
    bool is_required;
    bool has_more_groups;
} Clarifiers;

// Of a name or a parameter; null if it has none.
static inline const Clarifiers *clarifiers_of(const Syntax *syntax) {
    return syntax_child(syntax, 0) ? syntax_child(syntax, 0)->meaning : NULL;
}

static inline bool is_text_literal(const Syntax *syntax) {
    return syntax->kind == SYNTAX_LITERAL && syntax->token.kind == TOKEN_TEXT;
}

// Gives a SYNTAX_BLOCK, which after an error is not to be used.
Syntax *quail_parse(Compilation *compilation, QuailTokens tokens);

// For the two halves of the parser.
Syntax *quail_parse_statement(Parser *parser);
Syntax *quail_parse_loop_head(Parser *parser);
Syntax *quail_parse_expression(Parser *parser);
Syntax *quail_parse_or(Parser *parser);
Syntax *quail_parse_range(Parser *parser);
Syntax *quail_parse_clarifiers(Parser *parser);

// For a colon that was taken for a range, but was meant to begin a body on the same line.
void quail_fail_for_colon(Parser *parser, const Token *colon);

// Adds the parameters and the body.
Syntax *quail_parse_function(Parser *parser, Syntax *function);

static inline bool is_clarifier(const Token *token) {
    return token->kind >= TOKEN_NUM && token->kind <= TOKEN_VOID;
}
