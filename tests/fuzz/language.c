#include "codegen/codegen.h"
#include "tests/fuzz/targets.h"

#include <assert.h>

void fuzz_language(const Language *language, Slice bytes) {
    Compilation compilation = {arena_new(), language};
    const Source *source = source_from_bytes(&compilation, "input", bytes);
    Tree *tree = source ? compilation_translate(&compilation, source) : NULL;
    Outputs bitcode = {0};
    bool is_compiled =
        tree && codegen_output(&compilation, tree, &(CodegenOptions){0}, OUTPUT_BITCODE, &bitcode);
    // A refusal always comes with its reason.
    assert(is_compiled || compilation.diagnostics.count > 0);
    arena_free(compilation.arena);
}
