// Parsing statements, and telling the keywords of both generations from names that are spelt like them.
#include "frontend/languages/aymara/syntax/syntax.h"

typedef enum {
    WORD_NAME,
    WORD_IF,
    WORD_ELSE,
    WORD_WHILE,
    WORD_FOR,
    WORD_MATCH,
    WORD_CASE,
    WORD_DEFAULT,
    WORD_ENUM,
    WORD_CONSTANT,
    WORD_DO,
} ContextualWord;

static const Spelling contextual_words[] = {
    {"ukaxa", WORD_IF},
    {"jisa", WORD_IF},
    {"suti", WORD_IF},
    {"jani", WORD_ELSE},
    {"kunawsati", WORD_WHILE},
    {"kuti", WORD_FOR},
    {"taki", WORD_FOR},
    {"sapuru", WORD_FOR},
    {"khiti", WORD_MATCH},
    {"match", WORD_MATCH},
    {"kuna", WORD_CASE},
    {"case", WORD_CASE},
    {"yaqha", WORD_DEFAULT},
    {"default", WORD_DEFAULT},
    {"siqicha", WORD_ENUM},
    {"enum", WORD_ENUM},
    {"winaya", WORD_CONSTANT},
    {"lurana", WORD_DO},
    {NULL, 0},
};

void aymara_consider_keywords(Suggestion *suggestion) {
    suggestion_consider_spellings(suggestion, aymara_keywords);
    suggestion_consider_spellings(suggestion, contextual_words);
}

// What the token at this distance would mean in a keyword's place.
static ContextualWord word_at(const Parser *parser, size_t distance) {
    const Token *token = parser_peek(parser, distance);
    return token->kind == TOKEN_NAME
               ? (ContextualWord)spelling_find(contextual_words, token->detail, WORD_NAME)
               : WORD_NAME;
}

// The same, if `( ... ) {` follows it. A `(` that is never closed counts, since that gives the better error.
static ContextualWord heading_at(const Parser *parser, size_t distance) {
    const Token *opening = parser_peek(parser, distance + 1);
    if (opening->kind != TOKEN_OPEN_PAREN) {
        return WORD_NAME;
    }
    size_t span = (size_t)opening->integer;
    bool has_body = span == 0 || parser_kind(parser, distance + span + 2) == TOKEN_OPEN_BRACE;
    return has_body ? word_at(parser, distance) : WORD_NAME;
}

static void fail(Parser *parser, const Token *token, const char *message) {
    parser_fail(parser, token->position, parser->grammar->syntax_code, "%s", message);
}

static bool takes_elements(const Token *type) {
    return type->kind == TOKEN_LIST_TYPE || type->kind == TOKEN_MAP_TYPE || aymara_folds_to(type, "listana");
}

static bool is_type_word(const Token *token) {
    return token->kind == TOKEN_NUMBER_TYPE || token->kind == TOKEN_TEXT_TYPE || token->kind == TOKEN_TRUE ||
           token->kind == TOKEN_NAME || takes_elements(token);
}

// type = "jakhüwi" | "aru" | "chiqa" | ( "t'aqa" | "mapa" ) [ "<" type ">" ] | NAME
Syntax *aymara_parse_type(Parser *parser) {
    if (!is_type_word(parser_peek(parser, 0))) {
        return parser_fail_expected(parser, "a type");
    }
    Syntax *type = syntax_take(parser, SYNTAX_TYPE);
    if (!takes_elements(&type->token) || !parser_accept(parser, TOKEN_LESS)) {
        return type;
    }
    syntax_add(parser, type, parser_nested(parser, aymara_parse_type));
    if (parser_at(parser, TOKEN_SHIFT_RIGHT)) { // Its second half is left for the outer type.
        parser->tokens.items[parser->next].kind = TOKEN_GREATER;
    } else {
        parser_expect(parser, TOKEN_GREATER);
    }
    return type;
}

