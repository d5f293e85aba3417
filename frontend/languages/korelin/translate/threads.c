// Each thread's own globals.
//
// Only one thread runs at a time, so the globals stay where they are, and the runtime exchanges their values
// when it changes threads. For each group of globals it has a *saver*, which gives a *restorer*:
//
//     save() { var x = a; var y = b; return function () { a = x; b = y; }; }
//
// They are ordinary code, called from routines that may run any. So no tier needs to know of threads, and
// since each copy has the type of its global, inference loses nothing. It only sees that a global which is
// declared after a thread was created may be read too early.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/threads.h"
#include "runtime/values/list.h"

// LLVM's time grows faster than the size of a function.
enum { GLOBALS_PER_SAVER = 64 };

Node *korelin_thread_creation(Translator *translator, Node *arguments) {
    Tree *tree = translator->tree;
    if (!translator->savers) {
        translator->savers = tree_hidden_procedure(tree, "savers");
    }
    return node_routine(tree, ROUTINE_OF(MAY_THROW, int64_t, korelin_create_thread, const List *, List *),
                        NODES(node_call(tree, translator->savers, NO_NODES), arguments));
}

void korelin_add_to_snapshot(Translator *translator, Variable *global) {
    if (global) {
        VECTOR_PUSH(translator->arena, &translator->snapshot_variables, global);
    }
}

static Procedure *make_saver(Tree *tree, Variable *const *globals, size_t count) {
    Procedure *saver = tree_hidden_procedure(tree, "save globals");
    Procedure *outer = tree_enter(tree, saver);
    Nodes copying = NO_NODES;
    Nodes restoring = NO_NODES;
    for (size_t i = 0; i < count; i++) {
        Variable *copy = tree_local(tree, globals[i]->name, globals[i]->tags);
        nodes_add(tree, &copying, node_declare(tree, copy, node_read(tree, globals[i])));
        nodes_add(tree, &restoring, node_assign(tree, globals[i], node_read(tree, copy)));
    }
    Procedure *restorer = tree_hidden_procedure(tree, "restore globals");
    restorer->body = node_after(tree, &restoring, node_nil(tree));
    saver->body = node_after(tree, &copying, node_closure(tree, restorer));
    tree_enter(tree, outer);
    return saver;
}

// At the prompt all threads have the one list, which grows with the globals.
static void add_to_open_list(Translator *translator, Nodes savers) {
    Tree *tree = translator->tree;
    if (!translator->saver_list) {
        translator->saver_list = tree_global(tree, "savers", T_LIST, node_nil(tree));
        translator->savers->body = node_read(tree, translator->saver_list);
        nodes_add(tree, &tree->open->opening,
                  node_assign(tree, translator->saver_list, node_list(tree, NO_NODES)));
    }
    for (size_t i = 0; i < savers.count; i++) {
        nodes_add_routine(tree, &tree->open->opening, ROUTINE_OF(NO_THROW, void, list_push, List *, Value),
                          NODES(node_read(tree, translator->saver_list), savers.items[i]));
    }
}

void korelin_translate_snapshot(Translator *translator) {
    Tree *tree = translator->tree;
    if (!translator->savers) {
        return;
    }
    Nodes savers = NO_NODES;
    for (size_t start = 0; start < translator->snapshot_variables.count; start += GLOBALS_PER_SAVER) {
        size_t left = translator->snapshot_variables.count - start;
        Procedure *saver = make_saver(tree, translator->snapshot_variables.items + start,
                                      left < GLOBALS_PER_SAVER ? left : GLOBALS_PER_SAVER);
        nodes_add(tree, &savers, node_function(tree, saver));
    }
    translator->snapshot_variables.count = 0;
    if (tree->open) {
        add_to_open_list(translator, savers);
    } else {
        translator->savers->body = node_list(tree, savers);
    }
}
