// The `quipu` command.
#include "cli/commands.h"
#include "cli/heap.h"
#include "cli/report.h"
#include "cli/status.h"
#include "cli/streams.h"
#include "runtime/exceptions/stack.h"
#include "runtime/host/address_space.h"

// Every stage recurses over the program. This holds NESTING_LIMIT levels; only what is used is paid for.
#define COMPILER_STACK_SIZE ((size_t)512 << 20)

enum { COMPILER_STACK_PARTS = 6 };

typedef struct {
    int count;
    char **words;
    int status;
} Invocation;

static void invoke(void *context) {
    Invocation *invocation = context;
    Compilation compilation = {arena_new()};
    Options options;
    if (invocation->count <= 0) {
        options_print_help(stderr);
    } else if (options_parse(&compilation, &options, invocation->count, invocation->words)) {
        invocation->status = command_perform(&compilation, &options);
    }
    report_print(&compilation);
    arena_free(compilation.arena);
}

int main(int argc, char **argv) {
    heap_prepare();
    streams_prepare();
    size_t stack_size = address_space_share(COMPILER_STACK_SIZE, COMPILER_STACK_PARTS);
    if (stack_size < COMPILER_STACK_SIZE) {
        stack_report_overrun(arena_exhausted);
    }
    Invocation invocation = {argc - 1, argv + 1, STATUS_NOTHING_RAN};
    stack_run(stack_size, invoke, &invocation);
    return invocation.status;
}
