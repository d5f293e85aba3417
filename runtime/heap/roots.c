#include "runtime/heap/roots.h"

#include "runtime/exceptions/stack.h"
#include "runtime/heap/marking.h"
#include "runtime/values/memory.h"

#include <link.h>
#include <stdlib.h>

typedef struct AddedRoots {
    struct AddedRoots *next;
    char *start;
    size_t size;
} AddedRoots;

ThreadRoots thread_roots;

static AddedRoots *added_roots;

void memory_add_roots(void *start, size_t size) {
    AddedRoots *roots = added_roots;
    while (roots && roots->start != start) {
        roots = roots->next;
    }
    if (!roots) {
        roots = memory_checked(malloc(sizeof(AddedRoots)));
        *roots = (AddedRoots){added_roots, start};
        added_roots = roots;
    }
    roots->size = size;
}

// What only the loader writes lies at the start of a writable segment, and holds nothing of the heap's.
static uintptr_t skip_relocated(const struct dl_phdr_info *file, uintptr_t start) {
    for (const ElfW(Phdr) *part = file->dlpi_phdr; part < file->dlpi_phdr + file->dlpi_phnum; part++) {
        if (part->p_type == PT_GNU_RELRO && start - part->p_vaddr < part->p_memsz) {
            return part->p_vaddr + part->p_memsz;
        }
    }
    return start;
}

static int scan_static_data(struct dl_phdr_info *file, size_t size, void *context) {
    (void)size;
    (void)context;
    for (const ElfW(Phdr) *part = file->dlpi_phdr; part < file->dlpi_phdr + file->dlpi_phnum; part++) {
        if (part->p_type == PT_LOAD && (part->p_flags & PF_W)) {
            uintptr_t start = file->dlpi_addr + skip_relocated(file, part->p_vaddr);
            uintptr_t end = file->dlpi_addr + part->p_vaddr + part->p_memsz;
            marking_scan((const void *)start, (const void *)end); // NOLINT(performance-no-int-to-ptr)
        }
    }
    return 0;
}

// This runs once, under the loader's lock: so no thread is stopped while it holds that, and no library
// is unloaded meanwhile.
static int scan_all(struct dl_phdr_info *file, size_t size, void *frame) {
    (void)file;
    (void)size;
    if (thread_roots.stop_and_scan) {
        thread_roots.stop_and_scan(frame);
    } else {
        marking_scan(frame, stack_top());
    }
    dl_iterate_phdr(scan_static_data, NULL);
    for (const AddedRoots *roots = added_roots; roots; roots = roots->next) {
        marking_scan(roots->start, roots->start + roots->size);
    }
    if (thread_roots.restart) {
        thread_roots.restart();
    }
    return 1;
}

__attribute__((noinline)) static void scan_from_here(void) {
    dl_iterate_phdr(scan_all, __builtin_frame_address(0));
    __asm__ volatile("" ::: "memory"); // The frame must last, so that is no tail call.
}

void roots_scan(void) {
    __builtin_unwind_init(); // Saves in this frame every register that a caller may be using.
    scan_from_here();
    __asm__ volatile("" ::: "memory");
}
