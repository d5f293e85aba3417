// The state of quail_resolve, which follows the program in the order in which it runs.
#pragma once

#include "frontend/languages/quail/resolve/scopes.h"

// A file whose statements are being resolved.
typedef struct OpenFile {
    const struct OpenFile *outer;
    const Source *source;
} OpenFile;

// What belongs to the innermost scope, and is put back on leaving it.
typedef struct {
    Frame *frame;
    size_t branches;      // How many pieces of code that may be skipped are open in it,
    size_t loops;         // and how many of them are loops.
    Definition *class;    // Inside a method: its class,
    const char *receiver; // and its first parameter.
    // These two look outwards as far as the file.
    bool may_repeat;
    bool may_be_caught;
} Place;

typedef struct {
    Binding *binding;
    Presence before;
} PresenceChange;

// An assignment, or a clarified name on its own.
typedef struct {
    const Reference *reference;
    size_t moment; // Zero if its value is no function.
} Write;

// A name that is sought in the scope of a class.
typedef struct {
    const char *name;
    Frame *origin;
    Definition *class;
} BareName;

// A `use` of a file.
typedef struct {
    Module *user;
    Module *used;
} Use;

typedef struct {
    Compilation *compilation;
    Arena *arena;
    const char *folder; // That of the main script.
    Resolution result;
    Place place;
    VECTOR(PresenceChange) changes; // To be undone at the end of a branch.
    size_t moment;                  // Counts definitions and stores.
    VECTOR(Write) writes;
    VECTOR(BareName) bare_names;
    VECTOR(Use) uses;
    Definitions definitions;
    Module *module;        // That whose top level is open.
    Table modules;         // By real path.
    Paths script_literals; // The string literals that end in ".q".
    const OpenFile *file;
    size_t import_count;
    size_t depth; // Of the open files' syntax, in all.
} Resolver;

void quail_resolve_syntax(Resolver *resolver, Syntax *syntax);

// For code that may be skipped, or left midway.
void quail_resolve_branch(Resolver *resolver, Syntax *syntax);

// Resolves a file as the top level of a new scope.
Frame *quail_resolve_file(Resolver *resolver, const Source *source, Syntax *program);

Module *quail_resolve_module(Resolver *resolver, const Syntax *path);
Imports *quail_resolve_import(Resolver *resolver, const Syntax *path);

// Draws the conclusions that need the whole program.
void quail_conclude(Resolver *resolver);