Syntax *aymara_parse_variable(Parser *parser, bool any_word) {
    Syntax *type = aymara_parse_type(parser);
    parser_check_typed_name(parser);
    const Token *name = any_word ? aymara_expect_word(parser) : parser_expect(parser, TOKEN_NAME);
    Syntax *variable = syntax_wrap(parser, SYNTAX_DECLARE, name, type);
    return syntax_add(parser, variable,
                      parser_accept(parser, TOKEN_ASSIGN) ? aymara_parse_expression(parser) : NULL);
}

// `wiñaya` is a keyword before `yatiya`, and before a type and a name.
static bool at_constant(const Parser *parser) {
    if (word_at(parser, 0) != WORD_CONSTANT) {
        return false;
    }
    const Token *next = parser_peek(parser, 1);
    int after = parser_kind(parser, 2);
    return next->kind == TOKEN_DECLARE || (is_type_word(next) && after == TOKEN_NAME) ||
           (takes_elements(next) && after == TOKEN_LESS);
}

// declare = ( "yatiya" [ "wiñaya" ] | "wiñaya" [ "yatiya" ] ) type NAME [ "=" expression ]
static Syntax *parse_declare(Parser *parser) {
    bool is_constant = parser_advance(parser)->kind != TOKEN_DECLARE;
    if (is_constant) {
        parser_accept(parser, TOKEN_DECLARE);
    } else if (at_constant(parser)) {
        parser_advance(parser);
        is_constant = true;
    }
    Syntax *declaration = aymara_parse_variable(parser, false);
    declaration->flags = is_constant ? IS_CONSTANT : 0;
    return declaration;
}

// The target of `+=` is evaluated twice, so it must have no effects.
static bool has_effects(const Syntax *part, const void *context) {
    (void)context;
    switch (part->kind) {
    case SYNTAX_NUMBER:
    case SYNTAX_DECIMAL:
    case SYNTAX_TEXT:
    case SYNTAX_BOOLEAN:
    case SYNTAX_NAME:
    case SYNTAX_THIS:
    case SYNTAX_SUPER:
    case SYNTAX_INDEX:
    case SYNTAX_MEMBER:
        return false;
    default:
        return true;
    }
}

static Syntax *compound_value(Parser *parser, const Token *sign, Syntax *target, Syntax *operand) {
    if (syntax_any(target, has_effects, NULL)) {
        fail(parser, sign,
             "the target of a compound assignment may hold only names, literals, fields and indices");
    }
    Syntax *value = syntax_wrap(parser, SYNTAX_BINARY, sign, target);
    value->token.kind = sign_operator(sign->kind);
    return syntax_add(parser, value, operand);
}

// simple = expression [ ( "=" | "+=" | "-=" | "*=" | "/=" | "%=" ) expression ]
static Syntax *parse_simple(Parser *parser) {
    Syntax *target = aymara_parse_expression(parser);
    if (!sign_assigns(parser_kind(parser, 0))) {
        return target;
    }
    if (target->kind != SYNTAX_NAME && target->kind != SYNTAX_INDEX && target->kind != SYNTAX_MEMBER) {
        fail(parser, parser_peek(parser, 0), "only a variable, an element or a field can be assigned to");
    }
    const Token *sign = parser_advance(parser);
    Syntax *value = aymara_parse_expression(parser);
    return syntax_add(parser, syntax_wrap(parser, SYNTAX_ASSIGN, sign, target),
                      sign->kind == TOKEN_ASSIGN ? value : compound_value(parser, sign, target, value));
}

// print_argument = [ ( "t'aqa" | "tuku" ) "=" ] expression
static Syntax *parse_print_argument(Parser *parser) {
    const Token *label = parser_peek(parser, 0);
    if (!aymara_is_word(label) || parser_kind(parser, 1) != TOKEN_ASSIGN) {
        return aymara_parse_expression(parser);
    }
    if (label->kind != TOKEN_LIST_TYPE && !aymara_folds_to(label, "tuku")) {
        fail(parser, label, "the only labels of 'qillqa' are t'aqa= and tuku=");
    }
    parser_advance(parser);
    parser_advance(parser);
    return syntax_wrap(parser, SYNTAX_PAIR, label, aymara_parse_expression(parser));
}

