// The memory that the JIT loads code into.
//
// All sections of all units come from one reservation, so that any of them can reach any other with a
// 32-bit offset. Nothing in it is ever released: traces, unwind tables and the collector keep pointers there.
#pragma once

#include <llvm-c/Orc.h>
#include <stdbool.h>

typedef struct {
    char *start;
    size_t size;
    size_t used;
    size_t ready; // How much of it can be accessed.
} Area;

typedef struct {
    Area code;
    Area variables; // The collector scans this one.
    Area unscanned;
    char *text; // The code of the unit loaded last.
} Region;

// Returns false if the address space has no room.
bool region_reserve(Region *region);

// A linking layer that loads into the region.
LLVMOrcObjectLayerRef region_linking_layer(Region *region, LLVMOrcExecutionSessionRef session);
