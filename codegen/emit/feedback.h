// Type feedback. Where inference leaves an operation several cases, the baseline notes the tags that it
// meets, and a hot unit has inline code for those alone. Other tags still work, through the general routine.
#pragma once

#include "codegen/emit/emitter.h"

#define FEEDBACK_SYMBOL "quipu.feedback"

// The collector need not scan this, and the object file need not hold its zeros.
#define FEEDBACK_SECTION ".bss.feedback"

void unit_define_feedback(Unit *unit);

// In a baseline: notes the tags of a node's first operands, or of the field that it has loaded.
void emit_feedback(Emitter *emitter, const Node *node, const Operand *operands, size_t count);

// The tags that an operand has had; all of them if there is no record.
Tags feedback_for(const Emitter *emitter, const Node *node, size_t operand);
