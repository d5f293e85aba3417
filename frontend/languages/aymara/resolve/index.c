// AymaraLang, as an editor sees it.
#include "frontend/languages/aymara/translate/translator.h"

void aymara_index_variable(const Translator *translator, const Syntax *name) {
    Index *index = translator->compilation->index;
    const Binding *binding = index ? aymara_find_variable(translator, syntax_name(name)) : NULL;
    if (binding) {
        bool has_type = binding->type->kind != KIND_ERROR;
        index_note(index, name->token.position, binding);
        index_note_storage(index, binding, binding->variable,
                           has_type ? aymara_describe(translator->arena, binding->type) : NULL);
    }
}

static Sketch sketch_declaration(const Syntax *syntax) {
    const Syntax *first = syntax_child(syntax, 0);
    const Syntax *second = syntax_child(syntax, 1);
    switch (syntax->kind) {
    case SYNTAX_DECLARE:
        return second && second->kind == SYNTAX_ENUM
                   ? (Sketch){.declares = NAMED_ENUM, .enumerators = second}
                   : (Sketch){.declares = NAMED_VARIABLE, .type = first, .value = second};
    case SYNTAX_CATCH:
        return (Sketch){.declares = NAMED_VARIABLE, .is_scope = true};
    case SYNTAX_FUNCTION:
        return (Sketch){.declares = NAMED_FUNCTION, .type = second, .is_scope = true};
    case SYNTAX_CONSTRUCTOR:
        return (Sketch){.declares = NAMED_CONSTRUCTOR, .is_scope = true};
    case SYNTAX_CLASS:
        return (Sketch){.declares = NAMED_CLASS, .is_scope = true, .opens = {first}};
    case SYNTAX_IMPORT:
        return (Sketch){FORM_PATH, .operand = syntax, .selection = second, .opens = {second ? NULL : syntax}};
    default:
        return (Sketch){0};
    }
}

static Sketch sketch(const Syntax *syntax) {
    const Syntax *first = syntax_child(syntax, 0);
    switch (syntax->kind) {
    case SYNTAX_MAP_LITERAL:
        return (Sketch){.entries = ENTRIES_IN_PAIRS};
    case SYNTAX_NAME:
    case SYNTAX_THIS:
    case SYNTAX_SUPER:
    case SYNTAX_REFERENCE:
        return (Sketch){FORM_NAME};
    case SYNTAX_CALL:
        return (Sketch){FORM_NAME, .is_called = true};
    case SYNTAX_TYPE:
    case SYNTAX_NEW:
        return (Sketch){FORM_TYPE};
    case SYNTAX_ASSIGN:
        return (Sketch){.target = first->kind == SYNTAX_NAME ? first : NULL,
                        .value = syntax_child(syntax, 1)};
    case SYNTAX_ANONYMOUS:
    case SYNTAX_BLOCK:
    case SYNTAX_LOOP:
    case SYNTAX_FOREACH:
        return (Sketch){.is_scope = true};
    default:
        return sketch_declaration(syntax);
    }
}

static void offer(Index *index) {
    index_offer_keywords(index, aymara_keywords);
    index_offer_words(index, PATHS("jikxata", "khiti", "kuna", "kuti", "luraña", "siqicha", "taqi", "ukaxa",
                                   "wiñaya", "yaqha"));
    index_offer_fields(index, T_OBJECT | T_NATIVE, PATHS("aru", "linea", "suti")); // Of an exception.
}

static Visibility visibility(const Syntax *member) {
    return member_visibility(member->flags & IS_PRIVATE, false);
}

const IndexRules aymara_index_rules = {sketch,    offer,  aymara_folded_form, {"aka"},
                                       "jilaaka", {"//"}, visibility,         .has_apostrophes = true};
