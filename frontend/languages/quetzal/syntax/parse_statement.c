// Parsing Quetzal's statements and declarations.
#include "frontend/languages/quetzal/syntax/syntax.h"

static Syntax *parse_statement(Parser *parser);

static bool accept_word(Parser *parser, const char *word) {
    return quetzal_spells(parser_peek(parser, 0), word) && parser_accept(parser, TOKEN_NAME);
}

static bool on_same_line(const Parser *parser, size_t distance, int kind) {
    const Token *token = parser_peek(parser, distance);
    return token->kind == kind && !token->starts_line;
}

// A contextual word that is a modifier only when the declaration goes on after it.
static bool accept_modifier(Parser *parser, const char *word) {
    return (on_same_line(parser, 1, TOKEN_NAME) || on_same_line(parser, 1, TOKEN_VAR)) &&
           accept_word(parser, word);
}

static bool is_type_word(const Token *token) {
    return token->kind == TOKEN_NAME || token->kind == TOKEN_VACIO || token->kind == TOKEN_EXCEPCION;
}

static bool opens_element_type(const Parser *parser, size_t distance) {
    return quetzal_spells(parser_peek(parser, distance), "lista") &&
           parser_kind(parser, distance + 1) == TOKEN_LESS;
}

// Whether a type comes next, followed on its line by `var` or a name.
static bool at_declaration(const Parser *parser) {
    size_t distance = 0;
    size_t open = 0;
    for (; opens_element_type(parser, distance); open++) {
        distance += 2;
    }
    const Token *word = parser_peek(parser, distance++);
    if (!is_type_word(word)) {
        return false;
    }
    for (; open > 0; open--) {
        if (parser_kind(parser, distance++) != TOKEN_GREATER) {
            return false;
        }
    }
    const Token *next = parser_peek(parser, distance);
    // No statement begins `entero si =`: take it for a declaration, which gets the better message.
    bool names_keyword = quetzal_is_word(next) && parser_kind(parser, distance + 1) == TOKEN_ASSIGN;
    return word->kind != TOKEN_NAME ||
           (!next->starts_line && (next->kind == TOKEN_NAME || next->kind == TOKEN_VAR || names_keyword));
}

// type = WORD | "lista" "<" type ">"
static Syntax *parse_type(Parser *parser) {
    if (!is_type_word(parser_peek(parser, 0))) {
        return parser_fail_expected(parser, "a type");
    }
    bool has_element = opens_element_type(parser, 0);
    Syntax *type = syntax_take(parser, SYNTAX_TYPE);
    if (has_element) {
        parser_advance(parser);
        syntax_add(parser, type, parser_nested(parser, parse_type));
        parser_expect(parser, TOKEN_GREATER);
    }
    return type;
}

// [ mutable ] NAME, after a type.
static Syntax *parse_declared_name(Parser *parser, Syntax *type) {
    bool mutable = parser_accept(parser, TOKEN_VAR) || accept_modifier(parser, "mut");
    Syntax *variable = syntax_new(parser, SYNTAX_VARIABLE, quetzal_expect_name(parser));
    variable->flags = mutable ? FLAG_MUTABLE : 0;
    return syntax_add(parser, variable, type);
}

// param = type [ mutable ] NAME
static Syntax *parse_parameter(Parser *parser) {
    Syntax *type = parse_type(parser);
    parser_check_typed_name(parser);
    return parse_declared_name(parser, type);
}

// params = "(" [ param { "," param } [ "," ] ] ")"
static Syntax *parse_parameters(Parser *parser, Syntax *function) {
    function->kind = SYNTAX_FUNCTION;
    return syntax_add(parser, function, parse_commas(parser, TOKEN_OPEN_PAREN, true, parse_parameter));
}

static Syntax *parse_body(Parser *parser, Syntax *(*item)(Parser *parser)) {
    parser_enter(parser);
    Syntax *block = parse_braces(parser, SYNTAX_BLOCK, item);
    parser_leave(parser);
    return block;
}

// block = "{" { statement } "}"
static Syntax *parse_block(Parser *parser) {
    return parse_body(parser, parse_statement);
}

static Syntax *parse_initialiser(Parser *parser, Syntax *variable) {
    return syntax_add(parser, variable,
                      parser_accept(parser, TOKEN_ASSIGN) ? quetzal_parse_expression(parser) : NULL);
}

