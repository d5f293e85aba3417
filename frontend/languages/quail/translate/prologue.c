// Telling the runtime what a program needs, before its first statement.
#include "frontend/languages/quail/translate/translator.h"

#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/library.h"

#include <string.h>

Nodes quail_begin_program(Translator *translator) {
    static const Routine enable_hook = ROUTINE(NO_THROW, void, quail_enable_hook, int32_t, int32_t, int32_t);
    Tree *tree = translator->tree;
    const Facts *facts = &translator->program.facts;
    Position start = tree_at(tree, (Position){0});
    Nodes steps = NO_NODES;
    for (QuailHook hook = 0; hook < QUAIL_HOOK_COUNT; hook++) {
        translator->storable[hook] = quail_hookable_tags(facts, hook);
        translator->hooked[hook] = translator->storable[hook] | (facts->has_library_hooks ? T_OBJECT : 0);
        if (translator->hooked[hook]) {
            nodes_add_routine(tree, &steps, &enable_hook,
                              NODES(node_int(tree, hook), node_int(tree, translator->hooked[hook]),
                                    node_int(tree, translator->storable[hook])));
        }
    }
    tree_at(tree, start);
    translator->round_counter = quail_has_threads(facts) ? tree_round_counter(tree) : NULL;
    tree->overflow = (Routine)ROUTINE(RAISES | RARE, void, quail_raise_overflow, void);
    tree->summarise = (Routine)SYMBOL(quail_summarise);
    return steps;
}

void quail_add_prologue(Translator *translator, Compilation *compilation, const char *folder, Nodes *steps) {
    static const Routine watch = ROUTINE(NO_THROW, void, quail_watch_script, Text *);
    static const Routine set_folder = ROUTINE(NO_THROW, void, quail_set_script_folder, Text *);
    Tree *tree = translator->tree;
    tree_at(tree, (Position){0});
    if (translator->hook_alarm && tree_is_new(tree, translator->hook_alarm)) {
        Node *alarm = node_routine(tree, ROUTINE_OF(NO_THROW, List *, quail_hook_alarm, void), NO_NODES);
        nodes_add(tree, steps, node_assign(tree, translator->hook_alarm, alarm));
    }
    for (size_t i = 0; i < translator->loaded_paths.entries.count; i++) {
        nodes_add_routine(tree, steps, &watch,
                          NODES(node_text(tree, translator->loaded_paths.entries.items[i].key)));
    }
    *steps = nodes_joined(tree, *steps, translator->preparations);
    if (translator->reads_class_fields) {
        nodes_add(tree, steps, quail_enable_class_fields(tree));
    }
    if (translator->uses_files && compilation->options.start == START_AS_LANGUAGE_SAYS) {
        if (strcmp(folder, ".") != 0) {
            compilation->files_folder = path_join(compilation, folder, "");
        }
        nodes_add_routine(tree, steps, &set_folder, NODES(node_string(tree, folder)));
    }
}
