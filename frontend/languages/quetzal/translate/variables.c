// Names and scopes.
#include "frontend/languages/quetzal/translate/translator.h"

void quetzal_bind(Translator *translator, const Syntax *declaration, Symbol *symbol) {
    const char *name = syntax_name(declaration);
    quetzal_index_symbol(translator, declaration, symbol);
    if (table_get(&translator->at.scope->names, name)) {
        report_error(translator->compilation, declaration->token.position, "E0202",
                     "'%s' is already declared in this scope", name);
    } else {
        table_set(translator->arena, &translator->at.scope->names, name, symbol);
    }
}

Symbol *quetzal_new_symbol(Translator *translator, SymbolKind kind, const char *name) {
    return arena_copy(translator->arena, &(Symbol){kind, name}, sizeof(Symbol));
}

Symbol *quetzal_new_variable(Translator *translator, const Syntax *declaration, const Type *type) {
    Symbol *symbol = quetzal_new_symbol(translator, SYMBOL_VARIABLE, syntax_name(declaration));
    symbol->type = type;
    symbol->mutable = declaration->flags & FLAG_MUTABLE;
    symbol->home = translator->at.function;
    symbol->loop_depth = translator->at.loop_depth;
    return symbol;
}

Symbol *quetzal_find_symbol(const Scope *scope, const Token *name) {
    Symbol *symbol = scope_lookup(scope, name->text.bytes);
    if (symbol) {
        return symbol;
    }
    symbol = scope_lookup(scope, quetzal_folded(name));
    return symbol && symbol->library ? symbol : NULL;
}

Symbol *quetzal_lookup(Translator *translator, const Syntax *name) {
    Symbol *symbol = quetzal_find_symbol(translator->at.scope, &name->token);
    if (symbol && symbol->pending && translator->at.function == translator->top_level &&
        !translator->at.object) {
        symbol = quetzal_find_symbol(translator->at.module->scope->outer, &name->token);
    }
    quetzal_index_symbol(translator, name, symbol);
    return symbol;
}

Symbol *quetzal_named_variable(Translator *translator, const Syntax *syntax) {
    Symbol *symbol = syntax->kind == SYNTAX_NAME ? quetzal_lookup(translator, syntax) : NULL;
    return symbol && symbol->kind == SYMBOL_VARIABLE ? symbol : NULL;
}

static void report_unknown_name(Translator *translator, const Syntax *syntax) {
    const char *name = syntax_name(syntax);
    report_error(translator->compilation, syntax->token.position, "E0201", "unknown name '%s'", name);
    if (scope_lookup(translator->at.scope, name)) {
        report_hint(translator->compilation, "it is visible only after its declaration");
    } else if (translator->at.object && quetzal_find_feature(translator->at.object, name)) {
        report_hint(translator->compilation, "did you mean 'ambiente.%s'?", name);
    } else if (!report_keyword_hint(translator->compilation, name)) {
        Suggestion suggestion = {.word = name};
        suggestion_consider_scope(&suggestion, translator->at.scope);
        suggestion_consider_spellings(&suggestion, quetzal_grammar.keywords);
        report_suggestion(translator->compilation, &suggestion);
    }
}

Symbol *quetzal_resolve_name(Translator *translator, const Syntax *name) {
    Symbol *symbol = quetzal_lookup(translator, name);
    if (symbol) {
        return symbol;
    }
    report_unknown_name(translator, name);
    return quetzal_new_symbol(translator, SYMBOL_UNKNOWN, syntax_name(name));
}

static bool is_unhidden_word(Translator *translator, const Syntax *syntax, const char *word) {
    return syntax->kind == SYNTAX_NAME && quetzal_spells(&syntax->token, word) &&
           !quetzal_lookup(translator, syntax);
}

bool quetzal_names_receiver(Translator *translator, const Syntax *syntax) {
    return (syntax->kind == SYNTAX_NAME && syntax->token.kind == TOKEN_AMBIENTE) ||
           is_unhidden_word(translator, syntax, "esto");
}

bool quetzal_names_parent(Translator *translator, const Syntax *syntax) {
    return is_unhidden_word(translator, syntax, "padre");
}

const Symbol *quetzal_named_owner(Translator *translator, const Syntax *syntax) {
    if (quetzal_names_receiver(translator, syntax) || quetzal_names_parent(translator, syntax)) {
        return translator->at.object && !translator->at.receiver ? translator->at.object->symbol : NULL;
    }
    const Symbol *symbol = syntax->kind == SYNTAX_NAME ? quetzal_lookup(translator, syntax) : NULL;
    return symbol && (symbol->kind == SYMBOL_OBJECT || symbol->kind == SYMBOL_LIBRARY) ? symbol : NULL;
}

void quetzal_open_scope(Translator *translator) {
    translator->at.scope = scope_open(translator->arena, translator->at.scope);
}

void quetzal_close_scope(Translator *translator) {
    translator->at.scope = translator->at.scope->outer;
}

Context quetzal_enter(Translator *translator, Callable *function) {
    Context outer = translator->at;
    translator->at = (Context){outer.module, outer.scope, function, outer.object, outer.receiver};
    if (function->owner) {
        translator->at.object = function->owner;
        translator->at.receiver = function->receiver;
    }
    quetzal_open_scope(translator);
    tree_enter(translator->tree, function->procedure);
    return outer;
}

void quetzal_leave(Translator *translator, Context outer) {
    translator->at = outer;
    tree_enter(translator->tree, outer.function->procedure);
}

Variable *quetzal_new_global(Translator *translator, const char *name, const Type *type) {
    Tree *tree = translator->tree;
    Node *initial = quetzal_default_value(translator, type);
    if (initial->kind == NODE_CONSTANT || initial->kind == NODE_TEXT) {
        return tree_global(tree, name, quetzal_tags(type), initial);
    }
    Variable *global = tree_global(tree, name, quetzal_tags(type), node_nil(tree));
    nodes_add(tree, &translator->prologue, node_assign(tree, global, initial));
    return global;
}