// print = "qillqa" "(" [ print_argument { "," print_argument } ] ")"
static Syntax *parse_print(Parser *parser) {
    Syntax *print = syntax_take(parser, SYNTAX_PRINT);
    Syntax *arguments = parse_commas(parser, TOKEN_OPEN_PAREN, false, parse_print_argument);
    Syntax *values = syntax_new(parser, SYNTAX_LIST, &print->token);
    Syntax *separator = NULL;
    Syntax *terminator = NULL;
    for (size_t i = 0; i < arguments->children.count; i++) {
        Syntax *argument = syntax_child(arguments, i);
        if (argument->kind != SYNTAX_PAIR) {
            syntax_add(parser, values, argument);
        } else if (argument->token.kind == TOKEN_LIST_TYPE) {
            separator = syntax_child(argument, 0);
        } else {
            terminator = syntax_child(argument, 0);
        }
    }
    return SYNTAX_ADD(parser, print, values, separator, terminator);
}

static bool at_else(const Parser *parser) {
    if (word_at(parser, 0) == WORD_ELSE) {
        return parser_kind(parser, 1) == TOKEN_OPEN_BRACE || heading_at(parser, 1) == WORD_IF;
    }
    return parser_at(parser, TOKEN_ELSE);
}

// if = "ukaxa" condition block [ "maysatxa" ( if | block ) ]
static Syntax *parse_if(Parser *parser) {
    Syntax *chain = syntax_new(parser, SYNTAX_IF, parser_peek(parser, 0));
    do {
        const Token *keyword = parser_advance(parser);
        Syntax *condition = parse_in_parentheses(parser, aymara_parse_expression);
        condition->meaning = arena_copy(parser->compilation->arena, keyword, sizeof *keyword);
        syntax_add(parser, chain, condition);
        syntax_add(parser, chain, aymara_parse_block(parser));
        if (!at_else(parser)) {
            return syntax_add(parser, chain, NULL);
        }
        parser_advance(parser);
    } while (word_at(parser, 0) == WORD_IF);
    return syntax_add(parser, chain, aymara_parse_block(parser));
}

// while = "ukhakamaxa" condition block
static Syntax *parse_while(Parser *parser) {
    Syntax *loop = syntax_wrap(parser, SYNTAX_LOOP, parser_advance(parser), NULL);
    syntax_add(parser, loop, parse_in_parentheses(parser, aymara_parse_expression));
    return SYNTAX_ADD(parser, loop, NULL, aymara_parse_block(parser));
}

// `luraña` is a keyword before a block, `ukhakamaxa ( ... )` and a semicolon.
static bool at_do(const Parser *parser) {
    if (word_at(parser, 0) != WORD_DO || parser_kind(parser, 1) != TOKEN_OPEN_BRACE) {
        return false;
    }
    size_t keyword = (size_t)parser_peek(parser, 1)->integer + 2;
    const Token *opening = parser_peek(parser, keyword + 1);
    return parser_kind(parser, keyword) == TOKEN_WHILE && opening->kind == TOKEN_OPEN_PAREN &&
           parser_kind(parser, keyword + (size_t)opening->integer + 2) == TOKEN_SEMICOLON;
}

// do = "luraña" block "ukhakamaxa" condition
static Syntax *parse_do(Parser *parser) {
    Syntax *loop = syntax_take(parser, SYNTAX_LOOP);
    loop->flags = TESTS_LAST;
    Syntax *body = aymara_parse_block(parser);
    parser_expect(parser, TOKEN_WHILE);
    return SYNTAX_ADD(parser, loop, NULL, parse_in_parentheses(parser, aymara_parse_expression), NULL, body);
}

