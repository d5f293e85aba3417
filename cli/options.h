// The command line, parsed.
#pragma once

#include "codegen/codegen.h"

#include <stdio.h>

typedef enum {
    COMMAND_RUN,
    COMMAND_BUILD,
    COMMAND_IR,
    COMMAND_CHECK,
    COMMAND_REPL,
    COMMAND_LSP,
    COMMAND_CONFIG,
    COMMAND_CACHE,
    COMMAND_HELP,
    COMMAND_VERSION,
} Command;

typedef VECTOR(char *) Words;

typedef struct {
    Command command;
    Words operands;           // Files; for `run`, the one file and then the script's arguments.
    const char *code;         // Of -e. It stands among the operands as "-e".
    const Language *language; // Null to go by the file.
    const char *output;
    bool object_only;
    bool assembly_only;
    bool links_statically;
    bool links_shared;
    const char *header;  // Where to write a library's, or null.
    const char *soname;  // Or null.
    const char *depfile; // Where to list the sources, or null.
    bool as_json;
    bool is_strict;       // A warning counts as a failure.
    bool checks_together; // The command was spelt --check, which joins files where it can.
    bool wants_libraries;
    bool wants_compiler_flags;
    SourceOptions source;
    CodegenOptions codegen;
} Options;

// Returns false after reporting a usage error.
bool options_parse(Compilation *compilation, Options *options, int count, char **words);

// Takes from the script's arguments the leading ones that its language counts as options.
bool options_take_trailing(Compilation *compilation, Options *options);

void options_print_help(FILE *stream);
