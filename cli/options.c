#include "cli/options.h"

#include "cli/input.h"
#include "frontend/syntax/scanner.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef enum {
    OPTION_LEVEL,
    OPTION_UNOPTIMISED,
    OPTION_LANGUAGE,
    OPTION_EDITION,
    OPTION_CODE,
    OPTION_OUTPUT,
    OPTION_OBJECT,
    OPTION_ASSEMBLY,
    OPTION_STATIC,
    OPTION_LIBRARY,
    OPTION_SHARED,
    OPTION_HEADER,
    OPTION_PREFIX,
    OPTION_SONAME,
    OPTION_DEPFILE,
    OPTION_START_IN,
    OPTION_TARGET,
    OPTION_CPU,
    OPTION_DEBUG,
    OPTION_PERF,
    OPTION_FUNCTION,
    OPTION_NO_CACHE,
    OPTION_TIME,
    OPTION_ENCODING,
    OPTION_FORMAT,
    OPTION_STRICT,
    OPTION_SEED,
    OPTION_IMPORT_MAP,
    OPTION_ARGUMENTS,
    OPTION_CHECK,
    OPTION_STANDARD_STREAMS,
    OPTION_LIBRARIES,
    OPTION_COMPILER_FLAGS,
    OPTION_HELP,
    OPTION_VERSION,
} OptionKind;

// Sets of commands.
enum {
    FOR_RUN = 1 << COMMAND_RUN,
    FOR_BUILD = 1 << COMMAND_BUILD,
    FOR_IR = 1 << COMMAND_IR,
    FOR_CHECK = 1 << COMMAND_CHECK,
    FOR_LSP = 1 << COMMAND_LSP,
    FOR_REPL = 1 << COMMAND_REPL,
    FOR_CONFIG = 1 << COMMAND_CONFIG,
    FOR_SOURCES = FOR_RUN | FOR_BUILD | FOR_IR | FOR_CHECK,
    FOR_ALL = -1,
};

enum { MOST_SPELLINGS = 4 };

typedef struct {
    const char *spellings[MOST_SPELLINGS];
    const char *value; // What the help calls it, or null if there is none.
    int commands;
    const char *help;
} Option;

