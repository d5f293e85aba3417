#include "codegen/analysis/warnings.h"
#include "codegen/codegen.h"
#include "tests/fuzz/targets.h"

#include <assert.h>

static void compile(const Language *language, const char *edition, Slice bytes) {
    Compilation compilation = {arena_new(), language, {.edition = edition}};
    const Source *source = source_from_bytes(&compilation, "input", bytes);
    bool is_sound = source && diagnose_program(&compilation, source);
    Tree *tree = is_sound ? compilation_translate(&compilation, source) : NULL;
    Outputs bitcode = {0};
    bool is_compiled =
        tree && codegen_output(&compilation, tree, &(CodegenOptions){0}, OUTPUT_BITCODE, &bitcode);
    // A refusal always comes with its reason.
    assert(is_compiled || compilation.diagnostics.count > 0);
    arena_free(compilation.arena);
}

// In the edition that the front end chooses, and then in each later one.
void fuzz_language(const Language *language, Slice bytes) {
    compile(language, NULL, bytes);
    for (const char *const *edition = language->editions + 1; *edition; edition++) {
        compile(language, *edition, bytes);
    }
}
