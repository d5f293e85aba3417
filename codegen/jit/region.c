#include "codegen/jit/region.h"

#include "codegen/unit/unit.h"
#include "runtime/exceptions/trace.h"
#include "runtime/host/address_space.h"
#include "runtime/host/output.h"
#include "runtime/values/memory.h"

#include <llvm-c/OrcEE.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGEST_AREA = 160 << 20, AREA_PARTS = 16, AREA_COUNT = 3, CACHE_LINE = 64 };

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

static char *area_allocate(Area *area, size_t size, unsigned alignment) {
    size_t offset = round_up(area->used, alignment ? alignment : 1);
    size_t needed = round_up(offset + size, (size_t)getpagesize());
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

char *region_allocate(Region *region, Section section, size_t size, unsigned alignment) {
    Area *area = section == SECTION_VARIABLES ? &region->variables : &region->unscanned;
    char *start = area_allocate(section == SECTION_CODE ? &region->code : area, size, alignment);
    if (section == SECTION_MARKS) {
        trace_add_marks(start, start + size); // Nothing reads them before their code runs.
    }
    return start;
}

// A page may have 64 KB, so the next unit goes on in the last one, which is writable again while it is
// loaded. Nothing runs there meanwhile, since the thread that loads is the program's.
void region_seal(Region *region) {
    Area *code = &region->code;
    if (mprotect(code->start + region->sealed, code->ready - region->sealed, PROT_READ | PROT_EXEC) != 0) {
        output_complain("quipu: error: the system does not allow executable memory\n");
        _Exit(2);
    }
    __builtin___clear_cache(code->start + region->sealed, code->start + code->ready);
    code->used = round_up(code->used, CACHE_LINE);
    region->sealed = code->ready = code->used - (code->used % (size_t)getpagesize());
    memory_add_roots(region->variables.start, region->variables.ready);
}

static uint8_t *allocate_code(void *context, uintptr_t size, unsigned alignment, unsigned number,
                              const char *name) {
    (void)number;
    Region *region = context;
    char *section = region_allocate(region, SECTION_CODE, size, alignment);
    if (strcmp(name, ".text") == 0) {
        region->text = section;
    }
    return (uint8_t *)section;
}

static uint8_t *allocate_data(void *context, uintptr_t size, unsigned alignment, unsigned number,
                              const char *name, LLVMBool is_read_only) {
    (void)number;
    Section section =
        is_read_only || strcmp(name, ".data.rel.ro") == 0 ? SECTION_CONSTANTS : SECTION_VARIABLES;
    return (uint8_t *)region_allocate(context, strcmp(name, MARKS_SECTION) == 0 ? SECTION_MARKS : section,
                                      size, alignment);
}

static LLVMBool finalise(void *context, char **error) {
    (void)error;
    region_seal(context);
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
