// The options of the command line: their spellings, their commands and their help.
#pragma once

#include "cli/options.h"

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

enum { OPTION_COUNT = OPTION_VERSION + 1 };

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

extern const Option option_table[OPTION_COUNT];
