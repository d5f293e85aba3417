// Parsing what stands only at top level: functions, classes and imports.
#include "frontend/languages/aymara/syntax/syntax.h"

static const Grammar main_grammar = {aymara_keywords, aymara_punctuation, CODE_SYNTAX, CODE_SYNTAX};
static const Grammar module_grammar = {aymara_keywords, aymara_punctuation, CODE_MODULE_SYNTAX,
                                       CODE_MODULE_SYNTAX};

// `taqi`, "public", has no effect.
static const Spelling modifiers[] = {
    {"sapa", IS_PRIVATE}, {"sapakasta", IS_STATIC}, {"jikxata", IS_OVERRIDE}, {"taqi", 0}, {NULL, 0},
};

// parameter = type NAME [ "=" expression ]
static Syntax *parse_parameter(Parser *parser) {
    return aymara_parse_variable(parser, false);
}

// parameters = "(" [ parameter { "," parameter } ] ")"
static Syntax *parse_parameters(Parser *parser) {
    Syntax *parameters = parse_commas(parser, TOKEN_OPEN_PAREN, false, parse_parameter);
    for (size_t i = 1; i < parameters->children.count; i++) {
        const Syntax *parameter = syntax_child(parameters, i);
        if (syntax_child(syntax_child(parameters, i - 1), 1) && !syntax_child(parameter, 1)) {
            parser_fail(parser, parameter->token.position, parser->grammar->syntax_code,
                        "this parameter needs a default, since the one before it has one");
        }
    }
    return parameters;
}

// signature = parameters [ ":" type ]
static Syntax *parse_signature(Parser *parser, int kind, const Token *name) {
    Syntax *function = syntax_wrap(parser, kind, name, parse_parameters(parser));
    bool has_type = kind != SYNTAX_CONSTRUCTOR && parser_accept(parser, TOKEN_COLON);
    return syntax_add(parser, function, has_type ? aymara_parse_type(parser) : NULL);
}

// definition = signature block
static Syntax *parse_definition(Parser *parser, int kind, const Token *name) {
    Syntax *function = parse_signature(parser, kind, name);
    return syntax_add(parser, function, aymara_parse_block(parser));
}

// anonymous = "lurawi" definition
Syntax *aymara_parse_anonymous(Parser *parser) {
    return parse_definition(parser, SYNTAX_ANONYMOUS, parser_advance(parser));
}

// method = WORD signature ( block | ";" )
static Syntax *parse_method(Parser *parser, bool is_static) {
    Syntax *method = parse_signature(parser, SYNTAX_FUNCTION, aymara_expect_word(parser));
    if (is_static && parser_at(parser, TOKEN_SEMICOLON)) {
        parser_fail(parser, method->token.position, parser->grammar->syntax_code,
                    "a static method needs a body");
    }
    return syntax_add(parser, method,
                      parser_accept(parser, TOKEN_SEMICOLON) ? NULL : aymara_parse_block(parser));
}

// modifiers = { "sapa" | "sapakasta" | "taqi" | "jikxata" }
static uint32_t parse_modifiers(Parser *parser) {
    uint32_t flags = 0;
    while (aymara_is_word(parser_peek(parser, 0))) {
        int flag = spelling_find(modifiers, parser_peek(parser, 0)->detail, -1);
        if (flag < 0) {
            break;
        }
        flags |= (uint32_t)flag;
        parser_advance(parser);
    }
    return flags;
}

// member = modifiers ( "yatiya" type WORD [ "=" expression ] ";"
//                    | "lurawi" method | "qallta" definition )
static Syntax *parse_member(Parser *parser) {
    uint32_t flags = parse_modifiers(parser);
    if (parser_at(parser, TOKEN_START)) {
        return parse_definition(parser, SYNTAX_CONSTRUCTOR, parser_advance(parser));
    }
    Syntax *member = NULL;
    if (parser_accept(parser, TOKEN_DECLARE)) {
        member = with_semicolon(parser, aymara_parse_variable(parser, true));
    } else if (parser_accept(parser, TOKEN_FUNCTION)) {
        member = parse_method(parser, flags & IS_STATIC);
    } else {
        member = parser_fail_expected(parser, "'yatiya', 'lurawi' or 'qallta' in a class");
    }
    member->flags = flags;
    return member;
}

