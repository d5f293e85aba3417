// The memory that the JIT loads code into.
//
// All sections of all units come from one reservation, so that any of them can reach any other with a
// 32-bit offset. Nothing in it is ever released: traces, unwind tables and the collector keep pointers there.
#pragma once

#include "codegen/jit/module.h"

#include <llvm-c/Orc.h>
#include <stdbool.h>

typedef struct {
    char *start;
    size_t size;
    size_t used;
    size_t ready; // How much of it needs no change of protection before it is filled.
} Area;

typedef struct {
    Area code;
    Area variables; // The collector scans this one.
    Area unscanned;
    size_t sealed; // How much of the code will never be written again.
    char *text;    // The code of the object file loaded last.
} Region;

// Returns false if the address space has no room.
bool region_reserve(Region *region);

// Writable room for a section of this kind.
char *region_allocate(Region *region, Section section, size_t size, unsigned alignment);

// Once a unit's sections are filled.
void region_seal(Region *region);

// A linking layer that loads into the region.
LLVMOrcObjectLayerRef region_linking_layer(Region *region, LLVMOrcExecutionSessionRef session);
