// The C++ runtime, by the Itanium C++ ABI (level II). Quipu links none: each function is null unless a host
// has brought one.
#pragma once

#include <unwind.h>

// Section 2.2.2; one for each thread.
typedef struct {
    void *caught;
    unsigned uncaught_count; // What std::uncaught_exceptions gives.
} CxxGlobals;

__attribute__((weak)) CxxGlobals *cxx_globals(void) __asm__("__cxa_get_globals");
__attribute__((weak)) void *cxx_begin_catch(struct _Unwind_Exception *exception) __asm__("__cxa_begin_catch");
__attribute__((weak)) void cxx_end_catch(void) __asm__("__cxa_end_catch");
__attribute__((weak)) void cxx_terminate(void) __asm__("_ZSt9terminatev");
