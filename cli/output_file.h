// Writing an output so that a failure leaves what was there, and no source file is ever overwritten.
// The functions return false after reporting an error.
#pragma once

#include "frontend/language.h"

#include <signal.h>

// Keeps Ctrl-C and its kin waiting while a temporary file exists. Give the result to the second function.
sigset_t interruptions_hold(void);
void interruptions_release(const sigset_t *before);

// An output in the making: a temporary file, which takes the place of `path` when it is complete.
typedef struct {
    const char *path;
    const char *draft; // The same as `path` for a device or a pipe, which cannot be replaced.
    sigset_t signals_before;
} OutputFile;

bool output_file_begin(Compilation *compilation, const char *path, OutputFile *output);
bool output_file_commit(Compilation *compilation, OutputFile output, bool is_executable);
void output_file_abandon(OutputFile output);

// All of it at once. The path "-" is standard output.
bool output_file_write(Compilation *compilation, const char *path, Slice bytes);

// Fills a file that exists; an error speaks of it as `name`.
bool output_file_fill(Compilation *compilation, const char *path, const char *name, Slice bytes);
