#include "frontend/language.h"

#include "frontend/tree/accessors.h"
#include "frontend/tree/build.h"

Tree *compilation_translate(Compilation *compilation, const Source *source) {
    Tree *tree = tree_new(compilation->arena, (Position){source, 1, 1});
    compilation->language->translate(compilation, source, tree);
    tree_prepare_accessors(tree);
    return compilation->error_count == 0 ? tree : NULL;
}