// variable = type [ mutable ] NAME [ "=" expr ]
// function = [ "asincrono" ] type NAME params block
static Syntax *parse_declaration(Parser *parser) {
    bool asynchronous = parser_accept(parser, TOKEN_ASINCRONO);
    Syntax *declaration = parse_parameter(parser);
    if (!asynchronous && !on_same_line(parser, 0, TOKEN_OPEN_PAREN)) {
        return parse_initialiser(parser, declaration);
    }
    if (declaration->flags & FLAG_MUTABLE) {
        parser_fail(parser, declaration->token.position, "E0104", "a function cannot be 'var'");
    }
    declaration->flags |= asynchronous ? FLAG_ASYNCHRONOUS : 0;
    parse_parameters(parser, declaration);
    return syntax_add(parser, declaration, parse_block(parser));
}

// if = "si" "(" expr ")" block [ "sino" ( if | block ) ]
static Syntax *parse_if(Parser *parser) {
    Syntax *choice = syntax_take(parser, SYNTAX_IF);
    syntax_add(parser, choice, parse_in_parentheses(parser, quetzal_parse_expression));
    syntax_add(parser, choice, parse_block(parser));
    if (parser_accept(parser, TOKEN_SINO)) {
        syntax_add(parser, choice,
                   parser_nested(parser, parser_at(parser, TOKEN_SI) ? parse_if : parse_block));
    }
    return choice;
}

static Syntax *new_loop(Parser *parser, const Token *keyword, Syntax *start, Syntax *condition, Syntax *step,
                        Syntax *body) {
    return SYNTAX_ADD(parser, syntax_new(parser, SYNTAX_LOOP, keyword), start, condition, step, body);
}

// while = "mientras" "(" expr ")" block
static Syntax *parse_while(Parser *parser) {
    const Token *keyword = parser_advance(parser);
    Syntax *condition = parse_in_parentheses(parser, quetzal_parse_expression);
    return new_loop(parser, keyword, NULL, condition, NULL, parse_block(parser));
}

// do = "hacer" block "mientras" "(" expr ")"
static Syntax *parse_do(Parser *parser) {
    const Token *keyword = parser_advance(parser);
    Syntax *body = parse_block(parser);
    parser_expect(parser, TOKEN_MIENTRAS);
    return new_loop(parser, keyword, NULL, parse_in_parentheses(parser, quetzal_parse_expression), NULL,
                    body);
}

static Syntax *parse_expression_unless(Parser *parser, int kind) {
    return parser_at(parser, kind) ? NULL : quetzal_parse_expression(parser);
}

// for = "para" "(" [ variable | expr ] ";" [ expr ] ";" [ expr ] ")" block
//     | "para" "(" type [ mutable ] NAME ( "en" | "cada" ) expr ")" block
static Syntax *parse_for(Parser *parser) {
    const Token *keyword = parser_advance(parser);
    const Token *opening = parser_expect(parser, TOKEN_OPEN_PAREN);
    Syntax *variable = at_declaration(parser) ? parse_parameter(parser) : NULL;
    if (variable) {
        variable->flags |= FLAG_MUTABLE;
    }
    if (variable && (accept_word(parser, "en") || accept_word(parser, "cada"))) {
        Syntax *loop = syntax_wrap(parser, SYNTAX_FOR_EACH, keyword, variable);
        syntax_add(parser, loop, quetzal_parse_expression(parser));
        parser_close(parser, TOKEN_CLOSE_PAREN, opening);
        return syntax_add(parser, loop, parse_block(parser));
    }
    check_three_parts(parser, opening, "E0101");
    Syntax *start =
        variable ? parse_initialiser(parser, variable) : parse_expression_unless(parser, TOKEN_SEMICOLON);
    parser_expect(parser, TOKEN_SEMICOLON);
    Syntax *condition = parse_expression_unless(parser, TOKEN_SEMICOLON);
    parser_expect(parser, TOKEN_SEMICOLON);
    Syntax *step = parse_expression_unless(parser, TOKEN_CLOSE_PAREN);
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return new_loop(parser, keyword, start, condition, step, parse_block(parser));
}

// catch = "capturar" "(" "excepcion" NAME ")" block
static Syntax *parse_catch(Parser *parser) {
    const Token *opening = parser_expect(parser, TOKEN_OPEN_PAREN);
    parser_expect(parser, TOKEN_EXCEPCION);
    Syntax *clause = syntax_new(parser, SYNTAX_CATCH, quetzal_expect_name(parser));
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return syntax_add(parser, clause, parse_block(parser));
}

