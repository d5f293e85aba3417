// Throwing through real frames of C, with each unwinder. The two must be alike in all but speed.
#include "runtime/exceptions/exception.h"
#include "runtime/exceptions/stack.h"

#include <criterion/criterion.h>
#include <signal.h>
#include <stdlib.h>

enum { THROWN = 42, STACK_SIZE = 16 << 20 };

static void choose_caching(void) {
    unsetenv("QUIPU_UNWIND");
}

static void choose_system(void) {
    setenv("QUIPU_UNWIND", "system", true);
}

TestSuite(caching_unwinder, .init = choose_caching);
TestSuite(system_unwinder, .init = choose_system);

// The second run finds its rows cached.
#define TEST_BOTH(name)                                                                                      \
    static void name(void);                                                                                  \
    Test(caching_unwinder, name) {                                                                           \
        name();                                                                                              \
        name();                                                                                              \
    }                                                                                                        \
    Test(system_unwinder, name) {                                                                            \
        name();                                                                                              \
    }                                                                                                        \
    static void name(void)

static void throw_now(void *context) {
    (void)context;
    exception_throw(value_int(THROWN));
}

// Called through this, the compiler cannot know that it never returns.
static void (*volatile throw_opaquely)(void *context) = throw_now;

static bool throws(void (*body)(void *context), void *context) {
    const Thrown *thrown = exception_protect(body, context);
    return thrown && value_same(thrown->value, value_int(THROWN));
}

static void count(void *counter) {
    ++*(int *)counter;
}

TEST_BOTH(a_body_that_returns_throws_nothing) {
    int counter = 0;
    cr_expect_null(exception_protect(count, &counter));
    cr_expect_eq(counter, 1);
}

static void catch_and_rethrow(void *first) {
    *(Thrown **)first = exception_protect(throw_now, NULL);
    exception_rethrow(*(Thrown **)first);
}

TEST_BOTH(the_nearest_handler_catches_and_may_throw_the_same_record_on) {
    Thrown *first = NULL;
    Thrown *second = exception_protect(catch_and_rethrow, (void *)&first);
    cr_assert_not_null(first);
    cr_expect_eq(second, first);
}

// Five registers that a callee preserves.
#ifdef __x86_64__
#define PRESERVED(X) X(long, rbx, 1) X(long, r12, 2) X(long, r13, 3) X(long, r14, 4) X(long, r15, 5)
#define ANY_REGISTER "+r"
#else
#define PRESERVED(X) X(long, x19, 1) X(long, x24, 2) X(long, x28, 3) X(double, d8, 4) X(double, d15, 5)
#define ANY_REGISTER "+rw"
#endif

#define PIN(name) __asm__ volatile("" : ANY_REGISTER(name));
#define HOLD(Type, name, value)                                                                              \
    register Type name __asm__(#name) = (value);                                                             \
    PIN(name)
#define SPOIL(Type, name, value) HOLD(Type, name, -1)
#define ADD_DIGIT(Type, name, value) PIN(name) digits = (digits * 10) + (long)(name);

static void spoil_registers_and_throw(void *context) {
    PRESERVED(SPOIL)
    throw_opaquely(context);
    abort();
}

TEST_BOTH(a_handler_gets_its_registers_back) {
    PRESERVED(HOLD)
    exception_protect(spoil_registers_and_throw, NULL);
    long digits = 0;
    PRESERVED(ADD_DIGIT)
    cr_expect_eq(digits, 12345);
}

static void throw_from_variable_frame(void *size) {
    char room[*(size_t *)size];
    throw_opaquely(room);
}

// GCC describes this frame with DWARF expressions, which the caching unwinder leaves to the system's.
static void throw_from_realigned_frame(void *size) {
    _Alignas(256) char aligned[256];
    void *room[*(size_t *)size];
    room[0] = aligned;
    throw_opaquely((void *)room);
}

TEST_BOTH(passes_frames_of_unusual_shape) {
    cr_expect(throws(throw_from_variable_frame, &(size_t){1000}));
    cr_expect(throws(throw_from_realigned_frame, &(size_t){1000}));
}

static int compare_by_throwing(const void *left, const void *right) {
    throw_opaquely(NULL);
    return left != right;
}

static void sort(void *pair) {
    qsort(pair, 2, sizeof(int), compare_by_throwing);
}

TEST_BOTH(passes_frames_of_the_c_library) {
    cr_expect(throws(sort, (int[]){2, 1}));
}

static void throw_on_signal(int number) {
    (void)number;
    throw_opaquely(NULL);
}

static void interrupt(void *context) {
    (void)context;
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = throw_on_signal, .sa_flags = SA_NODEFER}, NULL);
    (void)raise(SIGUSR1);
}

TEST_BOTH(passes_a_signal_frame) {
    cr_expect(throws(interrupt, NULL));
}

#define FOUR_TIMES(statement) statement statement statement statement

// Throws from the call with this number, out of more than the first table has rows for.
static void throw_from_call(void *number) {
    int left = *(int *)number;
    void (*volatile choices[])(void *) = {count, throw_now};
    int counter = 0;
    FOUR_TIMES(FOUR_TIMES(FOUR_TIMES(FOUR_TIMES(choices[counter == left](&counter);))))
}

TEST_BOTH(knows_many_return_addresses) {
    int caught = 0;
    for (int number = 0; number < 256; number++) {
        caught += throws(throw_from_call, &number);
    }
    cr_expect_eq(caught, 256);
}

static void overflow(void) {
    throw_opaquely(NULL);
}

static void recurse(void *depth);
static void (*volatile recurse_opaquely)(void *depth) = recurse;

static void recurse(void *depth) {
    stack_check();
    ++*(size_t *)depth;
    recurse_opaquely(depth);
    abort();
}

static void overflow_twice(void *depths) {
    stack_overflow = overflow;
    for (size_t *depth = depths; depth < (size_t *)depths + 2; depth++) {
        cr_expect(throws(recurse, depth));
    }
}

TEST_BOTH(leaves_a_full_stack_again_and_again) {
    size_t depths[2] = {0};
    stack_run(STACK_SIZE, overflow_twice, depths);
    cr_expect_gt(depths[0], 100000);
    cr_expect_eq(depths[1], depths[0]);
}

// Only the system's unwinder writes to the header's private words.
static bool went_by_system(void) {
    return exception_protect(throw_now, NULL)->header.private_2 != 0;
}

Test(caching_unwinder, does_not_call_the_systems_for_plain_frames) {
    cr_expect_not(went_by_system());
}

Test(system_unwinder, is_chosen_by_the_environment) {
    cr_expect(went_by_system());
}
