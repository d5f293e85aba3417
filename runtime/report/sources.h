// The source of the running program, where it is at hand, and what the compiler noted about its operands.
//
// The JIT lends what it has in memory. A built program holds no source, only a digest of each file. It looks
// for the file when it fails, and takes it only if the text is still the same.
#pragma once

#include "runtime/values/text.h"

// The part that an operand plays in the operation at some place.
typedef enum {
    ROLE_CALLEE = 'c',
    ROLE_OWNER = 'o', // Of a member or an element.
    ROLE_MEMBER = 'm',
    ROLE_LEFT = 'l', // Or the only one.
    ROLE_RIGHT = 'r',
    ROLE_PASSED = 'p',  // An argument, or what is assigned.
    ROLE_METHODS = 'b', // No operand: at line 0, with a tag for a column, the built-in methods of its values.
} OperandRole;

// A table of operands is a string, with a line for each: line, column, role, spelling and any hint.
#define OPERAND_KEY "\n%u:%u%c"
#define OPERAND_HINT_MARK '\t'

// One file of a built program. A null path ends the list.
typedef struct {
    const char *path;
    const char *operands;
    const char *charset; // What it was read as, if it is not Unicode.
    uint64_t digest;
} SourceRecord;

typedef struct {
    Slice text;           // Empty if it is not at hand.
    const char *operands; // Or null.
} SourceView;

typedef SourceView SourceFinder(void *context, const char *path);

// Either says where sources are found from now on.
void sources_lend(SourceFinder *find, void *context);
void sources_record(const SourceRecord *records);

SourceView sources_find(const char *path);

// Gives `text` with LF line ends, without a byte-order mark, and with a `#!` line left empty. The result lies
// in `room`, which must be as long.
Slice source_normalise(Slice text, char *room);

// Of a normalised text.
uint64_t source_digest(Slice text);
