// Declarations: variables, functions, classes and structs.
#include "frontend/languages/korelin/syntax/syntax.h"

static bool is_on_same_line(const Parser *parser, size_t distance, int kind) {
    return parser_kind(parser, distance) == kind && !parser_peek(parser, distance)->starts_line;
}

static Syntax *fail_untyped(Parser *parser, const char *what) {
    const Token *name = parser_peek(parser, 0);
    parser_stumble(parser, name->position, CODE(MISSING_SYMBOL),
                   arena_format(parser->compilation->arena, "this %s needs a type before its name", what));
    return syntax_new(parser, SYNTAX_ERROR, name);
}

// One with a capital and parameters is probably named after its class, as a constructor is elsewhere.
static Syntax *fail_for_member(Parser *parser) {
    char initial = parser_peek(parser, 0)->text.bytes[0];
    bool constructs = initial >= 'A' && initial <= 'Z' && parser_kind(parser, 1) == TOKEN_OPEN_PAREN;
    Syntax *error = fail_untyped(parser, "member");
    if (constructs) {
        report_hint(parser->compilation, "for a constructor, %s",
                    phrase_advice(parser->compilation, IDEA_CONSTRUCTOR));
    }
    return error;
}

// Reports a declared name, the next token, that has its type after it.
static void check_type_position(Parser *parser) {
    const Token *after = parser_peek(parser, 1);
    if (korelin_is_type_keyword(after->kind) && !after->starts_line) {
        parser_fail(parser, after->position, CODE(INVALID_TYPE_POSITION),
                    "the type '%s' belongs before the name", after->text.bytes);
    }
}

const Token *korelin_parse_new_name(Parser *parser) {
    const Token *name = parser_peek(parser, 0);
    if (name->kind == TOKEN_NAME || korelin_is_keyword(name->kind)) {
        check_type_position(parser);
    }
    if (korelin_is_keyword(name->kind)) {
        parser_fail_reserved(parser, name, CODE(KEYWORD_AS_IDENTIFIER));
    }
    return parser_expect(parser, TOKEN_NAME);
}

// Whether the keyword at `distance`, which follows a name on its line, is being declared. If not, it is taken
// for the start of a second statement, or for the value after a misspelt `return`.
static bool is_declared_keyword(const Parser *parser, size_t distance) {
    int after = parser_kind(parser, distance + 1);
    switch (parser_kind(parser, distance)) {
    case KEYWORD_BREAK:
    case KEYWORD_CONTINUE:
    case KEYWORD_RETURN:
    case KEYWORD_TRUE:
    case KEYWORD_FALSE:
    case KEYWORD_NIL:
    case KEYWORD_SUPER:
        return after == TOKEN_ASSIGN;
    default:
        return after == TOKEN_ASSIGN || after == TOKEN_SEMICOLON ||
               (after == TOKEN_OPEN_PAREN && parser_kind(parser, distance + 2) == TOKEN_CLOSE_PAREN);
    }
}

// The distance of the declared name if a type and a name come next, else zero. A keyword counts as a name
// where it can hardly be anything else, so that it is reported as one.
static size_t find_typed_name(const Parser *parser) {
    size_t end = korelin_skip_type(parser, 0);
    if (end == 0) {
        return 0;
    }
    const Token *name = parser_peek(parser, end);
    if (parser_kind(parser, end - 1) != TOKEN_NAME) {
        return name->kind == TOKEN_NAME || korelin_is_keyword(name->kind) ? end : 0;
    }
    bool is_misused = korelin_is_keyword(name->kind) && !korelin_is_type_keyword(name->kind) &&
                      is_declared_keyword(parser, end);
    return !name->starts_line && (name->kind == TOKEN_NAME || is_misused) ? end : 0;
}

// Whether what comes next can only be meant as a type, even a malformed one.
static bool at_keyword_type(const Parser *parser) {
    int kind = parser_kind(parser, 0);
    return (korelin_is_type_keyword(kind) || kind == KEYWORD_MAP) &&
           (parser_kind(parser, 1) == TOKEN_LESS || parser_kind(parser, 1) == TOKEN_OPEN_BRACKET);
}

// Variables