// try = "intentar" block { catch } [ "finalmente" block ]
static Syntax *parse_try(Parser *parser) {
    const Token *keyword = parser_advance(parser);
    Syntax *statement = syntax_wrap(parser, SYNTAX_TRY, keyword, parse_block(parser));
    Syntax *clauses = syntax_new(parser, SYNTAX_LIST, keyword);
    while (parser_accept(parser, TOKEN_CAPTURAR)) {
        syntax_add(parser, clauses, parse_catch(parser));
    }
    syntax_add(parser, statement, clauses);
    if (parser_accept(parser, TOKEN_FINALMENTE)) {
        syntax_add(parser, statement, parse_block(parser));
    } else if (clauses->children.count == 0) {
        parser_want_more(parser);
        parser_fail(parser, keyword->position, "E0101", "'intentar' needs a 'capturar' or a 'finalmente'");
    }
    return statement;
}

// return = "retornar" [ expr ]
static Syntax *parse_return(Parser *parser) {
    Syntax *statement = syntax_take(parser, SYNTAX_RETURN);
    const Token *next = parser_peek(parser, 0);
    if (next->starts_line || next->kind == TOKEN_CLOSE_BRACE || next->kind == TOKEN_SEMICOLON ||
        next->kind == TOKEN_END) {
        return statement;
    }
    return syntax_add(parser, statement, quetzal_parse_expression(parser));
}

// throw = "lanzar" expr
static Syntax *parse_throw(Parser *parser) {
    Syntax *statement = syntax_take(parser, SYNTAX_THROW);
    return syntax_add(parser, statement, quetzal_parse_expression(parser));
}

static Syntax *parse_statement(Parser *parser) {
    const Token *next = parser_peek(parser, 0);
    switch (next->kind) {
    case TOKEN_OPEN_BRACE:
        return parse_block(parser);
    case TOKEN_SI:
        return parse_if(parser);
    case TOKEN_MIENTRAS:
        return parse_while(parser);
    case TOKEN_HACER:
        return parse_do(parser);
    case TOKEN_PARA:
        return parse_for(parser);
    case TOKEN_INTENTAR:
        return parse_try(parser);
    case TOKEN_ROMPER:
    case TOKEN_CONTINUAR:
        return syntax_take(parser, SYNTAX_JUMP);
    case TOKEN_RETORNAR:
        return parse_return(parser);
    case TOKEN_LANZAR:
        return parse_throw(parser);
    case TOKEN_ASINCRONO:
        return parse_declaration(parser);
    case TOKEN_OBJETO:
    case TOKEN_IMPORTAR:
    case TOKEN_EXPORTAR:
        parser_fail(parser, next->position, "E0104", "'%s' belongs at the top level", next->text.bytes);
        return syntax_new(parser, SYNTAX_ERROR, next);
    default:
        return at_declaration(parser) ? parse_declaration(parser) : quetzal_parse_expression(parser);
    }
}

// label = ( "publico" | "privado" ) ":"
static Syntax *parse_label(Parser *parser) {
    Syntax *label = syntax_take(parser, SYNTAX_NAME);
    parser_expect(parser, TOKEN_COLON);
    return label;
}

static bool at_label(const Parser *parser) {
    return parser_at(parser, TOKEN_PUBLICO) || parser_at(parser, TOKEN_PRIVADO);
}

// member = label | [ "libre" ] ( variable | function ) | ( OBJECT_NAME | "constructor" ) params block
static Syntax *parse_member(Parser *parser) {
    if (at_label(parser)) {
        return parse_label(parser);
    }
    if (parser_at(parser, TOKEN_NAME) && parser_kind(parser, 1) == TOKEN_OPEN_PAREN) {
        Syntax *constructor = syntax_take(parser, SYNTAX_FUNCTION);
        parse_parameters(parser, syntax_add(parser, constructor, NULL));
        return syntax_add(parser, constructor, parse_block(parser));
    }
    bool is_static = parser_accept(parser, TOKEN_LIBRE);
    Syntax *member = parse_declaration(parser);
    member->flags |= is_static ? FLAG_STATIC : 0;
    return member;
}

// signature = label | [ "libre" ] [ "asincrono" ] type [ "opcional" ] [ mutable ] NAME [ params ]
static Syntax *parse_signature(Parser *parser) {
    if (at_label(parser)) {
        return parse_label(parser);
    }
    uint32_t flags = parser_accept(parser, TOKEN_LIBRE) ? FLAG_STATIC : 0;
    flags |= parser_accept(parser, TOKEN_ASINCRONO) ? FLAG_ASYNCHRONOUS : 0;
    Syntax *type = parse_type(parser);
    flags |= accept_modifier(parser, "opcional") ? FLAG_OPTIONAL : 0;
    Syntax *signature = parse_declared_name(parser, type);
    signature->flags |= flags;
    return parser_at(parser, TOKEN_OPEN_PAREN) ? parse_parameters(parser, signature) : signature;
}