static const Option option_table[] = {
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

enum { OPTION_COUNT = sizeof option_table / sizeof *option_table };

// In the order of Command, and then the synonyms.
static const Spelling commands[] = {
    {"run", COMMAND_RUN},        {"build", COMMAND_BUILD},
    {"ir", COMMAND_IR},          {"check", COMMAND_CHECK},
    {"repl", COMMAND_REPL},      {"lsp", COMMAND_LSP},
    {"config", COMMAND_CONFIG},  {"cache", COMMAND_CACHE},
    {"help", COMMAND_HELP},      {"version", COMMAND_VERSION},
    {"compile", COMMAND_CHECK},  {"ejecutar", COMMAND_RUN},
    {"compilar", COMMAND_BUILD}, {"revisar", COMMAND_CHECK},
    {"ayuda", COMMAND_HELP},     {NULL, 0},
};

// Options of the languages' own tools that would change nothing here. One that ends in `.` is a prefix.
static const char *const idle_options[] = {"--linux", "-G.ignoreDocs", "-iF.", "-dF.", "-sF.", "-bF.", NULL};

typedef struct {
    Compilation *compilation;
    Options *options;
    char **next;
    char **end;
    bool has_command;
    bool options_ended;
    const char *used[OPTION_COUNT]; // As each was spelt.
} Reader;

#define USAGE_ERROR(reader, ...) report_error((reader)->compilation, (Position){0}, NULL, __VA_ARGS__)

static void add_operand(Reader *reader, char *word) {
    VECTOR_PUSH(reader->compilation->arena, &reader->options->operands, word);
}

static void choose_language(Reader *reader, const char *name) {
    const char *known = "";
    for (const Language *const *language = languages; *language; language++) {
        const char *extension = (*language)->extensions[0] + 1;
        if (strcasecmp(name, (*language)->name) == 0 || strcasecmp(name, (*language)->title) == 0 ||
            strcasecmp(name, extension) == 0) {
            reader->options->language = *language;
            return;
        }
        known =
            arena_format(reader->compilation->arena, "%s%s%s", known, *known ? ", " : "", (*language)->name);
    }
    USAGE_ERROR(reader, "unknown language '%s'; the languages are %s", name, known);
}

static void choose_seed(Reader *reader, const char *value) {
    char *end = NULL;
    errno = 0;
    reader->options->source.seed = strtoll(value, &end, 10);
    reader->options->source.has_seed = true;
    if (errno != 0 || end == value || *end) {
        USAGE_ERROR(reader, "--seed takes a 64-bit integer, not '%s'", value);
    }
}

static void choose_target(Reader *reader, const char *name) {
    const char *known = "";
    for (const TargetSystem *const *target = targets; *target; target++) {
        if (strcmp(name, (*target)->name) == 0 || strcmp(name, (*target)->triple) == 0) {
            reader->options->codegen.target = *target;
            return;
        }
        known =
            arena_format(reader->compilation->arena, "%s%s%s", known, *known ? " or " : "", (*target)->name);
    }
    USAGE_ERROR(reader, "--target takes %s, not '%s'", known, name);
}

// LLVM aborts on a name that it does not know, and its C API cannot list them.
static void check_cpu(Reader *reader) {
    const char *name = reader->options->codegen.cpu;
    const TargetSystem *target = target_of(&reader->options->codegen);
    const char *known = target == host_target ? "native" : "";
    if (!name || (*known && strcmp(name, known) == 0)) {
        return;
    }
    for (const char *const *cpu = target->cpus; *cpu; cpu++) {
        if (strcmp(name, *cpu) == 0) {
            return;
        }
        const char *separator = cpu[1] ? ", " : " or ";
        known = arena_format(reader->compilation->arena, "%s%s%s", known, *known ? separator : "", *cpu);
    }
    USAGE_ERROR(reader, "--cpu takes %s, not '%s'", known, name);
}

static void choose_format(Reader *reader, const char *value) {
    reader->options->as_json = strcmp(value, "json") == 0;
    if (!reader->options->as_json && strcmp(value, "text") != 0) {
        USAGE_ERROR(reader, "--format takes text or json, not '%s'", value);
    }
}

static void choose_start(Reader *reader, const char *value) {
    static const Spelling starts[] = {
        {"working", START_IN_WORKING}, {"executable", START_IN_EXECUTABLE}, {NULL, 0}};
    reader->options->source.start = (StartFolder)spelling_find(starts, value, START_AS_LANGUAGE_SAYS);
    if (reader->options->source.start == START_AS_LANGUAGE_SAYS) {
        USAGE_ERROR(reader, "--start-in takes working or executable, not '%s'", value);
    }
}

static void choose_soname(Reader *reader, const char *name) {
    reader->options->soname = name;
    if (!*name || strchr(name, '/')) {
        USAGE_ERROR(reader, "--soname takes the name of a file, such as libcalc.so.1, not '%s'", name);
    }
}

static void choose_command(Reader *reader, Command command) {
    reader->options->command = command;
    reader->has_command = true;
}

static void apply_option(Reader *reader, OptionKind kind, const char *spelling, const char *value) {
    Options *options = reader->options;
    switch (kind) {
    case OPTION_LEVEL:
        options->codegen.optimisation = spelling[2] - '0';
        break;
    case OPTION_UNOPTIMISED:
        options->codegen.optimisation = 0;
        break;
    case OPTION_LANGUAGE:
        choose_language(reader, value);
        break;
    case OPTION_EDITION:
        options->source.edition = value;
        break;
    case OPTION_CODE:
        options->code = value;
        add_operand(reader, "-e");
        break;
    case OPTION_OUTPUT:
        options->output = value;
        break;
    case OPTION_OBJECT:
        options->object_only = true;
        break;
    case OPTION_ASSEMBLY:
        options->assembly_only = true;
        break;
    case OPTION_STATIC:
        options->links_statically = true;
        break;
    case OPTION_LIBRARY:
        options->source.library = true;
        break;
    case OPTION_SHARED:
        options->source.library = options->links_shared = true;
        break;
    case OPTION_HEADER:
        options->header = value;
        break;
    case OPTION_PREFIX:
        options->codegen.prefix = value;
        break;
    case OPTION_SONAME:
        choose_soname(reader, value);
        break;
    case OPTION_DEPFILE:
        options->depfile = value;
        break;
    case OPTION_START_IN:
        choose_start(reader, value);
        break;
    case OPTION_TARGET:
        choose_target(reader, value);
        break;
    case OPTION_CPU:
        options->codegen.cpu = value;
        break;
    case OPTION_DEBUG:
        options->codegen.debug_info = options->source.for_debugger = true;
        break;
    case OPTION_PERF:
        options->codegen.perf_map = true;
        break;
    case OPTION_FUNCTION:
        options->codegen.only_function = value;
        break;
    case OPTION_NO_CACHE:
        options->codegen.use_cache = false;
        break;
    case OPTION_TIME:
        options->codegen.show_times = true;
        break;
    case OPTION_ENCODING:
        options->source.encoding = value;
        break;
    case OPTION_FORMAT:
        choose_format(reader, value);
        break;
    case OPTION_STRICT:
        options->is_strict = true;
        break;
    case OPTION_SEED:
        choose_seed(reader, value);
        break;
    case OPTION_IMPORT_MAP:
        options->source.import_map = value;
        break;
    case OPTION_ARGUMENTS:
        reader->options_ended = true;
        break;
    case OPTION_CHECK:
        choose_command(reader, COMMAND_CHECK);
        options->checks_together = true;
        break;
    case OPTION_STANDARD_STREAMS:
        break;
    case OPTION_LIBRARIES:
        options->wants_libraries = true;
        break;
    case OPTION_COMPILER_FLAGS:
        options->wants_compiler_flags = true;
        break;
    case OPTION_HELP:
        choose_command(reader, COMMAND_HELP);
        break;
    case OPTION_VERSION:
        choose_command(reader, COMMAND_VERSION);
        break;
    }
}

static const Option *find_option(Reader *reader, const char *name) {
    Suggestion suggestion = {.word = name};
    for (const Option *option = option_table; option < option_table + OPTION_COUNT; option++) {
        for (size_t i = 0; i < MOST_SPELLINGS && option->spellings[i]; i++) {
            if (strcmp(name, option->spellings[i]) == 0) {
                return option;
            }
            suggestion_consider(&suggestion, option->spellings[i]);
        }
    }
    USAGE_ERROR(reader, "unknown option '%s'; see quipu --help", name);
    report_suggestion(reader->compilation, &suggestion);
    return NULL;
}

static bool is_idle(const char *name) {
    for (const char *const *idle = idle_options; *idle; idle++) {
        size_t length = strlen(*idle);
        if (strncmp(name, *idle, length) == 0 && (name[length] == '\0' || name[length - 1] == '.')) {
            return true;
        }
    }
    return false;
}

// The value is the next word, or follows `=`.
static void read_option(Reader *reader) {
    const char *word = *reader->next++;
    const char *equals = strchr(word, '=');
    const char *name =
        equals ? arena_string(reader->compilation->arena, (Slice){word, (size_t)(equals - word)}) : word;
    const Option *option = is_idle(name) ? NULL : find_option(reader, name);
    if (!option) {
        return;
    }
    if (equals && !option->value) {
        USAGE_ERROR(reader, "%s takes no value", name);
    } else if (!equals && option->value && reader->next == reader->end) {
        USAGE_ERROR(reader, "%s needs a value: %s %s", name, name, option->value);
    } else {
        const char *value = equals ? equals + 1 : "";
        reader->used[option - option_table] = name;
        apply_option(reader, (OptionKind)(option - option_table), name,
                     option->value && !equals ? *reader->next++ : value);
    }
}

static void read_word(Reader *reader) {
    const Options *options = reader->options;
    char *word = *reader->next;
    // Whatever follows the script is the script's.
    bool is_plain =
        reader->options_ended || (options->command == COMMAND_RUN && options->operands.count > 0 &&
                                  !(options->code && options->operands.count == 1));
    if (!is_plain && word[0] == '-' && word[1] && strcmp(word, "--") != 0) {
        read_option(reader);
        return;
    }
    reader->next++;
    int command = is_plain || reader->has_command || options->code ? -1 : spelling_find(commands, word, -1);
    if (!is_plain && strcmp(word, "--") == 0) {
        reader->options_ended = true;
    } else if (command >= 0) {
        choose_command(reader, (Command)command);
    } else {
        add_operand(reader, word);
    }
}

static void default_to_project(Reader *reader) {
    const Options *options = reader->options;
    if ((FOR_SOURCES & (1 << options->command)) && options->operands.count == 0) {
        const char *folder = input_enclosing_project(reader->compilation);
        if (folder) {
            add_operand(reader, (char *)folder);
        }
    }
}

static bool are_same(const char *path, const char *other) {
    return path && other && strcmp(path, other) == 0;
}

// The originals start their prompts when they are given nothing to run.
static void default_to_prompt(Reader *reader) {
    Options *options = reader->options;
    if (!reader->has_command && options->language && options->operands.count == 0 &&
        !(options->language->project_files[0] && input_enclosing_project(reader->compilation))) {
        choose_command(reader, COMMAND_REPL);
    }
}

static void check_combination(Reader *reader) {
    const Options *options = reader->options;
    const char *command = commands[options->command].spelling;
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (reader->used[i] && !(option_table[i].commands & (1 << options->command))) {
            USAGE_ERROR(reader, "%s does not apply to 'quipu %s'; see quipu --help", reader->used[i],
                        command);
        }
    }
    size_t count = options->operands.count;
    int library_forms = options->object_only + options->assembly_only + options->links_shared;
    if (library_forms + options->links_statically > 1) {
        USAGE_ERROR(reader, "choose one of -c, -S, --static and --shared");
    } else if (options->source.library && options->command == COMMAND_BUILD && library_forms == 0) {
        USAGE_ERROR(reader, "a library is not an executable: add -c, -S or --shared");
    } else if (!options->source.library && (options->header || options->codegen.prefix)) {
        USAGE_ERROR(reader, "%s needs --library", options->header ? "--header" : "--prefix");
    } else if (options->soname && !options->links_shared) {
        USAGE_ERROR(reader, "--soname needs --shared");
    } else if (options->source.library && options->source.start == START_IN_EXECUTABLE) {
        USAGE_ERROR(reader, "a library leaves its host's folder as it is: use --start-in working");
    } else if (are_same(options->header, options->output)) {
        USAGE_ERROR(reader, "--header and -o name the same file");
    } else if (are_same(options->depfile, options->output) || are_same(options->depfile, options->header)) {
        USAGE_ERROR(reader, "--depfile names the same file as another output");
    } else if ((FOR_SOURCES & (1 << options->command)) && count == 0) {
        USAGE_ERROR(reader, "'quipu %s' needs a file; see quipu --help", command);
    } else if (((FOR_BUILD | FOR_IR) & (1 << options->command)) && count > 1 && !input_joins(options)) {
        USAGE_ERROR(reader,
                    "'quipu %s' takes one file, which may import others; only AymaraLang joins several",
                    command);
    } else if (options->command == COMMAND_LSP && count > 0) {
        USAGE_ERROR(reader, "'quipu lsp' takes no file: an editor starts it, and names the files");
    } else if (options->command == COMMAND_REPL && (count > 0 || !options->language)) {
        USAGE_ERROR(reader, "'quipu repl' takes --lang NAME, and no file; see quipu --help");
    } else if (options->command == COMMAND_CONFIG &&
               (count > 0 || !(options->wants_libraries || options->wants_compiler_flags))) {
        USAGE_ERROR(reader, "'quipu config' takes --libs, --cflags or both");
    } else if (options->command == COMMAND_CACHE &&
               (count != 1 || strcmp(options->operands.items[0], "clear") != 0)) {
        USAGE_ERROR(reader, "'quipu cache' takes one word: clear");
    }
}

