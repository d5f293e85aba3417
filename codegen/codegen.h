// From the core tree to running code, or to a file. No LLVM type shows here.
#pragma once

#include "codegen/target.h"
#include "frontend/tree/tree.h"

// Without an -O option, optimisation is spent only where it can pay.
enum { OPTIMISE_BY_NEED = -1 };

typedef struct {
    int optimisation;           // 0 to 3, or OPTIMISE_BY_NEED.
    const TargetSystem *target; // Null for the host.
    const char
        *cpu; // Null for the default: the host in the JIT, any of the target's in a file. May be "native".
    bool debug_info;
    bool perf_map;
    bool use_cache;
    bool show_times;
    bool stays_whole;          // However large it is, since nothing could link its shares.
    const char *only_function; // In an IR listing, or null.
    const char *prefix;        // Of a library's C names; null for a program.
    const char *gdb_script;    // The path of the printers that an output with debug_info names, or null.
} CodegenOptions;

static inline const TargetSystem *target_of(const CodegenOptions *options) {
    return options->target ? options->target : host_target;
}

typedef enum { OUTPUT_OBJECT, OUTPUT_ASSEMBLY, OUTPUT_IR, OUTPUT_BITCODE, OUTPUT_PAGE } OutputKind;

typedef VECTOR(Slice) Outputs;

// Makes the bytes of an output file, in the compilation's arena; but for a large program, OUTPUT_OBJECT gives
// several, which must be linked together. Returns false after reporting an error.
bool codegen_output(Compilation *compilation, Tree *tree, const CodegenOptions *options, OutputKind kind,
                    Outputs *outputs);

// Compiles the program into this process and runs it. `arguments[0]` is the script. Returns the exit
// status, which is 2 if an error was reported and nothing ran.
int codegen_run(Compilation *compilation, Tree *tree, const CodegenOptions *options, int argument_count,
                char **arguments);