// for = "kuti" "(" [ declare | simple ] ";" [ expression ] ";" [ simple [ ";" ] ] ")" block
//     | "kuti" "(" "yatiya" type NAME ":" expression ")" block
static Syntax *parse_for(Parser *parser) {
    Syntax *loop = syntax_take(parser, SYNTAX_LOOP);
    const Token *opening = parser_advance(parser);
    Syntax *start = NULL;
    if (!parser_at(parser, TOKEN_SEMICOLON)) {
        start = parser_at(parser, TOKEN_DECLARE) || at_constant(parser) ? parse_declare(parser)
                                                                        : parse_simple(parser);
    }
    syntax_add(parser, loop, start);
    if (start && start->kind == SYNTAX_DECLARE && !syntax_child(start, 1) &&
        parser_accept(parser, TOKEN_COLON)) {
        loop->kind = SYNTAX_FOREACH;
        syntax_add(parser, loop, aymara_parse_expression(parser));
    } else {
        check_three_parts(parser, opening, parser->grammar->syntax_code);
        parser_expect(parser, TOKEN_SEMICOLON);
        syntax_add(parser, loop, parser_at(parser, TOKEN_SEMICOLON) ? NULL : aymara_parse_expression(parser));
        parser_expect(parser, TOKEN_SEMICOLON);
        syntax_add(parser, loop, parser_at(parser, TOKEN_CLOSE_PAREN) ? NULL : parse_simple(parser));
        parser_accept(parser, TOKEN_SEMICOLON);
    }
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return syntax_add(parser, loop, aymara_parse_block(parser));
}

static bool at_default(const Parser *parser) {
    return word_at(parser, 0) == WORD_DEFAULT && parser_kind(parser, 1) == TOKEN_COLON;
}

static bool at_next_arm(const Parser *parser) {
    return word_at(parser, 0) == WORD_CASE || at_default(parser);
}

// block = "{" { statement } "}"
Syntax *aymara_parse_block(Parser *parser) {
    parser_enter(parser);
    Syntax *block = parse_braces(parser, SYNTAX_BLOCK, aymara_parse_statement);
    parser_leave(parser);
    return block;
}

// pattern = expression [ ".." expression ]
static Syntax *parse_pattern(Parser *parser) {
    Syntax *pattern = aymara_parse_expression(parser);
    if (parser_at(parser, TOKEN_RANGE)) {
        pattern = syntax_wrap(parser, SYNTAX_PAIR, parser_advance(parser), pattern);
        syntax_add(parser, pattern, aymara_parse_expression(parser));
    }
    return pattern;
}

// arm_body = ":" { statement }
static Syntax *parse_arm_body(Parser *parser) {
    Syntax *block = syntax_new(parser, SYNTAX_BLOCK, parser_expect(parser, TOKEN_COLON));
    return parse_items_until(parser, block, at_next_arm, aymara_parse_statement);
}

// arm = "kuna" pattern { "," pattern } arm_body
static Syntax *parse_arm(Parser *parser) {
    Syntax *arm = syntax_take(parser, SYNTAX_ARM);
    Syntax *patterns = syntax_new(parser, SYNTAX_LIST, &arm->token);
    do {
        syntax_add(parser, patterns, parse_pattern(parser));
    } while (parser_accept(parser, TOKEN_COMMA));
    return SYNTAX_ADD(parser, arm, patterns, parse_arm_body(parser));
}

