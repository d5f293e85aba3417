#include "codegen/page/flow.h"

#include "codegen/unit/walk.h"
#include "frontend/base/pointer_table.h"
#include "runtime/library/text/cursor.h"

#include <string.h>

// A block without a name is printed as a number.
static const char *block_name(Arena *arena, LLVMBasicBlockRef block, Slice label) {
    const char *name = value_name(LLVMBasicBlockAsValue(block));
    return arena_string(arena,
                        *name ? slice_of(name) : (Slice){label.bytes, strspn(label.bytes, "0123456789")});
}

static EdgeKind edge_kind(LLVMValueRef terminator, unsigned successor) {
    if (LLVMIsAInvokeInst(terminator)) {
        return successor == 0 ? EDGE_PLAIN : EDGE_UNWIND;
    }
    if (LLVMIsABranchInst(terminator) && LLVMIsConditional(terminator)) {
        return successor == 0 ? EDGE_TRUE : EDGE_FALSE;
    }
    return EDGE_PLAIN;
}

// Cases of a switch that go to the same block share an edge.
static void add_edge(Arena *arena, FlowBlock *from, FlowEdge edge) {
    for (size_t i = 0; i < from->edges.count; i++) {
        if (from->edges.items[i].target == edge.target) {
            return;
        }
    }
    VECTOR_PUSH(arena, &from->edges, edge);
}

static void add_edges(Arena *arena, LLVMValueRef function, FlowBlock *blocks) {
    PointerTable by_block = {0};
    FlowBlock *next = blocks;
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block;
         block = LLVMGetNextBasicBlock(block)) {
        *pointer_table_at(arena, &by_block, block) = next++;
    }
    next = blocks;
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block;
         block = LLVMGetNextBasicBlock(block)) {
        LLVMValueRef terminator = LLVMGetBasicBlockTerminator(block);
        for (unsigned i = 0; i < LLVMGetNumSuccessors(terminator); i++) {
            FlowBlock *target = *pointer_table_at(arena, &by_block, LLVMGetSuccessor(terminator, i));
            target->is_pad |= edge_kind(terminator, i) == EDGE_UNWIND;
            add_edge(arena, next, (FlowEdge){(size_t)(target - blocks), edge_kind(terminator, i)});
        }
        next++;
    }
}

// A block's label is the last line before it that is not indented.
FlowGraph flow_of(Arena *arena, const PrintedLine *lines, size_t count) {
    LLVMValueRef function = lines[0].function;
    size_t block_count = LLVMCountBasicBlocks(function);
    FlowGraph graph = {{ARENA_ARRAY(arena, FlowBlock, block_count), 0, block_count}};
    LLVMBasicBlockRef block = NULL;
    size_t label = 0;
    for (size_t i = 0; i < count; i++) {
        if (!line_starts_with(lines[i].text, " ")) {
            label = i;
        }
        if (!lines[i].instruction) {
            continue;
        }
        if (LLVMGetInstructionParent(lines[i].instruction) != block) {
            block = LLVMGetInstructionParent(lines[i].instruction);
            graph.blocks.items[graph.blocks.count++] =
                (FlowBlock){block_name(arena, block, lines[label].text), label};
        }
        graph.blocks.items[graph.blocks.count - 1].end_row = i + 1;
    }
    add_edges(arena, function, graph.blocks.items);
    return graph;
}
