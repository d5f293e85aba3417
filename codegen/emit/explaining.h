// Names and notes for those who read the IR. They change no code, and in a unit that nobody will read, all of
// these functions do nothing.
//
// Both outlast optimisation, as far as their instructions do. A note is metadata, which a listing turns into
// a comment (see codegen/output/remarks.h). The name of a value that holds a tag ends in TAG_SUFFIX.
#pragma once

#include "codegen/emit/emitter.h"

#define TAG_SUFFIX ".tag"

// For the parts of a value, until the node that makes it gives them a better name.
#define SOME_TAG "value" TAG_SUFFIX
#define SOME_PAYLOAD "value.payload"

// Both leave a constant as it is.
void explain_name(const Unit *unit, LLVMValueRef value, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void explain_note(const Unit *unit, LLVMValueRef instruction, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Says which operands are tags: bit 0 stands for the first.
void explain_tags(const Unit *unit, LLVMValueRef instruction, uint64_t operands);

// Names a test for these tags, and gives it.
LLVMValueRef explain_tag_test(const Unit *unit, LLVMValueRef test, Tags tags);

// Names the address of a field; or for one at the very start, which has no instruction, notes its access.
void explain_address(const Unit *unit, LLVMValueRef address, LLVMValueRef base, Field field);
void explain_access(const Unit *unit, LLVMValueRef access, Field field);

// Names what a node has made.
void explain_value(const Unit *unit, const Node *node, Operand value);

// Names the test of a typed catch clause, which began in `start` after the instruction `before` (or null),
// and the blocks that it leads to.
void explain_clause(const Unit *unit, const char *clause, LLVMBasicBlockRef start, LLVMValueRef before,
                    LLVMBasicBlockRef caught, LLVMBasicBlockRef passed);

// For a finished function: notes its instance, and names whatever is still nameless.
void explain_function(const Unit *unit, LLVMValueRef function, const Instance *instance);

// Reading it back. Each gives null or zero if nothing was said.
const char *explained_note(const Unit *unit, LLVMValueRef instruction);
uint64_t explained_tags(const Unit *unit, LLVMValueRef instruction);
const Instance *explained_instance(const Unit *unit, LLVMValueRef function);

// Removes the metadata from a function, which may belong to a copy of the unit's module.
void forget_explanations(const Unit *unit, LLVMValueRef function);
