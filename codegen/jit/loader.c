#include "codegen/jit/loader.h"

#include <inttypes.h>
#include <llvm-c/ExecutionEngine.h>
#include <llvm-c/Object.h>
#include <llvm-c/OrcEE.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    LLVMOrcLLJITRef jit;
    Arena *arena;
    Table known;
    VECTOR(LLVMOrcCSymbolMapPair) pairs;
} Symbols;

static void add_address(Symbols *symbols, const char *name, uintptr_t address) {
    LLVMOrcCSymbolMapPair pair = {LLVMOrcLLJITMangleAndIntern(symbols->jit, name),
                                  {address, {LLVMJITSymbolGenericFlagsExported}}};
    VECTOR_PUSH(symbols->arena, &symbols->pairs, pair);
}

static void add_routine(Symbols *symbols, const Routine *routine) {
    if (routine && routine->name && !table_get(&symbols->known, routine->name)) {
        table_set(symbols->arena, &symbols->known, routine->name, symbols);
        add_address(symbols, runtime_symbol(symbols->arena, routine->name), (uintptr_t)routine->address);
    }
}

static void add_node_routines(Symbols *symbols, const Node *node) {
    if (node->kind == NODE_APPLY) {
        add_routine(symbols, node->binder);
    } else if (node->kind == NODE_MEMBER) {
        add_routine(symbols, &node->member->miss);
    } else if (node->kind == NODE_OPERATION) {
        add_routine(symbols, &node->operation->general);
        for (const Case *rule = node->operation->cases; rule && rule->operands[0]; rule++) {
            add_routine(symbols, rule->routine);
        }
    }
}

// The tree says what can be called, so this needs no module, and serves objects from the cache too.
static void define_runtime(const Loader *loader) {
    const Plan *plan = loader->backend->plan;
    Symbols symbols = {loader->jit, plan->tree->arena};
    for (int i = 0; i < CORE_DATA_COUNT; i++) {
        add_address(&symbols, runtime_symbol(symbols.arena, core_data[i].name),
                    (uintptr_t)core_data[i].address);
    }
    for (int i = 0; i < CORE_ROUTINE_COUNT; i++) {
        add_routine(&symbols, &core_routines[i]);
    }
    add_routine(&symbols, &plan->tree->overflow);
    add_routine(&symbols, &plan->tree->summarise);
    for (size_t p = 0; p < plan->tree->procedures.count; p++) {
        for (size_t i = 1; i < plan->procedures[p].nodes.count; i++) {
            add_node_routines(&symbols, plan->procedures[p].nodes.items[i]);
        }
    }
    backend_check(LLVMOrcJITDylibDefine(LLVMOrcLLJITGetMainJITDylib(loader->jit),
                                        LLVMOrcAbsoluteSymbols(symbols.pairs.items, symbols.pairs.count)));
}

static LLVMOrcObjectLayerRef make_linking_layer(void *context, LLVMOrcExecutionSessionRef session,
                                                const char *triple) {
    (void)triple;
    Loader *loader = context;
    LLVMOrcObjectLayerRef layer = region_linking_layer(&loader->region, session);
    if (loader->backend->options->debug_info) {
        LLVMOrcRTDyldObjectLinkingLayerRegisterJITEventListener(layer, LLVMCreateGDBRegistrationListener());
    }
    return layer;
}

bool loader_open(Loader *loader, Backend *backend) {
    loader->backend = backend;
    if (!region_reserve(&loader->region)) {
        report_error(backend->compilation, (Position){0}, NULL,
                     "out of memory: no address space for the compiled program");
        return false;
    }
    LLVMOrcLLJITBuilderRef builder = LLVMOrcCreateLLJITBuilder();
    LLVMOrcLLJITBuilderSetObjectLinkingLayerCreator(builder, make_linking_layer, loader);
    backend_check(LLVMOrcCreateLLJIT(&loader->jit, builder));
    define_runtime(loader);
    return true;
}

// perf reads the names of JIT code from this file, whose place and format it fixes.
static void add_to_perf_map(const Loader *loader, Slice object) {
    FILE *map = fopen(arena_format(loader->backend->compilation->arena, "/tmp/perf-%d.map", getpid()), "ae");
    if (!map) {
        return;
    }
    LLVMMemoryBufferRef buffer =
        LLVMCreateMemoryBufferWithMemoryRange(object.bytes, object.length, "", false);
    char *error = NULL;
    LLVMBinaryRef binary = LLVMCreateBinary(buffer, NULL, &error);
    backend_check_message(error);
    LLVMSectionIteratorRef section = LLVMObjectFileCopySectionIterator(binary);
    LLVMSymbolIteratorRef symbol = LLVMObjectFileCopySymbolIterator(binary);
    for (; !LLVMObjectFileIsSymbolIteratorAtEnd(binary, symbol); LLVMMoveToNextSymbol(symbol)) {
        if (LLVMGetSymbolSize(symbol) == 0) {
            continue;
        }
        LLVMMoveToContainingSection(section, symbol);
        if (strcmp(LLVMGetSectionName(section), ".text") == 0) {
            (void)fprintf(map, "%" PRIxPTR " %" PRIx64 " %s\n",
                          (uintptr_t)loader->region.text + LLVMGetSymbolAddress(symbol),
                          LLVMGetSymbolSize(symbol), LLVMGetSymbolName(symbol));
        }
    }
    LLVMDisposeSymbolIterator(symbol);
    LLVMDisposeSectionIterator(section);
    LLVMDisposeBinary(binary);
    LLVMDisposeMemoryBuffer(buffer);
    (void)fclose(map);
}

void *loader_find(const Loader *loader, const char *symbol) {
    LLVMOrcExecutorAddress address = 0;
    backend_check(LLVMOrcLLJITLookup(loader->jit, &address, symbol));
    return (void *)(uintptr_t)address; // NOLINT(performance-no-int-to-ptr)
}

void *loader_add(Loader *loader, Slice object, const char *symbol) {
    LLVMMemoryBufferRef buffer =
        LLVMCreateMemoryBufferWithMemoryRangeCopy(object.bytes, object.length, symbol);
    backend_check(LLVMOrcLLJITAddObjectFile(loader->jit, LLVMOrcLLJITGetMainJITDylib(loader->jit), buffer));
    void *address = loader_find(loader, symbol);
    if (loader->backend->options->perf_map) {
        add_to_perf_map(loader, object);
    }
    stopwatch_charge(&loader->backend->stopwatch, PHASE_LOADING);
    return address;
}