// declarator = ID [ "[" "]" ] [ "=" expr ] | ID "[" expr "]"
static Syntax *parse_declarator(Parser *parser, Syntax *type, uint32_t flags) {
    Syntax *variable = syntax_wrap(parser, SYNTAX_VARIABLE, korelin_parse_new_name(parser), type);
    variable->flags = flags;
    Syntax *value = NULL;
    if (is_on_same_line(parser, 0, TOKEN_OPEN_BRACKET)) {
        const Token *opening = parser_advance(parser);
        variable->flags |= FLAG_ARRAY;
        if (!parser_at(parser, TOKEN_CLOSE_BRACKET)) {
            value = syntax_wrap(parser, SYNTAX_NEW_ARRAY, opening, type);
            syntax_add(parser, value, korelin_parse_expression(parser));
        }
        parser_close(parser, TOKEN_CLOSE_BRACKET, opening);
    }
    if (!value && parser_accept(parser, TOKEN_ASSIGN)) {
        value = korelin_parse_expression(parser);
    }
    if (!value && (flags & KORELIN_CONSTANT)) {
        parser_fail(parser, variable->token.position, CODE(ILLEGAL_SYNTAX), "the constant '%s' needs a value",
                    syntax_name(variable));
    }
    return syntax_add(parser, variable, value);
}

// [ "const" ] [ type ] declarator
static Syntax *parse_after_var(Parser *parser, uint32_t flags) {
    flags |= parser_accept(parser, KEYWORD_CONST) ? KORELIN_CONSTANT : 0;
    Syntax *type = find_typed_name(parser) || at_keyword_type(parser) ? korelin_parse_type(parser) : NULL;
    return parse_declarator(parser, type, flags);
}

bool korelin_at_variable(const Parser *parser) {
    return parser_at(parser, KEYWORD_VAR) || parser_at(parser, KEYWORD_LET) || find_typed_name(parser) ||
           at_keyword_type(parser);
}

// vardecl = ( "var" | "let" ) [ "const" ] [ type ] declarator | type declarator
Syntax *korelin_parse_variable(Parser *parser) {
    bool is_let = parser_accept(parser, KEYWORD_LET);
    if (!is_let) {
        parser_accept(parser, KEYWORD_VAR);
    }
    return parse_after_var(parser, is_let ? FLAG_LET : 0);
}

// Functions

// [ tparams ];  tparams = "<" ID { "," ID } ">"
static Syntax *parse_generics(Parser *parser) {
    Syntax *names = syntax_new(parser, SYNTAX_LIST, parser_peek(parser, 0));
    if (parser_accept(parser, TOKEN_LESS)) {
        do {
            syntax_add(parser, names, syntax_new(parser, SYNTAX_NAME, korelin_parse_new_name(parser)));
        } while (parser_accept(parser, TOKEN_COMMA));
        parser_require(parser, TOKEN_GREATER);
    }
    return names;
}

// param = type ID [ "[" "]" ], or `self` in the first place
static Syntax *parse_parameter(Parser *parser) {
    if (parser_at_word(parser, 0, "self") && parser_previous(parser)->kind == TOKEN_OPEN_PAREN) {
        return syntax_take(parser, SYNTAX_VARIABLE);
    }
    if (parser_at(parser, TOKEN_NAME)) {
        check_type_position(parser);
    }
    Syntax *type = korelin_parse_type(parser);
    parser_check_typed_name(parser);
    Syntax *parameter = syntax_wrap(parser, SYNTAX_VARIABLE, korelin_parse_new_name(parser), type);
    if (parser_at(parser, TOKEN_OPEN_BRACKET)) {
        parser_close(parser, TOKEN_CLOSE_BRACKET, parser_advance(parser));
        parameter->flags |= FLAG_ARRAY;
    }
    return parameter;
}

static bool lists_self(const Syntax *function) {
    const Syntax *first = syntax_child(syntax_child(function, FUNCTION_PARAMETERS), 0);
    return first && !syntax_child(first, 0);
}

