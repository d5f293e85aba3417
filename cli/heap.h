// Sets malloc up for a compiler: much memory, quickly, for a short time. When there is none left, LLVM
// too ends with a message.
#pragma once

void heap_prepare(void);
