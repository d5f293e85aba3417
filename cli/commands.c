#include "cli/commands.h"

#include "cli/depfile.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/output_file.h"
#include "cli/prompt/prompt.h"
#include "cli/report.h"
#include "cli/server/server.h"
#include "cli/status.h"
#include "cli/toolchain.h"
#include "codegen/analysis/warnings.h"
#include "codegen/jit/cache.h"
#include "codegen/stopwatch.h"
#include "frontend/syntax/scanner.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static int status_of(bool succeeded) {
    return succeeded ? STATUS_SUCCESS : STATUS_NOTHING_RAN;
}

// For the commands that print through stdio.
static bool flush_output(Compilation *compilation) {
    if (fflush(stdout) != 0 || ferror(stdout)) {
        report_error(compilation, (Position){0}, NULL, "cannot write to standard output: %s",
                     strerror(errno));
        return false;
    }
    return true;
}

// Whether all the operands are one program.
static bool joins_operands(const Options *options) {
    return options->command == COMMAND_CHECK ? options->checks_together && input_joins(options)
                                             : options->command != COMMAND_RUN;
}

// Null after errors.
static const Source *open_program(Compilation *compilation, Options *options, const char *operand) {
    const Source *source = input_open(compilation, options, operand);
    if (!source || (options->command == COMMAND_RUN && !options_take_trailing(compilation, options)) ||
        (joins_operands(options) && !input_join(compilation, options))) {
        return NULL;
    }
    compilation->options = options->source;
    return source;
}

// Whether there is no error, nor under --strict a warning.
static bool passes_check(Compilation *compilation, const Options *options, const Source *source) {
    return diagnose_program(compilation, source) &&
           !(options->is_strict && compilation->diagnostics.count > 0);
}

static void show_front_end_time(const Options *options, Stopwatch *stopwatch) {
    stopwatch_charge(stopwatch, PHASE_FRONT_END);
    if (options->codegen.show_times) {
        stopwatch_print(stopwatch);
    }
}

// Null after errors.
static Tree *translate(Compilation *compilation, Options *options, const char *operand) {
    Stopwatch stopwatch = stopwatch_start();
    const Source *source = open_program(compilation, options, operand);
    if (!source || (options->command == COMMAND_BUILD && !passes_check(compilation, options, source))) {
        return NULL;
    }
    Tree *tree = compilation_translate(compilation, source);
    show_front_end_time(options, &stopwatch);
    return tree;
}

static int run(Compilation *compilation, Options *options) {
    Tree *tree = translate(compilation, options, options->operands.items[0]);
    if (!tree) {
        return STATUS_NOTHING_RAN;
    }
    report_print(compilation);
    int count = (int)options->operands.count;
    VECTOR_PUSH(compilation->arena, &options->operands, NULL);
    return codegen_run(compilation, tree, &options->codegen, count, options->operands.items);
}

// Null after errors.
static Tree *compile(Compilation *compilation, Options *options, OutputKind kind, Outputs *outputs) {
    Tree *tree = translate(compilation, options, options->operands.items[0]);
    if (!tree || (options->source.library && !library_choose_prefix(compilation, options))) {
        return NULL;
    }
    options->codegen.gdb_script = options->codegen.debug_info ? toolchain_gdb_script(compilation) : NULL;
    return codegen_output(compilation, tree, &options->codegen, kind, outputs) ? tree : NULL;
}

// Without -o, the main file's name with another extension, in the working directory.
static const char *output_path(const Compilation *compilation, const Options *options,
                               const char *extension) {
    if (options->output) {
        return options->output;
    }
    const char *operand = options->operands.items[0];
    const char *name = path_is_folder(operand) || !path_is_file(operand) ? "main" : basename(operand);
    const char *dot = strrchr(name, '.');
    if (!dot || dot == name) {
        return arena_format(compilation->arena, "%s%s", name,
                            *extension || !path_is_file(operand) ? extension : ".out");
    }
    return arena_format(compilation->arena, "%.*s%s", (int)(dot - name), name, extension);
}

static const char *product_path(const Compilation *compilation, const Options *options) {
    if (options->links_shared) {
        return options->soname && !options->output ? options->soname
                                                   : output_path(compilation, options, ".so");
    }
    if (options->assembly_only || options->object_only) {
        return output_path(compilation, options, options->object_only ? ".o" : ".s");
    }
    return output_path(compilation, options, "");
}

static bool write_product(Compilation *compilation, const Options *options, Outputs outputs) {
    const char *path = product_path(compilation, options);
    if (options->assembly_only || options->object_only) {
        Slice bytes = outputs.items[0];
        return (outputs.count == 1 || toolchain_combine(compilation, options, outputs, &bytes)) &&
               output_file_write(compilation, path, bytes);
    }
    return toolchain_link(compilation, options, outputs, path);
}

// The header is drafted first and put in place last, so that a failure leaves the old pair.
static bool write_with_header(Compilation *compilation, const Options *options, const Tree *tree,
                              Outputs outputs) {
    OutputFile header;
    if (!output_file_begin(compilation, options->header, &header)) {
        return false;
    }
    if (!output_file_fill(compilation, header.draft, options->header,
                          library_header(compilation, tree, options->codegen.prefix)) ||
        !write_product(compilation, options, outputs)) {
        output_file_abandon(header);
        return false;
    }
    return output_file_commit(compilation, header, false);
}

