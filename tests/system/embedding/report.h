// What the test hosts share.
#pragma once

#include <quipu.h>
#include <stdio.h>
#include <string.h>

static inline void report(const QuipuError *error) {
    if (!error->failed) {
        puts("no error");
    } else if (error->line == 0) {
        printf("%s: %s\n", error->type, error->message);
    } else {
        printf("%s: %s, in '%s' at %s:%u\n", error->type, error->message, error->function,
               strrchr(error->file, '/') + 1, error->line);
    }
}
