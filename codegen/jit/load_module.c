// Loading one of the assembler's modules. Its sections need not be aligned, so their entries are copied out.
#include "codegen/jit/loader.h"

#include <stdlib.h>

// libgcc exports this, and declares it in no header.
void __register_frame(void *entries); // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static char *place_symbol(Loader *loader, Symbol symbol, const char *name, char *const starts[]) {
    if (symbol.section == SECTION_ELSEWHERE) {
        return loader_find(loader, name);
    }
    char *address = starts[symbol.section] + symbol.offset;
    if (symbol.is_exported) {
        loader_define(loader, name, address);
    }
    if (symbol.size > 0) {
        loader_name_code(loader, name, address, symbol.size);
    }
    return address;
}

static void fix(char *place, bool is_relative, const char *address) {
    if (is_relative) {
        uint32_t distance;
        memcpy(&distance, place, sizeof distance);
        distance += (uint32_t)((uintptr_t)address - (uintptr_t)place);
        memcpy(place, &distance, sizeof distance);
    } else {
        uintptr_t word;
        memcpy(&word, place, sizeof word);
        word += (uintptr_t)address;
        memcpy(place, &word, sizeof word);
    }
}

void load_module(Loader *loader, const Slice sections[SECTION_COUNT]) {
    char *starts[LOADED_SECTIONS];
    for (Section i = 0; i < LOADED_SECTIONS; i++) {
        starts[i] = region_allocate(&loader->region, i, sections[i].length, SECTION_ALIGNMENT);
        memcpy(starts[i], sections[i].bytes, sections[i].length);
    }
    size_t count = sections[SECTION_SYMBOLS].length / sizeof(Symbol);
    char **addresses = (char **)malloc(count * sizeof *addresses);
    if (!addresses) {
        arena_exhausted();
    }
    for (size_t i = 0; i < count; i++) {
        Symbol symbol;
        memcpy(&symbol, sections[SECTION_SYMBOLS].bytes + (i * sizeof symbol), sizeof symbol);
        addresses[i] = place_symbol(loader, symbol, sections[SECTION_NAMES].bytes + symbol.name, starts);
    }
    for (size_t offset = 0; offset < sections[SECTION_FIXUPS].length; offset += sizeof(Fixup)) {
        Fixup fixup;
        memcpy(&fixup, sections[SECTION_FIXUPS].bytes + offset, sizeof fixup);
        fix(starts[fixup.section] + fixup.offset, fixup.is_relative, addresses[fixup.symbol]);
    }
    free((void *)addresses);
    __register_frame(starts[SECTION_FRAMES]);
    region_seal(&loader->region);
}
