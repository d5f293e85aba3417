// Quetzal, as an editor sees it.
#include "frontend/languages/quetzal/library/library.h"

void quetzal_index_symbol(Translator *translator, const Syntax *name, const Symbol *symbol) {
    Index *index = translator->compilation->index;
    if (!index || !symbol || symbol->kind == SYMBOL_BUILTIN || symbol->kind == SYMBOL_UNKNOWN) {
        return;
    }
    while (symbol->original) {
        symbol = symbol->original;
    }
    index_note(index, name->token.position, symbol->library ? (const void *)symbol->library : symbol);
    if (symbol->type) {
        bool is_static = symbol->type->kind != QUETZAL_DYNAMIC;
        index_note_storage(index, symbol, symbol->variable,
                           is_static ? quetzal_type_spelling(translator, symbol->type) : NULL);
    }
}

static Sketch sketch_declaration(const Syntax *syntax) {
    const Syntax *first = syntax_child(syntax, 0);
    const Syntax *second = syntax_child(syntax, 1);
    switch (syntax->kind) {
    case SYNTAX_VARIABLE:
        return (Sketch){.declares = NAMED_VARIABLE, .type = first, .value = second};
    case SYNTAX_CATCH:
        return (Sketch){.declares = NAMED_VARIABLE, .is_scope = true};
    case SYNTAX_FUNCTION:
        return (Sketch){
            .declares = first ? NAMED_FUNCTION : NAMED_CONSTRUCTOR, .type = first, .is_scope = true};
    case SYNTAX_OBJECT:
        return (Sketch){
            .declares = NAMED_CLASS, .is_scope = true, .opens = {second, syntax_child(syntax, 2)}};
    case SYNTAX_PROTOTYPE:
        return (Sketch){.declares = NAMED_INTERFACE, .is_scope = true};
    case SYNTAX_IMPORT:
        return (Sketch){FORM_PATH, .operand = syntax, .selection = second};
    default:
        return (Sketch){0};
    }
}

static Sketch sketch(const Syntax *syntax) {
    const Syntax *first = syntax_child(syntax, 0);
    switch (syntax->kind) {
    case SYNTAX_LITERAL:
        return (Sketch){.tags = syntax->token.kind == TOKEN_TEXT ? T_TEXT : 0};
    case SYNTAX_JSN_LITERAL:
        return (Sketch){.entries = ENTRIES_IN_PAIRS};
    case SYNTAX_NAME:
        return (Sketch){FORM_NAME};
    case SYNTAX_TYPE:
    case SYNTAX_NEW:
        return (Sketch){FORM_TYPE};
    case SYNTAX_ASSIGN:
        return (Sketch){.target = first, .value = syntax_child(syntax, 1)};
    case SYNTAX_BLOCK:
    case SYNTAX_LOOP:
    case SYNTAX_FOR_EACH:
        return (Sketch){.is_scope = true};
    default:
        return sketch_declaration(syntax);
    }
}

static void offer(Index *index) {
    index_offer_keywords(index, quetzal_grammar.keywords);
    index_offer_words(index,
                      PATHS("cada", "como", "constructor", "desde", "en", "entero", "hereda", "implementa",
                            "jsn", "lista", "log", "numero", "opcional", "padre", "prototipo", "texto"));
    index_offer_table(index, quetzal_console.name, &quetzal_console);
    index_offer_methods(index, T_TEXT, &quetzal_text_methods);
    index_offer_methods(index, T_LIST, &quetzal_list_methods);
    index_offer_methods(index, T_MAP, &quetzal_jsn_methods);
    index_offer_methods(index, T_ANY, &quetzal_conversion_methods);
    index_offer_fields(index, T_OBJECT, PATHS("linea", "llamadas", "mensaje")); // Of an exception.
}

static Visibility visibility(const Syntax *member) {
    return member->flags & FLAG_PRIVATE ? VISIBLE_TO_HEIRS : VISIBLE_TO_ALL;
}

const IndexRules quetzal_index_rules = {
    sketch, offer, quetzal_fold_accents, {"ambiente", "esto"}, "padre", {"//"}, visibility};
