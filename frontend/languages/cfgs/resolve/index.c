// CFGS, as an editor sees it.
#include "frontend/languages/cfgs/library/library.h"
#include "frontend/source/modules.h"

static Sketch sketch_import(const Syntax *import) {
    return (Sketch){FORM_PATH, .operand = import, .selection = syntax_child(import, 0),
                    .target = syntax_child(import, 1), .value = import};
}

static Sketch sketch_declaration(const Syntax *syntax) {
    const Syntax *first = syntax_child(syntax, 0);
    switch (syntax->kind) {
    case SYNTAX_BINDING:
        return (Sketch){FORM_NAME, .declares = NAMED_VARIABLE};
    case SYNTAX_FUNCTION:
        return (Sketch){.declares = NAMED_FUNCTION, .is_scope = true};
    case SYNTAX_ENUM:
        return (Sketch){.declares = NAMED_ENUM, .enumerators = first};
    case SYNTAX_CLASS:
    case SYNTAX_INTERFACE:
        return (Sketch){.declares = syntax->kind == SYNTAX_CLASS ? NAMED_CLASS : NAMED_INTERFACE,
                        .is_scope = true,
                        .opens = {syntax_child(syntax, 1)}};
    case SYNTAX_FIELD:
    case SYNTAX_PROPERTY:
        return (Sketch){.declares = NAMED_FIELD, .value = first, .is_scope = syntax->kind == SYNTAX_PROPERTY};
    case SYNTAX_IMPORT:
        return sketch_import(syntax);
    case SYNTAX_USE:
        return (Sketch){.opens = {first}};
    case SYNTAX_NAMESPACE:
        return (Sketch){.declares = NAMED_NAMESPACE, .name = first, .is_scope = true};
    default:
        return (Sketch){0};
    }
}

static Sketch sketch(const Syntax *syntax) {
    const Syntax *first = syntax_child(syntax, 0);
    switch (syntax->kind) {
    case SYNTAX_LITERAL:
        return (Sketch){.tags = syntax->token.kind == TOKEN_TEXT ? T_TEXT : 0};
    case SYNTAX_ARRAY:
        return (Sketch){.tags = T_LIST};
    case SYNTAX_DICTIONARY:
        return (Sketch){.entries = ENTRIES_IN_PAIRS};
    case SYNTAX_NAME:
        return (Sketch){FORM_NAME};
    case SYNTAX_BASE:
        return (Sketch){FORM_SAME, .is_called = true, .operand = first};
    case SYNTAX_PAIR:
    case SYNTAX_USING:
        return (Sketch){.target = first && first->kind == SYNTAX_BINDING ? first : NULL,
                        .value = syntax_child(syntax, 1)};
    case SYNTAX_ASSIGNMENT:
        return (Sketch){.target = first, .value = syntax_child(syntax, 1)};
    case SYNTAX_RETURN:
        return (Sketch){FORM_RETURN, .value = first};
    case SYNTAX_LAMBDA:
    case SYNTAX_ARM:
    case SYNTAX_BLOCK:
    case SYNTAX_LOOP:
    case SYNTAX_FOREACH:
    case SYNTAX_TRY:
        return (Sketch){.is_scope = true};
    default:
        return sketch_declaration(syntax);
    }
}

static void offer(Index *index) {
    index_offer_keywords(index, cfgs_grammar.keywords);
    index_offer_words(index, PATHS("async", "await", "const", "defer", "export", "interface", "match",
                                   "namespace", "outer", "private", "property", "protected", "public",
                                   "static", "super", "this", "type", "use", "using", "yield"));
    index_offer_methods(index, T_LIST, &cfgs_array_type.methods);
    index_offer_methods(index, T_TEXT, &cfgs_string_type.methods);
    index_offer_methods(index, T_MAP, &cfgs_dictionary_type.methods);
}

static Visibility visibility(const Syntax *member) {
    return member_visibility(member->flags & FLAG_PRIVATE, member->flags & FLAG_PROTECTED);
}

static bool is_exported(const Syntax *statement) {
    return statement->flags & FLAG_EXPORTED;
}

const IndexRules cfgs_index_rules = {sketch,
                                     offer,
                                     .selves = {"this", "type"},
                                     .super = "super",
                                     .comments = {"//", "#"},
                                     .visibility = visibility,
                                     .is_exported = is_exported,
                                     .has_bare_members = true,
                                     .shares_globals = true};
