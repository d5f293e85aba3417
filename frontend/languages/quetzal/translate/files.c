// The top level of every file.
#include "frontend/languages/quetzal/translate/translator.h"
#include "frontend/tree/host_calls.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/members.h"

// The scope of an entry of the prompt lies within that of the earlier ones, and a file's within the built-in
// one.
static void confirm_name(Translator *translator, const Syntax *name, Nodes *steps) {
    Scope *outer = translator->at.module->scope->outer;
    if (outer != translator->builtins) {
        nodes_add(translator->tree, steps,
                  node_confirm_name(translator->tree, &outer->names, syntax_name(name)));
    }
}

static void take_imports(Translator *translator, const Syntax *import, Nodes *steps) {
    const Syntax *items = syntax_child(import, 1);
    for (size_t i = 0; i < items->children.count; i++) {
        const Syntax *item = items->children.items[i];
        const Symbol *copy = item->meaning;
        if (copy->original) {
            Expression value = {node_read(translator->tree, copy->original->variable), copy->type, copy->type,
                                quetzal_mention(translator, copy->original)};
            nodes_add(translator->tree, steps,
                      node_assign(translator->tree, copy->variable, quetzal_own(translator, value)));
        }
        confirm_name(translator, syntax_child(item, 0) ? syntax_child(item, 0) : item, steps);
    }
}

// `opening` runs before the first statement of the file.
static void translate_item(Translator *translator, Syntax *item, Nodes *steps, Nodes *opening) {
    Symbol *symbol = item->meaning;
    tree_at(translator->tree, item->token.position);
    switch (item->kind) {
    case SYNTAX_VARIABLE:
        nodes_add(translator->tree, steps,
                  node_assign(translator->tree, symbol->variable,
                              quetzal_initial_value(translator, item, symbol->type)));
        symbol->pending = false;
        confirm_name(translator, item, steps);
        break;
    case SYNTAX_FUNCTION:
        quetzal_translate_body(translator, symbol->function);
        if (translator->compilation->options.library &&
            translator->at.module == translator->modules.items[translator->modules.count - 1]) {
            VECTOR_PUSH(translator->arena, &translator->tree->exports,
                        quetzal_exported_procedure(translator, symbol->function));
        }
        break;
    case SYNTAX_OBJECT:
        quetzal_translate_object(translator, symbol->object,
                                 translator->edition->hoists_statics ? opening : steps);
        break;
    case SYNTAX_PROTOTYPE:
    case SYNTAX_IMPORT:
    case SYNTAX_EXPORT:
        break;
    default:
        quetzal_statement(translator, item, steps);
    }
}

static void translate_module(Translator *translator, Module *module, Nodes *program) {
    const Syntax *file = module->file;
    Nodes steps = NO_NODES;
    translator->at = (Context){module, module->scope, translator->top_level};
    translator->file_end = NULL;
    for (size_t i = 0; i < file->children.count; i++) {
        if (file->children.items[i]->kind == SYNTAX_IMPORT) {
            take_imports(translator, file->children.items[i], program);
        }
    }
    for (size_t i = 0; i < file->children.count; i++) {
        translate_item(translator, file->children.items[i], &steps, program);
    }
    if (translator->file_end) {
        nodes_add(translator->tree, program,
                  node_label(translator->tree, translator->file_end, node_block(translator->tree, steps)));
    } else {
        nodes_add_all(translator->tree, program, steps);
    }
}

// Function values can pass both ways.
static void meet_host(Translator *translator) {
    Tree *tree = translator->tree;
    tree->host = (HostRules){.raise = SYMBOL(quetzal_raise_for_host),
                             .has_decimals = translator->edition->has_decimals,
                             .copies_on_write = !translator->edition->shares_containers};
    Procedure *caller =
        tree_add_host_caller(tree, ROUTINE_OF(MAY_THROW, Value, quetzal_call_with_list, Value, const List *));
    caller->body = quetzal_after_announcing(
        translator, quetzal_translate_await(translator, quetzal_dynamic(caller->body)).node);
    quetzal_guard(translator, translator->unknown_callee, GUARD_ANY); // The host goes on after an exception.

    Procedure *resume = tree->host.resume = tree_hidden_procedure(tree, "resume");
    resume->body = quetzal_after_announcing(translator, node_nil(tree));
    VECTOR_PUSH(translator->arena, &tree->exports, resume);
}

Nodes quetzal_translate_modules(Translator *translator) {
    Tree *tree = translator->tree;
    quetzal_lay_out_objects(translator);
    Nodes program = NO_NODES;
    for (size_t i = 0; i < translator->modules.count; i++) {
        translate_module(translator, translator->modules.items[i], &program);
    }
    if (translator->compilation->error_count == 0) {
        if (translator->compilation->options.library) {
            meet_host(translator);
        }
        quetzal_define_classes(translator);
        quetzal_offer_gifts(translator);
        quetzal_settle_claims(translator);
    }
    tree->overflow = (Routine)ROUTINE(RAISES, void, quetzal_refuse_recursion, void);
    tree->summarise = (Routine)SYMBOL(quetzal_summarise);
    return program;
}
