// Korelin's built-in error classes, and raising them.
#pragma once

#include "runtime/interface/program.h"
#include "runtime/values/builder.h"
#include "runtime/values/object.h"

// A parent comes before its children.
typedef enum {
    KORELIN_ERROR,
    KORELIN_RUNTIME_ERROR,
    KORELIN_NAME_DEFINE,
    KORELIN_DIVISION_BY_ZERO,
    KORELIN_ILLEGAL_ARGUMENT,
    KORELIN_INDEX_OUT_OF_BOUNDS,
    KORELIN_NIL_REFERENCE,
    KORELIN_TYPE_MISMATCH,
    KORELIN_FILE_NOT_FOUND,
    KORELIN_STACK_OVERFLOW,
    // The errors of the source. Their classes exist only so that a program may name them.
    KORELIN_BRACKET_NOT_CLOSED,
    KORELIN_MISSING_SEMICOLON,
    KORELIN_UNKNOWN_CHARACTER,
    KORELIN_MISSING_SYMBOL,
    KORELIN_KEYWORD_AS_IDENTIFIER,
    KORELIN_INVALID_TYPE_POSITION,
    KORELIN_ILLEGAL_SYNTAX,
    KORELIN_FAULT_COUNT
} KorelinFault;

extern const char *const korelin_fault_names[KORELIN_FAULT_COUNT];

// Of any but KORELIN_ERROR, which is the root.
static inline KorelinFault korelin_fault_parent(KorelinFault fault) {
    bool is_run_time = fault > KORELIN_RUNTIME_ERROR && fault < KORELIN_BRACKET_NOT_CLOSED;
    return is_run_time ? KORELIN_RUNTIME_ERROR : KORELIN_ERROR;
}

Class *korelin_fault_class(int32_t fault);

// The constructor of Error.
void korelin_initialise_error(Object *error, Arguments arguments);

_Noreturn void korelin_raise(int32_t fault, Text *message);
#define korelin_fail(fault, ...) korelin_raise(fault, text_format(__VA_ARGS__))
_Noreturn void korelin_raise_undefined(Text *message, Text *near); // `near` may be empty.
_Noreturn void korelin_raise_overflow(void);
_Noreturn void korelin_raise_for_host(Text *message);
_Noreturn void korelin_raise_count(const Text *function, int64_t wanted, int64_t given);

// Raises IllegalArgumentError unless `given` is `wanted`.
void korelin_check_count(const Text *function, size_t wanted, size_t given);

ExceptionSummary korelin_summarise(Thrown *thrown);
