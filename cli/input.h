// From a word on the command line to a language and a source.
#pragma once

#include "cli/options.h"

// The language that a file's extension names, in any letter case, or null.
const Language *input_language_of(const char *path);

// The nearest folder at or above the working one that holds a project, or null.
const char *input_enclosing_project(Compilation *compilation);

// Sets the compilation's language and options, and loads the program that `operand` names: a file, the
// folder of a project, "-" or "-e". Returns null after reporting why there is none.
const Source *input_open(Compilation *compilation, const Options *options, const char *operand);

// Whether the operands are files of a language that joins them into one program.
bool input_joins(const Options *options);

// Loads the operands after the first, as parts of its program. Returns false after reporting an error.
bool input_join(Compilation *compilation, const Options *options);

// Readies the compilation for the language of --lang, where there is no file. False after an error.
bool input_choose_language(Compilation *compilation, const Options *options);
