// Runs a program as a user would, and keeps what it printed. A test is a short process: nothing is freed.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

// A list of strings that ends with a null.
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct {
    const char *const *words;       // The program, which is sought in PATH, and its arguments.
    const char *const *environment; // NAME=VALUE, on top of the test's own. May be null.
    const char *input_path;         // Null for an empty input.
    const char *output_path;        // Null to keep the output in the outcome.
    size_t address_space;           // In bytes; 0 for no cap.
    int both_streams;               // A descriptor for the output and the errors; 0 for the usual.
    bool ends_with_test;
    bool is_never_emulated; // See emulation.h.
} Command;

typedef struct {
    const char *command; // For messages.
    int status;          // As a shell gives it: 128 plus the number of a fatal signal.
    const char *output;
    size_t output_size;
    const char *errors;
    long peak_kilobytes;
} Outcome;

typedef struct {
    pid_t id;
    const char *command;
    int output;
    int errors;
} Process;

Process process_start(Command command);
Outcome process_finish(Process process);
Outcome process_run(Command command);

// Runs a step that a test depends on, and ends the test if it fails. Returns its output.
const char *process_require(const char *const *words);

#define RUN(...) process_run((Command){WORDS(__VA_ARGS__)})
#define REQUIRE(...) process_require(WORDS(__VA_ARGS__))
#define QUIPU(...) RUN(QUIPU_EXECUTABLE, __VA_ARGS__)
