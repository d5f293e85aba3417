#include "codegen/jit/region.h"

#include "codegen/unit/unit.h"
#include "runtime/exceptions/trace.h"
#include "runtime/host/address_space.h"
#include "runtime/values/memory.h"

#include <llvm-c/OrcEE.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGEST_AREA = 160 << 20, AREA_PARTS = 16, AREA_COUNT = 3 };

bool region_reserve(Region *region) {
    size_t size = address_space_share(LARGEST_AREA, AREA_PARTS);
    char *start =
        mmap(NULL, AREA_COUNT * size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED) {
        return false;
    }
    Area first = {start, size};
    Area middle = {start + size, size};
    Area last = {start + (2 * size), size};
    // libgcc takes a function whose address has 32 low zero bits for a discarded one, and cannot unwind it.
    bool meets_boundary = ((uintptr_t)start - 1) >> 32 != ((uintptr_t)start + size) >> 32;
    *region = meets_boundary ? (Region){last, middle, first} : (Region){first, middle, last};
    return true;
}

static size_t round_up(size_t size, size_t unit) {
    return (size + unit - 1) / unit * unit;
}

static size_t whole_pages(size_t size) {
    return round_up(size, (size_t)sysconf(_SC_PAGESIZE));
}

static char *area_allocate(Area *area, size_t size, unsigned alignment) {
    size_t offset = round_up(area->used, alignment ? alignment : 1);
    size_t needed = whole_pages(offset + size);
    if (needed > area->size) {
        arena_exhausted();
    }
    if (needed > area->ready) {
        if (mprotect(area->start + area->ready, needed - area->ready, PROT_READ | PROT_WRITE) != 0) {
            arena_exhausted();
        }
        area->ready = needed;
    }
    area->used = offset + size;
    return area->start + offset;
}

static uint8_t *allocate_code(void *context, uintptr_t size, unsigned alignment, unsigned number,
                              const char *name) {
    (void)number;
    Region *region = context;
    char *section = area_allocate(&region->code, size, alignment);
    if (strcmp(name, ".text") == 0) {
        region->text = section;
    }
    return (uint8_t *)section;
}

static uint8_t *allocate_data(void *context, uintptr_t size, unsigned alignment, unsigned number,
                              const char *name, LLVMBool is_read_only) {
    (void)number;
    Region *region = context;
    if (strcmp(name, MARKS_SECTION) == 0) {
        // There is one for each section of code. Nothing reads it before that code runs.
        char *marks = area_allocate(&region->unscanned, size, alignment);
        trace_add_marks(marks, marks ? marks + size : NULL);
        return (uint8_t *)marks;
    }
    bool is_scanned = !is_read_only && strcmp(name, ".data.rel.ro") != 0;
    return (uint8_t *)area_allocate(is_scanned ? &region->variables : &region->unscanned, size, alignment);
}

static LLVMBool finalise(void *context, char **error) {
    Region *region = context;
    region->code.used = region->code.ready;
    if (mprotect(region->code.start, region->code.ready, PROT_READ | PROT_EXEC) != 0) {
        *error = strdup("the system does not allow executable memory");
        return true;
    }
    __builtin___clear_cache(region->code.start, region->code.start + region->code.used);
    memory_add_roots(region->variables.start, region->variables.ready);
    return false;
}

static void *share_region(void *region) {
    return region;
}

static void keep_region(void *region) {
    (void)region;
}

LLVMOrcObjectLayerRef region_linking_layer(Region *region, LLVMOrcExecutionSessionRef session) {
    return LLVMOrcCreateRTDyldObjectLinkingLayerWithMCJITMemoryManagerLikeCallbacks(
        session, region, share_region, keep_region, allocate_code, allocate_data, finalise, keep_region);
}