bool options_parse(Compilation *compilation, Options *options, int count, char **words) {
    *options = (Options){.codegen = {.optimisation = OPTIMISE_BY_NEED, .use_cache = true}};
    Reader reader = {compilation, options, words, words + count};
    while (reader.next < reader.end && compilation->error_count == 0) {
        read_word(&reader);
        if (options->command == COMMAND_HELP || options->command == COMMAND_VERSION) {
            return true;
        }
    }
    if (compilation->error_count == 0) {
        check_cpu(&reader);
    }
    if (compilation->error_count == 0) {
        default_to_prompt(&reader);
        default_to_project(&reader);
        check_combination(&reader);
    }
    options->source.is_built = options->command == COMMAND_BUILD;
    return compilation->error_count == 0;
}

static bool may_trail(const Language *language, const char *word) {
    for (const char *const *option = language->trailing_options; *option; option++) {
        if (strcmp(word, *option) == 0) {
            return true;
        }
    }
    return false;
}

bool options_take_trailing(Compilation *compilation, Options *options) {
    Words *operands = &options->operands;
    Reader reader = {compilation, options, operands->items + 1, operands->items + operands->count};
    while (reader.next < reader.end && !reader.options_ended &&
           may_trail(compilation->language, *reader.next)) {
        read_option(&reader);
    }
    operands->count = 1;
    while (reader.next < reader.end) {
        operands->items[operands->count++] = *reader.next++;
    }
    return compilation->error_count == 0;
}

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
