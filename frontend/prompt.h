// The front end's part in a prompt: judging where an entry ends, and translating it into an open program.
#pragma once

#include "frontend/language.h"
#include "frontend/syntax/parser.h"
#include "frontend/tree/open_program.h"

// What a language gives its prompt. It keeps its state in `compilation->arena`, which is restored after an
// entry with errors.
struct PromptRules {
    // Gives the state, and adds what must run before all entries to the opening. `source` is empty.
    void *(*begin)(Compilation *compilation, const Source *source, Tree *tree);
    // Gives the statements, as the children of a node, and changes no state. `compilation` may be another.
    Syntax *(*parse)(const void *state, Compilation *compilation, const Source *source);
    // Gives the steps of the entry, or reports errors.
    Nodes (*translate)(void *state, Syntax *statements);
    const Grammar *grammar; // For its keywords.
    const char *sequels[4]; // The words that may carry on a statement which seems to have ended, then null.
    // Runs the program's tasks until something has happened. Null if the event loop is all that they need.
    void (*serve_until)(bool (*has_happened)(void *context), void *context);
    void (*finish)(void); // What the end of a script waits for; may be null.
};

typedef struct {
    Compilation *compilation;
    const PromptRules *rules;
    Tree *tree;
    void *state;
    Arena *memory; // All that a later entry may change, and little else, since it is copied for each.
    size_t entry_count;
    Compilation past; // The sources and syntax of the entries that have run, for reports.
} Prompt;

// Translates the first entry, which is the language's own. False after errors.
bool prompt_open(Prompt *prompt, Compilation *compilation);

typedef enum {
    VERDICT_FAULTY,
    VERDICT_EMPTY,
    VERDICT_UNFINISHED,
    VERDICT_IN_BLOCK, // It is complete, but an indented line would be part of it.
    VERDICT_COMPLETE,
} Verdict;

// The text is whole lines. Its last semicolon may be missing.
Verdict prompt_judge(const Prompt *prompt, Slice text);

// Whether a complete text may yet get an `else` or the like.
bool prompt_expects_sequel(const Prompt *prompt, Slice text);

// Makes the text the next entry of the tree. After errors, it returns false and has changed nothing.
bool prompt_translate(Prompt *prompt, Slice text);

// After the latest entry has failed as it ran: forgets the variables that it did not get to declare, and the
// files that it was the first to import.
void prompt_withdraw(Prompt *prompt);

// For a language that declares an entry's names in a scope of their own: moves them to the scope around that,
// in the place of any namesakes, and gives it.
Scope *prompt_keep_names(Tree *tree, const Scope *entry);
