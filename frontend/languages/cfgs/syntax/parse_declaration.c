// The grammar of declarations, and of a file.
#include "frontend/languages/cfgs/syntax/syntax.h"

static const Spelling modifiers[] = {
    {"static", FLAG_STATIC},       {"const", FLAG_CONST},     {"public", FLAG_PUBLIC},
    {"protected", FLAG_PROTECTED}, {"private", FLAG_PRIVATE}, {NULL},
};

static Syntax *parse_value_if_any(Parser *parser) {
    return parser_accept(parser, TOKEN_ASSIGN) ? cfgs_parse_expression(parser) : NULL;
}

// variables = ( "var" | "const" ) pattern [ "=" expression ] { "," pattern [ "=" expression ] } ";"
static Syntax *parse_variables(Parser *parser) {
    Syntax *variables = syntax_take(parser, SYNTAX_VARIABLES);
    variables->flags = variables->token.kind == TOKEN_VAR ? 0 : FLAG_CONST;
    do {
        Syntax *pattern = cfgs_parse_pattern(parser);
        if (!parser_at(parser, TOKEN_ASSIGN) && (variables->flags || pattern->kind != SYNTAX_BINDING)) {
            parser_fail(parser, pattern->token.position, NULL, "%s needs an initial value",
                        variables->flags ? "a constant" : "a pattern");
        }
        Syntax *pair = syntax_wrap(parser, SYNTAX_PAIR, &pattern->token, pattern);
        syntax_add(parser, variables, syntax_add(parser, pair, parse_value_if_any(parser)));
    } while (!variables->flags && parser_accept(parser, TOKEN_COMMA));
    parser_expect(parser, TOKEN_SEMICOLON);
    return variables;
}

static Syntax *parameter_of(Parser *parser, Syntax *pattern) {
    return syntax_wrap(parser, SYNTAX_PARAMETER, &pattern->token, pattern);
}

static Syntax *parse_plain_parameter(Parser *parser) {
    return parameter_of(parser, cfgs_parse_binding(parser));
}

// parameter = ( pattern | ( "*" | "..." ) ID ) [ "=" expression ]
static Syntax *parse_parameter(Parser *parser) {
    bool is_rest = parser_accept(parser, TOKEN_STAR) || parser_accept(parser, TOKEN_ELLIPSIS);
    Syntax *parameter =
        is_rest ? parse_plain_parameter(parser) : parameter_of(parser, cfgs_parse_pattern(parser));
    parameter->flags = is_rest ? FLAG_REST : 0;
    return syntax_add(parser, parameter, parse_value_if_any(parser));
}

static Syntax *parse_optional_list(Parser *parser, Syntax *(*item)(Parser *parser)) {
    return parser_at(parser, TOKEN_OPEN_PAREN) ? parse_commas(parser, TOKEN_OPEN_PAREN, true, item)
                                               : syntax_new(parser, SYNTAX_LIST, parser_peek(parser, 0));
}

// parameters = [ "(" list(parameter) ")" ]
Syntax *cfgs_parse_parameters(Parser *parser) {
    return parse_optional_list(parser, parse_parameter);
}

static bool at_function(const Parser *parser) {
    size_t distance = parser_at_word(parser, 0, "async");
    return parser_kind(parser, distance) == TOKEN_FUNC && cfgs_is_word(parser_peek(parser, distance + 1));
}

// A member may bear a receiver's name.
static const Token *parse_name(Parser *parser, bool is_member) {
    return is_member ? parser_expect(parser, TOKEN_NAME) : cfgs_parse_new_name(parser);
}

// function_head = [ "async" ] "func" ID parameters
static Syntax *parse_function_head(Parser *parser, bool is_member) {
    bool is_async = parser_accept_word(parser, "async");
    parser_expect(parser, TOKEN_FUNC);
    Syntax *function = syntax_new(parser, SYNTAX_FUNCTION, parse_name(parser, is_member));
    function->flags = is_async ? FLAG_ASYNC : 0;
    return syntax_add(parser, function, cfgs_parse_parameters(parser));
}