// match = "khiti" condition "{" { arm | "yaqha" arm_body } "}"
static Syntax *parse_match(Parser *parser) {
    Syntax *match = syntax_take(parser, SYNTAX_MATCH);
    syntax_add(parser, match, parse_in_parentheses(parser, aymara_parse_expression));
    Syntax *arms = syntax_new(parser, SYNTAX_LIST, &match->token);
    Syntax *otherwise = NULL;
    const Token *opening = parser_expect(parser, TOKEN_OPEN_BRACE);
    parser_enter(parser);
    while (!parser_at(parser, TOKEN_CLOSE_BRACE) && !parser_at(parser, TOKEN_END)) {
        if (word_at(parser, 0) == WORD_CASE) {
            syntax_add(parser, arms, parse_arm(parser));
        } else if (!at_default(parser)) {
            parser_fail_expected(parser, "'kuna' or 'yaqha'");
        } else if (otherwise) {
            fail(parser, parser_peek(parser, 0), "this 'khiti' already has a 'yaqha'");
        } else {
            parser_advance(parser);
            otherwise = parse_arm_body(parser);
        }
    }
    parser_leave(parser);
    parser_close(parser, TOKEN_CLOSE_BRACE, opening);
    return SYNTAX_ADD(parser, match, arms, otherwise);
}

// item = NAME [ "=" expression ]
static Syntax *parse_item(Parser *parser) {
    const Token *name = parser_expect(parser, TOKEN_NAME);
    Syntax *item = syntax_wrap(parser, SYNTAX_PAIR, name, syntax_new(parser, SYNTAX_TEXT, name));
    return parser_accept(parser, TOKEN_ASSIGN) ? syntax_add(parser, item, aymara_parse_expression(parser))
                                               : item;
}

static void check_items(Parser *parser, const Syntax *items) {
    Table seen = {0};
    for (size_t i = 0; i < items->children.count && !parser->lost; i++) {
        Syntax *item = syntax_child(items, i);
        if (table_get(&seen, syntax_name(item))) {
            fail(parser, &item->token, "this enum already has a member of that name");
        }
        table_set(parser->compilation->arena, &seen, syntax_name(item), item);
    }
}

// enum = "siqicha" NAME "{" [ item { "," item } [ "," ] ] "}"
// It is shorthand for the declaration of a map.
static Syntax *parse_enum(Parser *parser) {
    Syntax *type = syntax_take(parser, SYNTAX_TYPE);
    type->token.kind = TOKEN_MAP_TYPE;
    Syntax *declaration = syntax_wrap(parser, SYNTAX_DECLARE, parser_advance(parser), type);
    Syntax *items = parse_commas(parser, TOKEN_OPEN_BRACE, true, parse_item);
    items->kind = SYNTAX_ENUM;
    check_items(parser, items);
    return syntax_add(parser, declaration, items);
}

// catch = "katjaña" "(" [ TEXT "," ] NAME ")" block
static Syntax *parse_catch(Parser *parser) {
    parser_advance(parser);
    const Token *opening = parser_expect(parser, TOKEN_OPEN_PAREN);
    Syntax *type = NULL;
    if (parser_at(parser, TOKEN_TEXT)) {
        type = syntax_take(parser, SYNTAX_TEXT);
        parser_expect(parser, TOKEN_COMMA);
    }
    Syntax *clause = syntax_new(parser, SYNTAX_CATCH, parser_expect(parser, TOKEN_NAME));
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return SYNTAX_ADD(parser, clause, type, aymara_parse_block(parser));
}

// try = "yant'aña" block { catch } [ "tukuyawi" block ]
static Syntax *parse_try(Parser *parser) {
    Syntax *attempt = syntax_take(parser, SYNTAX_TRY);
    syntax_add(parser, attempt, aymara_parse_block(parser));
    if (!parser_at(parser, TOKEN_CATCH) && !parser_at(parser, TOKEN_FINALLY)) {
        parser_fail_expected(parser, "'katjaña' or 'tukuyawi' after the block of 'yant'aña'");
    }
    Syntax *clauses = syntax_new(parser, SYNTAX_LIST, &attempt->token);
    while (parser_at(parser, TOKEN_CATCH)) {
        syntax_add(parser, clauses, parse_catch(parser));
    }
    return SYNTAX_ADD(parser, attempt, clauses,
                      parser_accept(parser, TOKEN_FINALLY) ? aymara_parse_block(parser) : NULL);
}

