// The code of all files, and the steps that must come before it.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/errors.h"

static Node *translate_top_level(Translator *translator, Module *file) {
    translator->body = (Body){{file}, .assigned = &file->assigned};
    tree_enter(translator->tree, file->top_level ? file->top_level : translator->tree->entry);
    tree_at(translator->tree, (Position){file->source, 1, 1});
    Node *statements = korelin_statements(translator, file->syntax);
    tree_enter(translator->tree, translator->tree->entry);
    return file->end ? node_label(translator->tree, file->end, statements) : statements;
}

// Without a guard, inference can see that a module's globals are set before anything reads them.
static void guard_top_level(Translator *translator, const Module *file) {
    Tree *tree = translator->tree;
    Variable *is_started = tree_global(tree, file->path, T_BOOL, node_bool(tree, false));
    korelin_add_to_snapshot(translator, is_started); // A thread that lacks its globals must run it again.
    Node *first_time =
        node_then(tree, node_assign(tree, is_started, node_bool(tree, true)), file->top_level->body);
    file->top_level->body = node_if(tree, node_read(tree, is_started), node_nil(tree), first_time);
}

Node *korelin_translate_code(Translator *translator) {
    Program *program = translator->program;
    Node *script = translate_top_level(translator, program->files.items[0]);
    for (size_t i = 1; i < program->files.count; i++) {
        program->files.items[i]->top_level->body = translate_top_level(translator, program->files.items[i]);
    }
    for (size_t i = 0; i < program->callables.count; i++) {
        korelin_translate_function(translator, program->callables.items[i]);
    }
    for (size_t i = 0; i < program->classes.count; i++) {
        korelin_translate_maker(translator, program->classes.items[i]);
    }
    for (size_t i = 0; i < KORELIN_FAULT_COUNT; i++) {
        if (program->faults[i].maker && !program->faults[i].maker->body) {
            korelin_translate_maker(translator, &program->faults[i]);
        }
    }
    return script;
}

void korelin_add_prologue(Translator *translator, Nodes *steps) {
    Tree *tree = translator->tree;
    const Program *program = translator->program;
    Nodes modules = NO_NODES;
    korelin_define_modules(translator, &modules); // First, since this may bring more classes into use.
    korelin_define_classes(translator, steps);
    nodes_add(tree, steps, node_block(tree, modules));
    nodes_add(tree, steps, node_block(tree, translator->hoisting));
    for (size_t i = 1; i < program->files.count; i++) {
        if (program->files.items[i]->may_start_twice || tree->open) {
            guard_top_level(translator, program->files.items[i]);
        }
    }
    tree->overflow = (Routine)ROUTINE(RAISES, void, korelin_raise_overflow, void);
    tree->summarise = (Routine)SYMBOL(korelin_summarise);
}