// function = function_head statement
static Syntax *parse_function(Parser *parser, bool is_member) {
    Syntax *function = parse_function_head(parser, is_member);
    return syntax_add(parser, function, cfgs_parse_statement(parser));
}

// enumerator = ID [ "=" [ "-" ] INTEGER ]
static Syntax *parse_enumerator(Parser *parser) {
    Syntax *enumerator = syntax_new(parser, SYNTAX_NAMED, parser_expect(parser, TOKEN_NAME));
    if (parser_accept(parser, TOKEN_ASSIGN)) {
        int64_t sign = parser_accept(parser, TOKEN_MINUS) ? -1 : 1;
        Syntax *value = syntax_new(parser, SYNTAX_LITERAL, parser_expect(parser, TOKEN_INTEGER));
        value->token.integer *= sign;
        syntax_add(parser, enumerator, value);
    }
    return enumerator;
}

// enum = "enum" ID "{" list(enumerator) "}"
static Syntax *parse_enum(Parser *parser) {
    parser_advance(parser);
    Syntax *enumeration = syntax_new(parser, SYNTAX_ENUM, cfgs_parse_new_name(parser));
    return syntax_add(parser, enumeration, parse_commas(parser, TOKEN_OPEN_BRACE, true, parse_enumerator));
}

static uint32_t parse_modifiers(Parser *parser) {
    uint32_t flags = 0;
    while (cfgs_is_word(parser_peek(parser, 0)) && cfgs_is_word(parser_peek(parser, 1))) {
        const Token *word = parser_peek(parser, 0);
        uint32_t flag = (uint32_t)spelling_find(modifiers, word->text.bytes, 0);
        if (!flag) {
            break;
        }
        if (flags & (flag & FLAGS_VISIBILITY ? FLAGS_VISIBILITY : flag)) {
            report_error(parser->compilation, word->position, NULL,
                         "'%s' repeats or contradicts an earlier modifier", word->text.bytes);
        }
        flags |= flag;
        parser_advance(parser);
    }
    return flags;
}

// accessor = [ visibility ] ( "get" | ( "set" | "init" ) [ "(" ID ")" ] ) ( ";" | block )
static Syntax *parse_accessor(Parser *parser) {
    uint32_t flags = parse_modifiers(parser);
    bool reads = parser_at_word(parser, 0, "get");
    if ((flags & ~(uint32_t)FLAGS_VISIBILITY) ||
        (!reads && !parser_at_word(parser, 0, "set") && !parser_at_word(parser, 0, "init"))) {
        return parser_fail_expected(parser, "'get', 'set' or 'init'");
    }
    Syntax *accessor = syntax_take(parser, SYNTAX_FUNCTION);
    accessor->flags = flags;
    Syntax *parameters = syntax_new(parser, SYNTAX_LIST, &accessor->token);
    if (!reads && parser_at(parser, TOKEN_OPEN_PAREN)) {
        const Token *opening = parser_advance(parser);
        syntax_add(parser, parameters, parse_plain_parameter(parser));
        parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    } else if (!reads) {
        Token value = {TOKEN_NAME, accessor->token.position, .text = SLICE("value")};
        syntax_add(parser, parameters, parameter_of(parser, syntax_new(parser, SYNTAX_BINDING, &value)));
    }
    syntax_add(parser, accessor, parameters);
    return syntax_add(parser, accessor,
                      parser_accept(parser, TOKEN_SEMICOLON) ? NULL : cfgs_parse_block(parser));
}

// property = "property" ID "{" { accessor } "}" [ "=" expression ";" ]
static Syntax *parse_property(Parser *parser) {
    Syntax *property = syntax_wrap(parser, SYNTAX_PROPERTY, parse_name(parser, true), NULL);
    parse_braces_into(parser, property, parse_accessor);
    Syntax *value = parse_value_if_any(parser);
    if (value) {
        property->children.items[0] = value;
        parser_expect(parser, TOKEN_SEMICOLON);
    }
    return property;
}

static Syntax *parse_class(Parser *parser);

