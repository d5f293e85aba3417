#include "runtime/stack.h"

#include "runtime/unwind/machine.h"
#include "runtime/unwind/sanitizer.h"

#include <gc/gc.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { GUARD_SIZE = 64 << 10, SMALLEST_STACK = 4 << 20 };

uintptr_t stack_limit;
void (*stack_overflow)(void);

// Where glibc started the main stack.
extern void *__libc_stack_end; // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static char *current_top;

typedef struct {
    void (*body)(void *context);
    void *context;
} Errand;

static void run_errand(void *context) {
    const Errand *errand = context;
    StackBounds outer = sanitizer_arrive();
    errand->body(errand->context);
    sanitizer_leave(outer);
}

static void set_top(char *top) {
    current_top = top;
    GC_set_stackbottom(NULL, &(struct GC_stack_base){top ? top : __libc_stack_end});
}

static char *map_stack(size_t *size) {
    for (; *size >= SMALLEST_STACK; *size /= 2) {
        *size -= *size % GUARD_SIZE;
        char *base = mmap(NULL, *size, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
        if (base != MAP_FAILED) {
            mprotect(base, GUARD_SIZE, PROT_NONE);
            return base;
        }
    }
    (void)fputs("quipu: out of memory: no room for a stack\n", stderr);
    exit(EXIT_FAILURE);
}

void stack_run(size_t size, void (*body)(void *context), void *context) {
    size += SMALLEST_STACK;
    char *base = map_stack(&size);
    char *outer_top = current_top;
    uintptr_t outer_limit = stack_limit;
    set_top(base + size);
    stack_limit = (uintptr_t)base + GUARD_SIZE + STACK_HEADROOM;

    sanitizer_leave((StackBounds){base, size});
    machine_call_on_stack(&(Errand){body, context}, run_errand, base + size);
    sanitizer_arrive();

    stack_limit = outer_limit;
    set_top(outer_top);
    munmap(base, size);
}
