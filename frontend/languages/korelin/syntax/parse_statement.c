// Files and statements.
#include "frontend/languages/korelin/syntax/syntax.h"

static Syntax *parse_statement(Parser *parser);

// END: a `;`, or nothing before a `}`, the end of the file or a later line.
Syntax *korelin_with_end(Parser *parser, Syntax *statement) {
    const Token *next = parser_peek(parser, 0);
    if (parser_accept(parser, TOKEN_SEMICOLON) || next->kind == TOKEN_CLOSE_BRACE ||
        next->kind == TOKEN_END || next->starts_line) {
        return statement;
    }
    if (next->kind == TOKEN_CLOSE_PAREN || next->kind == TOKEN_CLOSE_BRACKET) {
        parser_fail(parser, next->position, CODE(ILLEGAL_SYNTAX), "this '%c' closes nothing",
                    next->spelling.bytes[0]);
    } else {
        parser_stumble(parser, next->position, CODE(MISSING_SEMICOLON), "expected ';' before this");
    }
    return statement;
}

// block = "{" { stmt } "}"
Syntax *korelin_parse_block(Parser *parser) {
    return parse_braces(parser, SYNTAX_BLOCK, parse_statement);
}

// import = "import" part { "." part }
static Syntax *parse_import(Parser *parser) {
    Syntax *import = syntax_take(parser, SYNTAX_IMPORT);
    do {
        // Any keyword may name a member, as in `import os.int`.
        int kind = parser_kind(parser, 0);
        bool is_name = kind == KEYWORD_STRING || (import->children.count > 0 && korelin_is_keyword(kind));
        const Token *part = is_name ? parser_advance(parser) : parser_expect(parser, TOKEN_NAME);
        syntax_add(parser, import, syntax_new(parser, SYNTAX_NAME, part));
    } while (parser_accept(parser, TOKEN_DOT));
    return import;
}

// simple = expr [ ( "=" | "+=" | "-=" | "*=" | "/=" | "%=" ) expr ]
static Syntax *parse_simple(Parser *parser) {
    Syntax *target = korelin_parse_expression(parser);
    const Token *sign = parser_peek(parser, 0);
    if (!sign_assigns(sign->kind)) {
        return target;
    }
    korelin_check_target(parser, target, sign);
    Syntax *assignment = syntax_wrap(parser, SYNTAX_ASSIGNMENT, parser_advance(parser), target);
    return syntax_add(parser, assignment, korelin_parse_expression(parser));
}

// "if" "(" expr ")" stmt [ "else" stmt ]
static Syntax *parse_if(Parser *parser) {
    Syntax *choice = syntax_take(parser, SYNTAX_IF);
    syntax_add(parser, choice, parse_in_parentheses(parser, korelin_parse_expression));
    syntax_add(parser, choice, parse_statement(parser));
    return syntax_add(parser, choice, parser_accept(parser, KEYWORD_ELSE) ? parse_statement(parser) : NULL);
}

// "while" "(" expr ")" stmt
static Syntax *parse_while(Parser *parser) {
    Syntax *loop = syntax_take(parser, SYNTAX_LOOP);
    Syntax *condition = parse_in_parentheses(parser, korelin_parse_expression);
    return SYNTAX_ADD(parser, loop, NULL, condition, NULL, parse_statement(parser));
}

// "do" stmt "while" "(" expr ")"
static Syntax *parse_do(Parser *parser) {
    Syntax *loop = syntax_take(parser, SYNTAX_LOOP);
    Syntax *body = parse_statement(parser);
    parser_require(parser, KEYWORD_WHILE);
    return SYNTAX_ADD(parser, loop, NULL, parse_in_parentheses(parser, korelin_parse_expression), NULL, body);
}

static bool at_end_of_for_part(const Parser *parser) {
    return parser_at(parser, TOKEN_SEMICOLON) || parser_at(parser, TOKEN_CLOSE_PAREN);
}

static void parse_for_semicolon(Parser *parser) {
    if (!parser_accept(parser, TOKEN_SEMICOLON)) {
        parser_fail(parser, parser_peek(parser, 0)->position, CODE(MISSING_SEMICOLON),
                    "expected ';' before this: a 'for' has three parts");
    }
}

// "for" "(" [ vardecl | simple ] ";" [ expr ] ";" [ simple ] ")" stmt
static Syntax *parse_for(Parser *parser) {
    Syntax *loop = syntax_take(parser, SYNTAX_LOOP);
    const Token *opening = parser_require(parser, TOKEN_OPEN_PAREN);
    check_three_parts(parser, opening, CODE(MISSING_SEMICOLON));
    Syntax *start = NULL;
    if (!at_end_of_for_part(parser)) {
        start = korelin_at_variable(parser) ? korelin_parse_variable(parser) : parse_simple(parser);
    }
    parse_for_semicolon(parser);
    Syntax *condition = at_end_of_for_part(parser) ? NULL : korelin_parse_expression(parser);
    parse_for_semicolon(parser);
    bool has_step = !at_end_of_for_part(parser) && !parser_at(parser, TOKEN_OPEN_BRACE);
    SYNTAX_ADD(parser, loop, start, condition, has_step ? parse_simple(parser) : NULL);
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return syntax_add(parser, loop, parse_statement(parser));
}

