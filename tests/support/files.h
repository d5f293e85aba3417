// Files and texts for tests. A failure ends the test.
#pragma once

#include <stdbool.h>
#include <stdio.h>

// Moves into a new, empty folder, and gives Quipu a cache of its own outside it, and no display.
void scratch_enter(void);
void scratch_leave(void);

// Declares a suite whose tests each run in such a folder.
#define SCRATCH_SUITE(name) TestSuite(name, .init = scratch_enter, .fini = scratch_leave)

bool file_exists(const char *path);

// The bytes, and a null after them. `size` may be null.
const char *file_contents(const char *path, size_t *size);

// Both make the folders that the path lacks.
void file_put(const char *path, const char *text);
void file_put_bytes(const char *path, const char *bytes, size_t size);

__attribute__((format(printf, 1, 2))) char *format(const char *pattern, ...);

const char *repeated(const char *text, size_t count);

// A text that is built by printing to a stream. It must not move while it is open.
typedef struct {
    FILE *stream;
    char *text;
    size_t size;
} Writer;

void writer_open(Writer *writer);
const char *writer_close(Writer *writer);
