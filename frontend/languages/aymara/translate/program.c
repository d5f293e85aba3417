// The stages in which a program is translated, once its items are declared.
#include "frontend/languages/aymara/library/library.h"

#include "runtime/library/numbers/random.h"

Nodes aymara_translate_top_level(Translator *translator, const Syntax *program) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    for (size_t item = 0; item < program->children.count; item++) {
        const Syntax *syntax = syntax_child(program, item);
        translator->context = (Context){translator->globals, translator->first_item + item};
        if (syntax->kind == SYNTAX_CLASS) {
            const ClassInfo *class = table_get(&translator->classes, syntax_name(syntax));
            if (class->fill_statics) {
                tree_at(tree, syntax->token.position);
                nodes_add(tree, &steps, node_call(tree, class->fill_statics, NO_NODES));
            }
        } else if (syntax->kind != SYNTAX_FUNCTION) {
            nodes_add(tree, &steps, aymara_statement(translator, syntax));
        }
    }
    return steps;
}

static void translate_bodies(Translator *translator) {
    for (size_t i = 0; i < translator->bases_first.count; i++) {
        aymara_define_initialisers(translator, translator->bases_first.items[i]);
    }
    for (size_t i = 0; i < translator->callables.count; i++) {
        aymara_define_callable(translator, translator->callables.items[i]);
    }
}

// Drops the tests and look-ups that the whole program has shown to be needless.
static void simplify(Translator *translator) {
    aymara_fold_constant_maps(translator);
    for (size_t i = 0; i < translator->class_tests.count && !translator->may_confuse_classes; i++) {
        *translator->class_tests.items[i] = *node_bool(translator->tree, true);
    }
}

void aymara_translate_rest(Translator *translator) {
    translate_bodies(translator);
    simplify(translator);
    aymara_settle_lines(translator);
    aymara_define_dispatchers(translator);
}

Nodes aymara_prologue(Translator *translator) {
    static const Routine seed = ROUTINE(NO_THROW, void, random_seed, int64_t);
    Tree *tree = translator->tree;
    aymara_enter(translator, tree->entry, (Context){0});
    tree_at(tree, (Position){0});
    Nodes steps = NO_NODES;
    if (translator->compilation->options.has_seed && tree->entry->index == 0) {
        nodes_add_routine(tree, &steps, &seed, NODES(node_int(tree, translator->compilation->options.seed)));
    }
    if (translator->raw_arrays && tree_is_new(tree, translator->raw_arrays)) {
        nodes_add(tree, &steps, node_assign(tree, translator->raw_arrays, node_list(tree, NO_NODES)));
    }
    aymara_create_classes(translator, &steps);
    tree->call_depth = translator->edition->call_depth;
    tree->overflow = translator->edition->overflow;
    tree->summarise = translator->edition->summarise;
    return steps;
}
