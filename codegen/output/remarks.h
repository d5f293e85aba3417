// What the bare numbers and constants of an instruction mean, for a comment beside it.
#pragma once

#include "codegen/unit/unit.h"

// One line, such as `10 = text, @text.2 = "done"`, with no control character. Null if there is nothing to
// say.
const char *remark_on(const Unit *unit, LLVMValueRef instruction);

// The same for one of its further lines, which matters if that is a case of a `switch`.
const char *remark_on_case(const Unit *unit, LLVMValueRef instruction, Slice line);

// The start of a text of the user's, made safe for a comment.
const char *comment_text(Arena *arena, Slice text, size_t longest);
