// What a language gives the compiler, and the state of one compilation.
#pragma once

#include "frontend/source/diagnostics.h"
#include "runtime/interface/builtin.h"

typedef struct PromptRules PromptRules;
typedef struct Index Index;
typedef struct IndexRules IndexRules;
typedef struct Phrase Phrase;
typedef struct Syntax Syntax;
typedef struct SyntaxRoles SyntaxRoles;
typedef struct Tree Tree;

typedef struct {
    const char *name;           // For --lang.
    const char *title;          // As its users write it.
    const char *extensions[3];  // Lower case, with the dot.
    const char *legacy_charset; // For a file that is not UTF-8, as iconv names it.
    // What stands between a diagnostic's place and its message, given the code: "error[%s]: " if null.
    const char *error_format;
    // Translates the program that starts in `source` into the body of `tree->entry`, or reports errors.
    void (*translate)(Compilation *compilation, const Source *source, Tree *tree);
    const BuiltinTable *const *library; // All of its tables, then null.
    const IndexRules *index_rules;      // See frontend/index/index.h.
    const Phrase *phrases;              // For each Idea, how messages say that it is written.
    const SyntaxRoles *roles;           // See frontend/syntax/operands.h.
    // The files that mark a folder as a project, then null, and how to find that project's entry file.
    const char *project_files[3];
    const char *(*project_entry)(Compilation *compilation, const char *folder);
    // The options of `quipu run` that may also follow the file, as they do with the original.
    const char *trailing_options[3];
    const char *editions[3];   // The names that --edition takes, then null.
    bool joins_sources;        // Several files on the command line can make one program.
    const PromptRules *prompt; // See frontend/prompt.h.
} Language;

// Where a built program's relative paths start.
typedef enum { START_AS_LANGUAGE_SAYS, START_IN_WORKING, START_IN_EXECUTABLE } StartFolder;

// The options that change what a front end makes.
typedef struct {
    const char *encoding;   // Null to detect it.
    const char *import_map; // The argument of -lib, or null.
    const char *edition;    // One of the language's, or null to let the front end choose.
    bool has_seed;
    int64_t seed;
    bool library;  // Export the top-level functions, and call no `main`.
    bool is_built; // The program will run later, and perhaps elsewhere.
    StartFolder start;
    bool for_debugger;   // Say what a debugger needs to know, and the program itself does not.
    bool seeks_warnings; // The tree will be searched for what must fail, and never run.
    // From real paths to Slices: an editor's texts, which hide the files. With this table, a file that might
    // never end, such as a pipe, is not read.
    const Table *open_texts;
} SourceOptions;

// How the text of a source ends, for the prompt.
typedef enum {
    ENDING_PLAIN,
    ENDING_IN_BLOCK, // One that is marked by its indentation alone, and so may have more lines.
    ENDING_EARLY,    // The first error is that something was still to come.
} Ending;

struct Compilation {
    Arena *arena;
    const Language *language;
    SourceOptions options;
    const char *run_folder; // Where a project says that its program runs; null for the working folder.
    const char
        *files_folder; // The folder of the sources, if the program uses files and its paths start there.
    VECTOR(const Source *) sources;
    VECTOR(const Source *) joined; // The files that follow the main one in a joined program.
    VECTOR(Syntax *) parsed;       // The syntax of each file.
    VECTOR(Diagnostic) diagnostics;
    size_t error_count; // With those that were dropped.
    bool takes_hint;    // The last diagnostic reported was kept.
    Ending ending;
    // Null unless an editor asks. With one, the parsers leave out the statements that they cannot read, and
    // translation goes on with the rest.
    Index *index;
};

// Limits on the source, the same in every language. The compiler runs on a stack that holds them.
enum { SOURCE_SIZE_LIMIT = 32 << 20, NESTING_LIMIT = 10000, IMPORT_DEPTH_LIMIT = 1000 };

// Every language, then null.
extern const Language *const languages[];

// Runs the language's front end. Returns null if there were errors.
Tree *compilation_translate(Compilation *compilation, const Source *source);

// Whether reading or loading files has brought errors, beyond the `earlier` ones, that rule out going on.
// Where there is an index none does, and they are no longer counted.
bool compilation_must_stop(Compilation *compilation, size_t earlier);
