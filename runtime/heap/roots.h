// Where marking starts: the stack and the registers, the static data of the executable and of every shared
// library, and the ranges given to memory_add_roots.
#pragma once

// What a host with threads does in place of scanning the one stack of a program.
typedef struct {
    // Stops the other threads, and scans every stack. The caller's is in use from `frame` up, and that
    // part holds its registers.
    void (*stop_and_scan)(char *frame);
    void (*restart)(void);
} ThreadRoots;

extern ThreadRoots thread_roots;

// Calls marking_scan for each root.
void roots_scan(void);
