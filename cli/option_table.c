#include "cli/option_table.h"

const Option option_table[OPTION_COUNT] = {
    [OPTION_LEVEL] = {{"-O0", "-O1", "-O2", "-O3"},
                      NULL,
                      FOR_SOURCES,
                      "optimise everything this much, not only what is hot"},
    [OPTION_UNOPTIMISED] = {{"--sin-optimizar"}, NULL, FOR_SOURCES, "the same as -O0"},
    [OPTION_LANGUAGE] = {{"--lang"}, "NAME", FOR_SOURCES | FOR_REPL, "the language, whatever the extension"},
    [OPTION_EDITION] = {{"--edition"},
                        "NAME",
                        FOR_SOURCES | FOR_REPL,
                        "the language's edition, whatever the program suggests"},
    [OPTION_CODE] = {{"-e"}, "CODE", FOR_SOURCES, "the program itself, in place of FILE; needs --lang"},
    [OPTION_OUTPUT] = {{"-o"}, "OUT", FOR_BUILD | FOR_IR, "where to write"},
    [OPTION_OBJECT] = {{"-c", "--compile-only"}, NULL, FOR_BUILD, "build an object file"},
    [OPTION_ASSEMBLY] = {{"-S", "--emit-asm"}, NULL, FOR_BUILD, "build assembly"},
    [OPTION_STATIC] = {{"--static"}, NULL, FOR_BUILD, "build an executable that needs no shared library"},
    [OPTION_LIBRARY] = {{"--library"}, NULL, FOR_BUILD | FOR_IR, "export the functions to C, with no main"},
    [OPTION_SHARED] = {{"--shared"}, NULL, FOR_BUILD, "build a shared library; implies --library"},
    [OPTION_HEADER] = {{"--header"}, "OUT", FOR_BUILD, "where to write a library's C header"},
    [OPTION_PREFIX] = {{"--prefix"}, "NAME", FOR_BUILD | FOR_IR, "what a library's C names start with"},
    [OPTION_SONAME] = {{"--soname"}, "NAME", FOR_BUILD, "a shared library's soname, and its file without -o"},
    [OPTION_DEPFILE] = {{"--depfile"}, "OUT", FOR_BUILD, "where to list the sources, as a rule for make"},
    [OPTION_START_IN] = {{"--start-in"},
                         "working|executable",
                         FOR_BUILD | FOR_IR,
                         "the folder where relative paths start"},
    [OPTION_TARGET] = {{"--target"},
                       "NAME",
                       FOR_BUILD | FOR_IR | FOR_CONFIG,
                       "aarch64-linux-gnu or x86_64-linux-gnu"},
    [OPTION_CPU] = {{"--cpu"}, "NAME", FOR_SOURCES, "the processor to compile for, such as native"},
    [OPTION_DEBUG] = {{"-g"}, NULL, FOR_SOURCES, "emit DWARF, for a debugger"},
    [OPTION_PERF] = {{"--perf"}, NULL, FOR_RUN, "let perf name the compiled functions"},
    [OPTION_FUNCTION] = {{"--function"}, "NAME", FOR_IR, "show only this function"},
    [OPTION_NO_CACHE] = {{"--no-cache"}, NULL, FOR_SOURCES, "neither read nor write the object cache"},
    [OPTION_TIME] = {{"--time", "--time-pipeline"}, NULL, FOR_SOURCES, "print where the time went"},
    [OPTION_ENCODING] = {{"--encoding", "-G.encoding"},
                         "NAME",
                         FOR_SOURCES | FOR_REPL,
                         "the encoding of the source files"},
    [OPTION_FORMAT] = {{"--format"}, "text|json", FOR_CHECK, "how check prints diagnostics"},
    [OPTION_STRICT] = {{"--strict"}, NULL, FOR_BUILD | FOR_CHECK, "fail if there is a warning"},
    [OPTION_SEED] = {{"--seed"}, "N", FOR_SOURCES | FOR_REPL, "fix the start of AymaraLang's random numbers"},
    [OPTION_IMPORT_MAP] = {{"-lib"}, "'JSON>FIELD'", FOR_SOURCES | FOR_REPL, "Korelin's map of imports"},
    [OPTION_ARGUMENTS] = {{"-p", "-params"}, NULL, FOR_RUN, "after a CFGS file: the rest are its arguments"},
    [OPTION_CHECK] = {{"--check"}, NULL, FOR_SOURCES, "the command check, joining files as build does"},
    [OPTION_STANDARD_STREAMS] = {{"--stdio"}, NULL, FOR_LSP, "changes nothing; some editors pass it to lsp"},
    [OPTION_LIBRARIES] = {{"--libs"}, NULL, FOR_CONFIG, "print what links an object file"},
    [OPTION_COMPILER_FLAGS] = {{"--cflags"}, NULL, FOR_CONFIG, "print what finds quipu.h"},
    [OPTION_HELP] = {{"-h", "--help", "--ayuda"}, NULL, FOR_ALL, "print this"},
    [OPTION_VERSION] = {{"--version"}, NULL, FOR_ALL, "print the version"},
};

static void print_option(FILE *stream, const Option *option) {
    enum { HELP_COLUMN = 32 };
    int width = 0;
    for (size_t i = 0; i < MOST_SPELLINGS && option->spellings[i]; i++) {
        width += fprintf(stream, "%s%s", i == 0 ? "  " : ", ", option->spellings[i]);
    }
    width += option->value ? fprintf(stream, " %s", option->value) : 0;
    (void)fprintf(stream, "%*s %s\n", HELP_COLUMN - width, "", option->help);
}

static void print_language(FILE *stream, const Language *language) {
    enum { EDITIONS_COLUMN = 38 };
    int width = fprintf(stream, "  %-10s %-12s", language->name, language->title);
    for (const char *const *extension = language->extensions; *extension; extension++) {
        width += fprintf(stream, " %s", *extension);
    }
    if (language->editions[0]) {
        (void)fprintf(stream, "%*s editions:", EDITIONS_COLUMN - width, "");
    }
    for (const char *const *edition = language->editions; *edition; edition++) {
        (void)fprintf(stream, " %s", *edition);
    }
    (void)fputc('\n', stream);
}

void options_print_help(FILE *stream) {
    (void)fputs("Usage:\n"
                "  quipu FILE [ARG...]                  the same as run; works in a #! line\n"
                "  quipu run [OPTIONS] FILE [ARG...]    compile in memory, and run\n"
                "  quipu build [OPTIONS] FILE [-o OUT]  write an executable, an object file or assembly\n"
                "  quipu ir [OPTIONS] FILE [-o OUT]     print LLVM IR; OUT.bc is bitcode, OUT.html a page\n"
                "  quipu check [OPTIONS] FILE...        report errors and warnings only\n"
                "  quipu repl --lang NAME               an interactive prompt\n"
                "  quipu lsp                            serve an editor, on standard input and output\n"
                "  quipu config --libs | --cflags       what `cc prog.o $(quipu config --libs)` needs\n"
                "  quipu cache clear                    empty the object cache\n"
                "\n"
                "FILE may be the folder of a project, or - for standard input, which needs --lang.\n"
                "Without FILE, the project that holds the working folder is meant.\n"
                "For build and ir, several AymaraLang files make one program.\n"
                "\n"
                "Options:\n",
                stream);
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        print_option(stream, &option_table[i]);
    }
    (void)fputs("\nLanguages:\n", stream);
    for (const Language *const *language = languages; *language; language++) {
        print_language(stream, *language);
    }
    (void)fputs("\nExit status: 0; 1 for an uncaught exception; 2 if nothing ran; or the script's own.\n",
                stream);
}
