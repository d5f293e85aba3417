#include "codegen/draft/ops.h"

uint32_t draft_function(Assembler *assembler, LLVMValueRef function) {
    Draft draft = {assembler, assembler->arena};
    open_function(assembler, function);
    DraftBlock *entry = lower_function(&draft, function);
    if (assembler->obstacle) {
        return 0;
    }
    order_blocks(&draft, entry);
    trace_lives(&draft);
    allocate_registers(&draft);
    return close_function(assembler, encode_function(&draft));
}
