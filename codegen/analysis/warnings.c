#include "codegen/analysis/warnings.h"

Plan *diagnose_program(Compilation *compilation, const Source *source) {
    compilation->options.seeks_warnings = true;
    Tree *tree = compilation_translate(compilation, source);
    compilation->options.seeks_warnings = false;
    return tree ? plan_program(tree, PLAN_FOR_SPEED) : NULL;
}