static bool at_case(const Parser *parser) {
    return parser_at(parser, KEYWORD_CASE) || parser_at(parser, KEYWORD_DEFAULT);
}

// ( "case" expr | "default" ) ":" { stmt }
static Syntax *parse_case(Parser *parser) {
    if (!at_case(parser)) {
        return parser_fail_expected(parser, "'case' or 'default'");
    }
    const Token *keyword = parser_advance(parser);
    Syntax *value = keyword->kind == KEYWORD_CASE ? korelin_parse_expression(parser) : NULL;
    Syntax *body = syntax_new(parser, SYNTAX_BLOCK, parser_require(parser, TOKEN_COLON));
    parse_items_until(parser, body, at_case, parse_statement);
    return syntax_add(parser, syntax_wrap(parser, SYNTAX_CASE, keyword, value), body);
}

// "switch" "(" expr ")" "{" { case } "}"
static Syntax *parse_switch(Parser *parser) {
    Syntax *choice = syntax_take(parser, SYNTAX_SWITCH);
    syntax_add(parser, choice, parse_in_parentheses(parser, korelin_parse_expression));
    const Token *opening = parser_require(parser, TOKEN_OPEN_BRACE);
    parse_items(parser, choice, TOKEN_CLOSE_BRACE, parse_case);
    if (choice->children.count > NESTING_LIMIT) { // Falling through nests each case in the next.
        parser_fail(parser, choice->token.position, CODE(ILLEGAL_SYNTAX), "this has more than %d cases",
                    NESTING_LIMIT - 1);
    }
    parser_close(parser, TOKEN_CLOSE_BRACE, opening);
    return choice;
}

// "catch" "(" qname [ ID ] ")" block
static Syntax *parse_catch(Parser *parser) {
    Syntax *clause = syntax_take(parser, SYNTAX_CATCH);
    const Token *opening = parser_require(parser, TOKEN_OPEN_PAREN);
    syntax_add(parser, clause, korelin_parse_qualified_name(parser));
    bool is_named = parser_at(parser, TOKEN_NAME) || korelin_is_keyword(parser_kind(parser, 0));
    syntax_add(parser, clause,
               is_named ? syntax_new(parser, SYNTAX_NAME, korelin_parse_new_name(parser)) : NULL);
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return syntax_add(parser, clause, korelin_parse_block(parser));
}

// "try" block { catch }
static Syntax *parse_try(Parser *parser) {
    Syntax *attempt = syntax_take(parser, SYNTAX_TRY);
    syntax_add(parser, attempt, korelin_parse_block(parser));
    while (parser_at(parser, KEYWORD_CATCH)) {
        syntax_add(parser, attempt, parse_catch(parser));
    }
    return attempt;
}

// "return" [ expr ] | "throw" expr
static Syntax *parse_leaving(Parser *parser, int kind) {
    const Token *keyword = parser_advance(parser);
    bool has_value = kind == SYNTAX_THROW || korelin_at_expression(parser);
    return syntax_wrap(parser, kind, keyword, has_value ? korelin_parse_expression(parser) : NULL);
}

static Syntax *parse_any_statement(Parser *parser) {
    switch (parser_kind(parser, 0)) {
    case TOKEN_SEMICOLON:
        return syntax_take(parser, SYNTAX_BLOCK);
    case TOKEN_OPEN_BRACE:
        return korelin_parse_block(parser);
    case KEYWORD_IMPORT:
        return korelin_with_end(parser, parse_import(parser));
    case KEYWORD_IF:
        return parse_if(parser);
    case KEYWORD_WHILE:
        return parse_while(parser);
    case KEYWORD_DO:
        return korelin_with_end(parser, parse_do(parser));
    case KEYWORD_FOR:
        return parse_for(parser);
    case KEYWORD_SWITCH:
        return parse_switch(parser);
    case KEYWORD_BREAK:
    case KEYWORD_CONTINUE:
        return korelin_with_end(parser, syntax_take(parser, SYNTAX_JUMP));
    case KEYWORD_RETURN:
        return korelin_with_end(parser, parse_leaving(parser, SYNTAX_RETURN));
    case KEYWORD_THROW:
        return korelin_with_end(parser, parse_leaving(parser, SYNTAX_THROW));
    case KEYWORD_TRY:
        return parse_try(parser);
    default: {
        Syntax *declaration = korelin_parse_declaration(parser);
        return declaration ? declaration : korelin_with_end(parser, parse_simple(parser));
    }
    }
}

static Syntax *parse_statement(Parser *parser) {
    return parser_nested(parser, parse_any_statement);
}

// file = { stmt }
Syntax *korelin_parse_file(Compilation *compilation, const Source *source) {
    size_t errors_before = compilation->error_count;
    Parser parser = korelin_scan(compilation, source);
    Syntax *file = syntax_new(&parser, SYNTAX_BLOCK, parser_peek(&parser, 0));
    parse_items(&parser, file, TOKEN_CLOSE_BRACE, parse_statement);
    if (compilation->error_count == errors_before && !parser_at(&parser, TOKEN_END)) {
        parser_fail(&parser, parser_peek(&parser, 0)->position, CODE(ILLEGAL_SYNTAX),
                    "this '}' closes nothing");
    }
    parser_finish(&parser, file);
    if (compilation_must_stop(compilation, errors_before)) {
        file->children.count = 0;
    }
    return file;
}