// field = [ "var" ] ID [ "=" expression ] ";", where only a constant may leave out "var"
static Syntax *parse_field(Parser *parser, bool is_const) {
    if (!parser_accept(parser, TOKEN_VAR) && !is_const) {
        return parser_fail_expected(parser, "a member: 'var', 'func', 'property', 'class' or 'enum'");
    }
    Syntax *field = syntax_new(parser, SYNTAX_FIELD, parse_name(parser, true));
    syntax_add(parser, field, parse_value_if_any(parser));
    parser_expect(parser, TOKEN_SEMICOLON);
    return field;
}

// member = { modifier } ( field | function | property | class | enum )
static Syntax *parse_member(Parser *parser) {
    uint32_t flags = parse_modifiers(parser);
    Syntax *member = NULL;
    if (at_function(parser)) {
        member = parse_function(parser, true);
    } else if (parser_at(parser, TOKEN_CLASS)) {
        member = parser_nested(parser, parse_class);
    } else if (parser_at(parser, TOKEN_ENUM)) {
        member = parse_enum(parser);
    } else if (parser_kind(parser, 1) == TOKEN_NAME && parser_accept_word(parser, "property")) {
        member = parse_property(parser);
    } else {
        member = parse_field(parser, flags & FLAG_CONST);
    }
    member->flags |= flags;
    return member;
}

// requirement = function_head ";" | property
static Syntax *parse_requirement(Parser *parser) {
    if (parser_accept_word(parser, "property")) {
        return parse_property(parser);
    }
    Syntax *function = parse_function_head(parser, true);
    parser_expect(parser, TOKEN_SEMICOLON);
    return function;
}

// bases = [ ":" qualified_name [ arguments ] { "," qualified_name [ arguments ] } ]
static Syntax *parse_bases(Parser *parser) {
    Syntax *bases = syntax_new(parser, SYNTAX_LIST, parser_peek(parser, 0));
    while (parser_accept(parser, bases->children.count == 0 ? TOKEN_COLON : TOKEN_COMMA)) {
        Syntax *name = cfgs_parse_qualified_name(parser);
        Syntax *base = syntax_wrap(parser, SYNTAX_BASE, &name->token, name);
        syntax_add(parser, bases,
                   syntax_add(parser, base,
                              parser_at(parser, TOKEN_OPEN_PAREN) ? cfgs_parse_arguments(parser) : NULL));
    }
    return bases;
}

// class = "class" ID [ "(" list(ID) ")" ] bases "{" { member } "}"
static Syntax *parse_class(Parser *parser) {
    parser_advance(parser);
    Syntax *class = syntax_new(parser, SYNTAX_CLASS, cfgs_parse_new_name(parser));
    syntax_add(parser, class, parse_optional_list(parser, parse_plain_parameter));
    syntax_add(parser, class, parse_bases(parser));
    return parse_braces_into(parser, class, parse_member);
}

// interface = "interface" ID bases "{" { requirement } "}"
static Syntax *parse_interface(Parser *parser) {
    parser_advance(parser);
    Syntax *interface = syntax_new(parser, SYNTAX_INTERFACE, cfgs_parse_new_name(parser));
    syntax_add(parser, interface, syntax_new(parser, SYNTAX_LIST, &interface->token));
    syntax_add(parser, interface, parse_bases(parser));
    return parse_braces_into(parser, interface, parse_requirement);
}

// declaration = variables | function | class | interface | enum
Syntax *cfgs_parse_declaration(Parser *parser) {
    if (parser_at(parser, TOKEN_VAR) || cfgs_at_keyword(parser, "const")) {
        return parse_variables(parser);
    }
    if (at_function(parser)) {
        return parse_function(parser, false);
    }
    if (parser_at(parser, TOKEN_CLASS)) {
        return parse_class(parser);
    }
    if (cfgs_at_keyword(parser, "interface")) {
        return parse_interface(parser);
    }
    return parser_at(parser, TOKEN_ENUM) ? parse_enum(parser) : NULL;
}

static Syntax *require_declaration(Parser *parser) {
    Syntax *declaration = cfgs_parse_declaration(parser);
    return declaration ? declaration : parser_fail_expected(parser, "a declaration");
}

