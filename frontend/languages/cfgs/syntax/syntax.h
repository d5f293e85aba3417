// The syntax tree of CFGS. Beside each kind: its token where that matters, then its children; `?` marks
// one that may be null.
#pragma once

#include "frontend/languages/cfgs/syntax/lexer.h"

#include <string.h>

enum {
    // Expressions
    SYNTAX_LITERAL = SYNTAX_FIRST_OWN,
    SYNTAX_NAME,
    SYNTAX_ARRAY,       // elements...
    SYNTAX_DICTIONARY,  // SYNTAX_PAIRs...
    SYNTAX_PAIR,        // key, value
    SYNTAX_LAMBDA,      // Like SYNTAX_FUNCTION.
    SYNTAX_OUT,         // block
    SYNTAX_CALL,        // callee, list of arguments, ?list of SYNTAX_NAMED initialisers. Also `new`.
    SYNTAX_SPREAD,      // value
    SYNTAX_NAMED,       // The name; value
    SYNTAX_INDEX,       // target, index
    SYNTAX_SLICE,       // target, ?from, ?to
    SYNTAX_PUSH,        // target. `x[]`
    SYNTAX_MEMBER,      // The name; target. Also an index that is a string literal.
    SYNTAX_UNARY,       // The operator or `await`; operand
    SYNTAX_STEP,        // `++` or `--`; target
    SYNTAX_CONDITIONAL, // condition, then, else
    SYNTAX_MATCH,       // subject, list of SYNTAX_ARMs. Also the statement.
    SYNTAX_ARM,         // ?pattern, ?guard, body

    // Patterns. In a match, any expression is one too.
    SYNTAX_WILDCARD,
    SYNTAX_BINDING,            // The name.
    SYNTAX_ARRAY_PATTERN,      // patterns...
    SYNTAX_DICTIONARY_PATTERN, // SYNTAX_NAMED patterns...

    // Statements
    SYNTAX_BLOCK,      // statements...
    SYNTAX_EXPRESSION, // value
    SYNTAX_VARIABLES,  // SYNTAX_PAIRs of a pattern and ?value...
    SYNTAX_ASSIGNMENT, // The operator; target or pattern, value
    SYNTAX_IF,         // condition, then, ?else
    SYNTAX_LOOP,       // ?start, ?condition, ?step, body
    SYNTAX_FOREACH,    // pattern, ?second name, collection, body
    SYNTAX_TRY,        // body, ?binding, ?handler, ?finally
    SYNTAX_USING,      // ?binding, value, ?body. Without a body it covers the rest of the block.
    SYNTAX_DEFER,      // statement
    SYNTAX_THROW,      // value
    SYNTAX_RETURN,     // ?value
    SYNTAX_JUMP,       // `break` or `continue`.
    SYNTAX_YIELD,
    SYNTAX_DELETE, // target

    // Declarations. The token is the name.
    SYNTAX_FUNCTION,  // list of SYNTAX_PARAMETERs, ?body. Also an accessor.
    SYNTAX_PARAMETER, // pattern, ?default
    SYNTAX_ENUM,      // list of SYNTAX_NAMED with ?literal
    SYNTAX_CLASS,     // list of SYNTAX_PARAMETERs, list of SYNTAX_BASEs, members...
    SYNTAX_INTERFACE, // The same.
    SYNTAX_BASE,      // name, ?list of arguments
    SYNTAX_FIELD,     // ?value
    SYNTAX_PROPERTY,  // ?value, accessors...

    // At the top level
    SYNTAX_IMPORT,    // The path; ?list of SYNTAX_NAMED with ?binding, ?binding for the whole module
    SYNTAX_USE,       // name
    SYNTAX_NAMESPACE, // name, declarations...
};

enum {
    FLAG_ASYNC = 1 << 0,
    FLAG_CONST = 1 << 1,
    FLAG_STATIC = 1 << 2,
    FLAG_PUBLIC = 1 << 3,
    FLAG_PROTECTED = 1 << 4,
    FLAG_PRIVATE = 1 << 5,
    FLAG_EXPORTED = 1 << 6,
    FLAG_REST = 1 << 7,
    FLAG_POSTFIX = 1 << 8,
    FLAG_TESTS_LAST = 1 << 9,
    FLAG_DECLARES = 1 << 10, // A foreach with `var`.
    FLAG_VALUE = 1 << 11,    // A match that is an expression.
    FLAGS_VISIBILITY = FLAG_PUBLIC | FLAG_PROTECTED | FLAG_PRIVATE,
};

// Among the children of a class or an interface.
enum { FIRST_MEMBER = 2 };

static inline bool is_named(const Syntax *syntax, const char *name) {
    return strcmp(syntax_name(syntax), name) == 0;
}

static inline bool is_name(const Syntax *syntax, const char *name) {
    return syntax->kind == SYNTAX_NAME && is_named(syntax, name);
}

static inline bool is_receiver(const Syntax *syntax) {
    return is_name(syntax, "this") || is_name(syntax, "type") || is_name(syntax, "super") ||
           is_name(syntax, "outer");
}

// Gives a SYNTAX_LIST of the file's imports, uses and statements.
Syntax *cfgs_parse(Compilation *compilation, const Source *source);

// The rules that the parser's files share.

// Whether the bracket `distance` tokens ahead is closed, and `kind` follows.
bool cfgs_after_brackets(const Parser *parser, size_t distance, int kind);

Syntax *cfgs_parse_expression(Parser *parser);
Syntax *cfgs_parse_postfix(Parser *parser);
Syntax *cfgs_parse_arguments(Parser *parser);
Syntax *cfgs_parse_qualified_name(Parser *parser);
const Token *cfgs_parse_new_name(Parser *parser);
Syntax *cfgs_parse_binding(Parser *parser);
Syntax *cfgs_parse_pattern(Parser *parser);
Syntax *cfgs_parse_arm_head(Parser *parser);
Syntax *cfgs_parse_block(Parser *parser);
Syntax *cfgs_parse_statement(Parser *parser);
Syntax *cfgs_parse_parameters(Parser *parser);

// Whether the contextual `word` comes next, and is a keyword there at the start of a statement.
bool cfgs_at_keyword(const Parser *parser, const char *word);

// Null if no declaration comes next.
Syntax *cfgs_parse_declaration(Parser *parser);
