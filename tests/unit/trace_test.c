// Recording, reading and printing traces, and finding a return address among the marks.
#include "runtime/exceptions/exception.h"

#include <criterion/criterion.h>
#include <criterion/redirect.h>
#include <string.h>

enum { FRAME = 64, ROOM = 8 };

static const Site top = {NULL, "main.aym", NULL, 9, 1};
static const Site outer = {"outer", "main.aym", NULL, 5, 3};
static const Site inlined = {"inlined", "parts.aym", &outer, 2, 7};

// Passes `count` frames beyond those that the trace has.
static void pass(Thrown *thrown, const Site *site, size_t count) {
    for (size_t i = 0; i < count; i++) {
        trace_pass_frame(&thrown->trace, site, thrown->trace.reached + FRAME);
    }
}

Test(trace, lists_inlined_calls_and_drops_frames_without_a_site) {
    Thrown *thrown = exception_new(value_nil());
    cr_expect_null(trace_origin(thrown));
    pass(thrown, NULL, 2);
    pass(thrown, &inlined, 2);
    pass(thrown, &top, 1);
    const Site *sites[ROOM];
    cr_assert_eq(trace_sites(thrown, sites, ROOM), 5);
    cr_expect_arr_eq(sites, ((const Site *[]){&inlined, &outer, &inlined, &outer, &top}), 5 * sizeof(Site *));
    cr_expect_eq(trace_origin(thrown), &inlined);
    cr_expect_eq(trace_sites(thrown, sites, 3), 3);
}

Test(trace, a_rethrow_does_not_add_its_own_frame_again) {
    Thrown *thrown = exception_new(value_nil());
    pass(thrown, &outer, 1);
    trace_pass_frame(&thrown->trace, &top, thrown->trace.reached);
    const Site *sites[ROOM];
    cr_expect_eq(trace_sites(thrown, sites, ROOM), 1);
}

Test(trace, is_bounded_and_keeps_the_innermost_calls) {
    Thrown *thrown = exception_new(value_nil());
    for (size_t i = 0; i < 10000; i++) {
        pass(thrown, i % 2 ? &top : &outer, 1);
    }
    const Site *sites[2 * TRACE_RUN_LIMIT];
    cr_assert_eq(trace_sites(thrown, sites, 2 * (size_t)TRACE_RUN_LIMIT), TRACE_RUN_LIMIT);
    cr_expect(thrown->trace.is_cut);
    for (size_t i = 0; i < TRACE_RUN_LIMIT; i++) {
        cr_expect_eq(sites[i], i % 2 ? &top : &outer);
    }
}

Test(trace, prints_a_recursion_folded, .init = cr_redirect_stderr) {
    Thrown *thrown = exception_new(value_nil());
    pass(thrown, &inlined, 1);
    pass(thrown, &outer, 100000);
    pass(thrown, &top, 1);
    trace_print(thrown);
    (void)fflush(stderr);
    cr_expect_stderr_eq_str("  at inlined (parts.aym:2:7)\n"
                            "  at outer (main.aym:5:3)\n"
                            "  ... 100000 more of the same call\n"
                            "  at top level (main.aym:9:1)\n");
}

static uintptr_t last_return_address;

static void note_caller(void) {
    last_return_address = (uintptr_t)__builtin_return_address(0);
}

static void (*volatile note_opaquely)(void) = note_caller;

__attribute__((noinline)) static void make_three_calls(uintptr_t *addresses) {
    note_opaquely();
    addresses[0] = last_return_address;
    note_opaquely();
    addresses[1] = last_return_address;
    note_opaquely();
    addresses[2] = last_return_address;
}

// Appends a group of one mark to a section.
static char *put_mark(char *cursor, uintptr_t address, const Site *site) {
    int32_t offsets[] = {(int32_t)(address - (uintptr_t)cursor), 0};
    uint32_t place[] = {site->line, site->column};
    cursor = mempcpy(mempcpy(cursor, offsets, sizeof offsets), (const void *)&site, sizeof(Site *));
    return mempcpy(cursor, place, sizeof place);
}

Test(trace, a_return_address_belongs_to_the_last_mark_before_it_in_its_function) {
    uintptr_t addresses[3];
    make_three_calls(addresses);
    static char section[100];
    char *end = put_mark(section, addresses[1], &top); // Directly after one call, so it is the next one's.
    end = put_mark(end, (uintptr_t)make_three_calls - 1, &inlined); // In the function before.
    put_mark(end, addresses[1] - 1, &outer);
    trace_add_marks(section, section + sizeof section);
    cr_expect_null(trace_find_site(addresses[0]));
    cr_expect_arr_eq(trace_find_site(addresses[1]), &outer, sizeof outer);
    cr_expect_arr_eq(trace_find_site(addresses[2]), &top, sizeof top);
}
