#include "runtime/exceptions/stack.h"

#include "runtime/exceptions/unwind/machine.h"
#include "runtime/exceptions/unwind/sanitizer.h"
#include "runtime/host/address_space.h"
#include "runtime/host/output.h"
#include "runtime/values/memory.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    GUARD_SIZE = 64 << 10,
    SMALLEST_STACK = 4 << 20,
    STACK_PARTS = 3, // Of a limited address space, most is left to the heap.
    SIGNAL_STACK_SIZE = 64 << 10,
    LIBRARY_ROOM = 512 << 10, // GMP and PCRE2 were each seen to take 184 KB.
};

uintptr_t stack_limit;
uintptr_t stack_floor;
void (*stack_overflow)(void);

// Where glibc started the main stack.
extern void *__libc_stack_end; // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static char *current_top;
static char *current_base;
static StackBounds spare;
static void (*report_overrun)(void);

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

char *stack_top(void) {
    return current_top ? current_top : __libc_stack_end;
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
    output_abandon("out of memory: no room for a stack", EXIT_FAILURE);
}

static void call_on(StackBounds stack, void (*body)(void *context), void *context) {
    sanitizer_leave(stack);
    machine_call_on_stack(&(Errand){body, context}, run_errand, (char *)stack.base + stack.size);
    sanitizer_arrive();
}

void stack_run(size_t size, void (*body)(void *context), void *context) {
    size = address_space_share(size, STACK_PARTS) + SMALLEST_STACK;
    char *base = map_stack(&size);
    char *outer_top = current_top;
    char *outer_base = current_base;
    uintptr_t outer_limit = stack_limit;
    current_top = base + size;
    current_base = base;
    stack_limit = (uintptr_t)base + GUARD_SIZE + STACK_HEADROOM;

    call_on((StackBounds){base, size}, body, context);

    stack_limit = outer_limit;
    current_base = outer_base;
    current_top = outer_top;
    munmap(base, size);
}

void stack_allow(size_t size, size_t headroom) {
    uintptr_t lowest = (uintptr_t)current_base + GUARD_SIZE + STACK_HEADROOM + headroom;
    uintptr_t top = (uintptr_t)current_top;
    stack_limit = top > lowest + size ? top - size : lowest;
}

// The handler is reset on entry, so any other fault does what it would have done.
static void check_fault(int number, siginfo_t *fault, void *context) {
    (void)context;
    if ((uintptr_t)fault->si_addr - (uintptr_t)current_base < GUARD_SIZE && current_base) {
        report_overrun();
    }
    (void)raise(number);
}

void stack_report_overrun(void (*report)(void)) {
    static void *signal_stack;
    report_overrun = report;
    signal_stack = memory_checked(malloc(SIGNAL_STACK_SIZE));
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = SIGNAL_STACK_SIZE}, NULL);
    int flags = (int)(SA_SIGINFO | SA_ONSTACK | SA_RESETHAND);
    sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = check_fault, .sa_flags = flags}, NULL);
}

void stack_call_with_room(void (*body)(void *context), void *context) {
    const void *frame = __builtin_frame_address(0);
    if ((uintptr_t)frame - stack_floor >= LIBRARY_ROOM || stack_spare_top(frame)) {
        body(context);
        return;
    }
    if (!spare.base) {
        spare.size = SMALLEST_STACK;
        spare.base = map_stack(&spare.size);
    }
    call_on(spare, body, context);
}

char *stack_spare_top(const void *address) {
    return (uintptr_t)address - (uintptr_t)spare.base < spare.size ? (char *)spare.base + spare.size : NULL;
}