// [ ID "::" ] ID [ tparams ] params block
static Syntax *parse_function(Parser *parser, Syntax *result, bool may_have_owner) {
    Syntax *owner = NULL;
    if (may_have_owner && parser_kind(parser, 1) == TOKEN_SCOPE) {
        owner = syntax_new(parser, SYNTAX_NAME, korelin_parse_new_name(parser));
        parser_advance(parser);
    }
    Syntax *function = syntax_wrap(parser, SYNTAX_FUNCTION, korelin_parse_new_name(parser), result);
    SYNTAX_ADD(parser, function, owner, parse_generics(parser));
    syntax_add(parser, function, parse_commas(parser, TOKEN_OPEN_PAREN, true, parse_parameter));
    function->flags = owner && !lists_self(function) ? KORELIN_STATIC : 0;
    return syntax_add(parser, function, korelin_parse_block(parser));
}

static bool at_typed_function(const Parser *parser) {
    size_t name = find_typed_name(parser);
    int after = parser_kind(parser, name + 1);
    return parser_at(parser, KEYWORD_FUNCTION) ||
           (name > 0 && (after == TOKEN_OPEN_PAREN || after == TOKEN_LESS || after == TOKEN_SCOPE));
}

// [ "function" ] type [ ID "::" ] ID [ tparams ] params block
static Syntax *parse_typed_function(Parser *parser, bool may_have_owner) {
    if (parser_accept(parser, KEYWORD_FUNCTION) && parser_kind(parser, 1) == TOKEN_OPEN_PAREN) {
        return fail_untyped(parser, "function");
    }
    Syntax *result = korelin_parse_type(parser);
    return parse_function(parser, result, may_have_owner);
}

// The `{` after the parentheses that open at `distance`, or null: it tells a definition from a call.
static const Token *find_body(const Parser *parser, size_t distance) {
    if (parser_kind(parser, distance) != TOKEN_OPEN_PAREN) {
        return NULL;
    }
    for (size_t depth = 1; depth > 0;) {
        int kind = parser_kind(parser, ++distance);
        if (kind == TOKEN_END || kind == TOKEN_SEMICOLON || kind == TOKEN_OPEN_BRACE) {
            return NULL;
        }
        depth = depth + (kind == TOKEN_OPEN_PAREN) - (kind == TOKEN_CLOSE_PAREN);
    }
    return parser_kind(parser, distance + 1) == TOKEN_OPEN_BRACE ? parser_peek(parser, distance + 1) : NULL;
}

static bool at_untyped_method(const Parser *parser) {
    enum { AFTER_NAMES = 3 };
    if (!parser_at(parser, TOKEN_NAME) || parser_kind(parser, 1) != TOKEN_SCOPE) {
        return false;
    }
    size_t after_generics = korelin_skip_type_arguments(parser, AFTER_NAMES);
    return find_body(parser, after_generics ? after_generics : AFTER_NAMES) != NULL;
}

// Classes

static uint32_t parse_modifiers(Parser *parser) {
    uint32_t flags = 0;
    if (parser_accept(parser, KEYWORD_PRIVATE)) {
        flags = KORELIN_PRIVATE;
    } else if (parser_accept(parser, KEYWORD_PROTECTED)) {
        flags = KORELIN_PROTECTED;
    } else {
        parser_accept(parser, KEYWORD_PUBLIC);
    }
    return parser_accept_word(parser, "static") ? flags | KORELIN_STATIC : flags;
}

// field = ( "var" [ "const" ] [ type ] | "const" [ type ] | type ) declarator END
static Syntax *parse_field(Parser *parser, uint32_t flags) {
    if (!parser_accept(parser, KEYWORD_VAR) && !parser_at(parser, KEYWORD_CONST) &&
        !find_typed_name(parser) && !at_keyword_type(parser)) {
        if (!parser_at(parser, TOKEN_NAME)) {
            return parser_fail_expected(parser, "a field or a method");
        }
        check_type_position(parser);
        const Token *name = parser_peek(parser, korelin_skip_type(parser, 0));
        if (!korelin_is_keyword(name->kind) || name->starts_line) {
            return fail_for_member(parser);
        }
        korelin_parse_type(parser); // No statement can follow here, so the keyword is the member's name.
        return syntax_new(parser, SYNTAX_ERROR, korelin_parse_new_name(parser));
    }
    return korelin_with_end(parser, parse_after_var(parser, flags & ~KORELIN_STATIC));
}

