// The top level of every file.
#include "frontend/languages/cfgs/translate/translator.h"

#include "runtime/languages/cfgs/errors.h"

static void translate_items(Translator *translator, const Syntax *parent, size_t first, Nodes *steps);

static void translate_namespace(Translator *translator, const Syntax *syntax, Nodes *steps) {
    const NamespaceBlock *block = syntax->meaning;
    translator->at.scope = block->scope;
    translate_items(translator, syntax, 1, steps);
    cfgs_publish(translator, block, false, steps);
    translator->at.scope = translator->globals;
}

const Binding *cfgs_binding_of(const Translator *translator, const Syntax *declaration) {
    return table_get(&translator->at.scope->names, syntax_name(declaration));
}

static void translate_item(Translator *translator, Syntax *item, Nodes *steps) {
    bool has_code = item->kind == SYNTAX_FUNCTION || item->kind == SYNTAX_CLASS;
    if (has_code && cfgs_binding_of(translator, item)->syntax != item) {
        return; // It has been reported as a duplicate.
    }
    tree_at(translator->tree, item->token.position);
    switch (item->kind) {
    case SYNTAX_IMPORT:
        cfgs_bind_aliases(translator, item, steps);
        break;
    case SYNTAX_NAMESPACE:
        translate_namespace(translator, item, steps);
        break;
    case SYNTAX_FUNCTION:
        cfgs_translate_function(translator, cfgs_binding_of(translator, item)->procedure, item);
        break;
    case SYNTAX_CLASS:
        cfgs_class_body(translator, cfgs_binding_of(translator, item)->class, steps);
        break;
    case SYNTAX_USE:
    case SYNTAX_INTERFACE:
    case SYNTAX_ENUM:
        break;
    default:
        cfgs_statement(translator, item, steps);
    }
}

static void translate_items(Translator *translator, const Syntax *parent, size_t first, Nodes *steps) {
    for (size_t i = first; i < parent->children.count; i++) {
        translate_item(translator, parent->children.items[i], steps);
    }
}

void cfgs_translate_modules(Translator *translator) {
    cfgs_declare_globals(translator);
    for (size_t i = 0; i < translator->modules.count; i++) {
        translator->at.module = translator->modules.items[i];
        translate_items(translator, translator->at.module->file, 0, &translator->prologue);
    }
    translator->tree->overflow = (Routine)ROUTINE(RAISES, void, cfgs_raise_overflow, void);
    translator->tree->summarise = (Routine)SYMBOL(cfgs_summarise);
    translator->tree->full_traces = translator->survey.reads_stacks;
}
