// One piece of work on an open document, as the child process does it. Nothing here is ever freed.
#pragma once

#include "cli/server/documents.h"
#include "cli/server/places.h"
#include "codegen/analysis/plan.h"
#include "frontend/index/names.h"
#include "frontend/source/modules.h"
#include <string.h>

typedef struct {
    const Workspace *workspace;
    const Document *document;
    Value parameters;
    Value capabilities; // The client's.
    // Set by inquiry_begin.
    Arena *arena;
    const char *path;   // The document's real one.
    const char *folder; // Where its program is taken to be run: the editor's, if the document is in that.
    Table open_texts;
    Table open_uris;
    Table layouts; // All three by real path.
} Inquiry;

// A program, as far as the front end and inference could take it.
typedef struct {
    Compilation compilation;
    const char *entry;
    const Source *source; // Of the file that was asked about; null if the program does not load it.
    Index *index;         // Null if only diagnostics were wanted.
    Plan *plan;           // Null after errors.
} Analysis;

// inquiry.c

void inquiry_begin(Inquiry *inquiry);

// A new one, which reads the open texts in place of their files.
Compilation inquiry_compilation(Inquiry *inquiry);

// The place that the parameters give.
Position inquiry_position(Inquiry *inquiry, const Source *source);

// As the protocol writes them.
Value inquiry_range(Inquiry *inquiry, Span span);
Value inquiry_location(Inquiry *inquiry, Span span);

// neighbours.c: files of the document's language, by their real paths.

// The nearest folder of a project around the file, or null.
const char *neighbours_project(Inquiry *inquiry, const char *path);

// Those nearby that seem to import the file, directly or not; the most remote first.
Paths neighbours_importing(Inquiry *inquiry, const char *path);

// Those in the whole workspace that have this word.
Paths neighbours_mentioning(Inquiry *inquiry, const char *word);

// analysis.c. A module is analysed as part of a program that loads it, if there is one.

Analysis *analysis_for_names(Inquiry *inquiry, const char *path);
Analysis *analysis_for_types(Inquiry *inquiry, const char *path); // Also in code that is never reached.
Analysis *analysis_for_diagnostics(Inquiry *inquiry, const char *path);

bool analysis_has_errors_in(const Analysis *analysis, const Source *source);

// types.c

// Sets the tags of the index's variables and functions.
void analysis_note_types(Analysis *analysis);

// What a variable holds where it is read at that place; zero if that is unknown.
Tags analysis_tags_at(const Analysis *analysis, const Variable *variable, Position position);

// What the program visibly stores in a variable or a field, where nothing is proved; zero if that says
// little.
Tags analysis_guess(const Analysis *analysis, const Named *named);

// cursor.c: the text at the cursor, which may be in a statement that could not be read.

typedef struct {
    Span span; // Of the word there, which may be empty.
    const char *word;
    bool is_member;   // It follows a dot,
    bool has_owner;   // and that follows something that can have members,
    Outline receiver; // which is this.
    bool is_in_prose; // In a text or a comment.
} Cursor;

Cursor cursor_read(const Analysis *analysis, Position position);

// What the name at the cursor means, and its span.
Nameds cursor_meanings(Inquiry *inquiry, const Analysis *analysis, Span *span);

// The place after the word, the dot and word, or else the character that starts there.
Position cursor_word_end(const Language *language, Position position);

// hover.c

// A line on a name: its signature or its type. Null if there is nothing to say.
const char *named_summary(Index *index, Named *named);

// The answers, each in the file of its name or in navigation.c.

Value answer_diagnostics(Inquiry *inquiry);
Value answer_completion(Inquiry *inquiry);
Value answer_hover(Inquiry *inquiry);
Value answer_symbols(Inquiry *inquiry);
Value answer_definition(Inquiry *inquiry);
Value answer_references(Inquiry *inquiry);

// For a document whose check has crashed, or taken too long.
Value diagnostics_of_failure(void);
