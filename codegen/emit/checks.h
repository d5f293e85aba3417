// The checking mode, QUIPU_CHECK=1: compiled code tests all that inference found and a front end promised.
//
// Beliefs enter in few places, and each is checked there. A conversion to a narrower type tests the value.
// Variables are stored whole, with their tags, so every read is such a conversion. A primitive computes as
// if it knew only its operands' tags, and its result is converted too. A routine's result must be well
// formed, and one that promises not to throw must not. Code believed unreachable stops the program.
#pragma once

#include "codegen/emit/emitter.h"

// None of these emits anything unless the emitter checks.

// Tests that the operand has this type, without starting a block.
void check_operand(Emitter *emitter, Operand operand, Type type);

// Tests that the target of a NODE_NEW, NODE_SLOT or NODE_STORE_SLOT is laid out as the node says.
void check_layout(Emitter *emitter, const Node *node, Operand target);

// Stops the program with this message. The caller ends the block.
void check_fail(Emitter *emitter, const char *fault);

// These are only for an emitter that checks.

Operand emit_checked_primitive(Emitter *emitter, const PrimitiveUse *use);

// Calls a routine that promises not to throw.
LLVMValueRef emit_checked_call(Emitter *emitter, const Routine *routine, LLVMValueRef *arguments,
                               unsigned count);