// Lets -lcalc find calc.so. Whatever has that name already is left as it is.
static void add_linker_name(Arena *arena, const char *library) {
    if (strncmp(library, "lib", strlen("lib")) != 0) {
        (void)!symlink(library, arena_format(arena, "lib%s", library));
    }
}

// The options have been checked against -o, but not against the name that stands in for it.
static bool check_other_outputs(Compilation *compilation, const Options *options, const char *product) {
    bool clashes = (options->header && strcmp(options->header, product) == 0) ||
                   (options->depfile && strcmp(options->depfile, product) == 0);
    if (clashes) {
        report_error(compilation, (Position){0}, NULL, "two outputs would be the same file, '%s'", product);
    }
    return !clashes;
}

static bool build(Compilation *compilation, Options *options) {
    const char *path = product_path(compilation, options);
    if (!check_other_outputs(compilation, options, path)) {
        return false;
    }
    options->codegen.stays_whole =
        options->object_only && toolchain_lacks_cross_linker(compilation->arena, options);
    Outputs outputs = {0};
    const Tree *tree =
        compile(compilation, options, options->assembly_only ? OUTPUT_ASSEMBLY : OUTPUT_OBJECT, &outputs);
    if (!tree || !(options->header ? write_with_header(compilation, options, tree, outputs)
                                   : write_product(compilation, options, outputs))) {
        return false;
    }
    if (options->links_shared && !options->output && !options->soname) {
        add_linker_name(compilation->arena, path);
    }
    if (compilation->files_folder) {
        report_note(compilation, arena_format(compilation->arena,
                                              "the relative paths of %s start in %s, wherever that folder "
                                              "exists; choose another with --start-in working%s",
                                              path, compilation->files_folder,
                                              options->source.library ? "" : " or --start-in executable"));
    }
    return !options->depfile || depfile_write(compilation, options->depfile, path);
}

static OutputKind listing_kind(const char *path) {
    static const Spelling kinds[] = {
        {".bc", OUTPUT_BITCODE}, {".html", OUTPUT_PAGE}, {".htm", OUTPUT_PAGE}, {NULL, 0}};
    const char *extension = strrchr(path, '.');
    return (OutputKind)spelling_find(kinds, extension ? extension : "", OUTPUT_IR);
}

static bool list_ir(Compilation *compilation, Options *options) {
    const char *path = options->output ? options->output : "-";
    OutputKind kind = listing_kind(path);
    options->source.is_built = kind == OUTPUT_PAGE; // The page shows what a build makes.
    Outputs outputs = {0};
    return compile(compilation, options, kind, &outputs) &&
           output_file_write(compilation, path, outputs.items[0]);
}

static bool check(Options *options) {
    bool is_clean = true;
    size_t printed = 0;
    (void)fputs(options->as_json ? "[" : "", stdout);
    size_t count = joins_operands(options) ? 1 : options->operands.count;
    for (size_t i = 0; i < count; i++) {
        Compilation compilation = {arena_new()};
        Stopwatch stopwatch = stopwatch_start();
        const Source *source = open_program(&compilation, options, options->operands.items[i]);
        is_clean &= source && passes_check(&compilation, options, source);
        show_front_end_time(options, &stopwatch);
        if (options->as_json) {
            report_print_json(&compilation, &printed);
        }
        report_print(&compilation);
        arena_free(compilation.arena);
    }
    (void)fputs(options->as_json ? "]\n" : "", stdout);
    return is_clean;
}

static bool print_configuration(Compilation *compilation, const Options *options) {
    Words words = {0};
    if ((options->wants_compiler_flags && !toolchain_add_compiler_flags(compilation, &words)) ||
        (options->wants_libraries && !toolchain_add_libraries(compilation, options, &words))) {
        return false;
    }
    for (size_t i = 0; i < words.count; i++) {
        printf("%s%c", words.items[i], i + 1 < words.count ? ' ' : '\n');
    }
    return flush_output(compilation);
}

static bool clear_cache(Compilation *compilation) {
    bool is_empty = cache_clear(compilation->arena);
    if (!is_empty) {
        report_error(compilation, (Position){0}, NULL, "cannot empty the cache in '%s'",
                     cache_folder(compilation->arena));
    }
    return is_empty;
}

int command_perform(Compilation *compilation, Options *options) {
    switch (options->command) {
    case COMMAND_RUN:
        return run(compilation, options);
    case COMMAND_BUILD:
        return status_of(build(compilation, options));
    case COMMAND_IR:
        return status_of(list_ir(compilation, options));
    case COMMAND_CHECK:
        return status_of(check(options) && flush_output(compilation));
    case COMMAND_LSP:
        return server_run();
    case COMMAND_REPL:
        return prompt_converse(compilation, options);
    case COMMAND_CONFIG:
        return status_of(print_configuration(compilation, options));
    case COMMAND_CACHE:
        return status_of(clear_cache(compilation));
    case COMMAND_HELP:
        options_print_help(stdout);
        break;
    case COMMAND_VERSION:
        puts("quipu " QUIPU_VERSION);
        break;
    }
    return status_of(flush_output(compilation));
}