// export = "export" declaration
static Syntax *parse_export(Parser *parser) {
    const Token *word = parser_advance(parser);
    Syntax *declaration = require_declaration(parser);
    declaration->flags |= FLAG_EXPORTED;
    if (declaration->kind == SYNTAX_VARIABLES &&
        (declaration->children.count > 1 ||
         syntax_child(syntax_child(declaration, 0), 0)->kind != SYNTAX_BINDING)) {
        report_error(parser->compilation, word->position, NULL, "'export' takes exactly one name");
    }
    return declaration;
}

// namespace = "namespace" qualified_name ( "{" { declaration } "}" | ";" { declaration } )
static Syntax *parse_namespace(Parser *parser, bool is_first) {
    Syntax *namespace = syntax_take(parser, SYNTAX_NAMESPACE);
    syntax_add(parser, namespace, cfgs_parse_qualified_name(parser));
    if (!parser_accept(parser, TOKEN_SEMICOLON)) {
        return parse_braces_into(parser, namespace, require_declaration);
    }
    if (!is_first) {
        report_error(parser->compilation, namespace->token.position, NULL,
                     "a namespace for the whole file must be its first declaration");
    }
    return parse_items(parser, namespace, TOKEN_END, require_declaration);
}

static Syntax *parse_first_namespace(Parser *parser) {
    return parse_namespace(parser, true);
}

// top = namespace | export | statement
static Syntax *parse_top(Parser *parser) {
    if (cfgs_at_keyword(parser, "namespace")) {
        return parse_namespace(parser, false);
    }
    return cfgs_at_keyword(parser, "export") ? parse_export(parser) : cfgs_parse_statement(parser);
}

// imported = ID [ "as" ID ]
static Syntax *parse_imported(Parser *parser) {
    Syntax *name = syntax_new(parser, SYNTAX_NAMED, parser_expect(parser, TOKEN_NAME));
    return syntax_add(parser, name, parser_accept_word(parser, "as") ? cfgs_parse_binding(parser) : NULL);
}

// import = "import" [ ( ID | "*" "as" ID | "{" list(imported) "}" ) "from" ] STRING ";"
static Syntax *parse_import(Parser *parser) {
    const Token *word = parser_advance(parser);
    Syntax *names = NULL;
    Syntax *whole = NULL;
    if (parser_accept(parser, TOKEN_STAR)) {
        whole = parser_accept_word(parser, "as") ? cfgs_parse_binding(parser)
                                                 : parser_fail_expected(parser, "'as'");
    } else if (parser_at(parser, TOKEN_OPEN_BRACE)) {
        names = parse_commas(parser, TOKEN_OPEN_BRACE, true, parse_imported);
    } else if (parser_at(parser, TOKEN_NAME)) {
        names = syntax_wrap(parser, SYNTAX_LIST, word, syntax_take(parser, SYNTAX_NAMED));
    }
    if (names || whole) {
        parser_expect(parser, TOKEN_FROM);
    }
    Syntax *import = syntax_wrap(parser, SYNTAX_IMPORT, parser_expect(parser, TOKEN_TEXT), names);
    import->token.position = word->position;
    parser_expect(parser, TOKEN_SEMICOLON);
    return syntax_add(parser, import, whole);
}

// use = "use" qualified_name ";"
static Syntax *parse_use(Parser *parser) {
    Syntax *use = syntax_take(parser, SYNTAX_USE);
    syntax_add(parser, use, cfgs_parse_qualified_name(parser));
    parser_expect(parser, TOKEN_SEMICOLON);
    return use;
}

// file = { import } { use } { top }
Syntax *cfgs_parse(Compilation *compilation, const Source *source) {
    Parser parser = parser_new(compilation, &cfgs_grammar, cfgs_scan(compilation, source));
    Syntax *file = syntax_new(&parser, SYNTAX_LIST, parser_peek(&parser, 0));
    while (parser_at(&parser, TOKEN_IMPORT)) {
        parse_recovering(&parser, file, parse_import);
    }
    while (cfgs_at_keyword(&parser, "use")) {
        parse_recovering(&parser, file, parse_use);
    }
    if (cfgs_at_keyword(&parser, "namespace")) {
        parse_recovering(&parser, file, parse_first_namespace);
    }
    return parser_finish(&parser, parse_items(&parser, file, TOKEN_END, parse_top));
}