// The members of a body, with its labels turned into flags.
static Syntax *parse_members(Parser *parser, Syntax *(*member)(Parser *parser)) {
    Syntax *body = parse_body(parser, member);
    Syntax *members = syntax_new(parser, SYNTAX_LIST, &body->token);
    uint32_t access = 0;
    for (size_t i = 0; i < body->children.count; i++) {
        Syntax *item = body->children.items[i];
        if (item->kind == SYNTAX_NAME) {
            access = item->token.kind == TOKEN_PRIVADO ? FLAG_PRIVATE : 0;
        } else {
            item->flags |= access;
            syntax_add(parser, members, item);
        }
    }
    return members;
}

static Syntax *parse_name(Parser *parser) {
    return syntax_new(parser, SYNTAX_NAME, quetzal_expect_name(parser));
}

// names = NAME { "," NAME }
static void parse_names(Parser *parser, Syntax *list) {
    do {
        syntax_add(parser, list, parse_name(parser));
    } while (parser_accept(parser, TOKEN_COMMA));
}

// object = "objeto" NAME { ( "como" | "hereda" ) names } [ "implementa" names ] "{" { member } "}"
static Syntax *parse_object(Parser *parser) {
    Syntax *object = syntax_new(parser, SYNTAX_OBJECT, quetzal_expect_name(parser));
    Syntax *parents = syntax_new(parser, SYNTAX_LIST, &object->token);
    Syntax *prototypes = syntax_new(parser, SYNTAX_LIST, &object->token);
    while (accept_word(parser, "como") || accept_word(parser, "hereda")) {
        parse_names(parser, parents);
    }
    if (accept_word(parser, "implementa")) {
        parse_names(parser, prototypes);
    }
    syntax_add(parser, object, parse_members(parser, parse_member));
    return SYNTAX_ADD(parser, object, parents, prototypes);
}

// prototype = "prototipo" NAME "{" { signature } "}"
static Syntax *parse_prototype(Parser *parser) {
    Syntax *prototype = syntax_new(parser, SYNTAX_PROTOTYPE, quetzal_expect_name(parser));
    return syntax_add(parser, prototype, parse_members(parser, parse_signature));
}

// item = NAME [ "como" NAME ]
static Syntax *parse_import_item(Parser *parser) {
    Syntax *item = parse_name(parser);
    return accept_word(parser, "como") ? syntax_add(parser, item, parse_name(parser)) : item;
}

// import = "importar" "{" [ item { "," item } [ "," ] ] "}" "desde" TEXT
static Syntax *parse_import(Parser *parser) {
    Syntax *import = syntax_take(parser, SYNTAX_IMPORT);
    Syntax *items = quetzal_parse_braced(parser, SYNTAX_LIST, parse_import_item);
    if (!accept_word(parser, "desde")) {
        return parser_fail_expected(parser, "'desde'");
    }
    syntax_add(parser, import, syntax_new(parser, SYNTAX_LITERAL, parser_expect(parser, TOKEN_TEXT)));
    return syntax_add(parser, import, items);
}

// item = import | "exportar" "{" [ names [ "," ] ] "}" | object | prototype | statement
static Syntax *parse_top_level_item(Parser *parser) {
    if (parser_at(parser, TOKEN_IMPORTAR)) {
        return parse_import(parser);
    }
    if (parser_accept(parser, TOKEN_EXPORTAR)) {
        return quetzal_parse_braced(parser, SYNTAX_EXPORT, parse_name);
    }
    if (parser_accept(parser, TOKEN_OBJETO)) {
        return parse_object(parser);
    }
    return accept_modifier(parser, "prototipo") ? parse_prototype(parser) : parse_statement(parser);
}

Syntax *quetzal_parse(Compilation *compilation, const Source *source, const QuetzalEdition *edition) {
    size_t errors = compilation->error_count;
    Parser parser = parser_new(compilation, &quetzal_grammar, quetzal_scan(compilation, source, edition));
    Syntax *file = syntax_new(&parser, SYNTAX_BLOCK, parser_peek(&parser, 0));
    parser_finish(&parser, parse_items(&parser, file, TOKEN_END, parse_top_level_item));
    return compilation_must_stop(compilation, errors) ? NULL : file;
}