// throw = "pantja" "(" expression [ "," expression ] ")"
static Syntax *parse_throw(Parser *parser) {
    Syntax *statement = syntax_take(parser, SYNTAX_THROW);
    const Token *opening = parser_expect(parser, TOKEN_OPEN_PAREN);
    Syntax *type = NULL;
    Syntax *message = aymara_parse_expression(parser);
    if (parser_accept(parser, TOKEN_COMMA)) {
        type = message;
        message = aymara_parse_expression(parser);
    }
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return SYNTAX_ADD(parser, statement, type, message);
}

// return = "kuttaya" [ expression ]
static Syntax *parse_return(Parser *parser) {
    Syntax *statement = syntax_take(parser, SYNTAX_RETURN);
    bool is_bare = parser_at(parser, TOKEN_SEMICOLON) || parser_at(parser, TOKEN_CLOSE_BRACE);
    return syntax_add(parser, statement, is_bare ? NULL : aymara_parse_expression(parser));
}

static Syntax *with_optional_semicolon(Parser *parser, Syntax *statement) {
    parser_accept(parser, TOKEN_SEMICOLON);
    return statement;
}

// The statements that begin with no reserved word.
static Syntax *parse_unreserved(Parser *parser) {
    if (word_at(parser, 0) == WORD_ENUM && parser_kind(parser, 1) == TOKEN_NAME &&
        parser_kind(parser, 2) == TOKEN_OPEN_BRACE) {
        return parse_enum(parser);
    }
    if (at_constant(parser)) {
        return with_semicolon(parser, parse_declare(parser));
    }
    if (at_do(parser)) {
        return with_semicolon(parser, parse_do(parser));
    }
    switch (heading_at(parser, 0)) {
    case WORD_IF:
        return parse_if(parser);
    case WORD_WHILE:
        return parse_while(parser);
    case WORD_FOR:
        return parse_for(parser);
    case WORD_MATCH:
        return parse_match(parser);
    default:
        return with_optional_semicolon(parser, parse_simple(parser));
    }
}

// statement = ";" | block | declare ";" | throw ";" | do ";" | if | while | for | match | enum | try
//           | ( simple | print | return | "p'akhiña" | "sarantaña" ) [ ";" ]
static Syntax *parse_statement_at(Parser *parser, const Token *first) {
    switch (first->kind) {
    case TOKEN_SEMICOLON:
        return syntax_take(parser, SYNTAX_BLOCK);
    case TOKEN_OPEN_BRACE:
        return aymara_parse_block(parser);
    case TOKEN_DECLARE:
        return with_semicolon(parser, parse_declare(parser));
    case TOKEN_THROW:
        return with_semicolon(parser, parse_throw(parser));
    case TOKEN_WHILE:
        return parse_while(parser);
    case TOKEN_TRY:
        return parse_try(parser);
    case TOKEN_PRINT:
        return with_optional_semicolon(parser, parse_print(parser));
    case TOKEN_RETURN:
        return with_optional_semicolon(parser, parse_return(parser));
    case TOKEN_BREAK:
        return with_optional_semicolon(parser, syntax_take(parser, SYNTAX_BREAK));
    case TOKEN_CONTINUE:
        return with_optional_semicolon(parser, syntax_take(parser, SYNTAX_CONTINUE));
    case TOKEN_FUNCTION:
    case TOKEN_CLASS:
    case TOKEN_IMPORT:
        fail(parser, first, "functions, classes and imports are allowed at top level only");
        return syntax_new(parser, SYNTAX_ERROR, first);
    default:
        return parse_unreserved(parser);
    }
}

Syntax *aymara_parse_statement(Parser *parser) {
    const Token *first = parser_peek(parser, 0);
    Syntax *statement = parse_statement_at(parser, first);
    statement->meaning = arena_copy(parser->compilation->arena, first, sizeof *first);
    return statement;
}
