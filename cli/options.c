#include "cli/options.h"

#include "cli/input.h"
#include "cli/option_table.h"
#include "frontend/syntax/scanner.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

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
