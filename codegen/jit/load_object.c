// Loading LLVM's object files, through ORC.
#include "codegen/jit/loader.h"

#include <llvm-c/ExecutionEngine.h>
#include <llvm-c/Object.h>
#include <llvm-c/OrcEE.h>

// ORC asks for the symbols that no object file defines. It finds the C library's by itself.
static LLVMErrorRef supply_symbols(LLVMOrcDefinitionGeneratorRef generator, void *context,
                                   LLVMOrcLookupStateRef *state, LLVMOrcLookupKind kind,
                                   LLVMOrcJITDylibRef library, LLVMOrcJITDylibLookupFlags flags,
                                   LLVMOrcCLookupSet wanted, size_t count) {
    (void)generator, (void)state, (void)kind, (void)flags;
    const Loader *loader = context;
    LLVMOrcCSymbolMapPair *pairs =
        ARENA_ARRAY(loader->backend->compilation->arena, LLVMOrcCSymbolMapPair, count);
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        void *address = table_get(&loader->addresses, LLVMOrcSymbolStringPoolEntryStr(wanted[i].Name));
        if (address) {
            LLVMOrcRetainSymbolStringPoolEntry(wanted[i].Name);
            pairs[found++] = (LLVMOrcCSymbolMapPair){
                wanted[i].Name, {(uintptr_t)address, {LLVMJITSymbolGenericFlagsExported}}};
        }
    }
    return found > 0 ? LLVMOrcJITDylibDefine(library, LLVMOrcAbsoluteSymbols(pairs, found))
                     : LLVMErrorSuccess;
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

static void start_orc(Loader *loader) {
    LLVMOrcLLJITBuilderRef builder = LLVMOrcCreateLLJITBuilder();
    LLVMOrcLLJITBuilderSetObjectLinkingLayerCreator(builder, make_linking_layer, loader);
    backend_check(LLVMOrcCreateLLJIT(&loader->orc, builder));
    LLVMOrcJITDylibAddGenerator(LLVMOrcLLJITGetMainJITDylib(loader->orc),
                                LLVMOrcCreateCustomCAPIDefinitionGenerator(supply_symbols, loader, NULL));
}

static void name_functions(const Loader *loader, Slice object) {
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
            loader_name_code(loader, LLVMGetSymbolName(symbol),
                             loader->region.text + LLVMGetSymbolAddress(symbol), LLVMGetSymbolSize(symbol));
        }
    }
    LLVMDisposeSymbolIterator(symbol);
    LLVMDisposeSectionIterator(section);
    LLVMDisposeBinary(binary);
    LLVMDisposeMemoryBuffer(buffer);
}

void *find_in_objects(const Loader *loader, const char *symbol) {
    LLVMOrcExecutorAddress address = 0;
    backend_check(LLVMOrcLLJITLookup(loader->orc, &address, symbol));
    return (void *)(uintptr_t)address; // NOLINT(performance-no-int-to-ptr)
}

void load_object(Loader *loader, Slice object, const char *symbol) {
    if (!loader->orc) {
        start_orc(loader);
    }
    LLVMMemoryBufferRef buffer =
        LLVMCreateMemoryBufferWithMemoryRangeCopy(object.bytes, object.length, symbol);
    backend_check(LLVMOrcLLJITAddObjectFile(loader->orc, LLVMOrcLLJITGetMainJITDylib(loader->orc), buffer));
    find_in_objects(loader, symbol); // Only this links it.
    if (loader->backend->options->perf_map) {
        name_functions(loader, object);
    }
}