// class = "kasta" NAME [ "jila" NAME ] "{" { ";" | member } "}"
static Syntax *parse_class(Parser *parser) {
    parser_advance(parser);
    Syntax *class = syntax_new(parser, SYNTAX_CLASS, parser_expect(parser, TOKEN_NAME));
    bool has_base = parser_accept(parser, TOKEN_EXTENDS);
    syntax_add(parser, class,
               has_base ? syntax_new(parser, SYNTAX_NAME, parser_expect(parser, TOKEN_NAME)) : NULL);
    return syntax_add(parser, class, parse_braces(parser, SYNTAX_LIST, parse_member));
}

// symbol = TEXT | NAME
static Syntax *parse_symbol(Parser *parser) {
    if (!parser_at(parser, TOKEN_TEXT) && !parser_at(parser, TOKEN_NAME)) {
        return parser_fail_expected(parser, "a text or a name");
    }
    return syntax_take(parser, SYNTAX_TEXT);
}

// alias = symbol ":" symbol
static Syntax *parse_alias(Parser *parser) {
    Syntax *symbol = parse_symbol(parser);
    parser_expect(parser, TOKEN_COLON);
    return syntax_add(parser, symbol, parse_symbol(parser));
}

// selection = symbol | "[" [ symbol { "," symbol } ] "]" | "{" [ alias { "," alias } ] "}"
static Syntax *parse_selection(Parser *parser) {
    const Token *first = parser_peek(parser, 0);
    if (first->kind == TOKEN_OPEN_BRACKET || first->kind == TOKEN_OPEN_BRACE) {
        return parse_commas(parser, first->kind, false,
                            first->kind == TOKEN_OPEN_BRACE ? parse_alias : parse_symbol);
    }
    return syntax_wrap(parser, SYNTAX_LIST, first, parse_symbol(parser));
}

// import = "apnaq" "(" symbol [ "," selection ] ")" ";"
static Syntax *parse_import(Parser *parser) {
    Syntax *import = syntax_take(parser, SYNTAX_IMPORT);
    const Token *opening = parser_expect(parser, TOKEN_OPEN_PAREN);
    syntax_add(parser, import, parse_symbol(parser));
    syntax_add(parser, import, parser_accept(parser, TOKEN_COMMA) ? parse_selection(parser) : NULL);
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return with_semicolon(parser, import);
}

// top = "lurawi" NAME definition | class | import | statement
static Syntax *parse_top(Parser *parser) {
    switch (parser_kind(parser, 0)) {
    case TOKEN_FUNCTION:
        parser_advance(parser);
        return parse_definition(parser, SYNTAX_FUNCTION, parser_expect(parser, TOKEN_NAME));
    case TOKEN_CLASS:
        return parse_class(parser);
    case TOKEN_IMPORT:
        return parse_import(parser);
    default:
        return aymara_parse_statement(parser);
    }
}

// program = [ "qallta" ] { top } [ "tukuya" ] END
static Syntax *parse_program(Parser *parser) {
    Syntax *program = syntax_new(parser, SYNTAX_LIST, parser_peek(parser, 0));
    parser_accept(parser, TOKEN_START);
    while (!parser_at(parser, TOKEN_END) && !parser_at(parser, TOKEN_FINISH)) {
        parse_recovering(parser, program, parse_top);
    }
    if (parser_accept(parser, TOKEN_FINISH) && !parser_at(parser, TOKEN_END)) {
        parser_fail_expected(parser, "the end of the file after 'tukuya'");
    }
    return program;
}

Syntax *aymara_parse(Compilation *compilation, const Source *source, bool is_module) {
    Tokens tokens = aymara_scan(compilation, source->text, (Position){source, 1, 1},
                                is_module ? CODE_MODULE_LEXICAL : NULL);
    Parser parser = parser_new(compilation, is_module ? &module_grammar : &main_grammar, tokens);
    return parser_finish(&parser, parse_program(&parser));
}
