// What Korelin adds to the host's threads: each has its own globals, and they change places only at waits.
#pragma once

#include "runtime/values/function.h"

typedef struct {
    int64_t id;         // Its handle too, unless it is a main thread.
    Text *loader_error; // Or null.
    // Compiled functions: see frontend/languages/korelin/translate/threads.c.
    const List *savers; // Null until there are other threads.
    List *restorers;    // Null until it has given way.
} KorelinThread;

KorelinThread *korelin_current_thread(void);

// `thread.create`, with the functions that save the program's globals, and the arguments of the call.
int64_t korelin_create_thread(const List *savers, List *arguments);

// Comes first in all that the language calls a wait. Now and then it lets the other threads run, so that a
// thread whose waits are always over at once starves nobody.
void korelin_reach_wait(void);

void korelin_sleep(int64_t milliseconds);
