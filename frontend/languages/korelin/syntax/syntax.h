// Korelin's syntax tree, and the rules that its parser files share. A part marked `?` may be null.
#pragma once

#include "frontend/languages/korelin/syntax/lexer.h"
#include "runtime/languages/korelin/classes.h"

enum {
    SYNTAX_LITERAL = SYNTAX_FIRST_OWN,
    SYNTAX_NAME,
    SYNTAX_ARRAY,       // LIST of elements
    SYNTAX_UNARY,       // operand
    SYNTAX_STEP,        // target; the token is `++` or `--`
    SYNTAX_CONDITIONAL, // condition, then, otherwise
    SYNTAX_CALL,        // callee, LIST of arguments
    SYNTAX_INDEX,       // array, index
    SYNTAX_MEMBER,      // receiver; the token is the name
    SYNTAX_NEW,         // TYPE, LIST of arguments
    SYNTAX_NEW_ARRAY,   // TYPE of the elements, size
    SYNTAX_SUPER,       // The keyword alone is the constructor; a member's name has that as its child.
    SYNTAX_TYPE,        // NAME or MEMBER?, for a type that is no keyword. Type arguments are dropped.

    SYNTAX_ASSIGNMENT, // target, value; the token is the operator
    SYNTAX_BLOCK,      // statements
    SYNTAX_IMPORT,     // a NAME for each part of the path
    SYNTAX_IF,         // condition, then, otherwise?
    SYNTAX_LOOP,       // start?, condition?, step?, body; the token is `while`, `do` or `for`
    SYNTAX_SWITCH,     // subject, then each CASE
    SYNTAX_CASE,       // value? (null for `default`), BLOCK
    SYNTAX_JUMP,       // The token is `break` or `continue`.
    SYNTAX_RETURN,     // value?
    SYNTAX_THROW,      // value
    SYNTAX_TRY,        // BLOCK, then each CATCH
    SYNTAX_CATCH,      // NAME or MEMBER of the class, NAME?, BLOCK

    // The token of each of these is the name that it declares.
    SYNTAX_VARIABLE, // TYPE?, value?; also a parameter or a field
    SYNTAX_FUNCTION, // see FUNCTION_*
    SYNTAX_CLASS,    // see CLASS_*
};

// FUNCTION_OWNER is the NAME of the class, for a method written outside it.
enum { FUNCTION_RESULT, FUNCTION_OWNER, FUNCTION_GENERICS, FUNCTION_PARAMETERS, FUNCTION_BODY };

// CLASS_VARIABLE is the variable that follows a struct's `}`.
enum { CLASS_GENERICS, CLASS_PARENT, CLASS_MEMBERS, CLASS_VARIABLE };

// Syntax.flags holds KorelinTraits, and these.
enum {
    FLAG_TRAITS = 0xff,
    FLAG_LET = 1 << 8,     // Of a VARIABLE.
    FLAG_ARRAY = 1 << 9,   // Of a TYPE, or of a VARIABLE whose name is followed by `[]`.
    FLAG_STRUCT = 1 << 10, // Of a CLASS.
};

// parse_statement.c
// A BLOCK of the file's statements; empty if the file has errors.
Syntax *korelin_parse_file(Compilation *compilation, const Source *source);
Syntax *korelin_parse_block(Parser *parser);

// Takes what ends `statement`, and returns that.
Syntax *korelin_with_end(Parser *parser, Syntax *statement);

// parse_expression.c
Syntax *korelin_parse_expression(Parser *parser);
bool korelin_at_expression(const Parser *parser);
void korelin_check_target(Parser *parser, const Syntax *target, const Token *sign);

// parse_type.c
Syntax *korelin_parse_type(Parser *parser);
Syntax *korelin_parse_qualified_name(Parser *parser);
void korelin_parse_type_arguments(Parser *parser);

// For looking ahead: the distance just past the type, or the type arguments, that begin at `distance`. Zero
// if there are none.
size_t korelin_skip_type(const Parser *parser, size_t distance);
size_t korelin_skip_type_arguments(const Parser *parser, size_t distance);

// parse_declaration.c
bool korelin_at_variable(const Parser *parser);
Syntax *korelin_parse_variable(Parser *parser);
const Token *korelin_parse_new_name(Parser *parser);

// Any statement that declares something; null if the next is none.
Syntax *korelin_parse_declaration(Parser *parser);
