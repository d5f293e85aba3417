// Telling AddressSanitizer about changes of stack. In any other build these do nothing.
#pragma once

#include <stddef.h>

typedef struct {
    const void *base;
    size_t size;
} StackBounds;

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define QUIPU_ADDRESS_SANITIZER
#endif
#endif

#if defined(__SANITIZE_ADDRESS__) || defined(QUIPU_ADDRESS_SANITIZER)

#include <sanitizer/asan_interface.h>

static inline void sanitizer_leave(StackBounds destination) {
    __sanitizer_start_switch_fiber(NULL, destination.base, destination.size);
}

// Returns the stack that was left.
static inline StackBounds sanitizer_arrive(void) {
    StackBounds origin;
    __sanitizer_finish_switch_fiber(NULL, &origin.base, &origin.size);
    return origin;
}

// The frames on the stack are about to be, or have just been, replaced by others.
static inline void sanitizer_forget_frames(void) {
    __asan_handle_no_return();
}

#else

static inline void sanitizer_leave(StackBounds destination) {
    (void)destination;
}

static inline StackBounds sanitizer_arrive(void) {
    return (StackBounds){0};
}

static inline void sanitizer_forget_frames(void) {
}

#endif
