// Source files, decoded once for all languages, and places in them.
#pragma once

#include "frontend/base/arena.h"

typedef struct Compilation Compilation;

typedef struct {
    const char *path;      // As the user, or the import, wrote it; diagnostics show this.
    const char *real_path; // Canonical: a file's identity.
    const char *folder;
    // Valid UTF-8 followed by a NUL, with LF line ends, without a byte-order mark, and with a `#!` line
    // left empty.
    Slice text;
    bool is_withdrawn; // At the prompt, the entry that read it has failed, so an import starts afresh.
} Source;

// Both count from 1; the column is in characters.
typedef struct {
    const Source *source;
    uint32_t line;
    uint32_t column;
} Position;

static inline bool same_position(Position left, Position right) {
    return left.source == right.source && left.line == right.line && left.column == right.column;
}

// Loads a file, or finds it already loaded: one Source for each real path. Returns null, having reported
// why at `wanted_at` (which may be all zero), if it cannot be read or is not text.
const Source *source_load(Compilation *compilation, const char *path, Position wanted_at);

// Whether that is a regular file, or a text that an editor has not saved yet.
bool source_exists(const Compilation *compilation, const char *path);

// Sources that are no files, such as code on the command line. Null, after a report, if they are not text.
const Source *source_from_bytes(Compilation *compilation, const char *name, Slice bytes);
const Source *source_from_standard_input(Compilation *compilation);

// The place of the byte at `offset`.
Position source_position(const Source *source, size_t offset);

// `path` itself if it is absolute, else `path` under `folder`.
const char *path_join(Compilation *compilation, const char *folder, const char *path);

const char *path_folder(Arena *arena, const char *path);

// Canonical, if the file or at least its folder exists.
const char *path_canonical(Arena *arena, const char *path);

bool path_is_file(const char *path);
bool path_is_folder(const char *path);
