// Files and statements.
#include "frontend/languages/korelin/syntax/syntax.h"

static Syntax *parse_statement(Parser *parser);

const Token *korelin_require(Parser *parser, int kind, const char *spelling) {
    if (!parser_at(parser, kind)) {
        parser_fail(parser, parser_previous(parser)->position, CODE(MISSING_SYMBOL),
                    "expected '%s' after this", spelling);
    }
    return parser_advance(parser);
}

// END: a `;`, or nothing before a `}`, the end of the file or a later line.
void korelin_parse_end(Parser *parser) {
    const Token *next = parser_peek(parser, 0);
    if (parser_accept(parser, TOKEN_SEMICOLON) || next->kind == TOKEN_CLOSE_BRACE ||
        next->kind == TOKEN_END || next->starts_line) {
        return;
    }
    if (next->kind == TOKEN_CLOSE_PAREN || next->kind == TOKEN_CLOSE_BRACKET) {
        parser_fail(parser, next->position, CODE(ILLEGAL_SYNTAX), "this '%c' closes nothing",
                    next->spelling.bytes[0]);
        return;
    }
    parser_fail(parser, next->position, CODE(MISSING_SEMICOLON), "expected ';' before this");
    parser_suggest_keyword(parser);
}

void korelin_parse_items(Parser *parser, Syntax *parent, Syntax *(*item)(Parser *parser),
                         bool (*stops)(int kind)) {
    while (!parser_at(parser, TOKEN_END) && !parser_at(parser, TOKEN_CLOSE_BRACE) &&
           !(stops && stops(parser_peek(parser, 0)->kind))) {
        size_t start = parser->next;
        if (!parser_accept(parser, TOKEN_SEMICOLON)) {
            syntax_add(parser, parent, item(parser));
            parser_recover(parser, start);
        }
    }
}

// block = "{" { stmt } "}"
Syntax *korelin_parse_block(Parser *parser) {
    const Token *opening = korelin_require(parser, TOKEN_OPEN_BRACE, "{");
    Syntax *block = syntax_new(parser, SYNTAX_BLOCK, opening);
    korelin_parse_items(parser, block, parse_statement, NULL);
    parser_close(parser, TOKEN_CLOSE_BRACE, opening);
    return block;
}

