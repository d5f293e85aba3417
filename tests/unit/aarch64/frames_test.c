// The caching unwinder must not leave the frames that are usual on AArch64 to the system's.
#include "runtime/exceptions/exception.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static void throw_now(void *context) {
    (void)context;
    exception_throw(value_nil());
}

static void (*volatile throw_opaquely)(void *context) = throw_now;

// Only the system's unwinder writes to the header's private words.
static bool is_passed_by_rows(void (*body)(void *context)) {
    unsetenv("QUIPU_UNWIND");
    return exception_protect(body, NULL)->header.private_2 == 0;
}

__attribute__((target("branch-protection=pac-ret"))) static void sign_and_throw(void *context) {
    throw_opaquely(context);
    abort();
}

Test(aarch64_frames, a_return_address_may_be_signed) {
    cr_expect(is_passed_by_rows(sign_and_throw));
}

static void throw_from_large_frame(void *context) {
    void *room[4000] = {context};
    throw_opaquely((void *)room);
}

Test(aarch64_frames, registers_may_be_saved_far_down) {
    cr_expect(is_passed_by_rows(throw_from_large_frame));
}

static void keep_double_and_throw(void *context) {
    static volatile double kept;
    double before = kept;
    throw_opaquely(context);
    __asm__ volatile("" : "+w"(before) : : "d8");
    kept = before;
}

Test(aarch64_frames, doubles_may_be_saved) {
    cr_expect(is_passed_by_rows(keep_double_and_throw));
}