// member = [ "public" | "private" | "protected" ] [ "static" ] ( method | field )
static Syntax *parse_member(Parser *parser) {
    uint32_t flags = parse_modifiers(parser);
    if (!at_typed_function(parser)) {
        return parse_field(parser, flags);
    }
    Syntax *method = parse_typed_function(parser, false);
    method->flags = flags;
    if (!parser->lost && lists_self(method) == ((flags & KORELIN_STATIC) != 0)) {
        report_error(parser->compilation, method->token.position, CODE(ILLEGAL_SYNTAX), "%s",
                     lists_self(method) ? "a static method has no 'self'"
                                        : "a method that is not static must list 'self' first");
    }
    return method;
}

static Syntax *parse_struct_member(Parser *parser) {
    parser_accept(parser, KEYWORD_PUBLIC);
    const Token *first = parser_peek(parser, 0);
    if (parse_modifiers(parser) || at_typed_function(parser)) {
        parser_fail(parser, first->position, CODE(ILLEGAL_SYNTAX), "a struct has only public fields");
    }
    return parse_field(parser, 0);
}

// classdecl = "class" ID [ tparams ] [ "extends" qname [ targs ] ] "{" { member | ";" } "}"
static Syntax *parse_class(Parser *parser) {
    Syntax *class = syntax_new(parser, SYNTAX_CLASS, korelin_parse_new_name(parser));
    syntax_add(parser, class, parse_generics(parser));
    Syntax *parent = NULL;
    if (parser_accept(parser, KEYWORD_EXTENDS)) {
        parent = korelin_parse_qualified_name(parser);
        korelin_parse_type_arguments(parser);
    }
    return SYNTAX_ADD(parser, class, parent, parse_braces(parser, SYNTAX_LIST, parse_member));
}

// ID "{" { field | ";" } "}" [ declarator END ]
static Syntax *parse_struct(Parser *parser) {
    const Token *name = korelin_parse_new_name(parser);
    Syntax *class = syntax_wrap(parser, SYNTAX_CLASS, name, syntax_new(parser, SYNTAX_LIST, name));
    class->flags = FLAG_STRUCT;
    SYNTAX_ADD(parser, class, NULL, parse_braces(parser, SYNTAX_LIST, parse_struct_member));
    // What follows on the line may also be a whole statement.
    int after = parser_kind(parser, 1);
    bool is_declarator = after == TOKEN_SEMICOLON || after == TOKEN_ASSIGN || after == TOKEN_OPEN_BRACKET ||
                         after == TOKEN_CLOSE_BRACE || after == TOKEN_END ||
                         parser_peek(parser, 1)->starts_line;
    if (is_on_same_line(parser, 0, TOKEN_NAME) && is_declarator) {
        Syntax *type = syntax_wrap(parser, SYNTAX_TYPE, name, syntax_new(parser, SYNTAX_NAME, name));
        syntax_add(parser, class, korelin_with_end(parser, parse_declarator(parser, type, 0)));
    }
    return class;
}

// "@" "struct" "class" ID "{" { field | ";" } "}"
static Syntax *parse_annotated(Parser *parser) {
    parser_expect(parser, KEYWORD_STRUCT);
    parser_expect(parser, KEYWORD_CLASS);
    return parse_struct(parser);
}

Syntax *korelin_parse_declaration(Parser *parser) {
    if (parser_accept(parser, KEYWORD_CLASS)) {
        return parse_class(parser);
    }
    if (parser_accept(parser, TOKEN_AT)) {
        return parse_annotated(parser);
    }
    if (at_typed_function(parser)) {
        return parse_typed_function(parser, true);
    }
    if (korelin_at_variable(parser)) {
        return korelin_with_end(parser, korelin_parse_variable(parser));
    }
    if (parser_accept(parser, KEYWORD_STRUCT)) {
        return parse_struct(parser);
    }
    if (at_untyped_method(parser)) {
        return parse_function(parser, NULL, true);
    }
    const Token *body = parser_at(parser, TOKEN_NAME) ? find_body(parser, 1) : NULL;
    return body && !body->starts_line ? fail_untyped(parser, "function") : NULL;
}
