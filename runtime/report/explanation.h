// What the report of an uncaught exception adds to the language's own message: the source line, notes and
// hints.
//
// A fault leaves a *clue* just before it throws: two values, and a function that can explain them. That runs
// only if nothing catches the exception, and a program cannot see any of it.
#pragma once

#include "runtime/exceptions/exception.h"
#include "runtime/interface/builtin.h"
#include "runtime/report/sources.h"

// Writes the line where the exception began, and what its clue says, to standard error.
void explanation_print(const Thrown *thrown);

// For explainers.

void explanation_note(Explanation *explanation, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void explanation_hint(Explanation *explanation, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// Its spelling in quotes, if that is known.
const Text *explanation_operand(const Explanation *explanation, OperandRole role, const char *otherwise);

// Says where an earlier exception began, and explains that one.
void explanation_cause(Explanation *explanation, const Thrown *cause);

// Says that the operand is of this type.
void explanation_type(Explanation *explanation, OperandRole role, const Text *type);

// Says that the operand is null, in the language's `word`, if its spelling is known; and why, if that is.
void explanation_null(Explanation *explanation, OperandRole role, const char *word);

// The same for each that is.
void explanation_null_operands(Explanation *explanation, Value left, Value right, const char *word);

void explanation_no_member(Explanation *explanation, const Text *type, const Text *name);

// Names the function and its parameters, but for the first `hidden`.
void explanation_argument_count(Explanation *explanation, const Signature *signature, size_t hidden,
                                size_t given);

// These add to the names that the value does have. Of a map, those are the keys that are texts.
void explanation_consider_keys(Explanation *explanation, const Map *map);
void explanation_consider_rows(Explanation *explanation, const BuiltinTable *table);
void explanation_consider_methods(Explanation *explanation, Tag tag); // As the compiler has listed them.
void explanation_consider(Explanation *explanation, Slice name);

bool explanation_has_considered(const Explanation *explanation, Text *name);

// Suggests the nearest of those names to the missing one, or else lists them.
void explanation_missing(Explanation *explanation, Text *name);

// The same where they may not be all. It falls back on what the compiler has noted for the member.
void explanation_misspelt(Explanation *explanation, Text *name);