// import = "import" part { "." part }
static Syntax *parse_import(Parser *parser) {
    Syntax *import = syntax_new(parser, SYNTAX_IMPORT, parser_advance(parser));
    do {
        // Any keyword may name a member, as in `import os.int`.
        int kind = parser_peek(parser, 0)->kind;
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

// "(" expr ")"
static Syntax *parse_condition(Parser *parser) {
    const Token *opening = korelin_require(parser, TOKEN_OPEN_PAREN, "(");
    Syntax *condition = korelin_parse_expression(parser);
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return condition;
}

// "if" "(" expr ")" stmt [ "else" stmt ]
static Syntax *parse_if(Parser *parser) {
    Syntax *choice = syntax_new(parser, SYNTAX_IF, parser_advance(parser));
    syntax_add(parser, choice, parse_condition(parser));
    syntax_add(parser, choice, parse_statement(parser));
    return syntax_add(parser, choice, parser_accept(parser, KEYWORD_ELSE) ? parse_statement(parser) : NULL);
}

static Syntax *new_loop(Parser *parser, const Token *keyword, Syntax *start, Syntax *condition,
                        Syntax *step) {
    Syntax *loop = syntax_wrap(parser, SYNTAX_LOOP, keyword, start);
    return syntax_add(parser, syntax_add(parser, loop, condition), step);
}

// "while" "(" expr ")" stmt
static Syntax *parse_while(Parser *parser) {
    const Token *keyword = parser_advance(parser);
    Syntax *loop = new_loop(parser, keyword, NULL, parse_condition(parser), NULL);
    return syntax_add(parser, loop, parse_statement(parser));
}

// "do" stmt "while" "(" expr ")"
static Syntax *parse_do(Parser *parser) {
    const Token *keyword = parser_advance(parser);
    Syntax *body = parse_statement(parser);
    korelin_require(parser, KEYWORD_WHILE, "while");
    return syntax_add(parser, new_loop(parser, keyword, NULL, parse_condition(parser), NULL), body);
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
    const Token *keyword = parser_advance(parser);
    const Token *opening = korelin_require(parser, TOKEN_OPEN_PAREN, "(");
    Syntax *start = NULL;
    if (!at_end_of_for_part(parser)) {
        start = korelin_at_variable(parser) ? korelin_parse_variable(parser) : parse_simple(parser);
    }
    parse_for_semicolon(parser);
    Syntax *condition = at_end_of_for_part(parser) ? NULL : korelin_parse_expression(parser);
    parse_for_semicolon(parser);
    bool has_step = !at_end_of_for_part(parser) && !parser_at(parser, TOKEN_OPEN_BRACE);
    Syntax *loop = new_loop(parser, keyword, start, condition, has_step ? parse_simple(parser) : NULL);
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return syntax_add(parser, loop, parse_statement(parser));
}

static bool begins_case(int kind) {
    return kind == KEYWORD_CASE || kind == KEYWORD_DEFAULT;
}

// ( "case" expr | "default" ) ":" { stmt }
static Syntax *parse_case(Parser *parser) {
    const Token *keyword = parser_peek(parser, 0);
    if (!begins_case(keyword->kind)) {
        return parser_fail_expected(parser, "'case' or 'default'");
    }
    parser_advance(parser);
    Syntax *value = keyword->kind == KEYWORD_CASE ? korelin_parse_expression(parser) : NULL;
    Syntax *body = syntax_new(parser, SYNTAX_BLOCK, korelin_require(parser, TOKEN_COLON, ":"));
    korelin_parse_items(parser, body, parse_statement, begins_case);
    return syntax_add(parser, syntax_wrap(parser, SYNTAX_CASE, keyword, value), body);
}

// "switch" "(" expr ")" "{" { case } "}"
static Syntax *parse_switch(Parser *parser) {
    Syntax *choice = syntax_new(parser, SYNTAX_SWITCH, parser_advance(parser));
    syntax_add(parser, choice, parse_condition(parser));
    const Token *opening = korelin_require(parser, TOKEN_OPEN_BRACE, "{");
    korelin_parse_items(parser, choice, parse_case, NULL);
    if (choice->children.count > NESTING_LIMIT) { // Falling through nests each case in the next.
        parser_fail(parser, choice->token.position, CODE(ILLEGAL_SYNTAX), "this has more than %d cases",
                    NESTING_LIMIT - 1);
    }
    parser_close(parser, TOKEN_CLOSE_BRACE, opening);
    return choice;
}

// "catch" "(" qname [ ID ] ")" block
static Syntax *parse_catch(Parser *parser) {
    Syntax *clause = syntax_new(parser, SYNTAX_CATCH, parser_advance(parser));
    const Token *opening = korelin_require(parser, TOKEN_OPEN_PAREN, "(");
    syntax_add(parser, clause, korelin_parse_qualified_name(parser));
    bool is_named = parser_at(parser, TOKEN_NAME) || korelin_is_keyword(parser_peek(parser, 0)->kind);
    syntax_add(parser, clause,
               is_named ? syntax_new(parser, SYNTAX_NAME, korelin_parse_new_name(parser)) : NULL);
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return syntax_add(parser, clause, korelin_parse_block(parser));
}

// "try" block { catch }
static Syntax *parse_try(Parser *parser) {
    Syntax *attempt = syntax_new(parser, SYNTAX_TRY, parser_advance(parser));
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

static Syntax *with_end(Parser *parser, Syntax *statement) {
    korelin_parse_end(parser);
    return statement;
}

static Syntax *parse_any_statement(Parser *parser) {
    switch (parser_peek(parser, 0)->kind) {
    case TOKEN_SEMICOLON:
        return syntax_new(parser, SYNTAX_BLOCK, parser_advance(parser));
    case TOKEN_OPEN_BRACE:
        return korelin_parse_block(parser);
    case KEYWORD_IMPORT:
        return with_end(parser, parse_import(parser));
    case KEYWORD_IF:
        return parse_if(parser);
    case KEYWORD_WHILE:
        return parse_while(parser);
    case KEYWORD_DO:
        return with_end(parser, parse_do(parser));
    case KEYWORD_FOR:
        return parse_for(parser);
    case KEYWORD_SWITCH:
        return parse_switch(parser);
    case KEYWORD_BREAK:
    case KEYWORD_CONTINUE:
        return with_end(parser, syntax_new(parser, SYNTAX_JUMP, parser_advance(parser)));
    case KEYWORD_RETURN:
        return with_end(parser, parse_leaving(parser, SYNTAX_RETURN));
    case KEYWORD_THROW:
        return with_end(parser, parse_leaving(parser, SYNTAX_THROW));
    case KEYWORD_TRY:
        return parse_try(parser);
    default: {
        Syntax *declaration = korelin_parse_declaration(parser);
        return declaration ? declaration : with_end(parser, parse_simple(parser));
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
    if (compilation->error_count == errors_before) { // Else tokens are missing, and errors would cascade.
        korelin_parse_items(&parser, file, parse_statement, NULL);
    }
    if (compilation->error_count == errors_before && !parser_at(&parser, TOKEN_END)) {
        parser_fail(&parser, parser_peek(&parser, 0)->position, CODE(ILLEGAL_SYNTAX),
                    "this '}' closes nothing");
    }
    if (compilation->error_count > errors_before) {
        file->children.count = 0;
    }
    return file;
}
