#include "frontend/language.h"

#include "frontend/tree/accessors.h"
#include "frontend/tree/build.h"
#include "frontend/tree/hazards.h"
#include "runtime/host/folder.h"

static void start_beside_executable(Tree *tree) {
    tree_at(tree, tree->entry->position);
    Node *enter = node_routine(tree, ROUTINE_OF(NO_THROW, void, folder_enter_executables, void), NO_NODES);
    tree->entry->body = node_block(tree, NODES(enter, tree->entry->body));
}

Tree *compilation_translate(Compilation *compilation, const Source *source) {
    Tree *tree = tree_new(compilation->arena, (Position){source, 1, 1});
    tree_prepare_hazards(tree, compilation);
    compilation->language->translate(compilation, source, tree);
    if (compilation->error_count == 0 && compilation->options.start == START_IN_EXECUTABLE) {
        start_beside_executable(tree);
    }
    tree_prepare_accessors(tree);
    return compilation->error_count == 0 ? tree : NULL;
}

bool compilation_must_stop(Compilation *compilation, size_t earlier) {
    if (compilation->index) {
        compilation->error_count = earlier;
    }
    return compilation->error_count > earlier;
}
