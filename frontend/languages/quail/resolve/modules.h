// Finding and parsing the files of a Quail program, and naming its built-in libraries.
#pragma once

#include "frontend/languages/quail/syntax/syntax.h"
#include "runtime/interface/routine.h"

// A file that `use` or `import` loads. What is wrong with it is the program's to catch, not a compile error.
typedef struct {
    const Source *source; // Null if it cannot be read.
    Syntax *program;      // Null if it cannot be run;
    QuailClassId failure; // then this is raised,
    const char *message;  // with this message.
} LoadedFile;

typedef struct {
    const char *path;
    Routine make;
    bool has_hooks; // Its classes overload operators.
    bool reads_text;
    bool writes_files;
    bool redirects_functions;
} Library;

typedef VECTOR(const char *) Paths;

// `folder` is that of the main script. Null after an error.
Syntax *quail_parse_file(Compilation *compilation, const Source *source, const char *folder);

// Parses the file afresh.
LoadedFile quail_load_file(Compilation *compilation, const char *path, const char *folder);

// Null if there is no such library.
const Library *quail_find_library(const char *path);

// The files, as the script would name them, that a computed path could mean, judging by its literal parts.
Paths quail_matching_files(Compilation *compilation, const Syntax *path, const char *folder);

// The value of a text literal in UTF-8.
const char *quail_path_of(Arena *arena, Slice literal);
